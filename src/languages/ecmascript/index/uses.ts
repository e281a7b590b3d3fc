import { flatMap } from '../../../model/collections';
import { CodeTokens } from '../text/code-tokens';
import { type Reference, referenceAt, type Role } from './references';

/** One name, any of several, or those that a pattern matches. A pattern sees one name at a time, never source text. */
export type Names = string | readonly string[] | RegExp;

/**
 * The references to look for, by their names as they are written. All that is given must hold; see `Reference` for each field.
 *
 * - `{ name: 'inject', role: 'call' }`
 * - `{ name: ['get', 'resolve'], role: 'call', receiver: /ontainer$/ }`
 * - `{ name: 'mock', receiver: ['jest', 'vi'], argument: /^@nestjs/ }`
 * - `{ part: 'Module', role: 'new' }`
 */
export type Use = (
  | { readonly name: string | readonly string[]; readonly part?: undefined }
  /** Any name that has one of these in it, and that `name` matches. */
  | { readonly part: string | readonly string[]; readonly name?: RegExp }
) & {
  readonly role?: Role | readonly Role[];
  /** `null` for a name that follows no dot. */
  readonly receiver?: Names | null;
  readonly member?: Names;
  readonly argument?: Names;
  readonly argumentOf?: Names;
};

/** One use, or any of several. Keep it in a constant: that spares printing it each time it is asked. */
export type Uses = Use | readonly Use[];

export function listOf<Item>(given: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(given) ? (given as readonly Item[]) : [given as Item];
}

/** A text with none of these has none of the uses. */
export function wordsOf(uses: Uses): string[] {
  return flatMap(listOf(uses), (use) => listOf(use.part === undefined ? use.name : use.part));
}

export function mayOccurIn(text: string, uses: Uses): boolean {
  return wordsOf(uses).some((word) => text.includes(word));
}

export function occursInCode(text: string, hasJsx: boolean, uses: Uses): boolean {
  return mayOccurIn(text, uses) && indexesOf(new CodeTokens(text, hasJsx), uses).length > 0;
}

/** The tokens that are one of the uses. */
export function indexesOf(tokens: CodeTokens, uses: Uses): number[] {
  const all = listOf(uses);
  const found: number[] = [];
  for (let index = 0; index < tokens.texts.length; index++) {
    if (!tokens.isWord(index)) continue;
    for (const use of all) {
      if (!isNamed(tokens.at(index), use) || !fits(tokens, index, use)) continue;
      found.push(index);
      break;
    }
  }
  return found;
}

function isNamed(word: string, { name, part }: Use): boolean {
  return allows(name, word) && (part === undefined || listOf(part).some((piece) => word.includes(piece)));
}

function fits(tokens: CodeTokens, index: number, { role, receiver, member, argument, argumentOf }: Use): boolean {
  const found: Reference = referenceAt(tokens, index);
  return (
    allows(role, found.role) &&
    (receiver === null ? found.receiver === undefined : allows(receiver, found.receiver)) &&
    allows(member, found.member) &&
    allows(argument, found.argument) &&
    allows(argumentOf, found.argumentOf)
  );
}

function allows(names: Names | undefined, name: string | undefined): boolean {
  if (names === undefined || name === undefined) return names === undefined;
  if (typeof names === 'string') return names === name;
  return names instanceof RegExp ? names.test(name) : names.includes(name);
}
