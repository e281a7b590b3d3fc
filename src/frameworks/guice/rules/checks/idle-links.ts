import { classOf } from '../../../../languages/jvm/types';
import { explainMissing } from '../../explain/missing';
import type { FoundInjector } from '../../read/analysis';
import type { Assembly } from '../assembly';
import type { Fault } from '../loader';

/**
 * The open ends of a module that nothing installs are for its users to bind. A class that the module itself names as an
 * implementation is no open end: if Guice cannot construct it, the module fails in any injector that has no other binding for it.
 */
export function unconstructableTargets(assembly: Assembly, found: FoundInjector): Fault[] {
  if (found.role !== 'library' || found.record.demand !== 'none') return [];
  const { inspector } = found.analysis;
  return assembly.roots.flatMap(({ binding }) =>
    (binding.kind === 'alias' ? binding.points() : []).flatMap((point): Fault[] => {
      const { key, span } = point;
      const target = key.qualifier ? undefined : classOf(key.type);
      if (!target?.isInWorkspace || assembly.answerOf(point, binding).status !== 'missing') return [];
      const cause = inspector.constructorOf(target);
      if (cause !== 'no-constructor') return [];
      const advice = explainMissing({ found, home: binding.home, point, cause });
      return [{ code: 'missing-binding', span, key: key.label, demand: 'possible', ...advice }];
    }),
  );
}
