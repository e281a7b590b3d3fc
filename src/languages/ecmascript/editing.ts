import type { DecoratableNode, Node } from 'ts-morph';
import { ts } from './syntax/compiler';
import type { TextEdit } from '../../model/finding';
import type { Span, TextRange } from '../../model/span';
import type { Resolving } from './editing/aliases';
import { addDecoratorCall, lacksDecorators } from './editing/decorator-calls';
import { turnIntoGetter } from './editing/getters';
import { type Import, type Imported, ImportWriter, namesDeclaredBy } from './editing/imports';
import { requiresIn } from './editing/requires';
import { type Manipulation, Source } from './editing/source';
import { mayBeAbsent, providerWrittenFor } from './editing/uses';

export type { Import, Imported, Manipulation };

export interface EditingHost {
  readonly text: (file: string) => string | undefined;
  readonly rangeOf: (span: Span) => TextRange;
  /** The declaring file or the package of a name that a file imports, through barrels and path aliases. */
  readonly originOf: (file: string, localName: string) => string | undefined;
  /** Without it, new imports are relative. */
  readonly resolving?: Resolving;
  /** Asked for only when an edit is made, so that a check need not load it. */
  readonly manipulation: () => Manipulation;
}

const { SyntaxKind: Kind } = ts;
const DEDENTED = { trimLeadingIndentation: true };

/**
 * Text edits for quick fixes, in the style of the file that they change. A span picks the innermost fitting construct
 * around it; where there is none, a method gives undefined. Frameworks import this class as a type only, because it
 * loads the compiler.
 */
export class TypeScriptEditing {
  private latest?: Source;

  constructor(private readonly host: EditingHost) {}

  /** Makes values usable in a file. Ask for all that one fix needs at once, so that the edits do not overlap. */
  imports(file: string, wanted: readonly Import[]): Imported {
    return this.importWriter(file).write(wanted);
  }

  /** Makes a file load another for what its top-level code does. */
  importForEffect(file: string, target: string): TextEdit[] {
    return this.importWriter(file).writeBare(target);
  }

  /** What a top-level name of a file stands for, in a form that another file can import. */
  importOf(file: string, localName: string): Import | undefined {
    const source = this.source(file);
    for (const { specifier, locals } of source ? requiresIn(source) : []) {
      const [exported] = [...locals].find(([, local]) => local === localName) ?? [];
      if (exported === undefined) continue;
      const target = this.host.resolving?.resolve(file, specifier);
      if (target !== undefined)
        return exported === 'default'
          ? { name: localName, file: target, isWhole: true }
          : { name: exported, file: target };
      return exported === 'default' ? undefined : { name: exported, package: specifier };
    }
    const statement = source?.tree.statements.find((candidate) => namesDeclaredBy(candidate).includes(localName));
    if (!statement || !ts.isImportDeclaration(statement)) return statement && { name: localName, file };
    const list = statement.importClause?.namedBindings;
    const element =
      list && ts.isNamedImports(list) ? list.elements.find(({ name }) => name.text === localName) : undefined;
    const origin = this.host.originOf(file, localName);
    if (!element || origin === undefined) return undefined;
    const name = (element.propertyName ?? element.name).text;
    return this.host.text(origin) === undefined ? { name, package: origin } : { name, file: origin };
  }

