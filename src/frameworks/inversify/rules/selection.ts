import { type Conditions, implies } from '../../../model/condition';
import { isSureUnder } from '../../shared/registry/read/registry';
import type { Need, Registration, Request, Selection } from '../../shared/registry/model';

/** Applies the bindings' constraints. A single point must be left with exactly one. */
export function selectAmong(
  levels: readonly (readonly Registration[])[],
  need: Need,
  parent: Request | undefined,
  given: Conditions,
): Selection {
  const only = levels.length === 1 && levels[0]?.length === 1 ? levels[0][0] : undefined;
  if (only && !only.constraint) return { status: 'found', registrations: [only] };
  const accepted: Registration[] = [];
  for (const level of levels) {
    const own: Registration[] = [];
    for (const registration of level) {
      const { constraint, call } = registration;
      const verdict = !constraint || need.many === 'unconstrained' || constraint.accepts(need, parent);
      if (verdict === undefined) {
        return {
          status: 'undecided',
          registrations: [],
          gap: { reason: `only a run can decide ${constraint?.text}`, span: call?.span },
        };
      }
      if (verdict) own.push(registration);
    }
    const rivalry = need.many || own.length < 2 ? undefined : rivalryAmong(own, given);
    if (rivalry) return rivalry;
    accepted.push(...own);
  }
  return accepted.length > 0
    ? { status: 'found', registrations: accepted }
    : { status: 'absent', registrations: levels.flat() };
}

function rivalryAmong(registrations: readonly Registration[], given: Conditions): Selection | undefined {
  const sure = registrations.filter((registration) => isSureUnder(given, registration));
  if (sure.length > 1) return { status: 'ambiguous', registrations: sure, isCertain: true };
  // Only a written test of a value says that a binding is meant for some runs. A callback may never be called.
  const tested = registrations.filter(
    ({ when, unless }) => unless.length === 0 && when.every(({ id }) => !/^(\?|registered )/.test(id)),
  );
  const together = tested.filter((a) =>
    tested.some((b) => a !== b && (implies(a.when, b.when) || implies(b.when, a.when))),
  );
  return together.length > 1 ? { status: 'ambiguous', registrations: together, isCertain: false } : undefined;
}
