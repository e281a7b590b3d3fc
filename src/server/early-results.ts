import type { Analysis, EarlyFindings } from '../analysis/types';
import { CLEAN_UP_CODES } from '../model/clean-up';
import type { Finding } from '../model/finding';

/**
 * What to show while a run is under way, in two parts, since the spans of each are of other texts: the last result's findings
 * that still stand, and the early ones. A fault that other containers met too stays as it is until they are checked.
 */
export function withEarlyFindings(last: Analysis, { containers, findings, sources }: EarlyFindings): Analysis[] {
  const checked = new Set(containers);
  const isOutdated = (finding: Finding): boolean =>
    isOfWiring(finding) && finding.containers?.every((id) => checked.has(id)) === true;
  // Only findings of one kind can be merged into one report, so the other kinds cannot show a fault twice.
  const undecided = new Set(last.findings.filter((finding) => !isOutdated(finding)).map(kindOf));
  return [
    { ...last, findings: last.findings.filter((finding) => undecided.has(kindOf(finding))) },
    {
      ...last,
      findings: findings.filter((finding) => isOfWiring(finding) && !undecided.has(kindOf(finding))),
      sources,
    },
  ];
}

/** Omissions and hints are judged over the whole workspace. */
function isOfWiring({ code, omission }: Finding): boolean {
  return !omission && !CLEAN_UP_CODES.includes(code);
}

function kindOf({ code, key = '' }: Finding): string {
  return `${code} ${key}`;
}
