import { lastAtMost } from '../../../../model/collections';
import type { ImportSyntax } from './declarations';

const COMMENT = String.raw`\/\/[^\n\r]*|\/\*[\s\S]*?(?:\*\/|$)`;
const LITERAL = String.raw`"""[\s\S]*?(?:(?<!\\)"""|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
export const NAME = String.raw`[\w$\u00a0-\uffff]+`;
/** What may stand between two words: blank space, and a few comments. */
export const BETWEEN_WORDS = String.raw`\s*(?:(?:\/\/.*[\n\r]|\/\*(?:[^*]|\*(?!\/)){0,1000}\*\/)\s*){0,4}`;
const IMPORT = String.raw`\bimport\s+(static\s+)?(${NAME}(?:\s*\.\s*${NAME})*)(\s*\.\s*\*)?\s*;`;
/** The grammar rejects an annotation before `...`. */
const TYPE_ANNOTATION = String.raw`@${NAME}(?=\s*\.\.\.)`;
const TYPE_KEYWORD = String.raw`(?<![.\w$])(?:class|interface|enum|record(?=\s+${NAME}\s*[(<]))\b`;

const IN_DECLARATIONS = new RegExp(`${COMMENT}|${LITERAL}|[{}();]|${IMPORT}|${TYPE_KEYWORD}|${TYPE_ANNOTATION}`, 'g');
const IN_BODY = new RegExp(`[{}]|${COMMENT}|${LITERAL}`, 'g');
const COMMENT_OR_LITERAL = new RegExp(`${COMMENT}|${LITERAL}`, 'g');
const BLANK = new RegExp(`(${LITERAL})|(?:\\s|${COMMENT})+`, 'g');
const PACKAGE = new RegExp(
  String.raw`${COMMENT}|\bpackage\b${BETWEEN_WORDS}(${NAME}(?:${BETWEEN_WORDS}\.${BETWEEN_WORDS}${NAME})*)${BETWEEN_WORDS};|\bimport\s|\{`,
  'g',
);

/** A file's declarations without comments, imports and bodies: a fraction of its text, and so of the parser's time. */
export interface Skeleton {
  readonly text: string;
  readonly imports: readonly ImportSyntax[];
  /** The blocks that were left out, with their braces. */
  readonly bodies: readonly (readonly [start: number, end: number])[];
  /** Where the members of each top-level class begin and end. */
  readonly memberLists: readonly (readonly [start: number, end: number])[];
  /** The file ends inside a block. The skeleton has the missing braces, so that what came before can be read. */
  readonly isCutOff: boolean;
  /** From an offset in the skeleton to one in the file. */
  offsetOf(index: number): number;
}

export function skeletonOf(source: string): Skeleton {
  const imports: ImportSyntax[] = [];
  const bodies: [number, number][] = [];
  const memberLists: [number, number][] = [];
  const [pieceStarts, pieceOffsets] = [[0], [0]];
  let [text, copied, braces, parentheses, declaresType] = ['', 0, 0, 0, false];
  const leaveOut = (start: number, end: number): void => {
    text += `${source.slice(copied, start)} `;
    pieceStarts.push(text.length);
    pieceOffsets.push((copied = end));
  };

  IN_DECLARATIONS.lastIndex = 0;
  for (let found = IN_DECLARATIONS.exec(source); found; found = IN_DECLARATIONS.exec(source)) {
    const [token, isStatic, imported, isWildcard] = found;
    const first = token[0];
    if (first === '{' && declaresType && parentheses === 0 && braces === 0)
      memberLists.push([found.index, source.length]);
    const members = first === '}' && braces === 1 ? memberLists.at(-1) : undefined;
    if (members?.[1] === source.length) members[1] = found.index;
    if (imported !== undefined)
      imports.push({ name: imported.replace(/\s/g, ''), isStatic: Boolean(isStatic), isWildcard: Boolean(isWildcard) });
    if (first === '/' || first === '@' || imported !== undefined) leaveOut(found.index, found.index + token.length);
    else if (first === '(') parentheses++;
    else if (first === ')') parentheses = Math.max(0, parentheses - 1);
    else if (first === ';') [declaresType, parentheses] = [false, 0];
    else if (first === '}') braces--;
    else if (first !== '{') declaresType ||= first !== '"' && first !== "'";
    else if (declaresType && parentheses === 0) [declaresType, braces] = [false, braces + 1];
    else if (holdsAnnotationValues(source, found.index, parentheses)) braces++;
    else {
      const close = closingBrace(source, found.index);
      bodies.push([found.index, close + 1]);
      leaveOut(found.index + 1, close);
      if (close === source.length) braces++;
      IN_DECLARATIONS.lastIndex = close + 1;
    }
  }
  return {
    text: `${text}${source.slice(copied)}${'}'.repeat(Math.max(0, braces))}`,
    imports,
    bodies,
    memberLists,
    isCutOff: braces > 0,
    offsetOf(index) {
      const piece = lastAtMost(pieceStarts, index);
      return Math.min(source.length, (pieceOffsets[piece] ?? 0) + index - (pieceStarts[piece] ?? 0));
    },
  };
}

export function packageOf(source: string): string {
  PACKAGE.lastIndex = 0;
  let found = PACKAGE.exec(source);
  while (found?.[0].startsWith('/')) found = PACKAGE.exec(source);
  return withoutComments(found?.[1] ?? '').replace(/\s/g, '');
}

/** Code with spaces in place of its comments, so that offsets stay. */
export function withoutComments(code: string): string {
  return code.replace(COMMENT_OR_LITERAL, (token) => (token.startsWith('/') ? ' '.repeat(token.length) : token));
}

/** Code with each run of comments and blank space as one space. */
export function withoutLayout(code: string): string {
  return code.replace(BLANK, (_, literal?: string) => literal ?? ' ').trim();
}

function holdsAnnotationValues(source: string, brace: number, parentheses: number): boolean {
  const before = source.slice(Math.max(0, brace - 200), brace).trimEnd();
  return parentheses > 0 ? !before.endsWith(')') && !before.endsWith('->') : before.endsWith(' default');
}

/** The file's length if there is none. */
function closingBrace(source: string, open: number): number {
  let depth = 0;
  IN_BODY.lastIndex = open;
  for (let found = IN_BODY.exec(source); found; found = IN_BODY.exec(source)) {
    if (found[0] === '{') depth++;
    else if (found[0] === '}' && --depth === 0) return found.index;
  }
  return source.length;
}
