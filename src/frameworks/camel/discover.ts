import type { Pausing } from '../../db/query';
import type { JavaProgram } from '../../languages/jvm/program';
import { cached } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import type { Checking, ContainerRef, Results } from '../framework';
import { type ClassRef, type CodeRef, classAt, codeAt, refToClass } from '../shared/jvm/declaration-refs';
import type { Application } from './model';
import { entryPointsOf } from './read/entry-points';
import { Explorer, type Loaded } from './read/explorer';
import { contextsIn, readSpringApplications, readUnloadedFile } from './read/in-spring';
import { readRemainingRoutes, readTest, routeBuildersOf, testsOf } from './read/other-hosts';
import { RouteFiles, allRouteFiles } from './read/route-files';
import { OtherRegistries } from './rules/other-registries';
import { CamelWiring } from './rules/wiring';

/** The routes of one source set whose context no readable code makes. */
interface Remaining {
  readonly kind: 'remaining';
  readonly code: CodeRef[];
  readonly builders: ClassRef[];
  readonly files: string[];
}

type CamelRef = ContainerRef &
  (
    | { readonly kind: 'code'; readonly code: CodeRef }
    | { readonly kind: 'spring'; readonly host: ContainerRef }
    /** A file with a `camelContext` element that Spring was not seen to load. */
    | { readonly kind: 'file'; readonly file: string }
    | { readonly kind: 'test'; readonly test: ClassRef }
    | Remaining
  );

export function* discover(java: JavaProgram, results: Results<CamelRef, Loaded>): Pausing<CamelRef[]> {
  const entryPoints = yield* entryPointsOf(java);
  const refs = entryPoints
    .filter(({ summary, meetsSyntaxErrors }) => summary.isReported || meetsSyntaxErrors)
    .map(({ name, code }): CamelRef => ({ name, kind: 'code', code }));
  const loaded = entryPoints.map(({ summary }) => summary.loaded);
  function* add(ref: CamelRef): Pausing {
    refs.push(ref);
    loaded.push(...(yield* results.factsOf([ref])));
  }

  for (const host of yield* results.baseRefs()) yield* add({ name: host.name, kind: 'spring', host });
  const hosted = new Set(loaded.flatMap(({ contextFiles }) => contextFiles));
  const files = new RouteFiles(java, []);
  for (const file of allRouteFiles(java))
    if (!hosted.has(file) && contextsIn(files, file).length > 0) yield* add({ name: file, kind: 'file', file });
  for (const test of testsOf(java)) refs.push({ name: test.name, kind: 'test', test: refToClass(test) });
  // Tests do not count, so that a builder which only they install is also read as production code.
  const open = entryPoints.filter(({ summary }) => summary.usesUnseenContext).map(({ code }) => code);
  return [...refs, ...remainingRoutes(java, open, loaded)];
}

function remainingRoutes(java: JavaProgram, open: readonly CodeRef[], loaded: readonly Loaded[]): CamelRef[] {
  const { workspace } = java;
  const refs = new Map<SourceSet, ContainerRef & Remaining>();
  const refAt = (file: string): Remaining => {
    const sourceSet = workspace.sourceSetOf(file);
    const name = `Routes of ${sourceSet.project.name}`;
    return cached(refs, sourceSet, () => ({ name, kind: 'remaining' as const, code: [], builders: [], files: [] }));
  };
  const taken = new Set(loaded.flatMap(({ builders, files }) => [...builders, ...files]));
  for (const code of open) refAt(code.owner.file).code.push(code);
  for (const builder of routeBuildersOf(java).map(refToClass))
    if (!taken.has(builder.id)) refAt(builder.file).builders.push(builder);
  for (const file of allRouteFiles(java))
    if (!taken.has(file) && !workspace.sourceSetOf(file).test) refAt(file).files.push(file);
  return [...refs.values()];
}

export function* check(java: JavaProgram, ref: CamelRef, results: Results<CamelRef, Loaded>): Checking<Loaded> {
  const explorer = new Explorer(java);
  const applications = yield* read(explorer, ref, results);
  yield* explorer.notices;
  // What an entry point gives to an unseen context is shown with the remaining routes.
  for (const application of [...applications, ...(ref.kind === 'code' ? [] : explorer.unseenOnes())]) {
    const { consumers, registry, code } = application;
    if (consumers.length > 0 || (code && registry.beans.length > 0))
      yield new CamelWiring(java, application, new OtherRegistries(java, application));
  }
  return explorer.loaded();
}

function* read(explorer: Explorer, ref: CamelRef, results: Results<CamelRef, Loaded>): Pausing<Application[]> {
  const { java } = explorer;
  const explore = (at: CodeRef): Application[] => {
    const code = codeAt(java, at);
    return code ? explorer.explore(code).applications : [];
  };
  switch (ref.kind) {
    case 'code':
      return explore(ref.code);
    case 'spring':
      return readSpringApplications(explorer, yield* results.baseGraphs(ref.host));
    case 'file':
      return readUnloadedFile(explorer, ref.file);
    case 'test': {
      const test = classAt(java, ref.test);
      return test ? [readTest(explorer, test)] : [];
    }
    case 'remaining':
      ref.code.forEach(explore);
      readRemainingRoutes(
        explorer,
        ref.builders.flatMap((one) => classAt(java, one) ?? []),
        ref.files,
      );
      return [];
  }
}
