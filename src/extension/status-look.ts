import { counted, firstFew, percent } from '../ide/wording';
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
export function lookOf({ activity, failure, containers, tally, incomplete, unread }: Status): Look | undefined {
  const { resolved, missing, unknown } = tally;
  const share = containers > 0 ? `DI ${percent(resolved, resolved + missing + unknown)} resolved` : 'DI Graph';
  if (activity) return { text: `$(sync~spin) ${share}`, tooltip: activity, command: 'diGraph.showOutput' };
  if (failure)
    return { text: '$(warning) DI Graph', tooltip: `The analysis failed: ${failure}`, command: 'diGraph.showOutput' };

  const omissions = [
    ...firstFew(incomplete, MAX_CAUSES, (cause) => `Incomplete: ${cause}`),
    ...unread.map((wiring) => `Not read: ${wiring}.`),
  ];
  if (containers === 0 && omissions.length === 0) return undefined;
  const counts =
    containers > 0
      ? `${counted(containers, 'container')}. Injection points: ${resolved} resolved, ${missing} missing, ${unknown} unknown.`
      : 'Found no container.';
  const caveat = incomplete.length > 0 ? ', incomplete' : unread.length > 0 ? ', some wiring not read' : '';
  return {
    text: `$(${incomplete.length > 0 ? 'warning' : 'type-hierarchy'}) ${share}${caveat}`,
    tooltip: [counts, ...omissions].join('\n'),
    command: incomplete.length > 0 ? 'workbench.actions.view.problems' : 'diGraph.showGraph',
  };
}
