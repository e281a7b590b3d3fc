import { flatMap } from '../../../model/collections';
import { CodeTokens } from '../text/code-tokens';
import { argumentOfCall, calleeAt, holderAt, operationAt, memberAt, receiverAt, type Role, roleAt } from './references';
import { tracesOf } from './traces';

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
  /** Its receiver has this in it. Unlike a pattern, it spares reading the code that lacks it. */
  readonly receiverPart?: string;
  /** The token after it, such as `as`. */
  readonly next?: string;
  readonly member?: Names;
  readonly argument?: Names;
  readonly argumentOf?: Names;
  readonly heldBy?: Names;
  readonly operation?: Names;
};

/** One use, or any of several. Keep it in a constant: that spares printing it each time it is asked. */
export type Uses = Use | readonly Use[];

/** Matches every name. As a `receiver` or `member` it only asks for the dot. */
export const ANY_NAME = /^/;

export function listOf<Item>(given: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(given) ? (given as readonly Item[]) : [given as Item];
}

/** A text with none of these has none of the uses. */
export function wordsOf(uses: Uses): string[] {
  return flatMap(listOf(uses), (use) =>
    typeof use.argument === 'string'
      ? [use.argument]
      : listOf(use.receiverPart ?? (use.part === undefined ? use.name : use.part)),
  );
}

/** One use, ready to be looked for. */
interface Prepared {
  readonly use: Use;
  readonly parts?: readonly string[];
  /** A text that has the use matches all of these. */
  readonly traces: readonly RegExp[];
}

/** Finds some uses. Splitting code into tokens is the costly part, so it first looks for their words in the plain text. */
export class UseFinder {
  private readonly all: readonly Prepared[];

  constructor(uses: Uses) {
    this.all = listOf(uses).map((use) => ({
      use,
      parts: use.part === undefined ? undefined : listOf(use.part),
      traces: tracesOf(use),
    }));
  }

  mayOccurIn(text: string): boolean {
    return this.all.some((one) => leavesTraces(one, text));
  }

  occursIn(text: string, hasJsx: boolean): boolean {
    const likely = this.all.filter((one) => leavesTraces(one, text));
    return likely.length > 0 && nextIndex(new CodeTokens(text, hasJsx), likely, 0) >= 0;
  }

  /** The tokens that are one of the uses. */
  indexesIn(tokens: CodeTokens): number[] {
    const found: number[] = [];
    for (let at = nextIndex(tokens, this.all, 0); at >= 0; at = nextIndex(tokens, this.all, at + 1)) found.push(at);
    return found;
  }
}

function leavesTraces({ traces }: Prepared, text: string): boolean {
  for (const trace of traces) if (!trace.test(text)) return false;
  return true;
}

/** -1 if there is none. */
function nextIndex(tokens: CodeTokens, wanted: readonly Prepared[], from: number): number {
  for (let index = from; index < tokens.texts.length; index++) {
    if (!tokens.isWord(index)) continue;
    for (const one of wanted) if (isNamed(tokens.at(index), one) && fits(tokens, index, one.use)) return index;
  }
  return -1;
}

function isNamed(word: string, { use, parts }: Prepared): boolean {
  if (!parts) return allows(use.name, word);
  for (const part of parts) if (word.includes(part)) return allows(use.name, word);
  return false;
}

function fits(tokens: CodeTokens, index: number, use: Use): boolean {
  const { role, receiver, receiverPart, next, member, argument, argumentOf, heldBy, operation } = use;
  const before = receiverAt(tokens, index);
  return (
    (receiver === null ? before === undefined : allows(receiver, before)) &&
    (receiverPart === undefined || before?.includes(receiverPart) === true) &&
    allows(next, tokens.at(index + 1)) &&
    (member === undefined || allows(member, memberAt(tokens, index))) &&
    (role === undefined || allows(role, roleAt(tokens, index))) &&
    (argument === undefined || allows(argument, argumentOfCall(tokens, index))) &&
    (argumentOf === undefined || allows(argumentOf, calleeAt(tokens, index))) &&
    (heldBy === undefined || allows(heldBy, holderAt(tokens, index))) &&
    (operation === undefined || allows(operation, operationAt(tokens, index)))
  );
}

function allows(names: Names | undefined, name: string | undefined): boolean {
  if (names === undefined || name === undefined) return names === undefined;
  if (typeof names === 'string') return names === name;
  return names instanceof RegExp ? names.test(name) : names.includes(name);
}
