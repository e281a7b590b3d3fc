import type { Conditions } from '../model/condition';
import type { Span } from '../model/span';
import type { Intrinsic, Invocation } from './code';
import type { Call, Choice, Handle, Item, Value } from './values';

export interface Variable {
  value: Value;
  readonly born: Conditions;
}

/** The local variables of one block. */
export class Environment {
  private variables?: Map<string, Variable>;

  constructor(private readonly outer?: Environment) {}

  declare(name: string, value: Value, born: Conditions): void {
    (this.variables ??= new Map()).set(name, { value, born });
  }

  find(name: string): Variable | undefined {
    return this.variables?.get(name) ?? this.outer?.find(name);
  }

  /** Of its variables and those around it. */
  values(): Value[] {
    return [...Array.from(this.variables?.values() ?? [], ({ value }) => value), ...(this.outer?.values() ?? [])];
  }
}

/** Where code runs. */
export interface Frame {
  readonly environment: Environment;
  readonly scope: Scope;
  readonly self?: Value;
}

export function inner(frame: Frame): Frame {
  return { environment: new Environment(frame.environment), scope: frame.scope, self: frame.self };
}

/** What names mean beyond the local variables: in one file, or in one class. */
export interface Scope {
  lookup(name: string, span: Span, frame: Frame): Value;
  assign(name: string, value: Value, span: Span, frame: Frame): void;
  /** A call with no target, or through `super`. */
  invoke(invocation: Invocation, call: Call, frame: Frame): Value;
  /** The operands are not yet evaluated. */
  intrinsic(expression: Intrinsic, frame: Frame): Value;
}

/** Not a choice, which the evaluator takes apart, and not a handle, which answers for itself. */
export type Plain = Exclude<Value, Choice | Handle>;

/** One language's rules for its objects. */
export interface Semantics {
  readMember(target: Plain, name: string, span: Span): Value;
  writeMember(target: Plain, name: string, value: Value, span: Span): void;
  invoke(target: Plain, name: string, call: Call): Value;
  construct(callee: Plain, call: Call): Value;
  /** A call of something that is no function value. */
  apply(callee: Plain, call: Call): Value;
  sourceText(span: Span): string;
  /** What a loop gets from something that is no list or map. */
  itemsOf?(source: Plain, span: Span): readonly Item[] | undefined;
  /** What something that is no constant adds to a string. */
  textOf?(value: Value): string | undefined;
}
