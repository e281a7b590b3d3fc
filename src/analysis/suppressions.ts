import { FINDING_CODES, type Finding } from '../model/finding';
import { didYouMean, nearNames } from '../model/near-names';
import type { Sources } from './types';

export const SUPPRESSION_MARK = 'di-graph-ignore';

const COMMENT = /(?:\/\/|\/\*+|<!--|#)[ \t]*di-graph-ignore(?![\w-]):?[ \t]*\[?(.*)/dg;
/** A word at the start, or after the word before it and a comma or a blank. */
const WORD = /(^|[ \t]*,[ \t]*|[ \t]+)([A-Za-z]\w*(?:-\w+)*)/gy;
const CODES: ReadonlySet<string> = new Set(FINDING_CODES);
const WORDS_OF_CODES = new Set(FINDING_CODES.flatMap((code) => code.split('-')).filter((word) => word !== 'not'));

interface Suppression {
  readonly start: number;
  /** As written, so some may be misspelt. None stands for all. */
  readonly codes: readonly { readonly text: string; readonly start: number }[];
}

/** By a comment on the finding's first line, or alone on the line above. */
export function isSuppressed({ span, code }: Pick<Finding, 'span' | 'code'>, sources: Sources): boolean {
  const text = span.end > 0 ? sources.text(span.file) : undefined;
  if (!text?.includes(SUPPRESSION_MARK)) return false;
  const { line } = sources.placeOf(span);
  const lines = text.split(/\r\n?|\n/, line);
  const above = suppressionsIn(lines[line - 2]?.trimStart() ?? '').filter(({ start }) => start === 0);
  return [...above, ...suppressionsIn(lines[line - 1] ?? '')].some(
    ({ codes }) => codes.length === 0 || codes.some((written) => written.text === code),
  );
}

export function misspeltCodes(file: string, text: string): Finding[] {
  if (!text.includes(SUPPRESSION_MARK)) return [];
  return suppressionsIn(text)
    .flatMap(({ codes }) => codes.filter((written) => !CODES.has(written.text)))
    .map(({ text: written, start }) => ({
      code: 'invalid-configuration',
      severity: 'warning',
      span: { file, start, end: start + written.length, inText: true },
      message:
        `"${written}" is not a diagnostic code, so it suppresses nothing.` +
        (didYouMean(written, CODES) || ` The codes are: ${FINDING_CODES.join(', ')}.`),
    }));
}

function suppressionsIn(text: string): Suppression[] {
  return Array.from(text.matchAll(COMMENT), ({ 1: rest = '', index, indices }) => {
    const words = Array.from(rest.matchAll(WORD), ({ 1: before = '', 2: word = '', index: at }) => ({
      text: word,
      start: (indices?.[1]?.[0] ?? 0) + at + before.length,
      followsBlank: before !== '' && !before.includes(','),
    }));
    const reason = words.findIndex(
      ({ text: word, followsBlank }) => !(followsBlank ? CODES.has(word) : isMeantAsCode(word)),
    );
    return { start: index, codes: reason < 0 ? words : words.slice(0, reason) };
  });
}

/** Tells `scope_mismatch` and `missing-provider` from the first word of a reason, such as `third-party`. */
function isMeantAsCode(word: string): boolean {
  const parts = word.split(/[-_]|(?<=[a-z])(?=[A-Z])/);
  const sharesWord = parts.length > 1 && parts.some((part) => WORDS_OF_CODES.has(part.toLowerCase()));
  return sharesWord || nearNames(word, CODES).length > 0;
}
