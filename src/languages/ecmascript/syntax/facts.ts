import type { Db } from '../../../db/query';
import type { Expression, Routine, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';

/** Code whose parts are parsed as they are needed: a file's skeleton, an excerpt, or a file as it is written. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
  /** The positions of a stretch of `text`. */
  spanAt(start: number, end: number): Span;
  /** For a whole file, whose bodies are queries of their own: the `Db` of its facts. */
  readonly db?: Db;
}

/** Offsets in a `SourceText`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What is kept of a file once its tree is dropped. It depends on the file's skeleton alone, unless that does not parse. */
export interface FileFacts {
  readonly file: string;
  readonly block: BlockFacts;
  /** By local name. */
  readonly imports: ReadonlyMap<string, ImportFacts>;
  /** By exported name: a local name, or something of another module. */
  readonly exports: ReadonlyMap<string, LocalExport | ImportFacts>;
  /** `export * from` */
  readonly stars: readonly ImportFacts[];
  /** The modules that it may load, in order. */
  readonly requests: readonly ModuleRequest[];
  /** The bodies of the outermost functions, in the order they were met. */
  readonly bodies: readonly Span[];
  /** The initializers of instance fields, which run as late as bodies do. */
  readonly initializers: readonly Span[];
  /** Handwritten JavaScript with no `export`: it exports whatever `module.exports` holds once it has run. */
  readonly isCommonJs?: boolean;
  /** The first place that does not parse. */
  readonly error?: Span;
  /** That place is the end of the text, so any code may be still to come. */
  readonly breaksOff?: boolean;
  /** Nothing was read, since the code is nested deeper than the stack allows. */
  readonly isTooDeep?: boolean;
}

/** The name that stands for a whole module. */
export const WHOLE_MODULE = '*';
/** The default export, and its local name if it has no other. */
export const DEFAULT_NAME = 'default';
/** The export that `export =` makes. */
export const ASSIGNED_EXPORT = 'export=';

export interface ImportFacts {
  readonly specifier: string;
  readonly name: string;
  readonly typeOnly: boolean;
}

/** An `import … from` with its names. */
export interface ImportStatement {
  readonly specifier: string;
  readonly bindings: readonly { readonly local: string; readonly name: string; readonly typeOnly: boolean }[];
  readonly isTypeImport: boolean;
}

export interface LocalExport {
  readonly local: string;
  readonly typeOnly: boolean;
}

export interface ModuleRequest {
  readonly specifier: string;
  /** The compiler drops the statement unless one of these is used and exists at run time. Absent if it always stays. */
  readonly names?: readonly { readonly name: string; /** Absent in a re-export. */ readonly local?: string }[];
}

/** The top level of a file or of a namespace. */
export interface BlockFacts {
  readonly statements: TopStatement[];
  /** The statements that declare nothing. */
  readonly effects: TopStatement[];
  readonly values: Map<string, TopStatement>;
  /** Interfaces and type aliases. */
  readonly types: Map<string, { readonly span: Span; readonly isAlias: boolean }>;
  readonly namespaces: Map<string, BlockFacts>;
}

export interface TopStatement {
  readonly kind: 'const' | 'let' | 'function' | 'class' | 'enum' | 'const enum' | 'effect';
  readonly span: Span;
  readonly names: readonly string[];
  readonly code: readonly Statement[];
  /** `const … = require(…)`, which is an import in all but form. */
  readonly isRequire?: boolean;
}

export interface TypeSyntax {
  readonly span: Span;
  /** The parts of a type's name; absent if the type is written in another way. */
  readonly path?: readonly string[];
  /** The constructor that the compiler emits for a type with no name. */
  readonly emitted: string;
  /** Written with `| null` or `| undefined`. */
  readonly nullable?: boolean;
}

export interface DecoratorSyntax {
  readonly span: Span;
  readonly expression: Expression;
}

export interface ParameterSyntax {
  readonly name: string;
  /** With its decorators. */
  readonly span: Span;
  readonly type?: TypeSyntax;
  readonly decorators: readonly DecoratorSyntax[];
  /** Written with `?`. */
  readonly isOptional: boolean;
  readonly hasDefault: boolean;
  readonly isRest: boolean;
  /** Also declares a field. */
  readonly isProperty: boolean;
}

export interface TypeScriptRoutine extends Routine {
  readonly signature: readonly ParameterSyntax[];
  /** No parameter has a decorator, which is known without parsing them. */
  readonly isPlain?: boolean;
  /** Without the asker's `db`, an edit to this body outdates the whole file. `Evaluator.bodyOf` passes it. */
  body(db?: Db): readonly Statement[];
}

export interface MemberSyntax {
  readonly kind: 'field' | 'method' | 'getter' | 'setter';
  readonly name: string;
  readonly nameSpan: Span;
  /** With its decorators and its body. */
  readonly span: Span;
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isOptional: boolean;
  readonly type?: TypeSyntax;
  readonly decorators: readonly DecoratorSyntax[];
  readonly initializer?: Expression;
  readonly routine?: TypeScriptRoutine;
}

export interface ClassSyntax {
  readonly name: string;
  readonly nameSpan: Span;
  readonly span: Span;
  readonly isAbstract: boolean;
  readonly base?: Expression;
  readonly interfaces: readonly TypeSyntax[];
  readonly decorators: readonly DecoratorSyntax[];
  readonly ownConstructor?: TypeScriptRoutine;
  readonly members: readonly MemberSyntax[];
}

/** The constructs that the neutral form lacks. */
export type Form =
  | { readonly kind: 'class'; readonly syntax: ClassSyntax }
  /**
   * `keys` is the source of `for … in`, `then` is `a.then(b)`, `caught` is `a.catch(…)`,
   * `invoke` is `a[b](…c)`, `main` is `require.main === module`.
   */
  | {
      readonly kind:
        'typeof' | 'instanceof' | 'in' | 'keys' | 'delete' | 'await' | 'then' | 'import' | 'invoke' | 'main' | 'caught';
    }
  /** Its operands are an object literal and the function of one of its getters, which is run at once or on each read. */
  | { readonly kind: 'getter' | 'lazy getter'; readonly name: string };

/** The global name that `import.meta` is lowered to. */
export const IMPORT_META = 'import.meta';

/** The name under which `super(…)` is invoked. */
export const SUPER_CONSTRUCTOR = 'constructor';

/** A static block is kept as a static field whose name starts with this. */
export const STATIC_BLOCK = '%static';
