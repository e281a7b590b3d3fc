import type { ArgumentKind, NameUse } from '../source-file';
import type { Token } from './lexer';
import { endOfTypeArguments, startOfTypeArguments } from './spacing';

/** A parenthesis after these is no call's. */
const STATEMENTS = new Set('if for while switch catch try synchronized return throw assert case yield'.split(' '));
/** After any other word, a name and a parenthesis declare a method. */
const BEFORE_EXPRESSION = new Set('return throw else assert case yield do when'.split(' '));
/** These lead to a use of another name than their own. */
const KEYWORDS_OF_USES = new Set(['new', 'catch', 'null']);

/** What code does with names, in the order of its text. See `SourceFile.uses`. */
export function usesAmong(file: string, tokens: readonly Token[], isWanted: (name: string) => boolean): NameUse[] {
  return new UseFinder(file, tokens).find(isWanted);
}

class UseFinder {
  private readonly uses: NameUse[] = [];

  constructor(
    private readonly file: string,
    private readonly tokens: readonly Token[],
  ) {}

  find(isWanted: (name: string) => boolean): NameUse[] {
    for (let at = 0; at < this.tokens.length; at++) {
      const { kind, text } = this.tokens[at] as Token;
      if (kind === 'word') {
        if (KEYWORDS_OF_USES.has(text) || isWanted(text)) at = this.takeWord(at, text);
      } else if (kind === 'string') this.add('string', at, { name: text.slice(1, -1) });
      else if (kind === 'text-block') this.add('string', at, { name: text.slice(3, -3).trim() });
      else if (kind === '@' && this.text(at + 1) !== 'interface') this.add('annotation', (at = this.endOfName(at + 1)));
    }
    return this.uses;
  }

  /** Gives the last token that it has dealt with. */
  private takeWord(at: number, word: string): number {
    const [before, after] = [this.text(at - 1), this.text(at + 1)];
    if (before === '::') {
      const holder = this.beforeTypeArguments(at - 2);
      if (word === 'new') this.add('construction', holder);
      else this.add('call', at, { receiver: this.nameEndingAt(holder) });
    } else if (word === 'new') return this.takeConstruction(at);
    else if (word === 'catch') this.takeCatch(at);
    else if (word === 'null') this.takeNull(at);
    else if (after === '.' && this.text(at + 2) === 'class') this.add('class-literal', at);
    else if (after === '=') this.add('assignment', at);
    else if (after === '(' && (before === '.' || !STATEMENTS.has(word))) this.takeCall(at);
    return at;
  }

  private takeConstruction(at: number): number {
    const name = this.endOfName(at + 1);
    const open = this.text(name + 1) === '<' ? endOfTypeArguments(this.tokens, name + 1) + 1 : name + 1;
    if (open === 0 || this.text(open) !== '(') return at;
    this.add('construction', name, { firstArgument: this.argumentAt(open + 1) });
    return name;
  }

  private takeCatch(keyword: number): void {
    for (let at = keyword + 2; at < this.tokens.length && this.text(at) !== ')'; at++)
      if (this.text(at + 1) === '|' || this.text(at + 2) === ')') this.add('catch', at);
  }

  private takeNull(at: number): void {
    const [before, after] = [this.text(at - 1), this.text(at + 1)];
    if (before === '==' || before === '!=') this.add('null-test', at - 2);
    else if (after === '==' || after === '!=') this.add('null-test', this.endOfName(at + 2));
    else if (before === 'return' || before === '->') this.add('null-result', at);
  }

  private takeCall(at: number): void {
    const lead = this.beforeTypeArguments(at - 1);
    const before = this.tokens[lead];
    const followsType = before?.kind === ']' || (before?.kind === 'word' && !BEFORE_EXPRESSION.has(before.text));
    if (followsType) return;
    const isMember = before?.kind === '.';
    const following = isMember ? '' : this.text(this.partner(at + 1, 1) + 1);
    if (following === '{' || following === 'throws') return;
    this.add('call', at, {
      receiver: isMember ? this.nameEndingAt(lead - 1) : undefined,
      firstArgument: this.argumentAt(at + 2),
    });
  }

  private argumentAt(at: number): ArgumentKind {
    const first = this.tokens[at];
    if (first?.kind === ')') return 'none';
    const last = first?.kind === 'word' ? this.endOfName(at) : at;
    if (![',', ')'].includes(this.text(last + 1))) return 'other';
    if (last > at) return this.text(last) === 'class' ? 'class-literal' : 'other';
    if (first?.text === 'this' || first?.text === 'null') return first.text;
    return first?.kind === 'string' ? 'string' : first?.kind === 'word' ? 'variable' : 'other';
  }

  private nameEndingAt(at: number): string | undefined {
    const name = this.tokens[this.text(at) === ')' ? this.beforeTypeArguments(this.partner(at, -1) - 1) : at];
    return name?.kind === 'word' ? name.text : undefined;
  }

  private beforeTypeArguments(at: number): number {
    const open = this.text(at) === '>' ? startOfTypeArguments(this.tokens, at) : -1;
    return open < 0 ? at : open - 1;
  }

  /** Of the parenthesis at an index. */
  private partner(from: number, direction: 1 | -1): number {
    let at = from;
    for (let depth = 0; this.tokens[at]; at += direction) {
      depth += this.text(at) === '(' ? 1 : this.text(at) === ')' ? -1 : 0;
      if (depth === 0) break;
    }
    return at;
  }

  private endOfName(first: number): number {
    let at = first;
    while (this.text(at + 1) === '.' && this.tokens[at + 2]?.kind === 'word') at += 2;
    return at;
  }

  private text(at: number): string {
    // Reading outside an array makes V8 give up its fast code.
    return at >= 0 && at < this.tokens.length ? (this.tokens[at] as Token).text : '';
  }

  private add(kind: NameUse['kind'], at: number, more?: Partial<NameUse>): void {
    const token = this.tokens[at];
    if (token && (token.kind === 'word' || kind === 'string'))
      this.uses.push({
        kind,
        name: token.text,
        span: { file: this.file, start: token.start, end: token.end },
        ...more,
      });
  }
}
