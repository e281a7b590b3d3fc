import type { LibraryValue, ObjectValue, UnknownValue, Value } from '../../../../evaluator/values';
import { gapOf, unknown } from '../../../../evaluator/values';
import type { Span } from '../../../../model/span';

/**
 * What a package does for the container, from its installed code or from its summary. Answers hold nothing of its code: a class is
 * a `LibraryClass`, a factory a `LibraryProvider`, and every place is one in the workspace. Undefined means "not known".
 */
export interface LibraryPackage {
  /** An export or the result of a call, if that is a token, a class, a provider, a dynamic module, or a list of these. */
  valueOf(value: LibraryValue, span: Span): Value | undefined;
  /** `{ token, optional }` for a decorator that stands for `@Inject`. */
  injectionOf(decorator: LibraryValue, span: Span): Value | undefined;
  exportedNames(): readonly string[];
  /** The static methods of an exported class. */
  methodsOf(name: string): readonly string[];
}

/** A library's class whose decorators are known. */
export interface LibraryClass extends LibraryValue {
  /**
   * Its metadata, placed at the code that brought it in. `inject` has `{ token, optional }` for each need, with the `index` of a
   * parameter and whether a decorator names the token (`isExplicit`). The rest is `scope`, `isPipe`, and for a module `isModule`,
   * `global` and its four lists.
   */
  metadataAt(span: Span): ObjectValue;
}

/** A dynamic module that a library's static method gave. */
export interface Registration extends ObjectValue {
  readonly madeBy: LibraryValue;
}

/** Something that a library computes at run time, from nothing of the workspace but what `source` was handed. */
export interface LibraryUnknown extends UnknownValue {
  readonly source: LibraryValue;
}

export const MODULE_LISTS = ['imports', 'providers', 'controllers', 'exports'] as const;

export function isLibraryClass(value: Value | undefined): value is LibraryClass {
  return value?.kind === 'library' && 'metadataAt' in value;
}

export function isRegistration(value: Value): value is Registration {
  return value.kind === 'object' && 'madeBy' in value;
}

export function isLibraryUnknown(value: Value): value is LibraryUnknown {
  return value.kind === 'unknown' && 'source' in value;
}

export function libraryUnknown(source: LibraryValue, span: Span, template?: string): LibraryUnknown {
  return { ...unknown(gapOf(source).reason, span), template, source };
}
