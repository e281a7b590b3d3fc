import type { Analysis } from '../../analysis/types';
import { groupBy } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import { type Fault, isFault } from '../faults';
import { markedText } from '../fingerprint';
import type { Sides } from './model';
import { asSet, type Pairing, pairUp, withoutLayout } from './pairing';

/** A fault in one of its containers. */
interface Sighting {
  readonly fault: Fault;
  readonly container?: string;
  readonly isInTest: boolean;
  /** What it must share with its like on the other side: the container, the code and the key. */
  readonly subject: string;
}

/** Faults are compared container by container, since a change may mend one application and leave another broken. */
export function compareFaults(
  { before, after }: Sides,
  containers: Pairing<CheckedGraph>,
): { came: Fault[]; went: Fault[] } {
  const numbersOf = (side: 0 | 1): Map<string, number> =>
    new Map(containers.pairs.map((pair, index) => [pair[side].container.id, index]));
  const sightings = [sightingsOf(before, numbersOf(0)), sightingsOf(after, numbersOf(1))] as const;
  const { pairs, added, removed } = pairUp(...sightings, [
    ({ subject, fault }) => `${subject}\0${fault.span.file}\0${withoutLayout(fault.message)}`,
    ({ subject, fault }) => `${subject}\0${withoutLayout(fault.message)}`,
    ({ subject, fault }) => (fault.path?.length ? `${subject}\0${stepsOf(fault)}` : undefined),
    ({ subject, fault }, isOld) =>
      `${subject}\0${fault.span.file}\0${fault.key ?? withoutLayout(markedText(fault, (isOld ? before : after).sources))}`,
  ]);

  // A fault is reported at one of its consumers, and another may take that place.
  const [came, went] = [new Set(added), new Set(removed)];
  const candidates = groupBy(removed, ({ subject }) => subject);
  const shifted = added.flatMap((fresh) => {
    const files = filesOf(fresh.fault);
    const old = candidates
      .get(fresh.subject)
      ?.find((one) => went.has(one) && one.fault.key && filesOf(one.fault).some((file) => files.includes(file)));
    return old && went.delete(old) && came.delete(fresh) ? [[old, fresh] as const] : [];
  });

  // A fault has the severity of its gravest container, so one that came to or left an application is told of already.
  const told = new Set([...came, ...went].flatMap(({ fault, isInTest }) => (isInTest ? [] : fault)));
  for (const [old, fresh] of [...pairs, ...shifted]) {
    const isTold = told.has(fresh.fault) || (old.fault.severity === 'error' && told.has(old.fault));
    if (old.fault.severity === fresh.fault.severity || isTold) continue;
    went.add(old);
    came.add(fresh);
  }
  return { came: faultsOf(came, after), went: faultsOf(went, before) };
}

function sightingsOf(analysis: Analysis, pairNumbers: ReadonlyMap<string, number>): Sighting[] {
  const tests = testsOf(analysis);
  return analysis.findings.filter(isFault).flatMap((fault) =>
    (fault.containers?.length ? fault.containers : [undefined]).map((container) => ({
      fault,
      container,
      isInTest: tests.has(container ?? ''),
      subject: [pairNumbers.get(container ?? ''), fault.code, withoutLayout(fault.key ?? '')].join('\0'),
    })),
  );
}

function testsOf({ graphs }: Analysis): Set<string> {
  return new Set(graphs.flatMap(({ container }) => (container.role === 'test' ? container.id : [])));
}

/** A loop may be told from any of its steps. */
function stepsOf({ path = [] }: Fault): string {
  return asSet(path.map(({ text }) => withoutLayout(text)));
}

function filesOf({ span, alsoAt = [] }: Fault): string[] {
  return [span, ...alsoAt].map(({ file }) => file);
}

/** In the order of the analysis, each with the containers that it is sighted in. */
function faultsOf(sightings: Iterable<Sighting>, analysis: Analysis): Fault[] {
  const byFault = groupBy(sightings, ({ fault }) => fault);
  const tests = testsOf(analysis);
  const areTests = (ids: readonly string[] = []): boolean => ids.every((id) => tests.has(id));
  return analysis.findings.filter(isFault).flatMap((fault) => {
    const containers = byFault.get(fault)?.flatMap(({ container }) => container ?? []);
    if (!containers) return [];
    // An application's old error is no new one for being met in one more test.
    const severity = areTests(containers) && !areTests(fault.containers) ? 'warning' : fault.severity;
    return { ...fault, containers, severity };
  });
}
