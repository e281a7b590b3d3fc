// The form of the summaries, which scripts/summaries/nest.ts writes.

import { isNullish, type Value } from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { isNamedLikeAClass } from '../../tokens';
import { isLibraryClass } from './package';
import { isLibraryInstance } from './instances';

/** One major version of a package. */
export interface Summary {
  readonly version: string;
  /** Peers too. */
  readonly dependencies: readonly string[];
  /** Its tokens and classes, by exported name. */
  readonly exports: Readonly<Record<string, Template>>;
  /** By `name()` or `Class.method()`. A decorator has an `@` before its name. */
  readonly calls: Readonly<Record<string, CallTemplate>>;
  /** The metadata of classes, by `package:Name`. */
  readonly classes: Readonly<Record<string, Template>>;
}

export interface CallTemplate {
  /** The kinds of value for which the result is known, at the paths where that is not all of them. */
  readonly accepts?: Readonly<Record<Path, string>>;
  readonly result: Template;
}

/** A way into the arguments of a call: `1.name` is a field of the second one, and `0.[]` an element of the first. */
export type Path = string;

export const ELEMENT = '[]';

/** A value with holes for arguments. `null` is nothing: an item that is left out, or an undefined field. */
export type Template = null | boolean | number | string | Template[] | Form | Fields;

export interface Fields {
  readonly form?: undefined;
  readonly [name: string]: Template | undefined;
}

export type Form =
  /** `package:Name` */
  | { readonly form: 'export'; readonly id: string }
  /** A class that a call makes, whose metadata depends on the arguments. */
  | { readonly form: 'class'; readonly id: string; readonly metadata: Template }
  | { readonly form: 'symbol'; readonly id: string; readonly name: string }
  | Argument
  /** `null` is a part that is computed at run time. */
  | { readonly form: 'text'; readonly parts: readonly (string | Argument | null)[] }
  | { readonly form: 'unknown' }
  | { readonly form: 'forward'; readonly target: Template }
  | { readonly form: 'provider'; readonly token: Template; readonly inject: Template; readonly scope?: Template }
  /** By the kind of an argument. A key lists its kinds with blanks between them. */
  | { readonly form: 'case'; readonly path: Path; readonly of: Readonly<Record<string, Template>> }
  /** In a list: one item for each element of an argument. */
  | { readonly form: 'each'; readonly path: Path; readonly item: Template }
  /** One of these, as a run decides. */
  | { readonly form: 'either'; readonly options: readonly Template[] };

export interface Argument {
  readonly form: 'argument';
  readonly path: Path;
  readonly letters?: 'upper' | 'lower';
}

/** What libraries tell apart in an argument. `default` is that very string, and `repository` a subclass of TypeORM's. */
export const KINDS = [
  'absent',
  'object',
  'list',
  'string',
  'class',
  'function',
  'symbol',
  'default',
  'repository',
  'true',
  'false',
] as const;

export type Kind = (typeof KINDS)[number];

export function isForm(template: Template | undefined): template is Form {
  return typeof template === 'object' && template !== null && 'form' in template;
}

/** Undefined where only a run can tell. */
export function kindOf(value: Value): Kind | undefined {
  if (isNullish(value)) return 'absent';
  switch (value.kind) {
    case 'constant':
      if (typeof value.value !== 'string' || value.value === '') return value.value ? 'true' : 'false';
      return value.value === 'default' ? 'default' : 'string';
    case 'class':
      return isClass(value) && isLibraryInstance(value.prototype(), 'typeorm:Repository') ? 'repository' : 'class';
    case 'library':
      return isLibraryClass(value) || isNamedLikeAClass(value) ? 'class' : undefined;
    case 'token':
      return 'symbol';
    case 'list':
    case 'function':
      return value.kind;
    case 'unknown':
      return value.template === undefined ? undefined : 'string';
    default:
      return 'object';
  }
}
