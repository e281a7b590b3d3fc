// Searches in source text. They see no comment, but they do see strings and layout, which `CodeIndex` does not.

import { SAME_ITEMS, SAME_VALUE } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { cached } from '../../model/collections';
import type { Span } from '../../model/span';
import type { Search } from '../../workspace/types';
import { ask, type Asking, type InFile } from './index/asking';
import { candidateFiles } from './source-files';
import { allowsJsx, withoutComments, withoutLiterals } from './syntax/lexer';
import { countBefore, holeOf } from './text/positions';
import { excerptOf, fileParts, fileSkeleton, writtenText } from './text/queries';
import { writtenBody } from './text/skeleton';

export type { Search };

/** Tries a pattern only where a plain word is, which is several times quicker to find. */
export function withWord(word: string, pattern: RegExp): Search {
  return { test: (text) => text.includes(word) && pattern.test(text), toString: () => `${word} ${pattern}` };
}

/** Finds a pattern only outside comments, strings and templates. */
export function inCode(search: Search): Search {
  return {
    test: (text) => occursIn(text, search) && occursIn(withoutLiterals(text), search),
    toString: () => `code ${String(search)}`,
  };
}

const isInFile = query(
  'mentioned in a file',
  (db, { file, question }: InFile<Search>) => occursOutsideComments(writtenText(db, file), file, question),
  SAME_VALUE,
);

const holesMentioning = query(
  'bodies mentioning',
  (db, { file, question }: InFile<Search>): readonly number[] => {
    if (!occursIn(writtenText(db, file), question)) return [];
    const parts = db.get(fileParts, file);
    return parts.skeleton.holes.filter((_, index) => occursOutsideComments(writtenBody(parts, index), file, question));
  },
  SAME_ITEMS,
);

const filesMentioning = query(
  'files mentioning',
  (db, asking: Asking<Search>): readonly string[] =>
    candidateFiles(db, [asking.question]).filter((file) => db.get(isInFile, asking.in(file))),
  SAME_ITEMS,
);

/** The searches of one query. */
export class TextSearch {
  private readonly known = new Map<Search, { asking: Asking<Search>; answers: Map<Span, boolean> }>();

  constructor(private readonly db: Db) {}

  filesMentioning(searches: readonly Search[]): readonly string[] {
    return [...new Set(searches.flatMap((search) => this.db.get(filesMentioning, ask(this.db, search))))].sort();
  }

  mentions(place: Span | string, search: Search): boolean {
    const { db } = this;
    const { asking, answers } = cached(this.known, search, () => ({ asking: ask(db, search), answers: new Map() }));
    if (typeof place === 'string') return db.get(isInFile, asking.in(place));
    return cached(answers, place, ({ file, start, end }) => {
      if (holeOf(start) !== undefined) return occursIn(excerptOf(db, place).text, search);
      if (occursIn(db.get(fileSkeleton, file).text.slice(start, end), search)) return true;
      const holes = db.get(holesMentioning, asking.in(file));
      return (holes[countBefore(holes, start)] ?? Infinity) < end;
    });
  }
}

function occursIn(text: string, search: Search): boolean {
  return typeof search === 'string' ? text.includes(search) : search.test(text);
}

function occursOutsideComments(text: string, file: string, search: Search): boolean {
  return occursIn(text, search) && occursIn(withoutComments(text, allowsJsx(file)), search);
}
