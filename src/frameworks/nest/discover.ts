import { createHash } from 'node:crypto';
import type { Pausing } from '../../db/query';
import { isOpaque, item, type Value } from '../../evaluator/values';
import type { Report } from '../../graph/wiring';
import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import { append, groupBy, mapDefined, uniqueBy } from '../../model/collections';
import { spanId } from '../../model/span';
import type { Container } from '../../model/wiring';
import { nameOf } from '../../workspace/paths';
import type { Checker, Checking, ContainerRef, Results } from '../framework';
import { configuredClasses, configuredEntryPoints, entryRankOf } from '../shared/ecmascript/entry-points';
import { noticeOfUnreadRoot } from './explain/notices';
import type { Definition } from './model';
import { type Bootstrap, startingFiles, STARTS_APPLICATION } from './read/bootstraps';
import { type ClassName, declaredModules, idOfClass, moduleNamed, nameOfClass } from './read/catalogue';
import { inheritedDecorations, isCommon } from './read/classes';
import { sharingRoots } from './read/shared-roots';
import { NestSources } from './read/sources';
import { literalOf } from './read/values';
import { Application } from './rules/application';
import { NestWiring } from './rules/wiring';

export type NestRef = ContainerRef &
  (
    | { readonly kind: 'starts'; readonly files: readonly string[] }
    | { readonly kind: 'configured'; readonly module: ClassName }
    | { readonly kind: 'library'; readonly modules: readonly ClassName[] }
  );

/** The modules that a check's production containers have, by `idOfClass`. */
interface Installed {
  readonly modules: readonly string[];
  readonly roots: readonly string[];
}

const TESTS_IN_A_BATCH = 24;

export const checker: Checker<TypeScriptProgram, NestRef, Installed> = { discover, check };

/** Applications, then testing modules, then one library for each project's modules that no application imports. */
function* discover(program: TypeScriptProgram, results: Results<NestRef, Installed>): Pausing<NestRef[]> {
  const { workspace, index } = program;
  const files = startingFiles(index);
  const starts = (some: readonly string[]): NestRef => ({ kind: 'starts', name: some[0] ?? '', files: some });
  const scripts = files.filter((file) => index.has(file, STARTS_APPLICATION));
  const applications: NestRef[] = [];
  for (const own of groupBy(scripts, (file) => workspace.sourceSetOf(file)).values())
    applications.push(...(yield* sharingRoots(program, own)).map(starts));
  const others = files.filter((file) => !scripts.includes(file));
  const tests = [...groupBy(others, (file) => workspace.sourceSetOf(file)).values()].flatMap(inBatches).map(starts);

  const [modules, roots] = [new Set<string>(), new Set<string>()];
  function* noteInstalled(refs: readonly NestRef[]): Pausing {
    for (const installed of yield* results.factsOf(refs)) {
      for (const id of installed.modules) modules.add(id);
      for (const id of installed.roots) roots.add(id);
    }
  }
  yield* noteInstalled([...applications, ...tests]);
  const configured = configuredModules(program)
    .filter((module) => !roots.has(idOfClass(module)))
    .map((module): NestRef => ({ kind: 'configured', name: module.name, module }));
  yield* noteInstalled(configured);

  const loose = program.db.get(declaredModules).filter((module) => !modules.has(idOfClass(module)));
  const libraries = [...groupBy(loose, ({ file }) => workspace.sourceSetOf(file).project)].map(
    ([project, own]): NestRef => ({ kind: 'library', name: project.name || 'Modules', modules: own }),
  );
  return [...applications, ...configured, ...tests, ...libraries];
}

function* check(program: TypeScriptProgram, ref: NestRef): Checking<Installed> {
  const sources = new NestSources(program);
  const counts = new Map<string, number>();
  const [modules, roots] = [new Set<string>(), new Set<string>()];
  for (const step of applicationsOf(sources, ref)) {
    if (!step || 'code' in step) {
      yield step;
      continue;
    }
    const { application, name, role } = step;
    const { span, tree, bootstrap } = application;
    const base = `nest:${span.file}#${name}`;
    const count = (counts.get(base) ?? 0) + 1;
    counts.set(base, count);
    if (role !== 'library' && !program.workspace.sourceSetOf(span.file).test) {
      const replaced = bootstrap?.moduleOverrides.map(({ old }) => old) ?? [];
      for (const type of [...tree.nodes.map(({ definition }) => definition.type), ...replaced].filter(isClass))
        modules.add(idOfClass(nameOfClass(type)));
    }
    if (role === 'application' && tree.root.definition.type)
      roots.add(idOfClass(nameOfClass(tree.root.definition.type)));
    yield new NestWiring(application, { id: count > 1 ? `${base} ${count}` : base, name, role });
  }
  return { modules: [...modules].sort(), roots: [...roots].sort() };
}

type Found = Generator<(Pick<Container, 'name' | 'role'> & { readonly application: Application }) | Report | undefined>;

