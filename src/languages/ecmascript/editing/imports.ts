import path from 'node:path';
import type { ModifierableNode, Node } from 'ts-morph';
import { ts } from '../syntax/compiler';
import { append } from '../../../model/collections';
import type { TextEdit } from '../../../model/finding';
import { isJavaScript } from '../javascript-files';
import { aliasFor, type Resolving } from './aliases';
import { commonJsExportOf, type Export, isCommonJs, RequireWriter } from './requires';
import type { NewImport, Source } from './source';

/** A value to bring into a file: a top-level declaration of a workspace file, or an export of a package. */
export type Import =
  | {
      readonly name: string;
      readonly file: string;
      /** It is all of `module.exports`, and `name` only a name for it. */ readonly isWhole?: boolean;
    }
  | { readonly name: string; readonly package: string };

export interface Imported {
  /** How to write each wanted value in the file, in the order asked. */
  readonly names: readonly string[];
  readonly edits: readonly TextEdit[];
}

export interface Surroundings {
  source(file: string): Source | undefined;
  readonly text: (file: string) => string | undefined;
  /** The declaring file or the package of a name that a file imports, through barrels and path aliases. */
  originOf(file: string, localName: string): string | undefined;
  readonly resolving?: Resolving;
}

const SCRIPT_SUFFIX = /\.[cm]?[jt]sx?$/;

