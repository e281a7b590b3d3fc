import { ts } from './compiler';
import { type Db, query } from '../../../db/query';
import type { Expression, Statement } from '../../../evaluator/code';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { fileLayout, fileSkeleton } from '../text/queries';
import { abridge } from './abridged';
import { type CompiledExport, compiledExportsIn, requiredBy } from './commonjs';
import { lowerExpression } from './expressions';
import {
  ASSIGNED_EXPORT,
  type BlockFacts,
  DEFAULT_NAME,
  type FileFacts,
  type ImportFacts,
  type ImportStatement,
  type LocalExport,
  type ModuleRequest,
  type SourceText,
  type Stretch,
  type TopStatement,
  WHOLE_MODULE,
} from './facts';
import { leadingImports } from './leading-imports';
import { allowsJsx } from './lexer';
import { diagnosticsOf, hasModifier, Lowering, parse, unparsed } from './lowering';
import { declare, lowerStatement, lowerVariable } from './statements';
import { isAtEnd } from './syntax-error';
import { pathOf } from './types';
import { isJavaScript } from '../javascript-files';

const { SyntaxKind: Kind } = ts;

const DECLARES_REQUIRE = /^declare\s+\w+\s+require\b/;

export const fileFacts = query('TypeScript facts', (db, file: string): FileFacts => {
  try {
    return readSkeleton(db, file) ?? readAsWritten(db, file);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return tooDeepFile(file);
  }
});

/** Undefined unless the parse confirms what was guessed to be functions. */
function readSkeleton(db: Db, file: string): FileFacts | undefined {
  const { text } = db.get(fileSkeleton, file);
  const { imports, end } = leadingImports(text);
  const abridged = abridge(text, { from: end, hasJsx: allowsJsx(file) });
  const tree = abridged && parse(file, abridged.text);
  if (!tree || diagnosticsOf(tree).length > 0) return undefined;
  const lowering = new Lowering(skeletonSource(db, file, text), tree, (offset) => abridged.offsetInWhole(offset), true);
  const facts = new FileReader(lowering).read(imports);
  const bodies = new Set(lowering.bodies.map(({ start }) => start));
  return abridged.functions.every(({ body, firstCut }) => bodies.has(body) || isLeftForLater(tree, firstCut))
    ? facts
    : undefined;
}

/** It stands apart so that its closure holds on to no tree. */
function skeletonSource(db: Db, file: string, text: string): SourceText {
  return { file, text, db, spanAt: (start, end) => ({ file, start, end }) };
}

/** The parser recovers from errors by line breaks, so it gets them all. */
function readAsWritten(db: Db, file: string): FileFacts {
  const layout = db.get(fileLayout, file);
  const source: SourceText = { file, text: layout.text, db, spanAt: (start, end) => layout.spanAt(start, end) };
  return new FileReader(new Lowering(source, parse(file, layout.text), (offset) => offset, true)).read();
}

/** Whether an offset lies in a function's body, which is parsed by itself, or in a type literal, which is never read. */
function isLeftForLater(tree: ts.SourceFile, offset: number): boolean {
  const holds = (node: ts.Node | undefined): boolean => node !== undefined && node.pos <= offset && offset < node.end;
  for (
    let node: ts.Node | undefined = tree;
    node;
    node = ts.forEachChild(node, (child): ts.Node | undefined => (holds(child) ? child : undefined))
  ) {
    // A getter's body is looked at as soon as its object literal is lowered.
    if (ts.isGetAccessor(node)) return false;
    if (ts.isTypeLiteralNode(node) || (ts.isFunctionLike(node) && holds((node as ts.FunctionLikeDeclaration).body)))
      return true;
  }
  return false;
}

function tooDeepFile(file: string): FileFacts {
  const error = { file, start: 0, end: 0 };
  return {
    file,
    isTooDeep: true,
    block: emptyBlock(),
    imports: new Map(),
    exports: new Map(),
    stars: [],
    requests: [],
    bodies: [],
    initializers: [],
    error,
  };
}

