import { chainOf, isSymbol, type Link, type Statement, type Token } from './script';
import { evaluate, evaluateAll, knownText, listOf, type Scope, type Value } from './values';

export const KOTLIN_PLUGIN = 'org.jetbrains.kotlin';

/** A statement as a call: `a.b(x) y { z }`. */
export interface Command {
  readonly links: readonly Link[];
  readonly names: readonly string[];
  /** Those of the last link, with or without parentheses. */
  readonly argumentTokens: readonly Token[];
  readonly rest: readonly Token[];
  /** The statements of all its blocks. */
  readonly body: readonly Statement[];
}

export function commandOf(statement: Statement): Command {
  const { links, rest } = chainOf(statement);
  const outsideBlocks = rest.filter(({ kind }) => kind !== '{');
  return {
    links,
    names: links.map(({ name }) => name),
    argumentTokens: links.at(-1)?.call ?? (isSymbol(rest[0], '=', '+=') ? outsideBlocks.slice(1) : outsideBlocks),
    rest: outsideBlocks,
    body: rest.flatMap((token) => (token.kind === '{' ? token.statements : [])),
  };
}

export function argumentsOf({ argumentTokens }: Command, scope: Scope): Value[] {
  return listOf(evaluateAll(argumentTokens, scope));
}

const DECLARING = new Set(['def', 'val', 'var', 'final', 'const', 'String']);
const VARIABLE_HOLDERS = new Set(['ext', 'extra', 'project', 'rootProject', 'gradle']);

/** The variable or extra property that a statement sets. */
export function assignmentIn(statement: Statement, scope: Scope): [name: string, value: Value] | undefined {
  const declares = DECLARING.has(statement[0]?.text ?? '');
  const { links, rest } = chainOf(
    statement.slice(
      Math.max(
        statement.findIndex(({ text }) => !DECLARING.has(text ?? '')),
        0,
      ),
    ),
  );
  const last = links.at(-1);
  if (!last || !links.slice(0, -1).every(({ name, call }) => !call && VARIABLE_HOLDERS.has(name))) return undefined;
  if (last.name === 'set' && last.call) {
    const [name, value] = evaluateAll(last.call, scope);
    return [knownText(name) ?? '', value];
  }
  const sign = rest.findIndex((token) => isSymbol(token, '=') || (token.kind === 'word' && token.text === 'by'));
  if (sign < 0 || (sign > 0 && !declares)) return undefined;
  const value = rest.slice(sign + 1);
  // `val version: String by project` only brings a property into scope.
  return rest[sign]?.text === 'by' && !chainOf(value).links.at(-1)?.call
    ? undefined
    : [last.name, evaluate(value, scope)];
}

/** The id and version in `id 'a' version '1'`, `id("a").version("1")` or `alias(libs.plugins.a)`. */
export function pluginIn(
  statement: Statement,
  scope: Scope,
): { id: string; version?: string; applied: boolean } | undefined {
  const after = (word: string): string | undefined => {
    const at = statement.findIndex((token) => token.kind === 'word' && token.text === word);
    return at < 0 ? undefined : knownText(evaluate(statement.slice(at + 1), scope));
  };
  const ofKotlin = statement[0]?.text === 'kotlin' ? after('kotlin') : undefined;
  const [id, catalogVersion] =
    (ofKotlin ? `${KOTLIN_PLUGIN}.${ofKotlin}` : (after('id') ?? after('alias')))?.split(':') ?? [];
  const applied = !statement.some(({ text }) => text === 'apply');
  return id ? { id, version: after('version') ?? (catalogVersion || undefined), applied } : undefined;
}
