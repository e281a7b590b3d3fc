import { SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { type QueryOptions, query } from '../../../db/query';
import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { cached } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';

interface Question<Subject> {
  readonly sourceSet: SourceSet;
  readonly subject: Subject;
}

/**
 * A query about one class path, which all its contexts share. The subject is plain data. With `equals`, it also keeps a search of
 * the whole workspace from tying a context to the files of other applications.
 */
export function classPathQuery<Subject, Value>(
  name: string,
  compute: (program: JavaProgram, sourceSet: SourceSet, subject: Subject) => Value,
  options: Pick<QueryOptions<unknown, Value>, 'equals'> = {},
): (program: JavaProgram, sourceSet: SourceSet, subject: Subject) => Value {
  // A source set is replaced when its build changes, so its id would be no safe key.
  const questions = query<SourceSet, Map<string, Question<Subject>>>(`${name}: questions`, () => new Map());
  const answers = query<Question<Subject>, Value>(
    name,
    (db, { sourceSet, subject }) => compute(javaProgram(db), sourceSet, subject),
    options,
  );
  return ({ db }, sourceSet, subject) =>
    db.get(
      answers,
      cached(db.get(questions, sourceSet), JSON.stringify(subject), () => ({ sourceSet, subject })),
    );
}

/** The files on a class path that have some code. */
export const visibleFilesWhere = classPathQuery(
  'files on a class path',
  ({ index }, { visible }, question: CodeQuestion) => index.filesWhere(question, (one) => visible.has(one)),
  SAME_ITEMS,
);

/** Whether any file of the workspace has some code. */
export const isAnywhere = query(
  'code anywhere',
  (db, question: CodeQuestion) => javaProgram(db).index.filesWhere(question).length > 0,
  { ...SAME_VALUE, identify: (question) => JSON.stringify(question) },
);
