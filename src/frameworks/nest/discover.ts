import { isOpaque, item, type Value } from '../../evaluator/values';
import type { Wiring, Report } from '../../graph/wiring';
import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import { append, groupBy, uniqueBy } from '../../model/collections';
import { spanId } from '../../model/span';
import type { Container } from '../../model/wiring';
import { nameOf } from '../../workspace/paths';
import type { Step } from '../framework';
import { configuredClasses, entryRankOf } from '../shared/ecmascript/entry-points';
import { noticeOfUnreadRoot } from './explain/notices';
import type { Definition } from './model';
import type { Bootstrap } from './read/bootstraps';
import { inheritedDecorations, isCommon } from './read/classes';
import { NestSources } from './read/sources';
import { literalOf } from './read/values';
import { Application } from './rules/application';
import { NestWiring } from './rules/wiring';

/** Applications, then testing modules, then one library for each project's modules that no application imports. */
export function* discover(program: TypeScriptProgram): Iterable<Step> {
  const sources = new NestSources(program);
  const { definitions, evaluator, catalogue } = sources;
  const { workspace } = program;
  const ids = new Map<string, number>();
  const installed = new Set<TypeScriptClass | undefined>();

  function wiringOf(application: Application, name: string, role: Container['role']): Wiring {
    const base = `nest:${application.span.file}#${name}`;
    const count = (ids.get(base) ?? 0) + 1;
    ids.set(base, count);
    const isProduction = !workspace.sourceSetOf(application.span.file).test;
    if (isProduction) for (const { definition } of application.tree.nodes) installed.add(definition.type);
    for (const { old } of application.bootstrap?.moduleOverrides ?? [])
      if (isProduction && isClass(old)) installed.add(old);
    return new NestWiring(application, { id: count > 1 ? `${base} ${count}` : base, name, role });
  }

  const bootstraps = yield* sources.bootstraps.search();
  const roots = byRoot(
    sources,
    bootstraps.filter(({ isTest }) => !isTest),
  );
  const configured = configuredClasses(program, sources.runtime);
  // Whoever names the root modules has already done what the notice asks for.
  if (configured.length === 0) yield* unreadRoots(sources, bootstraps, roots);
  for (const type of configured) {
    const isModule = inheritedDecorations(type).some((decoration) => isCommon(decoration, 'Module'));
    const root = isModule ? definitions.of(type, type.span) : undefined;
    const isStarted = [...roots].some(
      ([other, starts]) => other.type === type && starts.some(({ entry }) => !workspace.sourceSetOf(entry).test),
    );
    if (root && !isStarted) append(roots, root, sources.bootstraps.ofConfigured(type));
  }
  for (const [root, starts] of roots) {
    // Scripts of one source set that start the same root share its container.
    for (const [{ test }, group] of groupBy(starts, ({ entry }) => workspace.sourceSetOf(entry))) {
      const ordered = uniqueBy(group.sort(mainFirst), ({ span, entry }) => `${spanId(span)} ${entry}`);
      yield wiringOf(
        new Application(sources, root, (ordered[0] as Bootstrap).span, ordered),
        root.token.label,
        test ? 'test' : 'application',
      );
    }
  }

  for (const bootstrap of bootstraps.filter(({ isTest }) => isTest)) {
    const name = `Testing module in ${nameOf(bootstrap.entry)}`;
    yield wiringOf(
      new Application(sources, definitions.ofMetadata(bootstrap.root), bootstrap.span, [bootstrap]),
      name,
      'test',
    );
  }

  const loose = catalogue.modules().filter((type) => !installed.has(type));
  for (const [project, types] of groupBy(loose, ({ span }) => workspace.sourceSetOf(span.file).project)) {
    const imports = types.flatMap((type) => {
      const forms: Value[] = catalogue.registrationsOf(type);
      return (forms.length > 0 ? forms : [type]).map((form) => item(form, type.span));
    });
    const { span } = types[0] as TypeScriptClass;
    const root = definitions.ofMetadata(item(literalOf(evaluator, { imports }, span), span), project.name || 'Modules');
    yield wiringOf(new Application(sources, root, span, []), `${project.name || 'Modules'} (library)`, 'library');
  }
}

/** A bootstrap whose root cannot be read is left out, and its modules are then seen as a library's. */
function byRoot(
  { evaluator, definitions }: NestSources,
  bootstraps: readonly Bootstrap[],
): Map<Definition, Bootstrap[]> {
  const groups = new Map<Definition, Bootstrap[]>();
  for (const bootstrap of bootstraps) {
    for (const { value, span } of evaluator.alternatives([bootstrap.root])) {
      const root = isOpaque(value) ? undefined : definitions.of(value, span);
      if (root) append(groups, root, bootstrap);
    }
  }
  return groups;
}

/** A notice for each place in production code that starts an application with no root that could be read. */
function unreadRoots(
  { program }: NestSources,
  bootstraps: readonly Bootstrap[],
  roots: ReadonlyMap<Definition, Bootstrap[]>,
): Report[] {
  const read = new Set([...roots.values()].flat().map(({ span }) => spanId(span)));
  const unread = bootstraps.filter(
    ({ isTest, entry, span }) => !isTest && !program.workspace.sourceSetOf(entry).test && !read.has(spanId(span)),
  );
  return uniqueBy(unread, ({ span }) => spanId(span)).map(noticeOfUnreadRoot);
}

function mainFirst(a: Bootstrap, b: Bootstrap): number {
  return entryRankOf(a.entry) - entryRankOf(b.entry);
}
