import { HOLE } from '../../../evaluator/values';
import type { Resolution } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { literally } from '../../../model/patterns';
import type { Gap } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import { idOfCodeRef, refToCode } from '../../shared/jvm/declaration-refs';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { explainMissing } from '../explain/explain';
import { suppliesOf } from '../read/entry-points';
import { fits } from './assignability';
import type { Entry, Node, Request, Run, Scope } from '../model';

const E4_WORDS = ['org.eclipse.e4', 'IEclipseContext'];

/** Nothing that was read serves a request. */
export interface Absence {
  readonly status: 'absent';
  /** The key holds a value of another type. */
  readonly misfit?: Entry;
  /** Unread code had one of the contexts by then. */
  readonly gap?: Gap;
}

/** Decides between missing and unknown. */
export function answerAbsence(
  java: JavaProgram,
  absence: Absence,
  request: Request,
  scope: Scope,
  run: Run,
): Resolution<Node> {
  const { isInWorkbench } = scope.context;
  const gap = absence.gap ?? run.gaps[0] ?? (isInWorkbench ? undefined : computedKeyFor(request, run));
  const startsProgram = run.code !== undefined && isMainMethod(run.code);
  const uncertainty =
    unreadCodeOfClass(java, request) ??
    malformedFileFor(request, run) ??
    (isInWorkbench || (startsProgram && !gap) ? undefined : setElsewhere(java, request, run)) ??
    (request.key.declaredAt ? undefined : gap) ??
    (isInWorkbench && !request.key.declaredAt
      ? { reason: 'any installed bundle may supply it', span: request.variable?.span }
      : undefined);
  if (uncertainty) return { status: 'unknown', ...uncertainty };
  return {
    status: 'missing',
    demand: gap || isInWorkbench ? 'possible' : 'certain',
    explain: () => explainMissing(java, request, scope, run, absence.misfit),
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

function malformedFileFor({ name }: Request, { malformedFiles }: Run): Gap | undefined {
  const span = malformedFiles.find((file) => name && file.mayDeclare(name))?.span;
  return span && { reason: `${nameOf(span.file)} names it, but is read only in part`, span };
}

function unreadCodeOfClass({ index }: JavaProgram, { type, consumer, name = '', isNamed }: Request): Gap | undefined {
  const declaration = classOf(type);
  if (
    declaration &&
    (declaration.isGuessed || (declaration.origin === 'absent' && !declaration.packageName.startsWith('java.')))
  ) {
    return { reason: `${declaration.name} is in a library that is not on disk, and may be @Creatable` };
  }
  return (
    declaration?.damage ??
    index.unreadCodeNaming(isNamed ? name : (declaration?.name ?? name), consumer.sourceSet, E4_WORDS)
  );
}

function setElsewhere(java: JavaProgram, { name, key, consumer, type }: Request, { code }: Run): Gap | undefined {
  const own = code && idOfCodeRef(refToCode(code));
  const span = suppliesOf(java, (code?.owner ?? consumer).sourceSet.visible).find(
    (one) => one.by !== own && (one.key === undefined ? one.bound === classOf(type)?.id : one.key === name),
  )?.span;
  return span && { reason: `other code supplies ${key.label}, perhaps in this context`, span };
}
