import type { FindingCode } from '../model/finding';

/** What each code means, for tools that list rules. */
export const CODE_SUMMARIES: Readonly<Record<FindingCode, string>> = {
  'missing-binding': 'Nothing that the consumer can see provides a required key.',
  'dependency-cycle': 'Objects need each other in a loop that the container cannot build.',
  'duplicate-binding': 'One key is bound twice where the container forbids it.',
  'ambiguous-binding': 'One object is asked for and several qualify.',
  'scope-mismatch': 'A scope is unknown to, or not allowed in, this container or consumer.',
  'invalid-injection': 'A class or injection point cannot be injected as it is written.',
  'invalid-binding': 'A binding or module is illegal as it is written.',
  'undefined-injection': 'The container starts, but injects undefined.',
  'captive-dependency': 'A long-lived object holds on to a shorter-lived one.',
  'ignored-injection': 'Code looks injected, but the container leaves it alone.',
  'premature-use': 'Members are used before the container has set them.',
  'unused-binding': 'Nothing consumes a binding.',
  'invalid-configuration': 'A configuration file has a mistake.',
  'not-analyzed': 'A file or container was left out, because it is unreadable or past a limit.',
};

/** Relative to the product's root folder. */
export function pageOf(code: FindingCode): string {
  return `docs/diagnostics/${code}.md`;
}
