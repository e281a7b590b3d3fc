import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { NONE, append, groupBy } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { fileText } from '../../../workspace/inputs';
import type { Search } from '../../../workspace/types';
import { workspaceOf } from '../../../workspace/workspace';
import { bySupertypeWord, sourceFile } from '../sources';
import type { SourceFile } from '../syntax/source-file';
import { SOURCE_SUFFIXES } from '../tools';
import { type CodeQuestion, type Names, isAmong, isAnswered, isAskedFor } from './questions';

/** A test of whole files. Two with one `id` must be the same. */
export interface FileTest {
  readonly id: string;
  /** A file that passes has all the searches of one of these. */
  readonly searches: () => readonly (readonly Search[])[];
  readonly skipsTests?: boolean;
  passes(source: SourceFile): boolean;
}

/** Such a file may hide any name from a search. */
const ESCAPED_LETTER = /\\u+00[4-7]/;

export const filePasses = query(
  'file test',
  (db, { path, test }: { path: string; test: FileTest }) =>
    mayPass(db.get(fileText, path) ?? '', test) && test.passes(db.get(sourceFile, path)),
  { ...SAME_VALUE, identify: ({ path, test }) => `${path} ${test.id}` },
);

/** Spares lexing the file. */
function mayPass(text: string, { searches }: FileTest): boolean {
  const has = (search: Search): boolean => (typeof search === 'string' ? text.includes(search) : search.test(text));
  return searches().some((all) => all.every(has)) || ESCAPED_LETTER.test(text);
}

function candidates(db: Db, { searches, skipsTests }: FileTest): string[] {
  const found = [...searches(), [ESCAPED_LETTER]].flatMap((all) =>
    workspaceOf(db).filesContaining(SOURCE_SUFFIXES, ...all),
  );
  const paths = [...new Set(found)].sort();
  return skipsTests ? paths.filter((path) => !workspaceOf(db).sourceSetOf(path).test) : paths;
}

export const filesPassing = query(
  'index',
  (db, test: FileTest) => candidates(db, test).filter((path) => db.get(filePasses, { path, test })),
  { ...SAME_ITEMS, identify: ({ id }) => id },
);

/** With it, a question about one application takes no look at the files of the others. */
export const filesPassingBySourceSet = query(
  'index by source set',
  (db, test: FileTest) => groupBy(db.get(filesPassing, test), (path) => workspaceOf(db).sourceSetOf(path)),
  { ...SAME_VALUE, identify: ({ id }) => id },
);

export const anyFilePasses = query(
  'any file',
  (db, test: FileTest) => candidates(db, test).some((path) => db.get(filePasses, { path, test })),
  { ...SAME_VALUE, identify: ({ id }) => id },
);

const filesByWord = query(
  'files by word',
  (db, test: FileTest) => {
    const byWord = new Map<string, string[]>();
    for (const path of db.get(filesPassing, test))
      for (const word of db.get(sourceFile, path).words()) append(byWord, word, path);
    return byWord;
  },
  { ...SAME_VALUE, identify: ({ id }) => id },
);

export const filesPassingWithWord = query(
  'index entry',
  (db, { test, word }: { test: FileTest; word: string }): readonly string[] =>
    db.get(filesByWord, test).get(word) ?? NONE,
  { ...SAME_ITEMS, identify: ({ test, word }) => `${word} ${test.id}` },
);

export const literalType = query(
  'literal type',
  (db, span: Span) => db.get(sourceFile, span.file).typeOfLiterals(span),
  {
    ...SAME_VALUE,
    identify: spanId,
  },
);

export const filesExtending = query(
  'files extending',
  (db, names: Names) =>
    [...new Set([...db.get(bySupertypeWord)].flatMap(([word, paths]) => (isAmong(word, names) ? paths : [])))].sort(),
  { ...SAME_ITEMS, identify: (names) => JSON.stringify(names) },
);

interface AboutCode {
  readonly span: Span;
  readonly question: CodeQuestion;
}

const identify = ({ span, question }: AboutCode): string => `${spanId(span)} ${JSON.stringify(question)}`;

export const codePasses = query(
  'code test',
  (db, { span, question }: AboutCode) => isAnswered(question, db.get(sourceFile, span.file), span),
  { ...SAME_VALUE, identify },
);

export const usesInCode = query(
  'uses',
  (db, { span, question }: AboutCode) =>
    db
      .get(sourceFile, span.file)
      .uses(span)
      .filter((use) => isAskedFor(use, question)),
  { ...SAME_DATA, identify },
);
