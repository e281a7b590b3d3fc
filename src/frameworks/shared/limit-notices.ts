import type { Evaluator } from '../../evaluator/evaluator';
import type { Report } from '../../graph/wiring';
import type { JavaCode } from '../../languages/jvm/program';
import { exhausted, unreadable } from '../../model/omissions';
import { isSyntaxError } from '../../model/syntax-errors';
import type { Gap } from '../../model/wiring';
import { nameOfCode, placeOfCode } from './jvm/entry-points';

/** Why the present run was not followed in full: it was cut short, or wiring in a long loop was only summarized. */
export function limitMet({ cutShort, summaries }: Evaluator): Gap | undefined {
  return cutShort ?? summaries.blurredWiring;
}

/** For production code that met a limit before it made a container, which would otherwise be left out in silence. */
export function noticesOfCut(code: JavaCode, cut: Gap | undefined): Report[] {
  if (!cut || isSyntaxError(cut) || code.owner.sourceSet.test) return [];
  return [exhausted(placeOfCode(code), `Part of ${nameOfCode(code)} was not analyzed: ${cut.reason}.`)];
}

export function noticeOfCutFile(file: string, cut: Gap): Report {
  const { reason, span = { file, start: 0, end: 0 } } = cut;
  return (isSyntaxError(cut) ? unreadable : exhausted)(span, `Part of this file was not followed, because ${reason}.`);
}
