import type { JavaClass } from '../../../../languages/jvm/java-class';
import { groupBy, uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import type { Element } from '../../model';
import type { FoundInjector, GuiceAnalyses } from '../analysis';
import { BINDS, moduleClassesIn } from './catalogue';

/** The production modules that have not been run so far. */
export function idleModules(analyses: GuiceAnalyses): JavaClass[] {
  const installed = new Set(analyses.all.flatMap(({ runs }) => [...runs.installedClasses]));
  const modules = analyses.program
    .filesMentioning(BINDS)
    .filter(({ sourceSet }) => !sourceSet.test)
    .flatMap(moduleClassesIn);
  return modules.filter((module) => !installed.has(module));
}

/** One graph for each project, of its modules that no injector installs. */
export function* libraryInjectors(analyses: GuiceAnalyses, modules: readonly JavaClass[]): Iterable<FoundInjector> {
  for (const [sourceSet, idle] of groupBy(modules, (module) => module.sourceSet)) {
    const { nameSpan: span } = idle[0] ?? {};
    if (!span) continue;
    const analysis = analyses.of(span.file);
    const recorded = idle.flatMap((module) => analysis.catalogue.elementsOf(module));
    const open: Element = {
      kind: 'gap',
      bindingGap: { kind: 'modules', gap: { reason: 'no injector in the workspace installs these modules', span } },
      span,
      when: [],
    };
    const elements = uniqueBy(recorded, (element) =>
      element.kind === 'binding' ? `${spanId(element.span)} ${element.into ? '' : element.key.id}` : element,
    );
    const name = idle.length === 1 ? (idle[0]?.name ?? '') : `Modules of ${sourceSet.project.name}`;
    yield {
      id: `guice:${sourceSet.id}`,
      name,
      role: 'library',
      sourceSet,
      analysis,
      record: { span, stage: 'TOOL', demand: 'none', elements: [...elements, open], uses: [] },
    };
  }
}
