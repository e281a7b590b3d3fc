import type { SourceSet } from '../../../workspace/types';
import type { JavaClass } from '../java-class';
import { type JavaType, boxed, classOf, partsOf } from '../types';
import type { NewAnnotation } from './new-code';
import { qualifiedNameOf } from './code-writer';

/** Those of Java and Kotlin that a class or a qualifier could be named after. */
const KEYWORDS = new Set(
  (
    'abstract assert boolean break byte case catch char class const continue default do double else enum false final ' +
    'float for fun if import in int interface is long native new null object package private protected public return ' +
    'short static super switch this throw transient true try val var void volatile when while'
  ).split(' '),
);

export function freeName(wanted: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  const plain = KEYWORDS.has(wanted) ? `${wanted}Value` : wanted;
  let name = plain;
  for (let number = 2; names.has(name); number++) name = plain + number;
  return name;
}

/** Joins texts such as `db.url`, `API_KEY` and `HTTPClient` into the name of a method or variable. */
export function camelCase(...texts: readonly string[]): string {
  const words = texts.flatMap((text) => text.match(/\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu) ?? []);
  const name = words
    .map((word, index) => (index === 0 ? '' : word.charAt(0).toUpperCase()) + word.slice(index && 1).toLowerCase())
    .join('');
  return /^\p{L}/u.test(name) ? name : `value${name}`;
}

/** What a person would call the object of a key: `clock`, `primaryDataSource`, `pluginSet`, or `url` for a named string. */
export function nameForKey(type: JavaType, qualifier?: NewAnnotation): string {
  const value = Object.values(qualifier?.attributes ?? {})[0];
  const purpose =
    value?.kind === 'static-field'
      ? value.name
      : value?.kind === 'constant' && typeof value.value === 'string'
        ? camelCase(value.value)
        : (qualifier && qualifiedNameOf(qualifier.type).replace(/.*\./, '')) || '';
  const [own = 'Value', ...inner] = partsOf(boxed(type)).flatMap((part) => classOf(boxed(part))?.name ?? []);
  const isPlainValue = classOf(boxed(type))?.packageName === 'java.lang';
  const saysAll = purpose !== '' && (isPlainValue || purpose.toLowerCase().endsWith(own.toLowerCase()));
  return camelCase(purpose, ...(saysAll ? [] : [...inner.slice(-1), own]));
}

/** Whether code in a file can write the name of a class. */
export function canName(
  from: { readonly path: string; readonly packageName: string; readonly sourceSet: SourceSet },
  named: JavaClass,
): boolean {
  if (!named.isInWorkspace) return true;
  if (named.isLocal || !from.sourceSet.visible.has(named.sourceSet)) return false;
  if (named.outer && !canName(from, named.outer)) return false;
  if (named.has('private')) return named.span.file === from.path;
  if (named.has('internal')) return named.sourceSet.project === from.sourceSet.project;
  return named.visibility === 'public' || named.packageName === from.packageName;
}

/** The same from inside a class. */
export function canNameIn({ span, packageName, sourceSet }: JavaClass, named: JavaClass): boolean {
  return canName({ path: span.file, packageName, sourceSet }, named);
}
