import { SAME_ITEMS } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { cached, flatMap, mapDefined } from '../../model/collections';
import type { Span } from '../../model/span';
import type { JavaClass } from './java-class';
import type { JavaField, JavaMethod } from './members';
import { sourceFile } from './sources';
import type { CodeRole, SourceFile } from './syntax/source-file';

/** A member of a workspace class that holds code. */
export type JavaCode =
  | JavaMethod
  | JavaField
  | { readonly kind: 'initializer'; readonly owner: JavaClass; readonly isStatic: boolean; readonly span: Span };

/** Its body, or its initializer. */
export function spanOfCode(code: JavaCode): Span | undefined {
  return code.kind === 'initializer' ? code.span : code.kind === 'field' ? code.syntax.initializer : code.syntax.body;
}

export function roleOf(code: JavaCode): CodeRole {
  if (code.kind !== 'field') return { kind: 'block' };
  return code.syntax.isEnumConstant ? { kind: 'enum-constant', enumName: code.owner.name } : { kind: 'initializer' };
}

type CodeTest = (source: SourceFile, span: Span) => boolean;

/** A test of the code of one class. The class keeps it, so that it is the same key each time. */
export interface CodeSearch {
  readonly file: string;
  readonly members: readonly JavaCode[];
  readonly test: CodeTest;
}

const matchingCode = query(
  'code search',
  (db, { file, members, test }: CodeSearch) => {
    const source = db.get(sourceFile, file);
    return mapDefined(members, (code) => {
      const span = spanOfCode(code);
      return span && test(source, span) ? code : undefined;
    });
  },
  SAME_ITEMS,
);

/** The members whose code passes a test. Two tests with one `id` must be the same. */
export function codeWhere(db: Db, among: readonly JavaClass[], id: string, test: CodeTest): JavaCode[] {
  return flatMap(among, (owner) => {
    if (!owner.isInWorkspace) return [];
    const search = cached(owner.codeSearches, id, () => ({ file: owner.span.file, members: owner.code, test }));
    return db.get(matchingCode, search);
  });
}
