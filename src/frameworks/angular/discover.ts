import { SAME_ITEMS } from '../../db/equality';
import { type Pausing, query } from '../../db/query';
import { typeScriptProgram } from '../../languages/ecmascript/front-end';
import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { groupBy, uniqueBy } from '../../model/collections';
import { nameOf } from '../../workspace/paths';
import type { Project } from '../../workspace/types';
import type { Checker, Results } from '../framework';
import { configuredEntryPoints } from '../shared/ecmascript/entry-points';
import { CREATES_INJECTOR, DECORATES, STARTS, usesAngular } from './read/uses';
import { Containers, type Usage } from './rules/containers';
import { TestContainers } from './testing/containers';
import { type TestBatch, testBatches } from './testing/discover';

type Ref = { readonly name: string } & (
  | { readonly kind: 'entry'; readonly file: string }
  /** All of `entryPoints` in `di-graph.json`. */
  | { readonly kind: 'configured' }
  /** What no application uses of a project. */
  | { readonly kind: 'rest'; readonly directory: string }
  | ({ readonly kind: 'tests' } & TestBatch)
);

export const checker: Checker<TypeScriptProgram, Ref, Usage> = {
  *discover(program) {
    yield;
    const projects = decoratedFiles(program).map((file) => projectOf(program, file));
    return [
      ...applicationRefs(program),
      ...uniqueBy(projects, ({ directory }) => directory).map(({ name, directory }): Ref => ({
        kind: 'rest',
        name,
        directory,
      })),
      ...testBatches(program).map((batch): Ref => ({
        kind: 'tests',
        name: `the tests from ${batch.files[0]}`,
        ...batch,
      })),
    ];
  },

  *check(program, ref, results) {
    if (ref.kind === 'tests') {
      yield* new TestContainers(program, ref).all();
      return { built: [], started: [] };
    }
    if (ref.kind === 'entry') return yield* new Containers(program, [ref.file]).ofEntry(ref.file);
    if (ref.kind === 'configured') {
      const started = yield* gather(results, entryRefs(program), 'started');
      const named = configuredEntryPoints(program).map(({ file }) => file);
      const around = named.flatMap((file) => program.db.get(decoratedFilesOf, projectOf(program, file).directory));
      return yield* new Containers(program, [...named, ...around]).ofConfiguration(started);
    }
    const built = yield* gather(results, applicationRefs(program), 'built');
    return yield* new Containers(program, program.db.get(decoratedFilesOf, ref.directory)).ofRest(
      ref.name,
      ref.directory,
      built,
    );
  },
};

function entryRefs(program: TypeScriptProgram): Ref[] {
  const mains = program.index.filesWith(CREATES_INJECTOR).filter((file) => nameOf(file).startsWith('main.'));
  return [...new Set([...program.index.filesWith(STARTS), ...mains])]
    .filter((file) => usesAngular(program, file))
    .sort()
    .map((file) => ({ kind: 'entry', name: file, file }));
}

function applicationRefs(program: TypeScriptProgram): Ref[] {
  const configured: Ref[] =
    configuredEntryPoints(program).length > 0 ? [{ kind: 'configured', name: 'the configured entry points' }] : [];
  return [...entryRefs(program), ...configured];
}

function* gather(results: Results<Ref, Usage>, refs: readonly Ref[], part: keyof Usage): Pausing<Set<string>> {
  return new Set((yield* results.factsOf(refs)).flatMap((usage) => usage[part]));
}

function decoratedFiles(program: TypeScriptProgram): string[] {
  return program.index
    .filesImporting('@angular/core')
    .filter((file) => program.index.has(file, DECORATES) && usesAngular(program, file));
}

const decoratedFilesByProject = query('Angular files by project', (db) => {
  const program = typeScriptProgram(db);
  return groupBy(decoratedFiles(program), (file) => projectOf(program, file).directory);
});

const decoratedFilesOf = query(
  'Angular files of a project',
  (db, directory: string): readonly string[] => db.get(decoratedFilesByProject).get(directory) ?? [],
  SAME_ITEMS,
);

function projectOf({ workspace }: TypeScriptProgram, file: string): Project {
  return workspace.sourceSetOf(file).project;
}
