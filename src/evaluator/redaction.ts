/** A string in any of the languages' quotes, or a number. */
const LITERAL = /"""[^]*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|(?<![\w$.])\d[\w.]*/g;

/** Calls whose first argument names a setting or a key, or is what a test compares with. */
const ASKS =
  /\b(get(?!OrElse)\w*|has\w*|is[A-Z]\w*|contains\w*|includes|equals\w*|startsWith|endsWith|accepts\w*|named|forName)\( ?$/;
const AFTER_TEST = /([=!]=|[<>]=?|%|\bcase|[\w)\]]\[) ?$/;
const BEFORE_TEST = /^ ?([=!]=|[<>]|\.equals|in\b)/;
/** A URI, a setting with its value, or a placeholder with its default. */
const HOLDS_VALUE = /[:=]/;

/**
 * Source text for a condition, which goes into exports. The names that it asks for and the literals that it compares with stay.
 * Any other literal may be a bound or configured value, such as a default, and is left out.
 */
export function withoutValues(code: string): string {
  return code.replace(LITERAL, (literal: string, at: number) => {
    const before = code.slice(0, at);
    const isTested =
      ASKS.test(before) ||
      (AFTER_TEST.test(before) && !/[-=]> ?$/.test(before)) ||
      (BEFORE_TEST.test(code.slice(at + literal.length)) && !/(\?\?|\|\||[?:]) ?$/.test(before));
    return isTested && !HOLDS_VALUE.test(literal) ? literal : '…';
  });
}
