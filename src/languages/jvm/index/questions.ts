import { flatMap, mapDefined, remembered } from '../../../model/collections';
import { literally } from '../../../model/patterns';
import type { Span } from '../../../model/span';
import type { Search } from '../../../workspace/types';
import type { ArgumentKind, NameUse, SourceFile } from '../syntax/source-file';

/** One simple name, or any of several. A `*` at either end stands for any letters: `*Module`, `register*`, `*`. */
export type Names = string | readonly string[];

export interface CallPattern {
  readonly name: Names;
  /** See `NameUse.receiver`. */
  readonly on?: Names;
  readonly firstArgument?: readonly ArgumentKind[];
}

/** Code that does all these things, though not necessarily in one place. See `NameUse`. */
export interface CodePattern {
  /** Has the identifier anywhere. */
  readonly names?: Names;
  /** Only for whole files: a class outside bodies has the name in its list of supertypes. */
  readonly extends?: Names;
  readonly calls?: Names | CallPattern;
  readonly constructs?: Names | CallPattern;
  readonly assigns?: Names;
  readonly testsForNull?: Names;
  readonly classLiteral?: Names;
  readonly annotation?: Names;
  readonly catches?: Names;
  /** A string literal's whole text, so `*part*` for a part of it. */
  readonly string?: Names;
  readonly returnsNull?: true;
}

/** A pattern, or any of several. It is plain data, by which its answers are kept. */
export type CodeQuestion = CodePattern | readonly CodePattern[];

/** A pattern's parts, each with the kind of use that it is about. */
type Part = readonly [kind: NameUse['kind'] | 'word' | 'supertype', pattern: CallPattern];

export function listOf<Item>(items: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(items) ? (items as readonly Item[]) : [items as Item];
}

export function isAmong(name: string, names: Names): boolean {
  if (typeof names === 'string') return isMatch(name, names);
  for (const wanted of names) if (isMatch(name, wanted)) return true;
  return false;
}

function isMatch(name: string, wanted: string): boolean {
  const [isOpenBefore, isOpenAfter] = [wanted[0] === '*', wanted[wanted.length - 1] === '*'];
  if (isOpenBefore) return isOpenAfter ? name.includes(stemOf(wanted)) : name.endsWith(stemOf(wanted));
  return isOpenAfter ? name.startsWith(stemOf(wanted)) : name === wanted;
}

/** Finds at least the texts that have one of the names, unless they write it with escapes. */
function searchFor(names: Names): Search {
  const stems = listOf(names).map(stemOf);
  return stems.length === 1 ? (stems[0] as string) : new RegExp(stems.map(literally).join('|') || '(?!)');
}

/** Finds the names as whole words. */
export function patternFor(names: Names): RegExp {
  const each = listOf(names).map(
    (name) =>
      `${name.startsWith('*') ? '' : '(?<![\\w$])'}${literally(stemOf(name))}${name.endsWith('*') ? '' : '(?![\\w$])'}`,
  );
  return new RegExp(each.join('|') || '(?!)');
}

/** A text that has a match has all of these. */
export function searchesFor(pattern: CodePattern): Search[] {
  return partsOf(pattern).flatMap(([kind, { name, on }]) => [
    searchFor(name),
    ...(on ? [searchFor(on)] : []),
    ...(kind === 'annotation' ? [annotationSearch(name)] : []),
  ]);
}

/** Without a span, it is about the whole file. */
export function isAnswered(question: CodeQuestion, source: SourceFile, span?: Span): boolean {
  let uses: readonly NameUse[] | undefined;
  const holds = (part: Part): boolean => {
    const [kind, { name }] = part;
    if (kind === 'supertype') return !span && source.survey().supertypeWords.some((word) => isAmong(word, name));
    const { stems, accepts } = nameTestOf(part);
    if (kind !== 'string' && !source.hasWord(stems, accepts, span)) return false;
    return kind === 'word' || (uses ??= source.uses(span, wordTestOf(question))).some((use) => fits(use, part));
  };
  return listOf(question).some((pattern) => partsOf(pattern).every(holds));
}

const nameTestOf = remembered(([, { name }]: Part) => ({
  stems: listOf(name).map(stemOf),
  accepts: matcherOf(listOf(name)),
}));

/** As `isAmong`, for names that many words are tested against. */
function matcherOf(names: readonly string[]): (word: string) => boolean {
  const exact = new Set(names);
  const open = names
    .filter((name) => name.includes('*'))
    .map((name) => {
      const [start, end] = [name.startsWith('*') ? '' : '^', name.endsWith('*') ? '' : '$'];
      return start + literally(stemOf(name)) + end;
    });
  if (open.length === 0) return (word) => exact.has(word);
  const pattern = new RegExp(open.join('|'));
  return (word) => exact.has(word) || pattern.test(word);
}

/** Takes the names that the question asks about in calls, assignments and class literals. Other uses are found by a sign or keyword. */
const wordTestOf = remembered((question: CodeQuestion): ((word: string) => boolean) => {
  const names = flatMap(flatMap(listOf(question), partsOf), ([kind, { name }]) =>
    kind === 'call' || kind === 'assignment' || kind === 'class-literal' ? listOf(name) : [],
  );
  return matcherOf(names);
});

/** Whether any part of the question is about the use. */
export function isAskedFor(use: NameUse, question: CodeQuestion): boolean {
  return listOf(question).some((pattern) => partsOf(pattern).some((part) => fits(use, part)));
}

function fits(use: NameUse, part: Part): boolean {
  if (use.kind !== part[0]) return false;
  const { on, firstArgument } = part[1];
  return (
    nameTestOf(part).accepts(use.name) &&
    (on === undefined || (use.receiver !== undefined && isAmong(use.receiver, on))) &&
    (firstArgument === undefined || (use.firstArgument !== undefined && firstArgument.includes(use.firstArgument)))
  );
}

const partsOf = remembered((pattern: CodePattern): readonly Part[] => {
  const given: [Part[0], Names | CallPattern | undefined][] = [
    ['word', pattern.names],
    ['supertype', pattern.extends],
    ['call', pattern.calls],
    ['construction', pattern.constructs],
    ['assignment', pattern.assigns],
    ['null-test', pattern.testsForNull],
    ['class-literal', pattern.classLiteral],
    ['annotation', pattern.annotation],
    ['catch', pattern.catches],
    ['string', pattern.string],
    ['null-result', pattern.returnsNull && 'null'],
  ];
  return mapDefined(given, ([kind, part]): Part | undefined =>
    part === undefined ? undefined : [kind, typeof part === 'object' && 'name' in part ? part : { name: part }],
  );
});

function stemOf(name: string): string {
  return name.slice(name.startsWith('*') ? 1 : 0, name.endsWith('*') ? -1 : undefined);
}

/** Words such as `Service` are in most files, though seldom after an `@`. Anything with a comment in its name is let through, and so are Kotlin's groups and aliases. */
function annotationSearch(names: Names): RegExp {
  const stems = listOf(names).map(stemOf).map(literally).join('|');
  return new RegExp(`@\\s*(?:[^\\s.(){};@/]+\\s*\\.\\s*)*[^\\s.(){};@/]*?(?:\\s*/|\\[|${stems})|(?:${stems})\\w* as `);
}
