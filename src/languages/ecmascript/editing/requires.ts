import path from 'node:path';
import { append } from '../../../model/collections';
import type { TextEdit } from '../../../model/finding';
import { parseLeniently } from '../../../workspace/json';
import { childOf, parentOf, upward } from '../../../workspace/paths';
import { isJavaScript } from '../javascript-files';
import { asObject } from '../resolution/json-files';
import { requiredBy } from '../syntax/commonjs';
import { ts } from '../syntax/compiler';
import { DEFAULT_NAME } from '../syntax/facts';
import type { Import, Imported, Surroundings } from './imports';
import type { Source } from './source';

/** How a file offers one of its top-level names. */
export interface Export {
  readonly name: string;
  readonly addExport?: () => TextEdit[] | undefined;
}

/** A top-level `const … = require('…')`. */
interface Require {
  readonly specifier: string;
  readonly statement: ts.Statement;
  readonly pattern?: ts.ObjectBindingPattern;
  /** By export. The whole module is `default`. */
  readonly locals: ReadonlyMap<string, string>;
}

export function isCommonJs({ file, tree }: Source, { text }: Pick<Surroundings, 'text'>): boolean {
  if (!isJavaScript(file) || file.endsWith('.mjs') || ts.isExternalModule(tree)) return false;
  const manifest = [...upward(parentOf(file))].map((folder) => text(childOf(folder, 'package.json'))).find(Boolean);
  return file.endsWith('.cjs') || asObject(parseLeniently(manifest ?? ''))?.type !== 'module';
}

export function requiresIn({ tree }: Source): Require[] {
  return tree.statements.filter(ts.isVariableStatement).flatMap((statement) =>
    statement.declarationList.declarations.flatMap(({ name, initializer }): Require[] => {
      const { specifier, member } = requiredBy(initializer) ?? {};
      if (specifier === undefined) return [];
      if (ts.isIdentifier(name))
        return [{ specifier, statement, locals: new Map([[member ?? DEFAULT_NAME, name.text]]) }];
      if (member || !ts.isObjectBindingPattern(name)) return [];
      const locals = name.elements.map(
        (one) => [(one.propertyName ?? one.name).getText(), one.name.getText()] as const,
      );
      return [{ specifier, statement, pattern: name, locals: new Map(locals) }];
    }),
  );
}

/** Under which name a CommonJS file exports a top-level name, or would. */
export function commonJsExportOf(target: Source, local: string): Export {
  const assignments = target.tree.statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isBinaryExpression);
  const isLocal = (node: ts.Node): boolean =>
    ts.isClassExpression(node) || ts.isFunctionExpression(node) ? node.name?.text === local : node.getText() === local;
  for (const { left, right } of assignments) {
    const member = /^(?:module\.)?exports\.([\w$]+)$/.exec(left.getText())?.[1];
    if (member && isLocal(right)) return { name: member };
  }
  const whole = assignments.findLast(({ left }) => left.getText() === 'module.exports')?.right;
  if (whole && isLocal(whole)) return { name: DEFAULT_NAME };
  if (whole && ts.isObjectLiteralExpression(whole)) {
    const listed = whole.properties.find((one) => isLocal(ts.isPropertyAssignment(one) ? one.initializer : one));
    if (listed?.name) return { name: listed.name.getText() };
    return { name: local, addExport: () => target.append(whole, whole.properties, [local]) };
  }
  const end = target.pastComment(target.tree.statements.at(-1)?.end ?? 0);
  return {
    name: local,
    addExport: () => [target.insert(end, `\nmodule.exports.${local} = ${local}${target.semicolon}`)],
  };
}

/** Collects the edits that bring values into one CommonJS file. */
export class RequireWriter {
  private readonly requires: readonly Require[];
  private readonly extended = new Map<ts.ObjectBindingPattern, string[]>();
  private readonly named = new Map<string, string[]>();
  private readonly lines: string[] = [];
  private readonly edits: TextEdit[] = [];

  /** `taken` are the file's top-level names. */
  constructor(
    private readonly source: Source,
    private readonly surroundings: Surroundings,
    private readonly taken: Set<string>,
    private readonly exportOf: (value: Import) => Export | undefined,
  ) {
    this.requires = requiresIn(source);
  }

  write(wanted: readonly Import[]): Imported {
    const ids = wanted.map((value) => JSON.stringify(value));
    const names: string[] = [];
    wanted.forEach((value, index) => names.push(names[ids.indexOf(ids[index] ?? '')] ?? this.nameFor(value)));
    for (const [specifier, elements] of this.named) this.addLine(`const { ${elements.join(', ')} } = `, specifier);
    const extensions = [...this.extended].flatMap(([list, added]) => this.source.append(list, list.elements, added));
    return { names, edits: [...this.edits, ...extensions, ...this.newLines()] };
  }

  writeBare(file: string): TextEdit[] {
    this.addLine('', this.specifierOf(file));
    return this.newLines();
  }

  private nameFor(value: Import): string {
    const { source, surroundings, taken } = this;
    if ('file' in value && value.file === source.file) return value.name;
    const { name: exported, addExport } = this.exportOf(value) ?? { name: value.name };
    this.edits.push(...(addExport?.() ?? []));
    const same = this.requires.filter(({ specifier }) =>
      'file' in value
        ? surroundings.resolving?.resolve(source.file, specifier) === value.file
        : specifier === value.package,
    );
    for (const { locals } of same) {
      const whole = locals.get(DEFAULT_NAME);
      const existing = locals.get(exported) ?? (whole && `${whole}.${exported}`);
      if (existing) return existing;
    }
    let local = value.name;
    for (let count = 2; taken.has(local); count++) local = `${value.name}${count}`;
    taken.add(local);
    const specifier = 'file' in value ? this.specifierOf(value.file) : value.package;
    const element = exported === local ? local : `${exported}: ${local}`;
    const pattern = same.find((one) => one.pattern)?.pattern;
    if (exported === DEFAULT_NAME) this.addLine(`const ${local} = `, specifier);
    else if (pattern) append(this.extended, pattern, element);
    else append(this.named, specifier, element);
    return local;
  }

  private specifierOf(file: string): string {
    const relative = path.posix.relative(`/${parentOf(this.source.file)}`, `/${file}`);
    const specifier = relative.startsWith('../') ? relative : `./${relative}`;
    const sample = this.requires.find((one) => one.specifier.startsWith('.'));
    return sample?.specifier.endsWith('.js') ? specifier : specifier.replace(/\.(jsx?|tsx?)$/, '');
  }

  private addLine(head: string, specifier: string): void {
    this.lines.push(`${head}require(${this.source.quote(specifier)})${this.source.semicolon}`);
  }

  /** After the requires that the file starts with, and so before any code that could use them. */
  private newLines(): TextEdit[] {
    const { source, requires, lines } = this;
    if (lines.length === 0) return [];
    const { statements } = source.tree;
    const isHead = (statement: ts.Statement): boolean =>
      requires.some((one) => one.statement === statement) ||
      (ts.isExpressionStatement(statement) &&
        (ts.isStringLiteral(statement.expression) || requiredBy(statement.expression) !== undefined));
    const body = statements.findIndex((statement) => !isHead(statement));
    const last = body < 0 ? statements.at(-1) : statements[body - 1];
    return last
      ? [source.insert(source.pastComment(last.end), `\n${lines.join('\n')}`)]
      : [source.insert(statements[0]?.getStart(source.tree, true) ?? 0, `${lines.join('\n')}\n\n`)];
  }
}
