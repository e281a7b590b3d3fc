import { HOLE, type LibraryValue, stringOf } from '../../../evaluator/values';
import { literally } from '../../../model/patterns';
import type { Ownership } from '../../shared/ecmascript/ownership';
import type { UnreadEntry } from '../model';
import { isLibraryString, ownerOf, type Token } from '../tokens';

const OWN_SCOPE = '@nestjs';

const COMMON_WORDS = new Set('nest nestjs module for root feature register async core common options token'.split(' '));

/** Which tokens the entries that could not be read may provide. */
export class UnreadProviders {
  constructor(private readonly ownership: Ownership) {}

  mayHave({ source, template }: UnreadEntry, key: Token): boolean {
    if (template !== undefined) return fits(key, template);
    if (!source || source.handed().has(key.id)) return true;
    if (key.origin === 'workspace') return false;
    const { library } = source.value;
    const owner = ownerOf(key);
    // Nest's own packages provide no strings of the user's, and not each other's tokens.
    const isNests = scopeOf(library) === OWN_SCOPE;
    if (owner === undefined) return !isNests || sharesWord(source.value, key);
    if (source.handed().has(owner) || areSiblings(library, owner)) return true;
    return this.ownership.mayProvide(library, owner) ?? !(isNests && scopeOf(owner) === OWN_SCOPE);
  }

  /** Whether an entry that may provide the token probably does. */
  isLikelyToHave({ source, template }: UnreadEntry, key: Token): boolean {
    const { value, origin, id } = key;
    if (template !== undefined || origin === 'library') return true;
    if (!source) return isLibraryString(value);
    if (source.handed().has(id) || sharesWord(source.value, key)) return true;
    if (!isLibraryString(value)) return false;
    // A token that is made from an entity or a name is for a library that was handed it. The others serve a whole application.
    return !value.madeBy?.call?.args.length || this.ownership.mayProvide(source.value.library, value.library) === true;
  }
}

function fits({ value }: Token, template: string): boolean {
  const text = stringOf(value);
  return (
    text !== undefined &&
    new RegExp(
      `^${template
        .split(HOLE)
        .filter((part, at, all) => part || at === 0 || at === all.length - 1)
        .map(literally)
        .join('.*')}$`,
      's',
    ).test(text)
  );
}

function scopeOf(library: string): string | undefined {
  return library.startsWith('@') ? library.slice(0, library.indexOf('/')) : undefined;
}

/** The packages of one product load each other by name at run time, as an ORM's module does its driver. */
function areSiblings(a: string, b: string): boolean {
  const scope = scopeOf(a);
  return scope !== undefined && scope !== OWN_SCOPE && scope === scopeOf(b);
}

/** `'winston'` from `WinstonModule`, `'REDIS_CLIENT'` from `nestjs-redis`. */
function sharesWord({ library, name }: LibraryValue, { origin, label }: Token): boolean {
  const words =
    `${library} ${name}`
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z0-9]{3,}/g) ?? [];
  return origin === 'string' && words.some((word) => !COMMON_WORDS.has(word) && label.toLowerCase().includes(word));
}
