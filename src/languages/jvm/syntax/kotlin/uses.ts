import type { Span } from '../../../../model/span';
import type { ArgumentKind, NameUse } from '../source-file';
import { type Unit, withoutAlias } from './emit-types';
import { Kind, type Stretch, type Tokens } from './tokens';

const DECLARES = new Set(['fun', 'class', 'interface', 'object']);
const NO_CALLS = new Set(['catch', 'finally', 'constructor', 'init', 'by', 'where', 'suspend']);
const ENDS_OPERAND = new Set([')', ']', '}', 'this', 'class']);
const QUALIFIED_NAME = /^(?:[a-z]\w*\.)+([A-Z][\w$]*)$/;

/** What code does with names: see `SourceFile.uses`. Only its capital tells a construction from a call, so it counts as both. */
export function usesIn(unit: Unit, { from, to }: Stretch, isWanted: (name: string) => boolean): NameUse[] {
  const { layout } = unit;
  const { tokens } = layout;
  const uses: NameUse[] = [];
  const hasAliases = unit.imports.some(({ alias }) => alias);
  const nameAt = (at: number): string =>
    hasAliases ? (withoutAlias(unit, tokens.name(at)).split('.').at(-1) ?? '') : tokens.name(at);
  const add = (kind: NameUse['kind'], at: number, more?: Partial<NameUse>): void => {
    if (kind === 'string' || tokens.kind(at) === Kind.Word)
      uses.push({ kind, name: nameAt(at), span: layout.spanAt(at), ...more });
  };
  const addCall = (at: number, more: Partial<NameUse>): void => {
    add('call', at, more);
    if (isCapitalized(nameAt(at))) add('construction', at, more);
  };
  for (let at = from; at < to; at++) {
    const [kind, text, before, after] = [tokens.kind(at), tokens.text(at), tokens.text(at - 1), tokens.text(at + 1)];
    if (kind >= Kind.String && kind <= Kind.StringTail) add('string', at, { name: tokens.content(at) });
    else if (text === '@' && !(tokens.isJoined(at) && tokens.kind(at - 1) === Kind.Word))
      for (const name of annotationNames(tokens, at)) add('annotation', (at = name));
    else if (kind !== Kind.Word) continue;
    else if (text === 'catch' && after === '(') add('catch', tokens.partner(at + 1) - 1);
    else if (text === 'null') {
      if (/^[=!]==?$/.test(before)) add('null-test', at - 2);
      else if (/^[=!]==?$/.test(after)) add('null-test', endOfName(tokens, at + 2));
      else if (['return', '->', '{', 'else'].includes(before) || (before === '=' && at - 1 === from))
        add('null-result', at);
    } else if (!tokens.isName(at)) continue;
    else if (after === '?' && /^[.:]$/.test(tokens.text(at + 2))) add('null-test', at);
    else if (!isWanted(nameAt(at)) && !isCapitalized(text)) continue;
    else if (after === '::' && tokens.text(at + 2) === 'class') add('class-literal', at);
    else if (before === '::') addCall(at, { receiver: nameEndingAt(tokens, at - 2) });
    else if (after === '=') add('assignment', at);
    else if (!NO_CALLS.has(text) && !isDeclared(tokens, at)) {
      const call = callAt(tokens, at);
      if (call) addCall(at, call);
    }
    // A reified type argument does the work of a class literal.
    if (kind === Kind.Word && before === '<' && after === '>' && /^[({]$/.test(tokens.text(at + 2)))
      add('class-literal', at);
  }
  return uses;
}

function callAt(tokens: Tokens, at: number): Partial<NameUse> | undefined {
  const isMember = tokens.text(at - 1) === '.';
  const open = tokens.text(at + 1) === '<' ? tokens.pastTypeArguments(at + 1) : at + 1;
  const opener = tokens.text(open);
  const isInfix =
    !tokens.startsLine(at) &&
    (ENDS_OPERAND.has(tokens.text(at - 1)) ||
      tokens.kind(at - 1) === Kind.String ||
      (tokens.isName(at - 1) && tokens.text(at - 1) !== 'by'));
  if (isInfix && !isCapitalized(tokens.text(at)))
    return { receiver: nameEndingAt(tokens, at - 1), firstArgument: 'other' };
  // A capital before a brace is mostly a type before a body.
  if (
    opener === '{'
      ? isCapitalized(tokens.text(at)) && [':', ','].includes(tokens.text(at - 1))
      : opener !== '(' || tokens.startsLine(open)
  )
    return undefined;
  return {
    receiver: isMember ? nameEndingAt(tokens, at - 2) : undefined,
    firstArgument: opener === '{' ? 'other' : argumentAt(tokens, open + 1),
  };
}

/** The name is that of a function or class which is being declared. */
function isDeclared(tokens: Tokens, name: number): boolean {
  let at = name - 1;
  while (!tokens.startsLine(at + 1) && (tokens.isName(at) || /^[.<>?,:*]$/.test(tokens.text(at)))) at--;
  return (
    DECLARES.has(tokens.text(at)) && (at === name - 1 || tokens.text(at) === 'fun') && tokens.text(at - 1) !== '::'
  );
}

function annotationNames(tokens: Tokens, sign: number): number[] {
  const start = tokens.text(sign + 2) === ':' ? sign + 3 : sign + 1;
  if (tokens.text(start) !== '[') return [endOfName(tokens, start)];
  const names: number[] = [];
  for (let at = start + 1; at < tokens.partner(start); at = Math.max(at, tokens.partner(at)) + 1)
    if (tokens.isName(at)) names.push((at = endOfName(tokens, at)));
  return names;
}

function argumentAt(tokens: Tokens, at: number): ArgumentKind {
  const first = tokens.text(at);
  if (first === ')') return 'none';
  const last = endOfName(tokens, at);
  if (tokens.text(last + 1) === '::' && tokens.text(last + 2) === 'class') return 'class-literal';
  if (last > at || ![',', ')'].includes(tokens.text(at + 1))) return 'other';
  if (first === 'this' || first === 'null') return first;
  return tokens.kind(at) === Kind.String ? 'string' : tokens.isName(at) ? 'variable' : 'other';
}

function nameEndingAt(tokens: Tokens, end: number): string | undefined {
  let at = end;
  while (tokens.text(at) === '?' || tokens.text(at) === '!') at--;
  for (const closer of '})') if (tokens.text(at) === closer) at = tokens.partner(at) - 1;
  for (let depth = 0; at > 0 && (depth > 0 || tokens.text(at) === '>'); at--)
    depth += tokens.text(at) === '>' ? 1 : tokens.text(at) === '<' ? -1 : 0;
  return tokens.kind(at) === Kind.Word ? tokens.name(at) : undefined;
}

function endOfName(tokens: Tokens, first: number): number {
  let at = first;
  while (tokens.text(at + 1) === '.' && tokens.isName(at + 2)) at += 2;
  return at;
}

function isCapitalized(name: string): boolean {
  return name.charAt(0) !== name.charAt(0).toLowerCase();
}

/** See `SourceFile.classesAsData`. */
export function classesAsDataIn({ layout }: Unit): Map<string, Span> {
  const { tokens } = layout;
  const mentions = new Map<string, Span>();
  const isLiteral = (at: number): boolean => tokens.text(at + 1) === '::' && tokens.text(at + 2) === 'class';
  for (let at = 0, previousEnd = -1; at < tokens.length; at++) {
    const quoted = tokens.kind(at) === Kind.String ? QUALIFIED_NAME.exec(tokens.content(at))?.[1] : undefined;
    if (quoted) mentions.set(quoted, layout.spanAt(at));
    if (!isLiteral(at)) continue;
    const end = tokens.text(at + 4) === 'java' ? at + 5 : at + 3;
    const isListed =
      (tokens.text(end) === ',' && isLiteral(end + 1)) || (previousEnd === at - 1 && tokens.text(at - 1) === ',');
    const isNamed = tokens.text(end) === '.' && /^(name|canonicalName|qualifiedName)$/.test(tokens.text(end + 1));
    if (isListed || isNamed) mentions.set(tokens.name(at), layout.spanAt(at));
    previousEnd = end;
  }
  return mentions;
}