/** Collects the edits that bring values into one file. */
export class ImportWriter {
  private readonly edits: TextEdit[] = [];
  private readonly extended = new Map<ts.NamedImports, string[]>();
  private readonly named = new Map<string, string[]>();
  private readonly unnamed: NewImport[] = [];
  private readonly madeValues = new Set<ts.Node>();
  private readonly written = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    private readonly source: Source,
    private readonly surroundings: Surroundings,
  ) {
    this.taken = new Set(source.tree.statements.flatMap(namesDeclaredBy));
  }

  write(wanted: readonly Import[]): Imported {
    if (isCommonJs(this.source, this.surroundings)) return this.requireWriter().write(wanted);
    const names = wanted.map((value) => {
      const id = `${origin(value)}#${value.name}`;
      const name = this.written.get(id) ?? this.existing(value) ?? this.add(value);
      this.written.set(id, name);
      return name;
    });
    const extensions = [...this.extended].flatMap(([list, added]) => this.source.append(list, list.elements, added));
    return { names, edits: [...this.edits, ...extensions, ...this.newDeclarations()] };
  }

  /** `import './file'` */
  writeBare(file: string): TextEdit[] {
    if (isCommonJs(this.source, this.surroundings)) return this.requireWriter().writeBare(file);
    this.unnamed.push({ moduleSpecifier: this.specifierOf({ name: '', file }) });
    return this.newDeclarations();
  }

  private requireWriter(): RequireWriter {
    return new RequireWriter(this.source, this.surroundings, this.taken, (value) => this.exportOf(value));
  }

  private existing(value: Import): string | undefined {
    if (origin(value) === this.source.file) return value.name;
    for (const declaration of this.source.imports) {
      const clause = declaration.importClause;
      if (!clause) continue;
      const direct = this.leadsTo(declaration, value);
      if (clause.name && direct && this.exportOf(value)?.name === 'default')
        return this.asValue(clause, clause.name.text);
      const list = clause.namedBindings;
      if (list && ts.isNamespaceImport(list)) {
        const exported = direct && !isTypeOnly(clause) ? this.exportedName(value) : undefined;
        if (exported) return `${list.name.text}.${exported}`;
        continue;
      }
      const element = list?.elements.find(
        ({ name, propertyName }) =>
          (propertyName ?? name).text === value.name &&
          (direct || this.surroundings.originOf(this.source.file, name.text) === origin(value)),
      );
      if (element) return this.asValue(isTypeOnly(clause) ? clause : element, element.name.text);
    }
    return undefined;
  }

  /** Drops a `type` keyword, which would keep the value out of the compiled file. */
  private asValue(node: ts.ImportClause | ts.ImportSpecifier, name: string): string {
    if (isTypeOnly(node) && !this.madeValues.has(node)) {
      this.madeValues.add(node);
      const edits = this.source.change(node, node.getStart(), (found) =>
        (found.asKind(ts.SyntaxKind.ImportClause) ?? found.asKindOrThrow(ts.SyntaxKind.ImportSpecifier)).setIsTypeOnly(
          false,
        ),
      );
      this.edits.push(...(edits ?? []));
    }
    return name;
  }

  private add(value: Import): string {
    let local = value.name;
    for (let count = 2; this.taken.has(local); count++) local = `${value.name}${count}`;
    this.taken.add(local);
    const exported = this.exportedName(value);
    const direct = this.source.imports.find((declaration) => this.leadsTo(declaration, value));
    const specifier = direct ? specifierText(direct) : this.specifierOf({ ...value, name: exported });
    const sameModule = this.source.imports.filter((declaration) => specifierText(declaration) === specifier);
    if (exported === 'default') {
      this.unnamed.push({ defaultImport: local, moduleSpecifier: specifier });
      return local;
    }
    const element = exported === local ? local : `${exported} as ${local}`;
    const list = sameModule
      .map(({ importClause }) => importClause && !isTypeOnly(importClause) && importClause.namedBindings)
      .find((bindings): bindings is ts.NamedImports => !!bindings && ts.isNamedImports(bindings));
    if (list) append(this.extended, list, element);
    else append(this.named, specifier, element);
    return local;
  }

  /** The name under which the value can be imported; exports it first if its file does not. */
  private exportedName(value: Import): string {
    const found = this.exportOf(value);
    this.edits.push(...(found?.addExport?.() ?? []));
    return found?.name ?? value.name;
  }

  private exportOf(value: Import): Export | undefined {
    const target = 'file' in value ? this.surroundings.source(value.file) : undefined;
    if (!target) return undefined;
    if ('isWhole' in value && value.isWhole) return { name: 'default' };
    if (isCommonJs(target, this.surroundings)) return commonJsExportOf(target, value.name);
    const { statements } = target.tree;
    for (const statement of statements) {
      if (ts.isExportAssignment(statement) && statement.expression.getText() === value.name) return { name: 'default' };
      if (!ts.isExportDeclaration(statement) || !statement.exportClause || !ts.isNamedExports(statement.exportClause))
        continue;
      const element = statement.exportClause.elements.find(
        ({ name, propertyName }) => (propertyName ?? name).text === value.name,
      );
      if (element) return { name: element.name.text };
    }
    const declaration = statements.find(
      (statement) =>
        !ts.isInterfaceDeclaration(statement) &&
        !ts.isTypeAliasDeclaration(statement) &&
        namesDeclaredBy(statement).includes(value.name),
    );
    if (!declaration || !ts.canHaveModifiers(declaration)) return undefined;
    const modifiers = ts.getModifiers(declaration) ?? [];
    if (modifiers.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword)) return { name: 'default' };
    if (modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return { name: value.name };
    const keyword =
      modifiers[0] ?? declaration.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? declaration;
    const addExport = (): TextEdit[] | undefined =>
      target.change(declaration, keyword.getStart(), (found) =>
        (found as Node & ModifierableNode).toggleModifier('export', true),
      );
    return { name: value.name, addExport };
  }

  private leadsTo(declaration: ts.ImportDeclaration, value: Import): boolean {
    const specifier = specifierText(declaration);
    if ('package' in value) return specifier === value.package;
    if (!specifier.startsWith('.'))
      return this.surroundings.resolving?.resolve(this.source.file, specifier) === value.file;
    const target = path.posix.join(path.posix.dirname(this.source.file), specifier).replace(SCRIPT_SUFFIX, '');
    return [target, path.posix.join(target, 'index')].includes(value.file.replace(SCRIPT_SUFFIX, ''));
  }

  private specifierOf(value: Import): string {
    if ('package' in value) return value.package;
    const { resolving } = this.surroundings;
    const alias = resolving && aliasFor(resolving, this.source.file, this.source.imports.map(specifierText), value);
    if (alias) return alias;
    const relative = path.posix.relative(`/${path.posix.dirname(this.source.file)}`, `/${value.file}`);
    const specifier = relative.startsWith('../') ? relative : `./${relative}`;
    const sample = this.source.imports
      .map(specifierText)
      .find((text) => text.startsWith('.') && !/\.(json|s?css)$/.test(text));
    if (sample !== undefined && /\.[cm]?tsx?$/.test(sample)) return specifier;
    const suffixed = sample === undefined ? this.resolvesLikeNode() : SCRIPT_SUFFIX.test(sample);
    return suffixed || /\.[cm][jt]s$/.test(specifier)
      ? specifier.replace(/tsx?$/, 'js')
      : specifier.replace(SCRIPT_SUFFIX, '');
  }

  /** Node's own resolution accepts a `.js` suffix in every file, and demands it in ES modules. */
  private resolvesLikeNode(): boolean {
    if (isJavaScript(this.source.file)) return true;
    for (let directory = path.posix.dirname(this.source.file); ; directory = path.posix.dirname(directory)) {
      const options = this.surroundings.text(path.posix.join(directory, 'tsconfig.json'));
      if (options && /"module"\s*:/.test(options)) return /"module"\s*:\s*"node/i.test(options);
      if (directory === path.posix.dirname(directory)) return false;
    }
  }

  private newDeclarations(): TextEdit[] {
    const { source } = this;
    const named = [...this.named].map(([moduleSpecifier, namedImports]) => ({ moduleSpecifier, namedImports }));
    const declarations = [...this.unnamed, ...named];
    if (declarations.length === 0) return [];
    // ts-morph would put them above a `#!` line, or between an import and its comment.
    const lines = source.print(declarations);
    const last = source.imports.at(-1);
    if (last) return [source.insert(source.pastComment(last.end), `\n${lines}`)];
    return [source.insert(source.tree.statements[0]?.getStart(source.tree, true) ?? 0, `${lines}\n\n`)];
  }
}

function origin(value: Import): string {
  return 'file' in value ? value.file : value.package;
}

function specifierText({ moduleSpecifier }: ts.ImportDeclaration): string {
  return moduleSpecifier.getText().slice(1, -1);
}

function isTypeOnly(node: ts.ImportClause | ts.ImportSpecifier): boolean {
  return ts.isImportClause(node) ? node.phaseModifier === ts.SyntaxKind.TypeKeyword : node.isTypeOnly;
}

export function namesDeclaredBy(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) =>
      ts.isObjectBindingPattern(name) ? name.elements.map((element) => element.name.getText()) : [name.getText()],
    );
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: list } = statement.importClause ?? {};
    const listed = list && (ts.isNamedImports(list) ? list.elements : [list]);
    return [...(name ? [name.text] : []), ...(listed ?? []).map((element) => element.name.text)];
  }
  const name = ts.getNameOfDeclaration(statement as ts.DeclarationStatement);
  return name ? [name.getText()] : [];
}