class FileReader {
  private readonly imports = new Map<string, ImportFacts>();
  private readonly exports = new Map<string, LocalExport | ImportFacts>();
  private readonly stars: ImportFacts[] = [];
  private readonly requests: ModuleRequest[] = [];

  /** The output of a compiler, whose exports can be told without running it. */
  private readonly isCompiled: boolean;

  constructor(private readonly lowering: Lowering) {
    const { file, text } = lowering;
    this.isCompiled = isJavaScript(file) && (file.includes('node_modules/') || text.includes('__esModule'));
  }

  /** `leading` are the imports that the tree was parsed without. */
  read(leading: readonly ImportStatement[] = []): FileFacts {
    const { imports, exports, stars, requests, lowering } = this;
    const { file, text, source, tree, initializers } = lowering;
    const block = emptyBlock();
    for (const statement of leading) this.addImport(statement);
    this.readBlock(tree.statements, block, true);
    const bodies = lowering.bodies.map(({ start, end }) => source.spanAt(start, end));
    const [at] = lowering.errors;
    const error = at === undefined ? undefined : source.spanAt(at, at);
    const breaksOff = at === undefined ? undefined : isAtEnd(text, at);
    const isCommonJs = isJavaScript(file) && !this.isCompiled && exports.size + stars.length === 0;
    return { file, block, imports, exports, stars, requests, bodies, initializers, isCommonJs, error, breaksOff };
  }

  private readBlock(nodes: readonly ts.Statement[], block: BlockFacts, isTop: boolean): void {
    let hasStrayDecorator = false;
    nodes.forEach((node, index) => {
      if (ts.isImportDeclaration(node)) return this.readImport(node);
      if (ts.isExportDeclaration(node)) return this.readExport(node);
      const compiled = isTop && this.isCompiled ? compiledExportsIn(node) : undefined;
      if (compiled?.map((one) => !one || this.readCompiledExport(one, block)).includes(true) === false) return;
      const firstBody = this.lowering.bodies.length;
      const statements = this.lower(node, nodes[index + 1], block);
      // A decorator that a syntax error parts from its class is meant for the next one.
      const isClass = ts.isClassDeclaration(node);
      const isBroken =
        (isClass && hasStrayDecorator) || this.isBroken(node, nodes[index + 1], this.lowering.bodies.slice(firstBody));
      hasStrayDecorator =
        !isClass && (hasStrayDecorator || (isBroken && node.getText(this.lowering.tree).startsWith('@')));
      for (const lowered of statements) {
        const statement =
          isBroken || isAmbient(node, this.lowering.tree) ? this.withoutCode(lowered, node, isBroken) : lowered;
        block.statements.push(statement);
        if (statement.kind === 'effect') block.effects.push(statement);
        for (const name of statement.names) block.values.set(name, statement);
      }
      if (!isTop || !hasModifier(node, Kind.ExportKeyword)) return;
      const own = (node as ts.DeclarationStatement).name?.text;
      for (const local of own === undefined ? statements.flatMap(({ names }) => names) : [own]) {
        this.exports.set(hasModifier(node, Kind.DefaultKeyword) ? DEFAULT_NAME : local, { local, typeOnly: false });
      }
    });
  }

