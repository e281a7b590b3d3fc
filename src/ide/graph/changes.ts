import type { Change } from './view-graph';

export const CHANGES: readonly Change[] = ['added', 'removed', 'changed'];

const CHANGE_SIGNS: Readonly<Record<Change, string>> = { added: '+', removed: '−', changed: '~' };

/** What became of a whole, given its parts: it is added or removed only if they all are. */
export function changeOfAll(changes: readonly (Change | undefined)[]): Change | undefined {
  const [first] = changes;
  return changes.every((change) => change === first) ? first : 'changed';
}

/** Such as `+2 −1`; empty if nothing changed. */
export function changeCounts(changes: readonly (Change | undefined)[]): string {
  return CHANGES.flatMap((change) => {
    const { length } = changes.filter((one) => one === change);
    return length > 0 ? `${CHANGE_SIGNS[change]}${length}` : [];
  }).join(' ');
}
