import { severityOf } from '../../../../graph/checks/wording';
import type { Report } from '../../../../graph/wiring';
import { uniqueBy } from '../../../../model/collections';
import { exhausted } from '../../../../model/omissions';
import { type Demand, lowestDemand } from '../../../../model/wiring';
import type { Application } from '../application';
import { TOO_LARGE } from '../modules';
import type { NestGraph } from '../wiring';
import { unusableEntries, wrongExports, wrongImports } from './modules';
import { scopedGlobalEnhancer, scopedLookup } from './scopes';
import { optionalEarlyUse, shortInjectList, withoutMetadata } from './undefined-arguments';

export type Fault = Omit<Report, 'severity'> & { readonly demand: Demand };

const MODULE_CHECKS = [unusableEntries, wrongImports, wrongExports];
const BINDING_CHECKS = [withoutMetadata, shortInjectList, scopedGlobalEnhancer];
const POINT_CHECKS = [scopedLookup, optionalEarlyUse];

/** The faults that are no failed lookup and no loop. */
export function findingsOf(application: Application, graph: NestGraph): Report[] {
  const { tree, ceiling } = application;
  if (ceiling === 'none') return [];
  const ofModules = tree.nodes.flatMap((node) => MODULE_CHECKS.flatMap((check) => check(application, node)));
  const ofBindings = [...graph.nodes.values()].flatMap(({ binding, needs }) => [
    ...BINDING_CHECKS.flatMap((check) => check(application, binding)),
    ...needs.flatMap((edge) => POINT_CHECKS.flatMap((check) => check(application, edge))),
  ]);
  const reported = [...ofModules, ...ofBindings]
    .filter(({ demand }) => demand !== 'none')
    .map(({ demand, ...fault }) => ({ ...fault, severity: severityOf(lowestDemand(demand, ceiling)) }));
  return [...reported, ...limitsMet(application)];
}

function limitsMet({ tree, sources, bindings, span: start }: Application): Report[] {
  const unreadEntries = tree.nodes.flatMap(({ definition }) => Object.values(definition.unreadEntries).flat());
  const classes = bindings.map(({ definition }) => definition);
  const files = new Set([start, ...classes, ...unreadEntries.map(({ span }) => span)].map((span) => span?.file));
  const skipped = sources.dynamicLookups.budget.gap;
  const gaps = [
    ...[...sources.runtime.cutShort, ...sources.summarized.gaps(), ...(skipped ? [skipped] : [])].filter(({ span }) =>
      files.has(span?.file),
    ),
    ...(tree.isTooLarge ? [TOO_LARGE] : []),
  ];
  return uniqueBy(gaps, ({ span }) => span?.file).map(({ reason, span = start }) =>
    exhausted(span, `Part of this application is unknown, because ${reason}.`),
  );
}
