import { severityOf } from '../../../../graph/checks/wording';
import type { Report } from '../../../../graph/wiring';
import type { Editing } from '../../../../languages/jvm/editing';
import { code } from '../../../../languages/jvm/editing/new-code';
import { NONE } from '../../../../model/collections';
import { exhausted } from '../../../../model/omissions';
import { isSyntaxError } from '../../../../model/syntax-errors';
import type { Gap } from '../../../../model/wiring';
import type { Assembly } from '../assembly';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';
import type { FoundInjector } from '../../read/analysis';
import { collectionFaults } from './collection-faults';
import { unconstructableTargets } from './idle-links';
import { nullFaults } from './null-faults';
import { recursiveLoads } from './recursive-loads';
import { unscopedServlets } from './servlets';
import { captiveDependencies, ignoredInjections, ignoredQualifiers, prematureUses } from './warnings';

/** Every fault of an injector that is no failed lookup and no loop. */
export function findingsOf(
  graph: GuiceGraph,
  assembly: Assembly,
  found: FoundInjector,
  moreCuts: readonly Gap[],
): Report[] {
  const { built, wanted } = assembly;
  const { editing } = found.analysis.program;
  const faults = [
    ...assembly.faults,
    ...declarationFaults(graph, assembly, editing),
    ...collectionFaults(graph, assembly),
    ...nullFaults(graph, built, found.role === 'test' ? wanted : undefined, found.analysis),
    ...unconstructableTargets(assembly, found),
    ...recursiveLoads(graph, editing),
    ...unscopedServlets(graph),
    ...captiveDependencies(graph, found.analysis),
    ...ignoredInjections(graph, found.analysis),
    ...ignoredQualifiers(graph, found.analysis),
    ...prematureUses(assembly.environments, found.analysis),
  ];
  const cuts = [found.record.cut ?? [], ...assembly.resolver.cuts.values(), ...moreCuts].flat();
  return [
    ...faults.flatMap(({ demand, ...fault }) =>
      demand === 'none' ? [] : [{ ...fault, severity: severityOf(demand) }],
    ),
    ...cuts
      .filter((gap) => !isSyntaxError(gap))
      .map(({ reason, span = found.record.span }) =>
        exhausted(span, `Part of the injector ${found.name} was not analyzed: ${reason}.`),
      ),
  ];
}

function declarationFaults({ nodes }: GuiceGraph, { resolver }: Assembly, editing: Editing): Fault[] {
  const faults: Fault[] = [];
  for (const { binding, demand } of nodes.values()) {
    const { problems = NONE, scoping, element, home, maker, name } = binding;
    for (const problem of problems) faults.push({ ...problem, demand });
    if (resolver.hasScope(home, binding)) continue;
    const annotated = maker?.isConstructor ? maker.owner : maker;
    const span =
      (element?.scoping && element.target.kind !== 'method'
        ? undefined
        : annotated?.annotations.find(({ type }) => type.isSame(scoping?.annotation))?.span) ?? binding.span;
    const scope = scoping?.annotation;
    if (!span || !scope) continue;
    const hint =
      scope.packageName === 'com.google.inject.servlet'
        ? 'Install a ServletModule.'
        : `Call bindScope(${editing.show(span.file, code.classLiteral(scope.rawType))}, …) in a module.`;
    faults.push({
      code: 'scope-mismatch',
      span,
      demand,
      message: `${name} is in the scope @${scoping?.name}, which no module binds.`,
      notes: [{ text: hint }],
    });
  }
  return faults;
}
