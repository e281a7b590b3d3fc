import { after, endOfBlock, endOfLiteral } from './literals';

/** A file's text with the insides of function bodies blanked, which is quicker to parse. Offsets stay as they are. */
export interface Skeleton {
  readonly text: string;
  /** Where each blanked body opens. These are guesses, which the parse must confirm. */
  readonly blanked: readonly number[];
}

const MARK = /[(){};'"`/]/g;
const STATEMENT_HEAD = /(?<![\w$.])(?:if|for|while|switch|catch|await|extends\s+[\w$.]+)\s*$/;
/** What stands between a function's parameters and its body. */
const BEFORE_BODY = /^\s*(?::[^=]*[\w$\]>]\s*)?(?:=>\s*)?$/;
const LONGEST_RETURN_TYPE = 200;
/** Blanking less gains nothing. */
const SHORTEST_BODY = 40;

export function skeletonOf(text: string): Skeleton {
  const blanked: number[] = [];
  const openings: number[] = [];
  let [kept, done] = ['', 0];
  let parameters: { start: number; end: number } | undefined;
  for (let at = 0; (at = after(MARK, text, at)) !== Infinity;) {
    const found = text[at - 1];
    if (found === '(') {
      openings.push(at - 1);
    } else if (found === ')') {
      parameters = { start: openings.pop() ?? 0, end: at };
    } else if (found === '{' && parameters && opensBody(text, parameters, at - 1)) {
      const end = endOfBlock(text, at - 1);
      if (end === Infinity) return { text, blanked: [] };
      if (end - at >= SHORTEST_BODY) {
        blanked.push(at - 1);
        kept += text.slice(done, at) + ' '.repeat(end - 1 - at);
        done = end - 1;
      }
      [at, parameters] = [end, undefined];
    } else if (found === '{' || found === '}' || found === ';') {
      parameters = undefined;
    } else {
      at = endOfLiteral(text, at - 1);
    }
  }
  return { text: kept + text.slice(done), blanked };
}

function opensBody(text: string, { start, end }: { start: number; end: number }, brace: number): boolean {
  return brace - end <= LONGEST_RETURN_TYPE && BEFORE_BODY.test(text.slice(end, brace)) && !STATEMENT_HEAD.test(text.slice(Math.max(0, start - 60), start));
}