  private lower(node: ts.Statement, next: ts.Statement | undefined, block: BlockFacts): TopStatement[] {
    const { lowering } = this;
    const span = lowering.span(node);
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
      block.types.set(node.name.text, { span: lowering.span(node.name), isAlias: ts.isTypeAliasDeclaration(node) });
      return [];
    }
    if (ts.isModuleDeclaration(node)) return this.readNamespace(node, block);
    if (ts.isImportEqualsDeclaration(node)) return this.readImportEquals(node, span);
    if (ts.isExportAssignment(node)) return this.readExportAssignment(node, span);
    // This only tells the compiler of what Node defines.
    if (hasModifier(node, Kind.DeclareKeyword) && DECLARES_REQUIRE.test(node.getText(lowering.tree))) return [];
    if (ts.isVariableStatement(node)) {
      const kind = node.declarationList.flags & ts.NodeFlags.Const ? 'const' : 'let';
      return node.declarationList.declarations.map((variable) => ({
        kind,
        span: lowering.span(variable),
        names: namesIn(variable.name),
        code: [lowerVariable(lowering, variable)],
        isRequire: !this.isCompiled && requiredBy(variable.initializer) !== undefined,
      }));
    }
    const code = lowerStatement(lowering, node);
    const kind = kindOf(node);
    const names = kind === 'effect' ? [] : [(node as ts.DeclarationStatement).name?.text ?? DEFAULT_NAME];
    // A function without a body is an overload, unless the body is yet to be typed.
    const declaresNothing =
      code.length === 0 && !isAmbient(node, lowering.tree) && !(kind === 'function' && this.isBroken(node, next, []));
    return declaresNothing ? [] : [{ kind, span, names, code }];
  }

  /** An error well inside a function's body spoils that body alone. A missing token is reported at the next statement. */
  private isBroken(node: ts.Statement, next: ts.Statement | undefined, bodies: readonly Stretch[]): boolean {
    const { errors, tree, text } = this.lowering;
    if (errors.length === 0 || ts.isModuleDeclaration(node)) return false;
    const limit = next ? next.getStart(tree) : text.length;
    return errors.some(
      (at) => node.pos <= at && at <= limit && !bodies.some(({ start, end }) => start < at && at < end),
    );
  }

  private withoutCode(statement: TopStatement, node: ts.Node, isBroken: boolean): TopStatement {
    const { span, names } = statement;
    const valueOf = (name: string): Expression => ({
      kind: 'opaque',
      reason: isBroken ? syntaxErrorIn(span.file) : `${name} is only declared, and defined elsewhere`,
      span,
    });
    const effects: Statement[] =
      names.length > 0 ? [] : [{ kind: 'expression', expression: unparsed(node.getText(this.lowering.tree), span) }];
    return { ...statement, code: [...effects, ...names.map((name) => declare(name, valueOf(name)))] };
  }

  private readNamespace({ name, body }: ts.ModuleDeclaration, outer: BlockFacts): TopStatement[] {
    if (!ts.isIdentifier(name) || name.text === 'global' || !body) return [];
    const block = cached(outer.namespaces, name.text, emptyBlock);
    if (ts.isModuleBlock(body)) this.readBlock(body.statements, block, false);
    else if (ts.isModuleDeclaration(body)) this.readNamespace(body, block);
    return [];
  }

  private readImport({ moduleSpecifier, importClause: clause }: ts.ImportDeclaration): void {
    if (!ts.isStringLiteral(moduleSpecifier)) return;
    const specifier = moduleSpecifier.text;
    if (!clause) return void this.requests.push({ specifier });
    const { namedBindings: named } = clause;
    const bindings = clause.name ? [{ local: clause.name.text, name: DEFAULT_NAME, typeOnly: false }] : [];
    if (named && ts.isNamespaceImport(named))
      bindings.push({ local: named.name.text, name: WHOLE_MODULE, typeOnly: false });
    for (const { name, propertyName, isTypeOnly } of named && ts.isNamedImports(named) ? named.elements : []) {
      bindings.push({ local: name.text, name: (propertyName ?? name).text, typeOnly: isTypeOnly });
    }
    this.addImport({ specifier, bindings, isTypeImport: clause.phaseModifier === Kind.TypeKeyword });
  }

  private addImport({ specifier, bindings, isTypeImport }: ImportStatement): void {
    for (const { local, name, typeOnly } of bindings)
      this.imports.set(local, { specifier, name, typeOnly: typeOnly || isTypeImport });
    if (isTypeImport) return;
    this.requests.push({ specifier, names: bindings.filter(({ typeOnly }) => !typeOnly) });
  }

  private readExport({ moduleSpecifier, exportClause: clause, isTypeOnly }: ts.ExportDeclaration): void {
    const specifier = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
    const elements = clause && ts.isNamedExports(clause) ? clause.elements : undefined;
    for (const element of elements ?? []) {
      const name = (element.propertyName ?? element.name).text;
      const typeOnly = isTypeOnly || element.isTypeOnly;
      this.exports.set(
        element.name.text,
        specifier === undefined ? { local: name, typeOnly } : { specifier, name, typeOnly },
      );
    }
    if (specifier === undefined) return;
    const whole = { specifier, name: WHOLE_MODULE, typeOnly: isTypeOnly };
    if (!clause) this.stars.push(whole);
    else if (ts.isNamespaceExport(clause)) this.exports.set(clause.name.text, whole);
    const names = elements
      ?.filter((element) => !element.isTypeOnly)
      .map(({ name, propertyName }) => ({ name: (propertyName ?? name).text }));
    if (!isTypeOnly) this.requests.push({ specifier, names });
  }

  /** True if the statement does more than export. */
  private readCompiledExport(compiled: CompiledExport, block: BlockFacts): boolean {
    if (compiled.kind === 'star')
      this.stars.push({ specifier: compiled.specifier, name: WHOLE_MODULE, typeOnly: false });
    if (compiled.kind !== 'named') return false;
    const { name, value, isStatement = false } = compiled;
    const local = ts.isIdentifier(value) ? value.text : `exports.${name}`;
    this.exports.set(name, { local, typeOnly: false });
    if (ts.isIdentifier(value)) return isStatement;
    const code = [declare(local, lowerExpression(this.lowering, value, name))];
    const statement: TopStatement = { kind: 'const', span: this.lowering.span(value), names: [local], code };
    block.statements.push(statement);
    block.values.set(local, statement);
    return false;
  }

  private readImportEquals(
    { name, moduleReference: reference, isTypeOnly }: ts.ImportEqualsDeclaration,
    span: Span,
  ): TopStatement[] {
    if (!ts.isExternalModuleReference(reference)) {
      const [first = '', ...rest] = pathOf(reference);
      let value: Expression = { kind: 'name', name: first, span };
      for (const part of rest) value = { kind: 'member', target: value, name: part, span };
      return [{ kind: 'const', span, names: [name.text], code: [declare(name.text, value)] }];
    }
    if (!ts.isStringLiteral(reference.expression)) return [];
    this.imports.set(name.text, { specifier: reference.expression.text, name: WHOLE_MODULE, typeOnly: isTypeOnly });
    if (!isTypeOnly)
      this.requests.push({ specifier: reference.expression.text, names: [{ name: WHOLE_MODULE, local: name.text }] });
    return [];
  }

  private readExportAssignment({ expression, isExportEquals }: ts.ExportAssignment, span: Span): TopStatement[] {
    const exported = isExportEquals ? ASSIGNED_EXPORT : DEFAULT_NAME;
    this.exports.set(exported, {
      local: ts.isIdentifier(expression) ? expression.text : DEFAULT_NAME,
      typeOnly: false,
    });
    if (ts.isIdentifier(expression)) return [];
    return [
      {
        kind: 'const',
        span,
        names: [DEFAULT_NAME],
        code: [declare(DEFAULT_NAME, lowerExpression(this.lowering, expression))],
      },
    ];
  }
}

function emptyBlock(): BlockFacts {
  return { statements: [], effects: [], values: new Map(), types: new Map(), namespaces: new Map() };
}

function isAmbient(node: ts.Statement, tree: ts.SourceFile): boolean {
  return !ts.isEnumDeclaration(node) && (tree.isDeclarationFile || hasModifier(node, Kind.DeclareKeyword));
}

function kindOf(node: ts.Statement): TopStatement['kind'] {
  if (ts.isClassDeclaration(node)) return 'class';
  if (ts.isFunctionDeclaration(node)) return 'function';
  if (ts.isEnumDeclaration(node)) return hasModifier(node, Kind.ConstKeyword) ? 'const enum' : 'enum';
  return 'effect';
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}
