import type { Analysis } from '../analysis/types';
import { CONFIGURATION_FILE } from '../workspace/configuration';
import { printable, type Terminal } from './terminal';
import { placeText, unreadText } from './text-report';

/** For commands whose output has no summary. */
export function warnOfOmissions(analysis: Analysis, directory: string, terminal: Terminal): void {
  if (analysis.unread.length > 0) terminal.warn(unreadText(analysis));
  warnIfIncomplete(analysis, directory, terminal);
}

/** Names every cause on standard error, since the user's filters may have kept it out of the results. */
export function warnIfIncomplete({ incomplete, sources }: Analysis, directory: string, terminal: Terminal): void {
  if (incomplete.length === 0) return;
  terminal.warn(
    [
      'di-graph: the run is incomplete, so faults may have been missed:',
      ...incomplete.map(({ span, message }) => `  ${placeText(span, sources, directory)} ${printable(message)}`),
      `Correct each, or list its file under "exclude" in ${CONFIGURATION_FILE}.`,
    ].join('\n'),
  );
}
