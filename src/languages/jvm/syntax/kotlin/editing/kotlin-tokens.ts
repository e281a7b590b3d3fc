import { type Run, Source, type Token, endOfAnnotation, isWord, topLevel } from '../../../editing/source';
import { lex } from '../lexer';
import { Kind } from '../tokens';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const MODIFIERS = words(
  'public protected private internal open abstract final override lateinit const inner data sealed enum annotation value ' +
    'inline suspend operator infix companion actual expect external tailrec vararg',
);
/** A line that ends with one of the first, or is followed by one that starts with one of the second, goes on. */
const NEEDS_MORE = words('. , : = -> && || + - / % == != === !== += -= < :: else by as is in');
const GOES_ON = words('. ? : = && || { else catch finally by where as ;');
const KINDS: ReadonlyMap<number, string> = new Map([
  [Kind.Word, 'word'],
  [Kind.StringHead, 'before-template'],
  [Kind.StringMiddle, 'before-template'],
]);

/** Kotlin's statements and members end with their lines, unless they are plainly unfinished. */
export class KotlinTokens extends Source {
  constructor(file: string, text: string) {
    const tokens = lex(text);
    const lexed = tokens.columns.texts.map((written, at) => ({
      kind: KINDS.get(tokens.kind(at)) ?? '',
      text: written,
      start: tokens.start(at),
      end: tokens.end(at),
    }));
    super(file, text, lexed);
  }

  override get indentStep(): string {
    return /^[ \t]+[^\s*]/m.test(this.text) ? super.indentStep : '    ';
  }

  /** Whether the braces hold the branches of a `when`. */
  isWhen({ previous }: Token): boolean {
    return (previous?.text === ')' ? openerOf(previous)?.previous : previous)?.text === 'when';
  }

  /** The annotations and keywords with which a declaration starts. */
  modifiersOf(name: Token): string[] {
    const first = this.declarationOf(name)?.first ?? name;
    return topLevel({ first, last: name }).map(({ text }) => text);
  }

  /** What follows the colon of a variable or function, up to its value or body. */
  typeAfter(name: Token): Run | undefined {
    const colon = (name.next?.close ?? name).next;
    const last = this.declarationOf(name)?.last;
    if (colon?.text !== ':' || !colon.next || !last) return undefined;
    const end = topLevel({ first: colon.next, last }).find(({ text }) => /^(=|\{|;|by|where|get|set)$/.test(text));
    return { first: colon.next, last: end?.previous ?? last };
  }

  /** A lambda's parameters count as a statement of their own. */
  protected endsStatement(last: Token, first: Token): boolean {
    const { text, next } = last;
    if (text === ';' || !next) return true;
    if (text === '->')
      return first.previous?.text === '{' && !this.isWhen(first.previous) && isParameterList(first, last);
    if (last.kind === 'before-template' || !this.text.slice(last.end, next.start).includes('\n')) return false;
    if (NEEDS_MORE.has(text) || GOES_ON.has(next.text) || (text === '*' && last.previous?.text !== '.')) return false;
    if (text === ')' && /^(if|for|while)$/.test(openerOf(last)?.previous?.text ?? '')) return first.text === 'do';
    const start = pastModifiers(first);
    if (!start || start.start > last.start) return false;
    const following = pastModifiers(next)?.text ?? '';
    if (start.text === 'class') return following !== 'constructor' || text === ')' || text === '}';
    return !(/^va[lr]$/.test(start.text) && /^[gs]et$/.test(following));
  }
}

export function pastModifiers(first: Token): Token | undefined {
  let token: Token | undefined = first;
  while (
    token?.text === '@' ||
    (token &&
      MODIFIERS.has(token.text) &&
      (isWord(token.next) || token.next === undefined || (token.next as Token).text === '@'))
  )
    token = (token.text === '@' ? endOfAnnotation(token) : token).next;
  return token;
}

/** The last token of a name with its type parameters. */
export function withTypeParameters(name: Token): Token {
  let [last, depth] = [name, 0];
  if (name.next?.text !== '<') return name;
  for (let token: Token | undefined = name.next; token && (depth > 0 || last === name); token = token.next) {
    depth += token.text === '<' ? 1 : token.text === '>' ? -1 : 0;
    last = token;
  }
  return last;
}

function openerOf(close: Token): Token | undefined {
  let token = close.previous;
  while (token && token.close !== close) token = token.parent;
  return token;
}

function isParameterList(first: Token, arrow: Token): boolean {
  return topLevel({ first, last: arrow }).every(
    (token) => (isWord(token) && !/^(va[lr]|fun)$/.test(token.text)) || /^([,:.<>?*(]|->)$/.test(token.text),
  );
}
