import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { flatMap, mapDefined, NONE } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { candidateFiles, fileOutline } from '../source-files';
import { type BlockFacts, type ClassSyntax, DEFAULT_NAME, type Form, WHOLE_MODULE } from '../syntax/facts';
import { allowsJsx } from '../syntax/lexer';
import { fileFacts } from '../syntax/read-file';
import { CodeTokens } from '../text/code-tokens';
import { positionIn } from '../text/positions';
import { bodyText, excerptOf, fileParts, type Hole, identifyHole, writtenText } from '../text/queries';
import { writtenBody } from '../text/skeleton';
import { ask, type Asking, type InFile } from './asking';
import { type Reference, referenceAt } from './references';
import { UseFinder, type Uses, wordsOf } from './uses';

/** A class at the top level of a file or of a namespace. `Runtime.classesIn` gives the class itself, with the same `span`. */
export interface DeclaredClass {
  readonly name: string;
  /** Of its name. */
  readonly span: Span;
}

/** By the `question` of an `Asking`. */
const finderOf = query('use finder', (_, uses: Uses) => new UseFinder(uses));

const bodyTokens = query(
  'body tokens',
  (db, body: Hole) => new CodeTokens(db.get(bodyText, body), allowsJsx(body.file)),
  { identify: identifyHole },
);

/** The positions of the uses in a skeleton, and the holes of the bodies that have any, ascending. */
export const usesInFile = query(
  'uses in a file',
  (db, { file, question }: InFile<Uses>): readonly number[] => {
    const finder = db.get(finderOf, question);
    if (!finder.mayOccurIn(writtenText(db, file))) return NONE;
    const parts = db.get(fileParts, file);
    const { text, holes } = parts.skeleton;
    const found = holes.filter((_, index) => finder.occursIn(writtenBody(parts, index), allowsJsx(file)));
    if (!finder.mayOccurIn(text)) return found;
    return [...found, ...offsetsOf(new CodeTokens(text, allowsJsx(file)), finder)].sort((a, b) => a - b);
  },
  SAME_ITEMS,
);

export function usesInBody(db: Db, body: Hole, { question }: Asking<Uses>): number[] {
  return offsetsOf(db.get(bodyTokens, body), db.get(finderOf, question)).map((offset) => positionIn(body.hole, offset));
}

export const isUsedInFile = query(
  'used in a file',
  (db, { file, question }: InFile<Uses>): boolean => {
    const finder = db.get(finderOf, question);
    if (!finder.mayOccurIn(writtenText(db, file))) return false;
    const parts = db.get(fileParts, file);
    const { text, holes } = parts.skeleton;
    const hasJsx = allowsJsx(file);
    return (
      finder.occursIn(text, hasJsx) || holes.some((_, index) => finder.occursIn(writtenBody(parts, index), hasJsx))
    );
  },
  SAME_VALUE,
);

export const filesUsing = query(
  'files using',
  (db, asking: Asking<Uses>): readonly string[] =>
    candidateFiles(db, wordsOf(asking.question)).filter((file) => db.get(isUsedInFile, asking.in(file))),
  SAME_ITEMS,
);

export const referencesInCode = query(
  'references',
  (db, { span, asking }: { span: Span; asking: Asking<Uses> }): readonly Reference[] => {
    const tokens = tokensOf(db, span);
    return db
      .get(finderOf, asking.question)
      .indexesIn(tokens)
      .map((index) => referenceAt(tokens, index));
  },
  { ...SAME_DATA, identify: ({ span, asking }) => `${spanId(span)} ${asking.id}` },
);

export interface ImportQuestion {
  readonly library: string;
  readonly names?: readonly string[];
}

export const isImportedInFile = query(
  'imported in a file',
  (db, { file, question: { library, names } }: InFile<ImportQuestion>): boolean => {
    const isOfLibrary = (specifier: string): boolean => `/${specifier}/`.includes(`/${library}/`);
    const { requests, lazyRequests, stars } = db.get(fileOutline, file);
    if (stars.some(isOfLibrary)) return true;
    const isLoaded = lazyRequests.some(isOfLibrary);
    if (!isLoaded && !requests.some(isOfLibrary)) return false;
    if (!names) return true;
    if (!db.get(isUsedInFile, ask<Uses>(db, { name: names }).in(file))) return false;
    if (isLoaded) return true;
    const { imports, exports } = db.get(fileFacts, file);
    const wanted = [...names, WHOLE_MODULE, DEFAULT_NAME];
    return [...imports.values(), ...exports.values()].some(
      (one) => 'specifier' in one && !one.typeOnly && isOfLibrary(one.specifier) && wanted.includes(one.name),
    );
  },
  SAME_VALUE,
);

export const filesImporting = query(
  'files importing',
  (db, asking: Asking<ImportQuestion>): readonly string[] =>
    candidateFiles(db, [asking.question.library]).filter((file) => db.get(isImportedInFile, asking.in(file))),
  SAME_ITEMS,
);

/** The classes with one of the uses in a decorator of their own, or else among their supertypes. */
export const classesUsing = query(
  'classes using',
  (db, asking: Asking<Uses>): readonly DeclaredClass[] =>
    flatMap(db.get(filesUsing, asking), (file) => {
      const positions = db.get(usesInFile, asking.in(file));
      const has = ({ span }: { span: Span }): boolean => positions.some((at) => span.start <= at && at < span.end);
      return classesOf(db.get(fileFacts, file).block)
        .filter(({ decorators, base, interfaces }) => [...decorators, ...interfaces, ...(base ? [base] : [])].some(has))
        .map(({ name, nameSpan }) => ({ name, span: nameSpan }));
    }),
  SAME_DATA,
);

function classesOf({ statements, namespaces }: BlockFacts): ClassSyntax[] {
  const own = mapDefined(statements, ({ code: [first] }) => {
    const form = first?.kind === 'declare' && first.value.kind === 'intrinsic' ? (first.value.form as Form) : undefined;
    return form?.kind === 'class' ? form.syntax : undefined;
  });
  return [...own, ...flatMap(namespaces.values(), classesOf)];
}

function tokensOf(db: Db, span: Span): CodeTokens {
  return new CodeTokens(excerptOf(db, span).text, allowsJsx(span.file));
}

function offsetsOf(tokens: CodeTokens, finder: UseFinder): number[] {
  return finder.indexesIn(tokens).map((index) => tokens.starts[index] ?? 0);
}
