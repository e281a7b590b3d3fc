import { severityOf } from '../../graph/checks/wording';
import { findCycles } from '../../graph/cycles';
import type { Root, Wiring } from '../../graph/wiring';
import type { TypeScriptClass } from '../../languages/typescript/runtime/class';
import type { Finding } from '../../model/finding';
import { type Container, type Demand, lowestDemand } from '../../model/wiring';
import { Answers, type Point } from './answers';
import type { Application } from './application';
import type { BindingTable } from './bindings';
import { explainCycle } from './cycles';
import type { Environment } from './environment';
import { keyOf } from './keys';
import type { AngularBinding } from './model';

/** An application as the graph sees it. */
export class AngularWiring implements Wiring<AngularBinding, Point> {
  readonly roots: Root<AngularBinding>[] = [];
  /** The classes that it can build. */
  readonly built = new Set<TypeScriptClass>();
  private readonly answers: Answers;
  private readonly reached = new Set<AngularBinding>();
  private readonly rooted = new Set<Environment>();

  constructor(private readonly application: Application, private readonly identity: Omit<Container, 'gaps' | 'framework'>) {
    const { tree, entries } = application;
    this.answers = new Answers(application, identity.role === 'library');
    this.addRoots([
      ...entries,
      ...[...tree.directives].flatMap(([type, { binding, providers, viewProviders }]) => [
        { binding, demand: tree.demandOf(type) },
        ...[...providers.all(), ...viewProviders.all()].map((offered) => ({ binding: offered, demand: 'possible' as const })),
      ]),
    ]);
  }

  get container(): Container {
    const { gaps, tree } = this.application;
    const onElements = [...tree.directives.values()].flatMap(({ providers, viewProviders }) => [...providers.list.gaps, ...viewProviders.list.gaps]);
    return { ...this.identity, framework: 'Angular', gaps: [...gaps, ...onElements] };
  }

  /** Follows the roots' points at once, since a lookup may bring another injector to light. */
  addRoots(roots: readonly Root<AngularBinding>[]): void {
    const { application, reached, rooted } = this;
    const queue = roots.map(({ binding }) => binding);
    for (const root of roots) this.roots.push(this.identity.role === 'library' ? { ...root, demand: 'none' } : root);
    for (const binding of queue) {
      if (reached.has(binding)) continue;
      reached.add(binding);
      if (binding.type) this.built.add(binding.type);
      for (const { answer } of this.needs(binding)) if (answer.status === 'resolved') queue.push(...answer.bindings);
    }
    const fresh = [...application.environments.keys()].filter((environment) => !rooted.has(environment));
    for (const environment of fresh) rooted.add(environment);
    if (fresh.length > 0) this.addRoots(fresh.flatMap((environment) => application.rootsOf(environment)));
  }

  /** Adds the services that provide themselves and that nothing was seen to ask for. */
  addIdleServices(types: readonly TypeScriptClass[]): void {
    const { root, api } = this.application;
    for (const type of types) {
      const idle = this.built.has(type) ? [] : root.search(keyOf(api.runtime, type, type.span), {}).found.filter(({ implicit }) => implicit);
      if (idle.length > 0) this.addRoots(idle.map((binding) => ({ binding, demand: 'possible' })));
    }
  }

  needs(binding: AngularBinding): readonly Point[] {
    return this.answers.pointsOf(binding);
  }

  lookup({ answer }: Point): Point['answer'] {
    return answer;
  }

  readonly fatalCycles: Wiring<AngularBinding, Point>['fatalCycles'] = (graph) => findCycles(graph, ({ point }) => !point.deferred && !point.isOutward);

  readonly explainCycle: Wiring<AngularBinding, Point>['explainCycle'] = (cycle) => explainCycle(this.application.api, cycle);

  findings(): Finding[] {
    const { environments, tree } = this.application;
    const cap = this.identity.role === 'library' ? 'possible' : 'certain';
    return [
      ...[...environments].flatMap(([{ table }, demand]) => [...illegalProviders(table, lowestDemand(demand, cap)), ...mixedProviders(table, lowestDemand(demand, cap))]),
      ...[...tree.directives].flatMap(([type, { providers, viewProviders }]) =>
        [providers, viewProviders].flatMap((table) => illegalProviders(table, lowestDemand(tree.demandOf(type), cap)))),
    ];
  }
}

function illegalProviders({ list }: BindingTable, demand: Demand): Finding[] {
  return list.faults.map(({ message, span, when }) =>
    ({ code: 'invalid-binding', severity: severityOf(when.length > 0 ? 'possible' : demand), message, span }));
}

function mixedProviders({ mixed }: BindingTable, demand: Demand): Finding[] {
  return [...mixed.values()].flatMap(([first, { key, span }]): Finding[] => (span ? [{
    code: 'invalid-binding',
    severity: severityOf(demand),
    span,
    key: key.label,
    message: `${key.label} has both multi and regular providers in one injector, which Angular refuses.`,
    notes: [{ text: `The other is provided here, ${first.multi ? 'with' : 'without'} multi: true.`, span: first.span }],
  }] : []));
}
