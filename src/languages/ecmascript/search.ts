import { idOf, occursIn, type Search } from '../search';
import { withoutLiterals } from './syntax/lexer';

/** Tries a pattern only where a plain word is, which is several times quicker to find. */
export function withWord(word: string, pattern: RegExp): Search {
  return { test: (text) => text.includes(word) && pattern.test(text), toString: () => `${word} ${pattern}` };
}

/** Finds a word where a sticky pattern matches at each of its ends. A pattern of its own for each word would cost more to compile than to run. */
export function wordBetween(atStart: RegExp, word: string, atEnd: RegExp): Search {
  return {
    test(text) {
      for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
        if (matchesAt(atEnd, text, at + word.length) && matchesAt(atStart, text, at)) return true;
      }
      return false;
    },
    toString: () => `${atStart} ${word} ${atEnd}`,
  };
}

/** Finds a pattern only outside comments, strings and templates. */
export function inCode(search: Search): Search {
  return {
    test: (text) => occursIn(text, search) && occursIn(withoutLiterals(text), search),
    toString: () => `code ${idOf(search)}`,
  };
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}
