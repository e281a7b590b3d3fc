import type { Resolution } from '../../../graph/wiring';
import { append, reachable } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { Bean } from '../model';
import type { Creation } from './creation';

/** What becomes of all the beans of a test's context. Its graph then holds only a part of them. */
export class Outcome {
  /** With those that are no definitions of the context, such as inner beans. */
  readonly beans: ReadonlySet<Bean>;
  /** Those with a point that is not served, or in a loop that cannot be built. */
  readonly faulty: readonly Bean[];
  private readonly consumers = new Map<Bean, Bean[]>();

  constructor(readonly creation: Creation) {
    const { beans, launch } = creation.context;
    const roots = [...beans, ...launch.entries];
    creation.run(roots);
    this.beans = reachable(roots, (bean) => {
      const targets = targetsOf(creation, bean);
      for (const target of targets) append(this.consumers, target, bean);
      return targets;
    });
    const inLoops = new Set(creation.loops.flat().map(({ bean }) => bean));
    this.faulty = [...this.beans].filter((bean) => inLoops.has(bean) || isUnserved(creation, bean));
  }

  /** Some beans, and the ways to them from those that are made at start. These decide whether a fault in them is met. */
  withWaysTo(beans: Iterable<Bean>, creation = this.creation): Set<Bean> {
    return reachable(beans, (bean) =>
      creation.context.has(bean) && creation.isMadeInTest(bean) ? [] : (this.consumers.get(bean) ?? []),
    );
  }
}

export function isUnserved(creation: Creation, bean: Bean): boolean {
  return creation.needs(bean).some((point) => creation.answer(point, bean).status === 'missing');
}

/** The beans that a bean is given. With `isAtOnce`, only those that it waits for. */
export function targetsOf(creation: Creation, bean: Bean, isAtOnce = false): Bean[] {
  const targets: Bean[] = [];
  for (const point of creation.needs(bean)) {
    const answer = creation.answer(point, bean);
    if (answer.status === 'resolved' && !(isAtOnce && point.deferred))
      for (const target of answer.bindings) targets.push(target);
  }
  return targets;
}

// Two contexts have objects of their own for one definition, so these texts are compared instead.

export function signatureOfBean({ kind, aliases, name, span, conditions, assumed }: Bean): string {
  const when = conditions.map(({ id, holds }) => `${holds} ${id}`);
  return `${kind} ${name} ${aliases.join()} ${span ? spanId(span) : ''} ${when.join()} ${assumed}`;
}

export function signatureOfAnswer(answer: Resolution<Bean>): string {
  if (answer.status === 'resolved') return answer.bindings.map(signatureOfBean).join('\n');
  if (answer.status === 'unknown') return `unknown ${answer.reason}`;
  return `missing ${answer.code} ${answer.demand} ${answer.candidates?.map(signatureOfBean).join('\n')}`;
}

export function signatureOfNeeds(creation: Creation, bean: Bean): string {
  return creation
    .needs(bean)
    .map((point) => `${spanId(point.span)} ${signatureOfAnswer(creation.answer(point, bean))}`)
    .join('\n');
}