export function applicationsOf(sources: NestSources, ref: NestRef): Found {
  if (ref.kind === 'starts') return startedIn(sources, ref.files);
  return ref.kind === 'configured' ? configuredRoot(sources, ref.module) : library(sources, ref.name, ref.modules);
}

function* startedIn(sources: NestSources, files: readonly string[]): Found {
  const { program, definitions } = sources;
  const bootstraps = yield* sources.bootstraps.search(files);
  const roots = byRoot(sources, bootstraps);
  const unread = unreadRoots(program, bootstraps, roots);
  // Whoever names the root modules has already done what the notice asks for.
  if (unread.length > 0 && configuredClasses(program, sources.runtime).length === 0) yield* unread;
  for (const [root, starts] of roots) {
    // Scripts of one source set that start the same root share its container.
    for (const [{ test }, group] of groupBy(starts, ({ entry }) => program.workspace.sourceSetOf(entry))) {
      const ordered = uniqueBy(group.sort(mainFirst), ({ span, entry }) => `${spanId(span)} ${entry}`);
      const application = new Application(sources, root, (ordered[0] as Bootstrap).span, ordered);
      yield { application, name: root.token.label, role: test ? 'test' : 'application' };
    }
  }
  for (const bootstrap of bootstraps.filter(({ isTest }) => isTest)) {
    const application = new Application(sources, definitions.ofMetadata(bootstrap.root), bootstrap.span, [bootstrap]);
    yield { application, name: `Testing module in ${nameOf(bootstrap.entry)}`, role: 'test' };
  }
}

function* configuredRoot(sources: NestSources, module: ClassName): Found {
  const { program, runtime, definitions, bootstraps } = sources;
  const type = configuredClasses(program, runtime).find((one) => idOfClass(nameOfClass(one)) === idOfClass(module));
  const root = type && definitions.of(type, type.span);
  if (!root) return;
  const application = new Application(sources, root, type.span, [bootstraps.ofConfigured(type)]);
  yield {
    application,
    name: type.name,
    role: program.workspace.sourceSetOf(module.file).test ? 'test' : 'application',
  };
}

function* library(sources: NestSources, name: string, modules: readonly ClassName[]): Found {
  const { runtime, evaluator, catalogue, definitions } = sources;
  const types = mapDefined(modules, (module) => moduleNamed(runtime, module));
  const imports = types.flatMap((type) => {
    const forms: Value[] = catalogue.registrationsOf(type);
    return (forms.length > 0 ? forms : [type]).map((form) => item(form, type.span));
  });
  const span = types[0]?.span;
  if (!span) return;
  const root = definitions.ofMetadata(item(literalOf(evaluator, { imports }, span), span), name);
  yield { application: new Application(sources, root, span, []), name: `${name} (library)`, role: 'library' };
}

function configuredModules(program: TypeScriptProgram): ClassName[] {
  if (configuredEntryPoints(program).length === 0) return [];
  const isModule = (type: TypeScriptClass): boolean =>
    inheritedDecorations(type).some((one) => isCommon(one, 'Module'));
  return configuredClasses(program, new NestSources(program).runtime).filter(isModule).map(nameOfClass);
}

/**
 * The tests of a project import much the same modules, which each check evaluates anew. A file's batch follows from its path, so
 * that a new file changes one batch.
 */
function inBatches(files: readonly string[]): string[][] {
  const count = 2 ** Math.ceil(Math.log2(Math.max(1, files.length / TESTS_IN_A_BATCH)));
  return [...groupBy(files, (file) => createHash('sha1').update(file).digest().readUInt16BE() % count).values()];
}

/** A bootstrap whose root cannot be read is left out, and its modules are then seen as a library's. */
function byRoot(
  { evaluator, definitions }: NestSources,
  bootstraps: readonly Bootstrap[],
): Map<Definition, Bootstrap[]> {
  const groups = new Map<Definition, Bootstrap[]>();
  for (const bootstrap of bootstraps.filter(({ isTest }) => !isTest)) {
    for (const { value, span } of evaluator.alternatives([bootstrap.root])) {
      const root = isOpaque(value) ? undefined : definitions.of(value, span);
      if (root) append(groups, root, bootstrap);
    }
  }
  return groups;
}

/** A notice for each place in production code that starts an application with no root that could be read. */
function unreadRoots(
  { workspace }: TypeScriptProgram,
  bootstraps: readonly Bootstrap[],
  roots: ReadonlyMap<Definition, Bootstrap[]>,
): Report[] {
  const read = new Set([...roots.values()].flat().map(({ span }) => spanId(span)));
  const unread = bootstraps.filter(
    ({ isTest, entry, span }) => !isTest && !workspace.sourceSetOf(entry).test && !read.has(spanId(span)),
  );
  return uniqueBy(unread, ({ span }) => spanId(span)).map(noticeOfUnreadRoot);
}

function mainFirst(a: Bootstrap, b: Bootstrap): number {
  return entryRankOf(a.entry) - entryRankOf(b.entry);
}
