import type { Pausing } from '../../../../db/query';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import type { CleanUp, Suggestion, Unjudged } from '../../../../model/clean-up';
import { groupBy, uniqueBy } from '../../../../model/collections';
import type { FindingCode } from '../../../../model/finding';
import type { ContainerGraph } from '../../../../model/graph';
import { type Span, spanId } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { isOutsideRoot } from '../../../../workspace/paths';
import { type Subject, Traces } from './traces';

/** What one container makes of one entry in a list of providers, imports or exports. */
export type Entry = { readonly span: Span; readonly isNeeded: true } | IdleEntry;

/** Nothing in the container was seen to need it. */
export interface IdleEntry {
  readonly isNeeded?: false;
  readonly code: FindingCode;
  readonly span: Span;
  readonly name: string;
  readonly message: string;
  /** What must go with it, such as the export of a provider. */
  readonly alongWith?: readonly Span[];
  readonly doubt?: Gap;
  /** The keys and modules that no unread code may be able to ask for. */
  readonly subjects: readonly Subject[];
  /** It is known only from a test or a library, which can speak for it but not against it. */
  readonly isIncidental?: boolean;
}

/** An entry can go if it is idle, with no doubt, in every container that has it. */
export function* settle(
  program: TypeScriptProgram,
  graphs: readonly ContainerGraph[],
  entries: readonly Entry[],
): Pausing<CleanUp> {
  const idle = [...groupBy(entries, ({ span }) => spanId(span)).values()]
    .filter((alike): alike is IdleEntry[] => !alike.some(({ isNeeded }) => isNeeded))
    .flatMap((alike) => {
      const first = alike.find(({ isIncidental }) => !isIncidental);
      return first && isOwnCode(program, first.span) ? [{ first, alike }] : [];
    })
    .map(({ first, alike }) => {
      const doubt = [first, ...alike].find((entry) => entry.doubt)?.doubt;
      return { first, alike, doubt, subjects: doubt ? [] : alike.flatMap(({ subjects }) => subjects) };
    });
  const traces = new Traces(program, graphs);
  yield* traces.follow(idle.flatMap(({ subjects }) => subjects));

  const findings: Suggestion[] = [];
  const unjudged: Unjudged[] = [];
  for (const { first, alike, subjects, doubt = traces.doubtAbout(subjects) } of idle) {
    const { code, span, name, message } = first;
    if (doubt) {
      unjudged.push({ code, name, span, doubt });
      continue;
    }
    const gone = uniqueBy([span, ...alike.flatMap(({ alongWith = [] }) => alongWith)], spanId);
    const notes = gone.slice(1).map((place) => ({ text: 'This export must go with it.', span: place }));
    const removal = { title: `Remove ${name}`, entries: gone };
    findings.push({ code, severity: 'hint', span, key: name, message, notes, removal, hasFixes: true });
  }
  const goingAnyway = new Set(findings.flatMap(({ removal }) => removal?.entries.slice(1).map(spanId) ?? []));
  const isLeft = ({ span }: { readonly span: Span }): boolean => !goingAnyway.has(spanId(span));
  return { findings: findings.filter(isLeft), unjudged: unjudged.filter(isLeft) };
}

export function isOwnCode({ workspace }: TypeScriptProgram, { file }: Span): boolean {
  return !isOutsideRoot(file) && !file.split('/').includes('node_modules') && !workspace.sourceSetOf(file).test;
}