  /** The top-level variables of a file whose value is an object or array literal. */
  literalsIn(file: string): string[] {
    return (this.source(file)?.tree.statements ?? [])
      .flatMap((statement) => (ts.isVariableStatement(statement) ? statement.declarationList.declarations : []))
      .filter(({ initializer }) => /^[[{]/.test(initializer?.getText() ?? ''))
      .map(({ name }) => name.getText());
  }

  /** The first `{ provide: token, … }` of a file that would mean the same anywhere in it. */
  providerWrittenFor(file: string, token: string): string | undefined {
    return providerWrittenFor(this.sourceOrEmpty(file), token);
  }

  /** Whether code would still compile and run if a parameter, a property or the result of a call had no value. */
  mayBeAbsent(injected: Span): boolean {
    const isInjected = (node: ts.Node): node is ts.Node =>
      ts.isParameter(node) ||
      ts.isPropertyDeclaration(node) ||
      (ts.isCallExpression(node) && !ts.isDecorator(node.parent));
    const node = this.source(injected.file)?.around(this.host.rangeOf(injected), isInjected);
    return node !== undefined && mayBeAbsent(node);
  }

  /** Whether a span is the name of a property that an object pattern takes. */
  isDestructured(name: Span): boolean {
    const range = this.host.rangeOf(name);
    const element = this.source(name.file)?.around(range, ts.isBindingElement);
    return element !== undefined && (element.propertyName ?? element.name).getStart() === range.start;
  }

  /** A string literal with the file's quotes. */
  quote(file: string, content: string): string {
    return this.sourceOrEmpty(file).quote(content);
  }

  addElement(array: Span, element: string): TextEdit[] | undefined {
    return this.edit(array, ts.isArrayLiteralExpression, (source, node) =>
      source.append(node, node.elements, [element]),
    );
  }

  addProperty(object: Span, name: string, value: string): TextEdit[] | undefined {
    return this.edit(object, ts.isObjectLiteralExpression, (source, node) =>
      source.append(node, node.properties, [`${name}: ${value}`]),
    );
  }

  /** Adds to the list under a property, which is made if absent. The span may also be that of a call or decorator that takes the object. */
  addToArrayProperty(object: Span, name: string, ...elements: readonly string[]): TextEdit[] | undefined {
    const element = elements.join(', ');
    return this.edit(object, holdsOptions, (source, holder) => {
      const node = ts.isDecorator(holder) ? holder.expression : holder;
      if (ts.isCallExpression(node) && node.arguments.length === 0)
        return [source.insert(node.end - 1, `{ ${name}: [${element}] }`)];
      const candidates: readonly ts.Node[] = ts.isCallExpression(node) ? node.arguments : [node];
      const literal = candidates.find(ts.isObjectLiteralExpression);
      if (!literal) return undefined;
      const property = literal.properties.find((candidate) => candidate.name?.getText().replace(/['"]/g, '') === name);
      if (!property) {
        // A spread may bring the property, which a new one would replace.
        if (literal.properties.some(ts.isSpreadAssignment)) return undefined;
        return source.append(literal, literal.properties, [`${name}: [${element}]`]);
      }
      if (ts.isShorthandPropertyAssignment(property))
        return source.change(property, property.end, (found) =>
          found.asKindOrThrow(Kind.ShorthandPropertyAssignment).setInitializer(`[...${name}, ${element}]`),
        );
      if (!ts.isPropertyAssignment(property)) return undefined;
      const list = property.initializer;
      if (ts.isArrayLiteralExpression(list)) return source.append(list, list.elements, elements);
      return source.change(list, list.getStart(), (found) =>
        found.replaceWithText(`[...${found.getText(DEDENTED)}, ${element}]`),
      );
    });
  }

  /** Puts a decorator, written with its `@`, first on the class, property or parameter. */
  addDecorator(target: Span, decorator: string): TextEdit[] | undefined {
    return this.edit(target, isDecoratable, (source, node) => {
      if (lacksDecorators(source)) return addDecoratorCall(source, node, decorator.slice(1));
      const start = node.getStart();
      const [first] = ts.getDecorators(node) ?? [];
      // ts-morph goes by the kind of declaration, and not by the decorator that is there.
      if (first)
        return [source.insert(start, decorator + (source.endsLine(first) ? `\n${source.indentAt(start)}` : ' '))];
      return source.change(node, start, (found) =>
        (found as Node & DecoratableNode).addDecorator({ name: decorator.slice(1) }),
      );
    });
  }

  /** The statement comes without a semicolon, here and below. */
  addStatementAfter(anchor: Span, statement: string): TextEdit[] | undefined {
    return this.edit(anchor, isStatementOrBody, (source, node) => {
      if (!ts.isStatement(node)) return toBlock(source, node, (body) => [body, statement]);
      const text = statement + source.semicolon;
      if (!source.startsLine(node))
        return [source.insert(node.end, `${node.getText().endsWith(';') ? '' : ';'} ${text}`)];
      // ts-morph would put it between the statement and its comment.
      return [source.insert(source.pastComment(node.end), `\n${source.indentAt(node.getStart())}${text}`)];
    });
  }

  addStatementBefore(anchor: Span, statement: string): TextEdit[] | undefined {
    return this.edit(anchor, isStatementOrBody, (source, node) => {
      if (!ts.isStatement(node)) return toBlock(source, node, (body) => [statement, `return ${body}`]);
      const end = source.startsLine(node) ? `${source.semicolon}\n${source.indentAt(node.getStart())}` : '; ';
      return [source.insert(node.getStart(), statement + end)];
    });
  }

  /** Moves a statement that has its lines to itself in front of an earlier one of the same block. */
  moveStatementBefore(moved: Span, anchor: Span): TextEdit[] | undefined {
    return this.edit(moved, isStatementOrBody, (source, node) => {
      const target =
        anchor.file === moved.file ? source.around(this.host.rangeOf(anchor), isStatementOrBody) : undefined;
      if (
        target?.parent !== node.parent ||
        target.pos >= node.pos ||
        !source.startsLine(node) ||
        !source.startsLine(target)
      )
        return undefined;
      const text = source.text.slice(node.getStart(), source.pastComment(node.end));
      const lineEnd = source.lineStart(node.getStart()) - source.lineBreak.length;
      return [
        source.insert(target.getStart(), `${text}\n${source.indentAt(target.getStart())}`),
        source.replace(lineEnd, source.pastComment(node.end), ''),
      ];
    });
  }

  /** Turns a property of type `T` into one of type `() => T`, and calls it where its class reads it. Not if the constructor does. */
  turnIntoGetter(property: Span): TextEdit[] | undefined {
    return this.edit(property, isDecoratable, (source, node) =>
      ts.isClassDeclaration(node) ? undefined : turnIntoGetter(source, node),
    );
  }

  wrap(expression: Span, before: string, after: string): TextEdit[] {
    const { file, start, end } = this.host.rangeOf(expression);
    const source = this.sourceOrEmpty(file);
    return [source.replace(start, end, before + source.text.slice(start, end) + after)];
  }

  private importWriter(file: string): ImportWriter {
    const { text, originOf, resolving } = this.host;
    return new ImportWriter(this.sourceOrEmpty(file), {
      source: (other) => this.source(other),
      text,
      originOf,
      resolving,
    });
  }

  private sourceOrEmpty(file: string): Source {
    return this.source(file) ?? new Source(file, '', this.host.manipulation);
  }

  private edit<N extends ts.Node>(
    span: Span,
    test: (node: ts.Node) => node is N,
    change: (source: Source, node: N) => TextEdit[] | undefined,
  ): TextEdit[] | undefined {
    const source = this.source(span.file);
    const node = source?.around(this.host.rangeOf(span), test);
    return source && node && change(source, node);
  }

  private source(file: string): Source | undefined {
    const text = this.host.text(file);
    if (text === undefined) return undefined;
    if (this.latest?.file !== file || this.latest.text !== text)
      this.latest = new Source(file, text, this.host.manipulation);
    return this.latest;
  }
}

function holdsOptions(node: ts.Node): node is ts.ObjectLiteralExpression | ts.CallExpression | ts.Decorator {
  return ts.isObjectLiteralExpression(node) || ts.isCallExpression(node) || ts.isDecorator(node);
}

function isDecoratable(node: ts.Node): node is ts.ClassDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration {
  return ts.isClassDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node);
}

/** A statement in a list of statements, or the expression that is an arrow function's whole body. */
function isStatementOrBody(node: ts.Node): node is ts.Statement | ts.Expression {
  const { parent } = node;
  if (ts.isSourceFile(node)) return false;
  if (ts.isArrowFunction(parent)) return parent.body === node && !ts.isBlock(node);
  return (
    ts.isStatement(node) &&
    (ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent))
  );
}

/** Replaces an arrow function's expression by a block. */
function toBlock(
  source: Source,
  body: ts.Node,
  statementsOf: (body: string) => readonly string[],
): TextEdit[] | undefined {
  return source.change(body, body.getStart(), (found) =>
    found.replaceWithText((writer) => {
      writer.queueIndentationLevel(source.indentAt(body.parent.getStart())).inlineBlock(() => {
        for (const statement of statementsOf(found.getText(DEDENTED))) writer.writeLine(statement + source.semicolon);
      });
    }),
  );
}
