import { SAME_DATA } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { mapDefined } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { ContainerGraph } from '../../model/graph';
import { unreadable } from '../../model/omissions';
import { type Span, compareSpans } from '../../model/span';
import type { Module } from '../../model/wiring';
import { workspaceOf } from '../../workspace/workspace';
import { declarationError, isFragment, skeleton, sourceFile, suspects } from './sources';
import { isSourcePath, jvmTools } from './tools';

/** One for each file. What its tokens show goes before the error that the parser met, since it names the cause. */
const noticeOfFile = query(
  'syntax notice',
  (db, file: string): Finding | undefined => {
    const { fault } = db.get(sourceFile, file).survey();
    if (fault) return db.get(isFragment, file) ? undefined : notice(fault.span, fault.cause);
    const error = db.get(declarationError, file);
    return error && noticeAt(file, db.get(skeleton, file).syntax().isTooDeep ? undefined : error);
  },
  SAME_DATA,
);

const sourcesOfGraph = query('files of a graph', (_, { container, nodes }: ContainerGraph): string[] => {
  const files = new Set([container, ...container.gaps].map(({ span }) => span?.file));
  for (const { binding, needs } of nodes.values()) {
    files.add(binding.span?.file).add(binding.definition?.file).add(binding.key.declaredAt?.file);
    for (let around: Module | undefined = binding.module; around; around = around.parent) files.add(around.span?.file);
    for (const { point, answer } of needs) {
      files.add(point.span.file).add(point.key.declaredAt?.file);
      if (answer.status === 'unknown') files.add(answer.span?.file);
    }
  }
  return [...files].filter((file) => file !== undefined).filter(isSourcePath);
});

/** For the files whose tokens are broken, those that have a part in a graph, and the jars on the containers' class paths. */
export function noticesOfWorkspace(db: Db, graphs: readonly ContainerGraph[]): Finding[] {
  const files = new Set(db.get(suspects).map(({ path }) => path));
  for (const graph of graphs) for (const file of db.get(sourcesOfGraph, graph)) files.add(file);
  const homes = mapDefined(graphs, ({ container: { span } }) => span && workspaceOf(db).sourceSetOf(span.file));
  return [
    ...mapDefined([...files], (file) => db.get(noticeOfFile, file)).sort((a, b) => compareSpans(a.span, b.span)),
    ...db.get(jvmTools).libraries.noticesFor([...new Set(homes)]),
  ];
}

/** For what one query has read, which may have left no trace in a graph. */
export function noticesOfReading(
  db: Db,
  listed: Iterable<string>,
  errorsInBodies: ReadonlyMap<string, Span | undefined>,
): Finding[] {
  return [
    ...mapDefined([...listed], (file) => db.get(declarationError, file) && db.get(noticeOfFile, file)),
    ...mapDefined([...errorsInBodies], ([file, error]) =>
      db.get(isFragment, file) ? undefined : (db.get(noticeOfFile, file) ?? noticeAt(file, error)),
    ),
  ];
}

function noticeAt(file: string, error: Span | undefined): Finding {
  return error
    ? notice(error, 'it has a syntax error here')
    : notice({ file, start: 0, end: 0 }, 'it nests too deeply');
}

function notice(span: Span, cause: string): Finding {
  return unreadable(span, `Part of this file was not analyzed: ${cause}.`);
}
