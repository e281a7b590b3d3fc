import type { TextEdit } from '../../model/finding';
import type { Span } from '../../model/span';

/** Undefined where the place does not allow the change. */
export type Edits = TextEdit[] | undefined;

/** A method that supplies an object. Names are qualified, and are imported as it is written. */
export interface ProviderMethod {
  /** Each with its `@`. */
  readonly annotations: readonly string[];
  readonly isStatic?: boolean;
  readonly type: string;
  readonly name: string;
  /** An expression. Without one, the body is left for the user to write. */
  readonly result?: string;
}

/**
 * What a quick fix wants changed. Each syntax writes it out, in the style of the file. A declaration is given by its whole span or
 * by its name's. In code of several lines, a leading tab stands for one level of indentation.
 */
export interface Editing {
  /**
   * The edits of `write`, and the imports that they need. `short` takes code with qualified names, such as
   * `bind(shop.Ledger.class)`, and gives it as the file can write it: a name that would clash stays qualified.
   */
  withImports(file: string, write: (short: (code: string) => string) => Edits): Edits;
  /** Puts an annotation, written with its `@`, first on the class, member or parameter. */
  addAnnotation(declaration: Span, annotation: string): Edits;
  replaceAnnotation(annotation: Span, replacement: string): Edits;
  removeAnnotation(annotation: Span): Edits;
  /** Adds to an array attribute, which is made if absent. */
  addToAttribute(annotation: Span, attribute: string, element: string): Edits;
  setAttribute(annotation: Span, attribute: string, value: string): Edits;
  /** Adds a last member to a class, or to the anonymous class of a `new` expression. */
  addMember(type: Span, member: string): Edits;
  addProviderMethod(type: Span, method: ProviderMethod): Edits;
  /** Makes a nested class independent of an enclosing object. */
  makeStatic(className: Span): Edits;
  /** Adds a last statement to a method's body, before a closing `return`. A statement comes with its semicolon, here and below. */
  addStatement(method: Span, statement: string): Edits;
  /** The anchor is any part of a statement. A lambda's body that is an expression becomes a block. */
  addStatementAfter(anchor: Span, statement: string): Edits;
  addStatementBefore(anchor: Span, statement: string): Edits;
  /** Adds a last argument to the call or array initializer with which the span ends, or whose name it is. */
  addArgument(call: Span, argument: string): Edits;
  /** Adds a call, such as `to(a.B.class)`, to a chain: before the first of the methods `before`, or else last. It imports its names. */
  addToChain(chain: Span, call: string, before: readonly string[]): Edits;
  /** Moves the qualified names that start with one of some packages, imports too, to another: at a span, or in a whole file. */
  changePackage(where: Span | string, from: readonly string[], to: string): Edits;
  /**
   * Wraps the type of a parameter or field in `Provider`, `Lazy` or the like, given by its qualified name, and imports it.
   * The field that stores the parameter changes too, and its uses in the class call the getter. Undefined if the value is
   * used while its consumer is built, since that would break no cycle.
   */
  defer(variable: Span, wrapper: string, getter?: string): Edits;
}
