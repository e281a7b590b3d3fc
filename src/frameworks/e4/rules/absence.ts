import { HOLE } from '../../../evaluator/values';
import type { Resolution } from '../../../graph/wiring';
import { classOf } from '../../../languages/jvm/types';
import { literally, wholeWord } from '../../../model/patterns';
import type { Gap } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { explainMissing } from '../explain/explain';
import { fits } from './assignability';
import type { Entry, Node, Request, Run, Scope } from '../model';

const E4_CODE = /org\.eclipse\.e4|IEclipseContext/;

/** Nothing that was read serves a request. */
export interface Absence {
  readonly status: 'absent';
  /** The key holds a value of another type. */
  readonly misfit?: Entry;
  /** Unread code had one of the contexts by then. */
  readonly gap?: Gap;
}

/** All that happens to its contexts was seen, from the start of the program. */
export function isSelfContained({ code, gaps, postponed, entries }: Run): boolean {
  return (
    code !== undefined &&
    isMainMethod(code) &&
    gaps.length + postponed.length === 0 &&
    entries.every(({ context }) => !context.gap && !context.isInWorkbench)
  );
}

/** Decides between missing and unknown. */
export function answerAbsence(
  absence: Absence,
  request: Request,
  scope: Scope,
  run: Run,
  runs: readonly Run[],
): Resolution<Node> {
  const { isInWorkbench } = scope.context;
  const gap = absence.gap ?? run.gaps[0] ?? (isInWorkbench ? undefined : computedKeyFor(request, run));
  const startsProgram = run.code !== undefined && isMainMethod(run.code);
  const uncertainty =
    doubtAboutClass(request) ??
    malformedFileFor(request, run) ??
    (isInWorkbench || (startsProgram && !gap) ? undefined : setElsewhere(request, run, runs)) ??
    (request.key.declaredAt ? undefined : gap) ??
    (isInWorkbench && !request.key.declaredAt
      ? { reason: 'any installed bundle may supply it', span: request.variable?.span }
      : undefined);
  if (uncertainty) return { status: 'unknown', ...uncertainty };
  return {
    status: 'missing',
    demand: gap || isInWorkbench ? 'possible' : 'certain',
    explain: () => explainMissing(request, scope, run, absence.misfit),
  };
}

/** A key that cannot be read may be the request's, unless its known parts or its value rule that out. */
function computedKeyFor({ name = '', type }: Request, { computedKeys }: Run): Gap | undefined {
  return computedKeys.find(
    ({ template = HOLE, value }) =>
      new RegExp(`^${template.split(HOLE).map(literally).join('.*')}$`, 's').test(name) &&
      (!value || fits(value, type)),
  )?.gap;
}

/** A descriptor can declare only keys that it spells out. */
function malformedFileFor({ name, consumer }: Request, { malformedFiles }: Run): Gap | undefined {
  const span = malformedFiles.find(
    ({ file }) => name && wholeWord(name).test(consumer.program.workspace.text(file) ?? ''),
  );
  return span && { reason: `${nameOf(span.file)} names it, but is read only in part`, span };
}

function doubtAboutClass({ type, consumer, name = '', isNamed }: Request): Gap | undefined {
  const declaration = classOf(type);
  if (
    declaration &&
    (declaration.isGuessed || (declaration.origin === 'absent' && !declaration.packageName.startsWith('java.')))
  ) {
    return { reason: `${declaration.name} is in a library that is not on disk, and may be @Creatable` };
  }
  return (
    declaration?.damage ??
    consumer.program.doubtAbout(isNamed ? name : (declaration?.name ?? name), consumer.sourceSet, E4_CODE)
  );
}

function setElsewhere({ name, key, consumer, type }: Request, own: Run, runs: readonly Run[]): Gap | undefined {
  const { visible } = (own.code?.owner ?? consumer).sourceSet;
  const others = runs.filter((run) => run !== own && run.code && visible.has(run.code.owner.sourceSet));
  const span = others.flatMap(({ entries, bindings }) => [
    ...entries.filter((entry) => entry.name === name),
    ...bindings.filter(({ bound }) => bound === classOf(type)),
  ])[0]?.span;
  return span && { reason: `other code supplies ${key.label}, perhaps in this context`, span };
}
