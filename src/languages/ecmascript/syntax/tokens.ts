/** What the lexer tells apart. Brackets come last, so that one comparison finds them. */
export enum Token {
  End,
  Comment,
  /** A name, keyword or number. */
  Word,
  String,
  RegularExpression,
  /** A template's text, up to its end or to its next `${`. */
  Template,
  /** The tags and text of JSX, up to their end or to the next `{`. */
  Markup,
  Arrow,
  At,
  Colon,
  Comma,
  Dot,
  Equals,
  Semicolon,
  Star,
  /** Any other character. */
  Operator,
  OpenBrace,
  OpenBracket,
  OpenParen,
  CloseBrace,
  CloseBracket,
  CloseParen,
}

export enum Char {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  DoubleQuote = 0x22,
  Dollar = 0x24,
  SingleQuote = 0x27,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Backtick = 0x60,
  OpenBrace = 0x7b,
  Delete = 0x7f,
  LineSeparator = 0x2028,
  ParagraphSeparator = 0x2029,
}

const STARTS: readonly (readonly [string, Token])[] = [
  ['abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$#\\', Token.Word],
  [`'"`, Token.String],
  ['`', Token.Template],
  ['/', Token.RegularExpression],
  ['<', Token.Markup],
  ['@', Token.At],
  [':', Token.Colon],
  [',', Token.Comma],
  ['.', Token.Dot],
  ['=', Token.Equals],
  [';', Token.Semicolon],
  ['*', Token.Star],
  ['{', Token.OpenBrace],
  ['[', Token.OpenBracket],
  ['(', Token.OpenParen],
  ['}', Token.CloseBrace],
  [']', Token.CloseBracket],
  [')', Token.CloseParen],
];

const TOKEN_BY_CHAR = new Uint8Array(Char.Delete + 1).fill(Token.Operator);
for (const [chars, token] of STARTS) for (const char of chars) TOKEN_BY_CHAR[char.charCodeAt(0)] = token;

/** The token that a character other than a space most likely starts. */
export function tokenStartedBy(char: number): Token {
  return char > 0x7f ? Token.Word : (TOKEN_BY_CHAR[char] as Token);
}

export function isSpace(char: number): boolean {
  return char <= 0x20 || (char > 0x7f && String.fromCharCode(char).trim() === '');
}

export function isWordPart(char: number): boolean {
  return char > 0x7f ? !isSpace(char) : TOKEN_BY_CHAR[char] === Token.Word;
}
