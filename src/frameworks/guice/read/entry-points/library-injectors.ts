import type { JavaClass } from '../../../../languages/jvm/java-class';
import { groupBy, uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { type ClassRef, refToClass, requireClass } from '../../../shared/jvm/declaration-refs';
import type { Element } from '../../model';
import { type FoundInjector, analysisAt } from '../analysis';
import type { Runs } from '../runs';
import { elementsOfModule } from './catalogue';

/** One graph for each project, of its modules that no injector installs. */
export interface ModulesRef {
  readonly kind: 'modules';
  readonly name: string;
  readonly modules: readonly ClassRef[];
}

export function idleModulesRefs(modules: readonly JavaClass[]): ModulesRef[] {
  return Array.from(
    groupBy(modules, (module) => module.sourceSet),
    ([sourceSet, idle]) => ({
      kind: 'modules',
      name: idle.length === 1 ? (idle[0]?.name ?? '') : `Modules of ${sourceSet.project.name}`,
      modules: idle.map(refToClass),
    }),
  );
}

export function libraryInjector(runs: Runs, { name, modules }: ModulesRef): FoundInjector {
  const idle = modules.map((ref) => requireClass(runs.program, ref));
  const first = idle[0] as JavaClass;
  const { nameSpan: span, sourceSet } = first;
  const analysis = analysisAt(runs, first);
  const recorded = idle.flatMap((module) => runs.ask(elementsOfModule, analysis.version.about(module)));
  const open: Element = {
    kind: 'gap',
    bindingGap: { kind: 'modules', gap: { reason: 'no injector in the workspace installs these modules', span } },
    span,
    when: [],
  };
  const elements = uniqueBy(recorded, (element) =>
    element.kind === 'binding' ? `${spanId(element.span)} ${element.into ? '' : element.key.id}` : element,
  );
  return {
    id: `guice:${sourceSet.id}`,
    name,
    role: 'library',
    sourceSet,
    analysis,
    record: { span, stage: 'TOOL', demand: 'none', elements: [...elements, open], uses: [] },
  };
}
