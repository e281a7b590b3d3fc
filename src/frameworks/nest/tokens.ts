import { type Constant, gapOf, type LibraryValue, type Value, HOLE } from '../../evaluator/values';
import type { Import } from '../../languages/ecmascript/editing';
import { isClass } from '../../languages/ecmascript/runtime/class';
import { packageOf } from '../../languages/ecmascript/runtime/installed';
import { type Span, spanId } from '../../model/span';
import type { Gap, Key } from '../../model/wiring';
import { HOMES, NAMING_CALLS } from './libraries';

export interface Token extends Key {
  readonly value: Value;
  /** `workspace` is a class or a symbol that the workspace declares. */
  readonly origin: 'workspace' | 'string' | 'library' | 'unknown';
  /** Why it is unknown. */
  readonly gap?: Gap;
}

/** Code for a fix. `write` gets the names of `imports` as the file knows them. */
export interface Snippet {
  readonly imports: readonly Import[];
  write(names: readonly string[], quote: (text: string) => string): string;
}

/** A string token that a library makes up. */
export interface LibraryString extends Constant {
  readonly library: string;
  /** One of its kind serves the whole application, so a module from any other library may well provide it. */
  readonly isShared: boolean;
  /** The entry for `imports` that would provide it. */
  readonly remedy?: Snippet;
}

export function libraryExport(library: string, name: string): LibraryValue {
  return { kind: 'library', library, name };
}

export function isLibraryString(value: Value): value is LibraryString {
  return value.kind === 'constant' && 'isShared' in value;
}

/** Any other export of a library, and whatever a library computes, may be a string, a provider, or a class under another name. */
export function isNamedLikeAClass({ name }: LibraryValue): boolean {
  return /^[A-Z]\w*[a-z]\w*$/.test(name);
}

/** The token of a module, an enhancer or another class. What a library's function is given to make one is configuration, and is not shown. */
export function classTokenOf(value: Value): Token {
  const token = tokenOf(value);
  if (value.kind !== 'library' || !value.call?.args.length || NAMING_CALLS.has(`${value.library}:${value.name}`))
    return token;
  const args = value.call.args.map((argument) => (isClass(argument) ? argument.name : '…'));
  const label = `${value.name.slice(0, -1)}${args.join(', ')})`;
  return { ...token, id: `${value.library}:${label}`, label };
}

export function tokenOf(value: Value, span?: Span): Token {
  const declaredIn = isClass(value) || value.kind === 'token' ? value.span?.file : undefined;
  const installed = declaredIn && packageOf(declaredIn);
  if (installed && 'name' in value) {
    return {
      id: value.kind === 'token' ? value.id : `${installed}:${value.name}`,
      label: value.name,
      value,
      origin: 'library',
    };
  }
  if (isClass(value)) return { id: value.id, label: value.name, declaredAt: value.span, value, origin: 'workspace' };
  if (value.kind === 'token')
    return { id: value.id, label: `Symbol(${value.name})`, declaredAt: value.span, value, origin: 'workspace' };
  if (value.kind === 'function') {
    const { name, span: declaredAt } = value.routine;
    return { id: spanId(declaredAt), label: name || 'a function', declaredAt, value, origin: 'workspace' };
  }
  if (value.kind === 'constant') {
    const label = typeof value.value === 'string' ? `'${value.value}'` : String(value.value);
    return { id: label, label, value, origin: 'string' };
  }
  if (value.kind === 'library') {
    const args = value.call?.args.map((argument) => tokenOf(argument));
    const written = (part: 'id' | 'label'): string =>
      args
        ? `${value.name.slice(0, -1)}${args.map((argument) => argument[part]).join(', ')})`
        : value.name || value.library;
    const home = HOMES[`${value.library}:${value.name}`] ?? value.library;
    return { id: `${home}:${written('id')}`, label: written('label'), value, origin: 'library' };
  }
  const label =
    value.kind === 'unknown' && value.template ? `'${value.template.replaceAll(HOLE, '…')}'` : 'a computed token';
  return { id: `?${label}`, label, value, origin: 'unknown', gap: gapOf(value, span) };
}
