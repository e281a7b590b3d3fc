/** After one of these, a slash starts a pattern and is no division. */
const BEFORE_PATTERN = /(?:[(,=:[!&|?{};>~*%^]|(?<![\w$.])(?:return|typeof|case|in|of|yield|await|else))\s*$/;
/** One that is not closed ends where the compiler would end it. */
const LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\[^])*'?|"(?:[^"\\\n]|\\[^])*"?/y;
const PATTERN = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,199}\]){1,999}\//y;
const IN_TEMPLATE = /\\[^]|`|\$\{/g;
const IN_BLOCK = /[{}'"`/]/g;
const LITERAL_START = /['"`/]/g;

/** Past the comment, string, template or pattern that starts at an offset; past one character if none does. */
export function endOfLiteral(text: string, start: number): number {
  if (text[start] === '`') return endOfTemplate(text, start);
  LITERAL.lastIndex = PATTERN.lastIndex = start;
  if (LITERAL.test(text)) return LITERAL.lastIndex;
  return BEFORE_PATTERN.test(text.slice(Math.max(0, start - 40), start)) && PATTERN.test(text)
    ? PATTERN.lastIndex
    : start + 1;
}

/** Past the brace that closes the one at an offset; infinite if none does. */
export function endOfBlock(text: string, start: number): number {
  let depth = 0;
  for (let at = start; (at = after(IN_BLOCK, text, at)) !== Infinity;) {
    const found = text[at - 1];
    if (found === '{') depth++;
    else if (found !== '}') at = endOfLiteral(text, at - 1);
    else if (--depth === 0) return at;
  }
  return Infinity;
}

/** The code alone, with a space for each comment and literal. */
export function withoutLiterals(text: string): string {
  let [code, done] = ['', 0];
  for (let at: number; (at = after(LITERAL_START, text, done)) !== Infinity; done = endOfLiteral(text, at - 1))
    code += `${text.slice(done, at - 1)} `;
  return code + text.slice(done);
}

/** Past the next match from an offset on; infinite if there is none. */
export function after(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = Math.min(offset, text.length);
  return pattern.test(text) ? pattern.lastIndex : Infinity;
}

/** For a sticky pattern. */
export function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function endOfTemplate(text: string, start: number): number {
  for (let at = start + 1, from = at; (at = after(IN_TEMPLATE, text, from)) !== Infinity; from = at) {
    if (at - 2 >= from && text[at - 2] === '\\') continue;
    if (text[at - 1] === '`') return at;
    at = endOfBlock(text, at - 1);
  }
  return Infinity;
}
