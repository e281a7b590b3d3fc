import type { Primitive } from '../../../../evaluator/code';
import type { ImportSyntax } from '../declarations';
import type { Stretch } from './tokens';

/** Kotlin as it is written. Each node is a stretch of tokens. A declaration's code is only a stretch, and is parsed when it is run. */
export interface FileNode {
  readonly annotations: readonly AnnotationNode[];
  readonly packageName: string;
  readonly imports: readonly ImportSyntax[];
  readonly declarations: readonly Declaration[];
  /** In order. */
  readonly bodies: readonly Stretch[];
  /** The first line outside bodies that could not be parsed. */
  readonly error?: Stretch;
}

export interface AnnotationNode extends Stretch {
  /** The use-site target: `field` in `@field:Named`. */
  readonly target?: string;
  readonly name: string;
  readonly args: readonly Argument[];
}

export interface Modifiers {
  readonly keywords: readonly string[];
  readonly annotations: readonly AnnotationNode[];
}

export type TypeNode = Stretch & { readonly annotations: readonly AnnotationNode[]; readonly isNullable?: boolean } & (
    | { readonly kind: 'named'; readonly name: string; readonly args: readonly TypeArgument[] }
    | {
        readonly kind: 'function';
        readonly receiver?: TypeNode;
        readonly parameters: readonly TypeNode[];
        readonly result: TypeNode;
        readonly isSuspend: boolean;
      }
  );

export interface TypeArgument extends Stretch {
  /** Absent for `*`. */
  readonly type?: TypeNode;
  readonly variance?: 'in' | 'out';
}

export interface TypeParameter {
  readonly name: string;
  readonly variance?: 'in' | 'out';
  readonly bounds: TypeNode[];
}

export interface Named extends Stretch, Modifiers {
  readonly name: string;
  /** The index of its name, or of the keyword that stands for one. */
  readonly nameAt: number;
}

export type Declaration = ClassNode | FunctionNode | PropertyNode | AliasNode | InitializerNode;

export interface ClassNode extends Named {
  readonly kind: 'class' | 'interface' | 'object';
  readonly typeParameters: readonly TypeParameter[];
  readonly primary?: FunctionNode;
  readonly supertypes: readonly Supertype[];
  readonly entries: readonly EnumEntry[];
  readonly members: readonly Declaration[];
  readonly body?: Stretch;
}

export interface Supertype {
  readonly type: TypeNode;
  /** With their parentheses. */
  readonly args?: Stretch;
  /** From `by` on. */
  readonly delegate?: Stretch;
}

export interface EnumEntry extends Named {
  /** All that follows its name. */
  readonly code: Stretch;
}

export interface FunctionNode extends Named {
  readonly kind: 'function' | 'constructor' | 'accessor';
  readonly typeParameters: readonly TypeParameter[];
  readonly contexts?: readonly ParameterNode[];
  readonly receiver?: TypeNode;
  readonly parameters: readonly ParameterNode[];
  readonly result?: TypeNode;
  /** A block; or from `=` on; or, for a constructor, from the `:` of its delegation on. */
  readonly body?: Stretch;
}

export interface ParameterNode extends Named {
  readonly type?: TypeNode;
  /** From `=` on. */
  readonly fallback?: Stretch;
}

/** `val` or `var` is among its keywords. */
export interface PropertyNode extends Named {
  readonly kind: 'property';
  readonly typeParameters: readonly TypeParameter[];
  readonly receiver?: TypeNode;
  readonly type?: TypeNode;
  /** From `=` or `by` on. */
  readonly initializer?: Stretch;
  readonly getter?: FunctionNode;
  readonly setter?: FunctionNode;
}

export interface AliasNode extends Named {
  readonly kind: 'alias';
  readonly typeParameters: readonly TypeParameter[];
  readonly type: TypeNode;
}

export interface InitializerNode {
  readonly kind: 'initializer';
  readonly body: Stretch;
}

export interface Argument {
  readonly name?: string;
  readonly isSpread?: boolean;
  readonly value: Node;
}

/** A variable, or several that take a value apart. `property` is given where they do so by name. */
export interface Variable {
  readonly name: string;
  readonly type?: TypeNode;
  readonly property?: string;
  readonly parts?: readonly Variable[];
}

export interface CallNode extends Stretch {
  readonly kind: 'call';
  readonly callee: Node;
  readonly typeArguments: readonly TypeArgument[];
  readonly args: readonly Argument[];
  readonly hasTrailingLambda?: boolean;
}

export interface WhenBranch {
  /** Empty for `else`. They read the subject as a node of the kind `subject`. */
  readonly tests: readonly Node[];
  readonly guard?: Node;
  readonly body: readonly Node[];
}

/** An expression or a statement. */
export type Node = Stretch &
  (
    | { readonly kind: 'literal'; readonly value: Primitive }
    | { readonly kind: 'template' | 'list'; readonly parts: readonly Node[] }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'this' | 'super' | 'break' | 'continue'; readonly label?: string }
    | { readonly kind: 'member'; readonly target: Node; readonly name: string; readonly isSafe: boolean }
    /** `a::b`, `::b` and `A::class` */
    | { readonly kind: 'reference'; readonly target?: Node; readonly name: string }
    | CallNode
    | { readonly kind: 'index'; readonly target: Node; readonly indexes: readonly Node[] }
    | { readonly kind: 'prefix' | 'postfix'; readonly operator: string; readonly operand: Node }
    | { readonly kind: 'binary' | 'assignment'; readonly operator: string; readonly left: Node; readonly right: Node }
    /** `is`, `!is`, `as` and `as?` */
    | { readonly kind: 'type-test'; readonly operator: string; readonly operand: Node; readonly type: TypeNode }
    | { readonly kind: 'lambda'; readonly parameters?: readonly Variable[]; readonly body: readonly Node[] }
    | { readonly kind: 'labelled'; readonly label: string; readonly operand: Node }
    | { readonly kind: 'if'; readonly test: Node; readonly then: readonly Node[]; readonly otherwise: readonly Node[] }
    | {
        readonly kind: 'when';
        readonly subject?: Node;
        readonly variable?: Variable;
        readonly branches: readonly WhenBranch[];
      }
    | {
        readonly kind: 'try';
        readonly body: readonly Node[];
        readonly handlers: readonly { readonly variable: Variable; readonly body: readonly Node[] }[];
        readonly finalizer: readonly Node[];
      }
    | { readonly kind: 'return' | 'throw'; readonly label?: string; readonly value?: Node }
    | { readonly kind: 'for'; readonly variable: Variable; readonly source: Node; readonly body: readonly Node[] }
    | { readonly kind: 'while' | 'do'; readonly test: Node; readonly body: readonly Node[] }
    | { readonly kind: 'variable'; readonly variable: Variable; readonly value?: Node; readonly isDelegated: boolean }
    /** Without a name, it is an object expression or an anonymous function. */
    | { readonly kind: 'declaration'; readonly declaration: Declaration }
    | { readonly kind: 'subject' }
    /** Brackets that were passed over, where only the end of an expression is sought. */
    | { readonly kind: 'skipped' }
  );
