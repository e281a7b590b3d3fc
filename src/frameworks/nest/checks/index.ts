import { severityOf } from '../../../graph/checks/wording';
import type { Finding } from '../../../model/finding';
import { type Demand, lowestDemand } from '../../../model/wiring';
import type { Application } from '../container/application';
import { TOO_LARGE } from '../container/modules';
import type { NestGraph } from '../container/wiring';
import { unusableEntries, wrongExports, wrongImports } from './modules';
import { scopedGlobalEnhancer, scopedLookup } from './scopes';
import { excusedEarlyUse, shortInjectList, withoutMetadata } from './undefined-arguments';

export type Fault = Omit<Finding, 'severity'> & { readonly demand: Demand };

const MODULE_CHECKS = [unusableEntries, wrongImports, wrongExports];
const BINDING_CHECKS = [withoutMetadata, shortInjectList, scopedGlobalEnhancer];
const POINT_CHECKS = [scopedLookup, excusedEarlyUse];

/** The faults that are no failed lookup and no loop. */
export function findingsOf(application: Application, graph: NestGraph): Finding[] {
  const { tree, launch, ceiling, isOfTestSources } = application;
  if (launch?.isExcused) return [];
  const ofModules = tree.nodes.flatMap((node) => MODULE_CHECKS.flatMap((check) => check(application, node)));
  if (isOfTestSources) return firstFaultOfTest(application, ofModules, graph);
  const ofBindings = [...graph.nodes.values()].flatMap(({ binding, needs }) => [
    ...BINDING_CHECKS.flatMap((check) => check(application, binding)),
    ...needs.flatMap((edge) => POINT_CHECKS.flatMap((check) => check(application, edge))),
  ]);
  const reported = [...ofModules, ...ofBindings].filter(({ demand }) => demand !== 'none')
    .map(({ demand, ...fault }) => ({ ...fault, severity: severityOf(lowestDemand(demand, ceiling)) }));
  return [...reported, ...limitsMet(application)];
}

/** A test that cannot start is told so once, in its own file: the production code that it uses is not at fault. */
function firstFaultOfTest({ span }: Application, ofModules: readonly Fault[], graph: NestGraph): Finding[] {
  const fault = ofModules.find(({ demand }) => demand === 'certain') ?? firstFailure(graph);
  if (!fault) return [];
  const { code, key, message, notes = [], fixes } = fault;
  const place = { text: 'It fails here.', span: fault.span };
  return [{ code, severity: 'info', span, key, message: `This test fails at start: ${message}`, notes: [place, ...notes], fixes }];
}

function firstFailure({ nodes }: NestGraph): Fault | undefined {
  for (const { answer, point, consumer } of [...nodes.values()].flatMap(({ needs }) => needs)) {
    if (answer.status !== 'missing' || answer.demand || point.demand === 'possible' || consumer.conditions || point.conditions?.length) {
      continue;
    }
    return { ...answer.explain(), code: answer.code ?? 'missing-binding', span: point.span, key: point.key.label, demand: 'certain' };
  }
  return undefined;
}

function limitsMet({ tree, reader, span: start }: Application): Finding[] {
  const holes = tree.nodes.flatMap(({ definition }) => Object.values(definition.holes).flat());
  const files = new Set([start.file, ...holes.map(({ span }) => span?.file)]);
  const gaps = [...reader.runtime.cutShort.filter(({ span }) => files.has(span?.file)), ...tree.isTooLarge ? [TOO_LARGE] : []];
  return gaps.map(({ reason, span = start }) =>
    ({ code: 'not-analyzed', severity: 'info', span, message: `Part of this application is unknown, because ${reason}.` }));
}
