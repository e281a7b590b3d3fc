import { Token } from '../syntax/tokens';
import type { CodeTokens } from '../text/code-tokens';

/**
 * What code does with a name. Of a dotted name, only the last part has the role: in `new di.Container()`, `di` is just read.
 * Roles are told from tokens, so the head of a function or method counts as a `call`, and a typed name as a `property`.
 */
export type Role =
  /** `name(…)`, `name<T>(…)`, `name?.(…)` */
  | 'call'
  | 'new'
  /** `@name` */
  | 'decorator'
  | 'extends'
  | 'implements'
  /** `class name` */
  | 'class'
  /** `name: …`, or `{ name }` */
  | 'property'
  /** `name = …`, `name ??= …`, `name ||= …` */
  | 'assignment'
  /** `name[key] = …` */
  | 'element assignment'
  | 'read';

/** One place where code has a name or a keyword. */
export interface Reference {
  readonly name: string;
  readonly role: Role;
  /** The name before its dot: `a` in `a.name`, `this.a!.name` and `a(…).name`. Empty if that is no name; undefined without a dot. */
  readonly receiver?: string;
  /** The name after its dot. */
  readonly member?: string;
  /** What its first argument starts with, past a `(`: the content of a string, or the last part of a dotted name. */
  readonly argument?: string;
  /** The name that is called, if this name, or a dotted one that ends in it, is a whole argument. */
  readonly argumentOf?: string;
  /** The property whose whole value it is, or a dotted name that ends in it; `[]` if that is an element of an array. */
  readonly heldBy?: string;
  /** What is done to it, or to a member of it at any depth: the method that is called, or else the token that follows. */
  readonly operation?: string;
}

const ASSIGNMENTS = new Set(['=', '??=', '||=']);
const ROLES_AFTER = new Map<string, Role>([
  ['new', 'new'],
  ['@', 'decorator'],
  ['class', 'class'],
  ['extends', 'extends'],
  ['implements', 'implements'],
]);

const isDot = (text: string): boolean => text === '.' || text === '?.';

// Each of these is about the word at an index.

export function referenceAt(tokens: CodeTokens, index: number): Reference {
  return {
    name: tokens.at(index),
    role: roleAt(tokens, index),
    receiver: receiverAt(tokens, index),
    member: memberAt(tokens, index),
    argument: argumentOfCall(tokens, index),
    argumentOf: calleeAt(tokens, index),
    heldBy: holderAt(tokens, index),
    operation: operationAt(tokens, index),
  };
}

export function roleAt(tokens: CodeTokens, index: number): Role {
  if (memberAt(tokens, index) !== undefined) return 'read';
  return roleOf(tokens, index, startOfPath(tokens, index) - 1, argumentsAfter(tokens, index) !== undefined);
}

export function receiverAt(tokens: CodeTokens, index: number): string | undefined {
  return isDot(tokens.at(index - 1)) ? nameEndingAt(tokens, index - 2) : undefined;
}

export function memberAt(tokens: CodeTokens, index: number): string | undefined {
  const dot = tokens.at(index + 1) === '!' ? index + 2 : index + 1;
  return isDot(tokens.at(dot)) && tokens.isWord(dot + 1) ? tokens.at(dot + 1) : undefined;
}

export function argumentOfCall(tokens: CodeTokens, index: number): string | undefined {
  const parenthesis = argumentsAfter(tokens, index);
  if (parenthesis === undefined) return undefined;
  return argumentAt(tokens, tokens.at(parenthesis + 1) === '(' ? parenthesis + 2 : parenthesis + 1);
}

export function calleeAt(tokens: CodeTokens, index: number): string | undefined {
  return calleeAround(tokens, startOfPath(tokens, index) - 1, index + 1);
}

