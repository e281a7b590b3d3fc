const BLANKS = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])*`;

/** Matches a dotted name, whatever comments and blank space lie around its dots. Each part is a pattern. */
export function dottedName(...parts: string[]): RegExp {
  return new RegExp(String.raw`\b` + parts.join(String.raw`${BLANKS}\.${BLANKS}`));
}
