import type { Span } from '../../model/span';

/** A declaration's name and type are looked for this far before its value. */
const DECLARATION_LENGTH = 300;
const COMMENT = /\/\*[^]*?\*\/|(?<!:)\/\/.*/g;
const DECLARATION = /(?:const|let|var)\s+([\w$]+)\s*(?::[^=;]*)?=\s*$/;

/** The variable that is declared with an expression as its value. */
export function variableNameOf(value: Span, source: { textOf(span: Span): string }): string | undefined {
  const before = source.textOf({ ...value, start: Math.max(0, value.start - DECLARATION_LENGTH), end: value.start });
  return DECLARATION.exec(before.replace(COMMENT, ' '))?.[1];
}
