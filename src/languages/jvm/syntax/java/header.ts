import { NAME } from './skeleton';

const GAP = String.raw`(?:\s|\/\/.*[\n\r]|\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/)*`;
const PATH = String.raw`${NAME}(?:\.${NAME})*`;
const IN_PARENTHESES = String.raw`[^()"]|"(?:[^"\\\n]|\\.)*"`;
const ANNOTATION = String.raw`@(?!interface\b)${PATH}(?:\((?:${IN_PARENTHESES}|\((?:${IN_PARENTHESES})*\))*\)|\s)`;
const MODIFIER = String.raw`(?:public|abstract|final|sealed|non-sealed)\s`;
/** To a fixed depth, so that a text can match in only one way, and a mismatch is found at once. */
const inAngles = (depth: number): string =>
  String.raw`<(?:[\w$\s.,?&[\]]${depth > 1 ? `|${inAngles(depth - 1)}` : ''})*>`;
const TYPE_ARGUMENTS = String.raw`(?:\s*${inAngles(4)})?`;
const SUPERTYPES = String.raw`(?:${GAP}(?:\b(?:extends|implements|permits)\s|,)${GAP}${PATH}${TYPE_ARGUMENTS})*`;

const HEADER = new RegExp(
  [
    `^${GAP}(?:package ${PATH};${GAP})?`,
    String.raw`(?:import (?:static )?${PATH}(?:\.\*)?;${GAP})*`,
    `(?:(?:${ANNOTATION}|${MODIFIER})${GAP})*`,
    String.raw`(?:record ${NAME}\s*[(<]|(?:class|enum|@?interface) ${NAME}${TYPE_ARGUMENTS}${SUPERTYPES}${GAP}\{)`,
  ].join(''),
);

const LONGEST_HEADER = 30_000;

/** True if a file is surely well formed up to the members of its first class. If false, only the parser can tell. */
export function hasPlainHeader(source: string): boolean {
  return HEADER.test(source.slice(0, LONGEST_HEADER));
}
