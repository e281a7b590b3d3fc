import type { Gap } from './wiring';

const SYNTAX_ERROR = 'has a syntax error';

export function syntaxErrorIn(place: string): string {
  return `${place} ${SYNTAX_ERROR}`;
}

/** Such a gap closes as the user types on, so it is no ground for a warning. */
export function isSyntaxError({ reason }: Gap): boolean {
  return reason.endsWith(SYNTAX_ERROR);
}
