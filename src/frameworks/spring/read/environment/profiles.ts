import type { Setting } from '../../../shared/jvm/properties/property-source';

/** The profiles of a run, weakest first. */
export interface Profiles {
  readonly active: readonly string[];
  /** The active ones, or else the default ones. */
  readonly accepted: readonly string[];
  readonly isFixed: boolean;
}

/** Whether one of some profile expressions holds. */
export function accepts({ accepted, isFixed }: Profiles, expressions: readonly string[]): Setting<boolean> {
  return { value: expressions.some((expression) => holds(expression, accepted)), isFixed };
}

/** Each profile, followed by those that it brings along. */
export function expand(profiles: readonly string[], membersOf: (profile: string) => readonly string[]): string[] {
  const expanded = new Set<string>();
  const stack = profiles.toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (!expanded.has(next)) stack.push(...membersOf(next).toReversed());
    expanded.add(next);
  }
  return [...expanded];
}

/** Works out `a & !(b | c)` from the innermost parentheses outward. */
function holds(expression: string, accepted: readonly string[]): boolean {
  const flat = (text: string): string =>
    text
      .split('|')
      .some((part) => part.split('&').every((term) => term.endsWith('1') === (term.split('!').length % 2 === 1)))
      ? '1'
      : '0';
  const truths = expression.replace(/[^\s!&|()]+/g, (name) => (accepted.includes(name) ? '1' : '0'));
  let text = `(${truths.replace(/\s/g, '')})`;
  for (let before = ''; text !== before;)
    [before, text] = [text, text.replace(/\(([^()]*)\)/g, (_, inner: string) => flat(inner))];
  return text === '1';
}
