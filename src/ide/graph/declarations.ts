import type { TextRange } from '../../model/span';

export type Stretch = Pick<TextRange, 'start' | 'end'>;

/** Comments and literals, which hide what they hold; brackets and separators; and any other run of code. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'|`(?:\\[^]|[^\\`])*`|[\p{L}\p{N}_$]+|\S/gu;
const CLASS_KEYWORDS = new Set(['class', 'interface', 'enum', 'record']);

export interface Declaration extends Stretch {
  readonly isClass: boolean;
}

interface Level {
  readonly opener?: string;
  start?: number;
  isClass?: boolean;
}

/**
 * The declarations, statements and list items of Java or TypeScript text, inner ones first, each with its comments,
 * annotations and body. A binding knows only its name's place, and half-typed code has no syntax tree, so brackets decide.
 */
export function declarationsIn(text: string): Declaration[] {
  const found: Declaration[] = [];
  const outer: Level[] = [];
  let level: Level = {};
  const finish = (end: number): void => {
    if (level.start !== undefined) found.push({ start: level.start, end, isClass: level.isClass ?? false });
    level = { opener: level.opener };
  };
  const isList = (): boolean => level.opener === '(' || level.opener === '[';
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === ')' || token === ']' || token === '}') {
      finish(index);
      level = outer.pop() ?? level;
      if (token === '}' && !isList()) finish(index + 1);
    } else if (token === ';' || (token === ',' && isList())) finish(index + 1);
    else {
      level.start ??= index;
      level.isClass ||= CLASS_KEYWORDS.has(token) && text[index - 1] !== '.';
      if (token !== '(' && token !== '[' && token !== '{') continue;
      outer.push(level);
      level = { opener: token };
    }
  }
  for (const open of [level, ...outer.reverse()]) {
    level = open;
    finish(text.length);
  }
  return found;
}
