import { type Value, callWith, unknown } from '../../../../evaluator/values';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { classOf } from '../../../../languages/jvm/types';
import { cached } from '../../../../model/collections';
import { POST_CONSTRUCT } from '../../../shared/jvm/jsr330';
import { runtimeForOnly } from '../../../shared/jvm/skipped-calls';
import type { Point } from '../../model';

const initializerUsesOf = declaredFact<JavaClass, Map<string, ReadonlyMap<string | undefined, string>>>(
  () => new Map(),
);

/** Spring calls it once the bean is injected. */
export function isInitializer(method: JavaMethod): boolean {
  return method.annotation(...POST_CONSTRUCT) !== undefined || method.name === 'afterPropertiesSet';
}

/** A provider or lazy proxy that a constructor or bean method uses on every run defers nothing. */
export function withEarlyUses(method: JavaMethod, points: readonly Point[]): readonly Point[] {
  const used = points.some(({ deferred }) => deferred) ? usesIn(method, []) : undefined;
  return used ? points.map((point) => undeferred(point, used) ?? point) : points;
}

/** Nor does one that an initializer uses, though by then the bean can be handed out. */
export function withInitializerUses(declaration: JavaClass, points: readonly Point[]): readonly Point[] {
  const names = points.flatMap(({ deferred, variable }) => (deferred && variable ? [variable.name] : []));
  if (names.length === 0 || !declaration.isInWorkspace) return points;
  const used = cached(
    initializerUsesOf(declaration),
    names.join(),
    () =>
      new Map(
        methodsOf(declaration, true)
          .filter(isInitializer)
          .flatMap((method) => [...(usesIn(method, names) ?? [])]),
      ),
  );
  return points.map((point) => {
    const early = undeferred(point, used);
    return early ? { ...early, phase: 'population' } : point;
  });
}

/** For each parameter and each of some fields, the method that is called on it on every run. */
function usesIn(
  method: JavaMethod,
  fieldNames: readonly string[],
): ReadonlyMap<string | undefined, string> | undefined {
  const {
    owner,
    owner: { program },
    nameSpan,
  } = method;
  if (!program.index.has(method, { calls: { name: '*', firstArgument: ['none'] } })) return undefined;
  const runtime = runtimeForOnly(program, method);
  const { evaluator, calls, dispatch } = runtime;
  const used = new Map<string | undefined, string>();
  const probe = (name: string): Value => ({
    kind: 'handle',
    invoke(member, call) {
      if (evaluator.path.length === 0 && !evaluator.isCaught && call.args.length === 0) used.set(name, member);
      return unknown('the context makes it', call.span);
    },
  });
  evaluator.run(() => {
    const self = method.isStatic ? undefined : runtime.someObject(owner);
    for (const field of owner.fields)
      if (self && fieldNames.includes(field.name)) dispatch.writeField(field, self, probe(field.name), field.span);
    calls.callMethod(
      method,
      self,
      callWith(
        method.parameters.map(({ name }) => probe(name)),
        nameSpan,
      ),
    );
  });
  return used;
}

function undeferred(point: Point, used: ReadonlyMap<string | undefined, string>): Point | undefined {
  const member = point.deferred ? used.get(point.name) : undefined;
  const isProxy = classOf(point.variable?.type) === classOf(point.type);
  if (member === undefined || !(isProxy || /^get(Object|IfAvailable)?$/.test(member))) return undefined;
  return {
    ...point,
    deferred: false,
    demand: undefined,
    allowsSeveral: false,
    optional: !isProxy && member === 'getIfAvailable',
  };
}
