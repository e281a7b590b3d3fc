import { type Value, UNDEFINED, callWith, unknown } from '../../../evaluator/values';
import type { JavaMethod } from '../../../languages/java/members';
import { classOf } from '../../../languages/java/types';
import type { Point } from '../bean';

/** A provider or lazy proxy that a constructor or bean method uses on every run defers nothing. */
export function withEarlyUses(method: JavaMethod, points: readonly Point[]): readonly Point[] {
  const { owner, owner: { program }, nameSpan } = method;
  const isUsed = ({ deferred, name = '' }: Point): boolean => Boolean(deferred) && program.codeMentioning(`${name}.`, [owner]).includes(method);
  if (!points.some(isUsed)) return points;

  const runtime = program.createRuntime({
    replace: (called, _, { span }) => (called === method ? undefined : called.isConstructor ? UNDEFINED : unknown(`${called.name} gives it`, span)),
  });
  const { evaluator, calls } = runtime;
  const used = new Map<string | undefined, string>();
  const args = method.parameters.map(({ name }): Value => ({
    kind: 'handle',
    invoke(member, call) {
      if (evaluator.path.length === 0 && !evaluator.isCaught && call.args.length === 0) used.set(name, member);
      return unknown('the context makes it', call.span);
    },
  }));
  evaluator.run(() => calls.callMethod(method, method.isStatic ? undefined : runtime.someObject(owner), callWith(args, nameSpan)));

  return points.map((point) => {
    const member = point.deferred ? used.get(point.name) : undefined;
    const isProxy = classOf(point.variable?.type) === classOf(point.type);
    if (member === undefined || !(isProxy || /^get(Object|IfAvailable)?$/.test(member))) return point;
    return { ...point, deferred: false, demand: undefined, allowsSeveral: false, optional: !isProxy && member === 'getIfAvailable' };
  });
}
