import { literally } from '../../../model/patterns';
import type { Role } from './references';
import type { Names, Use } from './uses';

// A comment may stand between any two tokens, so each pattern also accepts a slash where it expects the next one.

const WORD_REST = String.raw`[\w$\x80-\uffff]*`;

/** What must follow a name that has a role. */
const AFTER: Partial<Record<Role, string>> = { call: '[(<?!/]', assignment: '[=?|/]', 'element assignment': '[[/]' };

/** The keyword that gives a role, with the names and dots that may lie between it and the name. */
const BEFORE: Partial<Record<Role, string>> = {
  new: String.raw`new[\w$\x80-\uffff\s.?]*?`,
  decorator: String.raw`@[\w$\x80-\uffff\s.?]*?`,
  class: String.raw`class[\w$\x80-\uffff\s.?]*?`,
  extends: String.raw`extends[\w$\x80-\uffff\s.?,]*?`,
  implements: String.raw`implements[\w$\x80-\uffff\s.?,]*?`,
};

/** Patterns that every text with a use matches, and few others do. The quickest come first. */
export function tracesOf({
  name,
  part,
  role,
  receiver,
  receiverPart,
  next,
  member,
  argument,
  argumentOf,
}: Use): RegExp[] {
  const own = part === undefined ? anyOf(name) : anyOf(part);
  const whole = own && (part === undefined ? String.raw`${own}(?!\w)` : own + WORD_REST);
  const owner = anyOf(receiverPart) ?? anyOf(receiver);
  const followedBy = (token: string): string | undefined => whole && String.raw`${whole}\s*${token}`;
  const roles = typeof role === 'string' ? [role] : (role ?? []);
  const ofRoles = roles.map((one) => {
    const [before, after] = [BEFORE[one], AFTER[one]];
    // Type arguments may come between the names in a list of supertypes.
    return before ? `${before}(?:${own ?? ''}|[</])` : after && followedBy(after);
  });
  const afterDot = String.raw`\.\s*(?:${part === undefined ? (own ?? '') : ''}|/)`;
  const sources = [
    anyOf(argument),
    owner && String.raw`${owner}${WORD_REST}\s*(?:[(<!/]|\??${afterDot})`,
    own,
    receiver instanceof RegExp && afterDot,
    role === 'element assignment' && String.raw`\]\s*[=/]`,
    ofRoles.every(Boolean) && ofRoles.join('|'),
    next !== undefined && followedBy(`(?:${literally(next)}|/)`),
    member !== undefined && followedBy('[.?!/]'),
    anyOf(member),
    argumentOf !== undefined && followedBy('[),/]'),
    anyOf(argumentOf),
  ];
  return sources.flatMap((source) => (source ? [new RegExp(source)] : []));
}

/** Undefined for names that need not be written. */
function anyOf(names: Names | null | undefined): string | undefined {
  if (!names || names instanceof RegExp) return undefined;
  const all = typeof names === 'string' ? [names] : names;
  return all.includes('') ? undefined : `(?:${all.map(literally).join('|')})`;
}
