import { type Run, type Token, topLevel } from '../../../editing/source';
import { type KotlinTokens, pastModifiers } from './kotlin-tokens';

/** Where a parameter or property is read in its own class or function. */
export interface Uses {
  readonly reads: readonly Token[];
  /** All of them are in functions, getters or lazy values, which run only once the object is built. */
  readonly areLate: boolean;
}

/** Undefined where the tokens do not tell, or a change would reach further: it is assigned, overridden, or has a namesake. */
export function usesOf(source: KotlinTokens, name: Token): Uses | undefined {
  const scope = name.parent && source.declarationOf(name.parent);
  if (!scope || source.modifiersOf(name).some((word) => /^(override|open|abstract)$/.test(word))) return undefined;
  const header = topLevel(scope);
  const body = header.find(({ text }) => text === '{');
  if (header.some(({ text }) => /^(override|abstract|data)$/.test(text))) return undefined;
  const reads = source
    .between(scope.first, scope.last)
    .filter(({ text }) => text === name.text)
    .filter((token) => token !== name && !isOfOther(token));
  const isRebound = ({ previous, next }: Token): boolean =>
    /^(:|=|->)$/.test(next?.text ?? '') || /^(val|var|::)$/.test(previous?.text ?? '');
  if (reads.some(isRebound)) return undefined;
  const isProperty = /^va[lr]$/.test(name.previous?.text ?? '');
  const late = isProperty && body ? source.statementsOf(body).filter(runsLate) : [];
  const isLate = ({ start }: Token): boolean =>
    late.some(({ first, last }) => first.start <= start && start <= last.start);
  return { reads, areLate: reads.every(isLate) };
}

/** A member of another object, a function of that name, or the name of an argument. */
function isOfOther({ previous, next, parent }: Token): boolean {
  if (previous?.text === '.') return previous.previous?.text !== 'this';
  return previous?.text === 'fun' || (next?.text === '=' && parent?.text === '(');
}

function runsLate(member: Run): boolean {
  const words = topLevel(member).map(({ text }) => text);
  const keyword = pastModifiers(member.first)?.text;
  const opening = words.find((word) => /^(=|by|get)$/.test(word));
  return keyword === 'fun' || opening === 'get' || (opening === 'by' && words[words.indexOf('by') + 1] === 'lazy');
}
