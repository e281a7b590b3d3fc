import { counted, faultCounts, firstFew, percent } from '../ide/wording';
import type { Status } from '../server/protocol';

const MAX_CAUSES = 5;

/** What the status item shows. The tooltip is plain text. */
export interface Look {
  readonly text: string;
  readonly tooltip: string;
  readonly command: string;
}

export const STOPPED: Look = {
  text: '$(debug-disconnect) DI Graph',
  tooltip: 'DI Graph is not running. Click to restart it.',
  command: 'diGraph.restart',
};

/** Undefined where there is nothing to tell. */
export function lookOf(status: Status): Look | undefined {
  const { activity, failure, errors, warnings, containers, tally, incomplete, unread } = status;
  const { resolved, missing, unknown } = tally;
  const faults = faultCounts(errors, warnings);
  const share = containers > 0 && `${percent(resolved, resolved + missing + unknown)} resolved`;
  const lead = `DI ${faults || share || 'Graph'}`;
  if (activity) return { text: `$(sync~spin) ${lead}`, tooltip: activity, command: 'diGraph.showOutput' };
  if (failure)
    return { text: '$(warning) DI Graph', tooltip: `The analysis failed: ${failure}`, command: 'diGraph.showOutput' };

  const omissions = [
    ...firstFew(incomplete, MAX_CAUSES, (cause) => `Incomplete: ${cause}`),
    ...unread.map((wiring) => `Not read: ${wiring}.`),
  ];
  if (containers === 0 && !faults && omissions.length === 0) return undefined;
  const counts =
    containers > 0
      ? `${counted(containers, 'container')}. Injection points: ${resolved} resolved, ${missing} missing, ${unknown} unknown.`
      : 'Found no container.';
  const caveat = incomplete.length > 0 ? ', incomplete' : unread.length > 0 ? ', some wiring not read' : '';
  const hasProblems = faults !== '' || incomplete.length > 0;
  return {
    text: `$(${errors > 0 ? 'error' : hasProblems ? 'warning' : 'type-hierarchy'}) ${lead}${caveat}`,
    tooltip: [counts, ...omissions].join('\n'),
    command: hasProblems ? 'workbench.actions.view.problems' : 'diGraph.showGraph',
  };
}
