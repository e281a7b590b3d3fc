import { NAME } from './skeleton';

const GAP = String.raw`(?:\s|\/\/.*[\n\r]|\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/)*`;
const PATH = String.raw`${NAME}(?:\.${NAME})*`;
const IN_PARENTHESES = String.raw`[^()"]|"(?:[^"\\\n]|\\.)*"`;
const ANNOTATION = String.raw`@(?!interface\b)${PATH}(?:\((?:${IN_PARENTHESES}|\((?:${IN_PARENTHESES})*\))*\)|\s)`;
const MODIFIER = String.raw`(?:public|abstract|final|sealed|non-sealed)\s`;
const TYPE_ARGUMENTS = String.raw`(?:\s*<[\w$\s.,?&<>[\]]*>)?`;
const SUPERTYPES = String.raw`(?:(?:\s+(?:extends|implements|permits)\s+|\s*,\s*)${PATH}(?:\s*<[\w$\s.,?&[\]]*(?:<[\w$\s.,?&<>[\]]*>[\w$\s.,?&[\]]*)?>)?)*`;

const HEADER = new RegExp([
  `^${GAP}(?:package ${PATH};${GAP})?`,
  String.raw`(?:import (?:static )?${PATH}(?:\.\*)?;${GAP})*`,
  `(?:(?:${ANNOTATION}|${MODIFIER})${GAP})*`,
  String.raw`(?:record ${NAME}\s*[(<]|(?:class|enum|@?interface) ${NAME}${TYPE_ARGUMENTS}${SUPERTYPES}\s*\{)`,
].join(''));

const LONGEST_HEADER = 30_000;

/** True if a file is surely well formed up to the members of its first class. If false, only the parser can tell. */
export function hasPlainHeader(source: string): boolean {
  return HEADER.test(source.slice(0, LONGEST_HEADER));
}
