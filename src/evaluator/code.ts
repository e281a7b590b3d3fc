import type { Span } from '../model/span';

/** The small neutral form that each language lowers its code to. */
export type Expression = { readonly span: Span } & (
  | { readonly kind: 'constant'; readonly value: Primitive }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'this' }
  | { readonly kind: 'member'; readonly target: Expression; readonly name: string; readonly optional?: boolean }
  | { readonly kind: 'index'; readonly target: Expression; readonly index: Expression }
  | { readonly kind: 'call' | 'new'; readonly callee: Expression; readonly args: readonly Expression[] }
  | Invocation
  | { readonly kind: 'function'; readonly routine: Routine }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  /** Only among arguments and list items. */
  | { readonly kind: 'spread'; readonly operand: Expression }
  /** An entry with no key is spread. */
  | { readonly kind: 'object'; readonly entries: readonly { readonly key?: Expression; readonly value: Expression }[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  /** `==` is strict equality, and `~=` also takes `null` for `undefined`. `&&`, `||` and `??` short-circuit. */
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  /** `yieldsOld` is for `i++`. */
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression; readonly yieldsOld?: boolean }
  | Intrinsic
  /** Not understood. Its operands are evaluated, and escape. */
  | { readonly kind: 'opaque'; readonly reason: string; readonly operands?: readonly Expression[] }
);

export type Primitive = string | number | boolean | null | undefined;

/** A call of a named method. With no target, the frame's scope finds the method. */
export interface Invocation {
  readonly kind: 'invoke';
  readonly span: Span;
  readonly target?: Expression;
  readonly name: string;
  readonly nameSpan: Span;
  readonly args: readonly Expression[];
  readonly viaSuper?: boolean;
  /** `a?.b()` */
  readonly optional?: boolean;
}

/** A construct of one language, such as a class literal or `await`. Its scope gives the meaning. */
export interface Intrinsic {
  readonly kind: 'intrinsic';
  readonly span: Span;
  readonly form: unknown;
  readonly operands: readonly Expression[];
}

export type Pattern = { readonly fallback?: Expression } & (
  | { readonly kind: 'name'; readonly name: string }
  | {
      readonly kind: 'object';
      readonly fields: readonly FieldPattern[];
      readonly rest?: string;
    }
  | { readonly kind: 'list'; readonly items: readonly (Pattern | undefined)[]; readonly rest?: Pattern }
);

export interface FieldPattern {
  readonly name: string;
  /** Computes the name. */
  readonly key?: Expression;
  /** Of the name. */
  readonly span?: Span;
  readonly pattern: Pattern;
}

export type Statement =
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'declare'; readonly pattern: Pattern; readonly value: Expression }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly then: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: 'each';
      readonly pattern: Pattern;
      readonly source: Expression;
      readonly body: readonly Statement[];
    }
  | Loop
  | { readonly kind: 'switch'; readonly subject: Expression; readonly cases: readonly SwitchCase[] }
  | {
      readonly kind: 'try';
      readonly body: readonly Statement[];
      readonly handler?: readonly Statement[];
      readonly finalizer: readonly Statement[];
    }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'labelled'; readonly label: string; readonly body: readonly Statement[] }
  | { readonly kind: 'break' | 'continue'; readonly label?: string }
  | { readonly kind: 'throw' };

export interface Loop {
  readonly kind: 'loop';
  readonly test: Expression;
  readonly update: readonly Expression[];
  readonly body: readonly Statement[];
  /** `do … while` */
  readonly bodyFirst?: boolean;
}

/** Falls through to the next unless its body leaves. */
export interface SwitchCase {
  /** Reads the subject under the name `SWITCH_SUBJECT`. Absent for the default. */
  readonly test?: Expression;
  readonly body: readonly Statement[];
}

export const SWITCH_SUBJECT = '%subject';

export interface Parameter {
  readonly pattern: Pattern;
  /** Gathers the remaining arguments in a list. */
  readonly rest?: boolean;
}

/** A function, method or lambda. One object for each declaration. */
export interface Routine {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly Parameter[];
  /** Keeps the `this` of the place where it is written. */
  readonly lambda: boolean;
  /** Lowers on the first call, and remembers. */
  body(): readonly Statement[];
}
