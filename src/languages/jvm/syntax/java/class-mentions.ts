import { type Token, tokensOf } from './lexer';

const QUALIFIED_NAME = /^"(?:[a-z]\w*\.)+([A-Z][\w$]*)"$/;

const GAP = String.raw`(?:\s|//.*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/)*`;

/** A search that finds at least the files that have any `classMentionsIn` them. */
export const MENTIONS_CLASS = new RegExp(
  String.raw`class${GAP}(?:\.${GAP}get(?:Canonical)?Name|,${GAP}[\w$]+${GAP}\.${GAP}class\b)|"(?:[a-z]\w*\.)+[A-Z][\w$]*"`,
);

/** The classes that code handles as data, in lists of literals or by qualified name: each simple name, and where it starts. */
export function classMentionsIn(text: string): Map<string, number> {
  const mentions = new Map<string, number>();
  const tokens = MENTIONS_CLASS.test(text) ? tokensOf(text) : [];
  tokens.forEach(({ kind, text: written, start, end }, at) => {
    const quoted = kind === 'string' ? QUALIFIED_NAME.exec(written)?.[1] : undefined;
    if (quoted) mentions.set(quoted, end - 1 - quoted.length);
    else if (isLiteral(tokens, at) && isHandledAsData(tokens, at)) mentions.set(written, start);
  });
  return mentions;
}

function isLiteral(tokens: readonly Token[], at: number): boolean {
  return tokens[at + 2]?.text === 'class' && tokens[at + 1]?.kind === '.' && tokens[at]?.kind === 'word';
}

function isHandledAsData(tokens: readonly Token[], at: number): boolean {
  const [after, method] = [tokens[at + 3]?.kind, tokens[at + 4]?.text];
  return (
    (after === '.' && (method === 'getName' || method === 'getCanonicalName')) ||
    (after === ',' && isLiteral(tokens, at + 4)) ||
    (tokens[at - 1]?.kind === ',' && isLiteral(tokens, at - 4))
  );
}
