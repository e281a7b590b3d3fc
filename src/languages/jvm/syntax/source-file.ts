import type { Statement } from '../../../evaluator/code';
import type { Layout, Span, TextRange } from '../../../model/span';
import type { Search } from '../../../workspace/types';
import type { FileSyntax, ImportSyntax } from './declarations';

/** What a stretch of code is to its class. */
export type CodeRole =
  | { readonly kind: 'block' | 'initializer' }
  /** What follows the constant's name. */
  | { readonly kind: 'enum-constant'; readonly enumName: string };

/** What one pass of the lexer tells of a file. */
export interface Survey {
  /** The classes outside bodies, at any depth. */
  readonly declaredNames: readonly string[];
  /** Kotlin's functions and properties outside classes. */
  readonly topLevelNames?: readonly string[];
  /** The words in their lists of supertypes, and in what Kotlin's type aliases stand for. */
  readonly supertypeWords: readonly string[];
  /** The first thing that is wrong with its tokens or brackets. The cause is a clause: "it has conflict markers". */
  readonly fault?: { readonly cause: string; readonly span: TextRange };
  /** Its brackets match, and all at its top level is well formed. If false, only the parser can tell whether it is valid. */
  readonly isPlain: boolean;
  /** It ends inside a declaration, and not with the brace of a class, so the rest may be lost. */
  readonly isCutOff: boolean;
}

/** What stands outside the braces of a file's classes: their annotations, names and supertypes. */
export interface Header {
  readonly words: readonly string[];
  /** The words that may name an annotation. */
  readonly annotations: readonly string[];
  readonly strings: readonly string[];
  /** What could follow, if it stops where a supertype must. */
  readonly awaited: readonly ('class' | 'interface')[];
}

/** `variable` is a lone name. */
export type ArgumentKind = 'none' | 'this' | 'null' | 'string' | 'class-literal' | 'variable' | 'other';

/** One thing that code does with a name, as its tokens show. No name is resolved. */
export interface NameUse {
  readonly kind:
    /** Also a method reference. */
    | 'call'
    /** `new A(…)` and `A::new`. */
    | 'construction'
    | 'assignment'
    /** Compared with `null`. */
    | 'null-test'
    | 'class-literal'
    | 'annotation'
    /** An exception in a `catch` clause. */
    | 'catch'
    | 'string'
    /** `return null`, or a lambda that is only `null`. Its name is `null`. */
    | 'null-result';
  /** The last part of a dotted name. For a string, what is written between the quotes. */
  readonly name: string;
  readonly span: Span;
  /** Of a call: the variable, class or method right before its dot. `injector` for `injector.get()` and `a.injector().get()`. */
  readonly receiver?: string;
  /** Of a call or construction with parentheses. */
  readonly firstArgument?: ArgumentKind;
}

/** One version of one file, in any syntax of the JVM. Each part is worked out on first use. Spans are positions: see `Span`. */
export interface SourceFile extends Layout {
  readonly path: string;
  packageName(): string;
  /** Without parsing. */
  imports(): readonly ImportSyntax[];
  survey(): Survey;
  syntax(): FileSyntax;
  /** Undefined if it nests too deeply. Code that does not parse starts with a mark: see `syntaxErrorOf`. */
  lowered(span: Span, role: CodeRole): readonly Statement[] | undefined;
  /** The code at a span, on one line, the same whatever comments and blank space lie in it. */
  textOf(span: Span): string;
  /** Searches the file as it is written but for its comments. */
  mentions(search: Search): boolean;
  /** Its identifiers and keywords. */
  words(): ReadonlySet<string>;
  /** Whether `accepts` takes one of those at a span, or in the whole file. It takes only words that contain one of `stems`. */
  hasWord(stems: readonly string[], accepts: (word: string) => boolean, span?: Span): boolean;
  /** Without a span, those of the whole file, whose places are then offsets. Those of names that are not wanted may be left out. */
  uses(span?: Span, isWanted?: (name: string) => boolean): NameUse[];
  /** The boxed type of an expression that is one character literal, or is made of number literals. */
  typeOfLiterals(span: Span): string | undefined;
  /** Whether its imports or code have a dotted name that is this one, or starts with it and a dot. */
  namesInFull(qualifiedName: string): boolean;
  /** The classes that code handles as data, in lists of literals or by qualified name: each simple name, and its place. */
  classesAsData(): ReadonlyMap<string, Span>;
  /** All of them as one; or the one around a syntax error, if that lies in any. */
  headers(error?: Span): Header | undefined;
  /** The two differ at most in comments, blank space and bodies, and neither is broken. */
  declaresSameAs(other: SourceFile): boolean;
  /** They differ at most in comments and blank space at the span. */
  hasSameCodeAs(other: SourceFile, span: Span): boolean;
}

/** Undefined if the code nests more deeply than the stack allows. */
export function unlessTooDeep<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