function roleOf(tokens: CodeTokens, index: number, before: number, isCalled: boolean): Role {
  const [previous, next] = [tokens.at(before), tokens.at(index + 1)];
  const role = ROLES_AFTER.get(previous === ',' ? headOfList(tokens, before) : previous);
  if (role) return role;
  if (isCalled) return 'call';
  if (ASSIGNMENTS.has(next)) return 'assignment';
  if (next === '[' && tokens.at((tokens.partners.get(index + 1) ?? index) + 1) === '=') return 'element assignment';
  const startsEntry = before === index - 1 && (previous === '{' || previous === ',');
  const isShorthand = startsEntry && next === ',' && tokens.at(closerAround(tokens, index)) === '}';
  return isShorthand || (startsEntry && (next === ':' || next === '}')) ? 'property' : 'read';
}

/** The keyword before a list of types that has a comma at an index; empty for other lists. */
function headOfList(tokens: CodeTokens, comma: number): string {
  let depth = 0;
  for (let index = comma - 1; index >= 0; index--) {
    const text = tokens.at(index);
    if (text === '>') depth++;
    else if (text === '<' && --depth < 0) break;
    else if (depth > 0) continue;
    else if (text === 'extends' || text === 'implements') return text;
    else if (!tokens.isWord(index) && text !== '.' && text !== ',' && text !== '<') break;
  }
  return '';
}

function startOfPath(tokens: CodeTokens, last: number): number {
  let index = last;
  while (isDot(tokens.at(index - 1)) && tokens.isWord(index - 2)) index -= 2;
  return index;
}

/** The index of the `(` that calls a name. */
function argumentsAfter(tokens: CodeTokens, name: number): number | undefined {
  let index = name + 1;
  if (tokens.at(index) === '?.' || tokens.at(index) === '!') index++;
  if (tokens.at(index) === '<') index = (tokens.endOfTypeArguments(index) ?? name) + 1;
  return tokens.at(index) === '(' ? index : undefined;
}

function argumentAt(tokens: CodeTokens, first: number): string | undefined {
  const kind = tokens.kinds[first];
  if (kind === Token.String || kind === Token.Template) return tokens.at(first).slice(1, -1);
  let index = first;
  while (isDot(tokens.at(index + 1)) && tokens.isWord(index + 2)) index += 2;
  return tokens.isWord(index) ? tokens.at(index) : undefined;
}

/** Looks past a `!`, arguments and type arguments. */
function nameEndingAt(tokens: CodeTokens, last: number): string {
  let index = tokens.at(last) === '!' ? last - 1 : last;
  if (tokens.at(index) === ')') index = (tokens.partners.get(index) ?? 0) - 1;
  for (let depth = 0; index >= 0 && (depth > 0 || tokens.at(index) === '>'); index--) {
    if (tokens.at(index) === '>') depth++;
    else if (tokens.at(index) === '<') depth--;
  }
  return tokens.isWord(index) ? tokens.at(index) : '';
}

function calleeAround(tokens: CodeTokens, before: number, after: number): string | undefined {
  if (!['(', ','].includes(tokens.at(before)) || ![')', ','].includes(tokens.at(after))) return undefined;
  const closer = closerAround(tokens, after);
  return tokens.at(closer) === ')' ? nameEndingAt(tokens, closer) : undefined;
}

export function holderAt(tokens: CodeTokens, index: number): string | undefined {
  const [before, after] = [startOfPath(tokens, index) - 1, index + 1];
  const [previous, next] = [tokens.at(before), tokens.at(after)];
  if (previous === ':') return next === ',' || next === '}' ? tokens.at(before - 1) : undefined;
  if ((previous !== '[' && previous !== ',') || (next !== ']' && next !== ',')) return undefined;
  return tokens.at(closerAround(tokens, after)) === ']' ? '[]' : undefined;
}

export function operationAt(tokens: CodeTokens, first: number): string {
  let last = first;
  while (isDot(tokens.at(last + 1)) && tokens.isWord(last + 2)) last += 2;
  return tokens.at(last > first && tokens.at(last + 1) === '(' ? last : last + 1);
}

function closerAround(tokens: CodeTokens, from: number): number {
  let index = from;
  for (; (tokens.kinds[index] ?? Token.CloseBrace) < Token.CloseBrace; index++)
    index = tokens.partners.get(index) ?? index;
  return index;
}
