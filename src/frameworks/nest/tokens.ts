import {
  type Constant,
  gapOf,
  HOLE,
  type LibraryValue,
  stringOf,
  type Token as SymbolValue,
  type Value,
} from '../../evaluator/values';
import type { Import } from '../../languages/ecmascript/editing';
import { isClass } from '../../languages/ecmascript/runtime/class';
import type { ImportedValue } from '../../languages/ecmascript/runtime/library';
import { type Span, spanId } from '../../model/span';
import type { Gap, Key } from '../../model/wiring';
import { NAMING_CALLS } from './libraries';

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
  /** The call of a token helper or a decorator that gave it. */
  readonly madeBy?: LibraryValue;
}

/** A library's string or symbol, with the export that the workspace took it from. */
export type Exported = Value & { readonly exportedAs?: LibraryValue };

export function libraryString(value: string, library: string): LibraryString {
  return { kind: 'constant', value, library };
}

export function librarySymbol(id: string, name: string, library: string): SymbolValue & { readonly library: string } {
  return { kind: 'token', id, name, library };
}

/** The package that declares a token. */
export function ownerOf({ value }: Token): string | undefined {
  return 'library' in value && typeof value.library === 'string' ? value.library : undefined;
}

/** An export as a file would import it. */
export function importedExport(library: string, name: string, importer: string): ImportedValue {
  return { kind: 'library', library, name, importer, specifier: library };
}

export function libraryExport(library: string, name: string): LibraryValue {
  return { kind: 'library', library, name };
}

export function isLibraryString(value: Value): value is LibraryString {
  return value.kind === 'constant' && 'library' in value;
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

/** The export of a library through which the workspace names a string or a symbol. */
export function exportOf(value: Value): LibraryValue | undefined {
  return (value as Exported).exportedAs;
}

/** A library's constant goes by the name that the user wrote, unless its string says the same. */
export function tokenOf(value: Value, span?: Span): Token {
  const token = plainTokenOf(value, span);
  const name = exportOf(value)?.name;
  if (name && name !== stringOf(value)) return { ...token, label: name, spellings: [token.label] };
  return isLibraryString(value) && value.madeBy ? { ...token, spellings: [tokenOf(value.madeBy).label] } : token;
}

function plainTokenOf(value: Value, span?: Span): Token {
  if (isClass(value)) return { id: value.id, label: value.name, declaredAt: value.span, value, origin: 'workspace' };
  if (value.kind === 'token') {
    const origin = 'library' in value ? 'library' : 'workspace';
    return { id: value.id, label: `Symbol(${value.name})`, declaredAt: value.span, value, origin };
  }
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
    return { id: `${value.library}:${written('id')}`, label: written('label'), value, origin: 'library' };
  }
  const label =
    value.kind === 'unknown' && value.template ? `'${value.template.replaceAll(HOLE, '…')}'` : 'a computed token';
  return { id: `?${label}`, label, value, origin: 'unknown', gap: gapOf(value, span) };
}
