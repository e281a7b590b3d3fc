import { SAME_ITEMS, haveSameItems } from '../db/equality';
import { type Query, query } from '../db/query';
import { cached, lastAtMost } from '../model/collections';
import { filesEndingIn } from './file-lists';
import { fileText } from './inputs';
import type { Search } from './types';

/** The files with one of the suffixes whose text has all the searches. */
interface Question {
  readonly suffixes: readonly string[];
  readonly searches: readonly Search[];
}

/** The texts of some files in one revision, in the order of their paths. */
class Corpus {
  private readonly changes = new WeakMap<Corpus, ReadonlySet<string>>();

  constructor(readonly texts: ReadonlyMap<string, string>) {}

  /** The files that came, went or were edited. */
  changedSince(earlier: Corpus): ReadonlySet<string> {
    return cached(this.changes, earlier, () => {
      const changed = new Set<string>();
      for (const [file, text] of this.texts) if (earlier.texts.get(file) !== text) changed.add(file);
      for (const file of earlier.texts.keys()) if (!this.texts.has(file)) changed.add(file);
      return changed;
    });
  }
}

interface Scan {
  readonly corpus: Corpus;
  readonly found: readonly string[];
}

const NEVER_EQUAL = { equals: (): boolean => false };

const identify = ({ suffixes, searches }: Question): string =>
  [suffixes.join(), ...searches.map((one) => (typeof one === 'string' ? one : `\u0001${String(one)}`))].join('\0');

const corpusOf = query(
  'corpus',
  (db, suffixes: readonly string[]) => {
    const texts = new Map<string, string>();
    for (const file of suffixes.flatMap((suffix) => db.get(filesEndingIn, suffix)).sort()) {
      const text = db.get(fileText, file);
      if (text !== undefined) texts.set(file, text);
    }
    return new Corpus(texts);
  },
  { identify: (suffixes) => suffixes.join() },
);

/** Each search looks only at what those before it found, and after an edit only at the edited files. */
const scan: Query<Question, Scan> = query(
  'scan',
  (db, { suffixes, searches }: Question, previous: Scan | undefined): Scan => {
    const corpus = db.get(corpusOf, suffixes);
    const has = (file: string, search: Search): boolean => occursIn(corpus.texts.get(file), search);
    if (previous) {
      const changed = corpus.changedSince(previous.corpus);
      const fresh = [...changed].filter((file) => corpus.texts.has(file) && searches.every((one) => has(file, one)));
      return { corpus, found: updated(previous.found, changed, fresh) };
    }
    const last = searches.at(-1);
    if (last === undefined) return { corpus, found: [...corpus.texts.keys()] };
    const { found } = db.get(scan, { suffixes, searches: searches.slice(0, -1) });
    return { corpus, found: found.filter((file) => has(file, last)) };
  },
  { ...NEVER_EQUAL, identify },
);

export const filesContaining = query('search', (db, question: Question) => db.get(scan, question).found, {
  ...SAME_ITEMS,
  identify,
});

/** Nearly every edit leaves a list as it was, and then it is not copied. */
function updated(found: readonly string[], changed: ReadonlySet<string>, fresh: readonly string[]): readonly string[] {
  const stale = [...changed].filter((file) => found[lastAtMost(found, file)] === file);
  return haveSameItems(stale, fresh) ? found : [...found.filter((file) => !changed.has(file)), ...fresh].sort();
}

function occursIn(text: string | undefined, search: Search): boolean {
  return text !== undefined && (typeof search === 'string' ? text.includes(search) : search.test(text));
}
