import { libraryName, parseCoordinates } from '../pom-file';
import type { Statement } from './script';
import { evaluate, knownText, Reference, type Scope } from './values';

/** A project that takes the place of a library. */
export interface Substitution {
  /** `group:artifact`. */
  readonly library: string;
  /** The folder of the build that has the project. */
  readonly build: string;
  readonly project: string;
}

/** Reads `substitute module('g:a') using project(':p')`, with or without dots and parentheses. */
export function substitutionIn(statement: Statement, build: string, scope: Scope): Substitution | undefined {
  if (statement[0]?.text !== 'substitute') return undefined;
  const tokens = statement.flatMap((token, index) =>
    token.kind === '(' && ['substitute', 'using', 'with'].includes(statement[index - 1]?.text ?? '')
      ? token.tokens
      : token,
  );
  const [from, to] = ['module', 'project'].map((name) => tokens.findIndex(({ text }) => text === name));
  if (from === undefined || to === undefined || from < 0 || to < from) return undefined;
  const notation = evaluate(tokens.slice(from + 1, from + 2), scope);
  const library = knownText(libraryName(parseCoordinates(typeof notation === 'string' ? notation : '')));
  const project = evaluate(tokens.slice(to, to + 2), scope);
  return library && project instanceof Reference ? { library, build, project: project.target } : undefined;
}
