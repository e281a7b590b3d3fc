import type { ImportSyntax } from '../declarations';
import { FaultFinder, type LexicalFault } from './faults';
import { Lexer, Token, type TokenKind } from './lexer';

export type Stretch = readonly [start: number, end: number];

/** A file's declarations without comments, imports and bodies: a fraction of its text, and so of the parser's time. */
export interface Skeleton {
  /** Of a body, only the braces are among them. */
  readonly tokens: readonly Token[];
  readonly imports: readonly ImportSyntax[];
  /** The names after `import module`. */
  readonly moduleImports: readonly string[];
  /** The blocks that were left out, with their braces. */
  readonly bodies: readonly Stretch[];
  /** The top level in pieces: the package clause, each class up to the brace before its members, and any stray code. */
  readonly headers: readonly (readonly Token[])[];
  /** The classes outside bodies, nested ones too. */
  readonly declaredNames: readonly string[];
  /** The words after `extends` and `implements` in their headers. */
  readonly supertypeWords: readonly string[];
  /** It has a `main` method outside any class, and so is the body of an implicit one. */
  readonly isCompact: boolean;
  /** How many blocks the file ends inside. */
  readonly openBlocks: number;
  /** The first, in bodies too. */
  readonly fault?: LexicalFault;
  /** The first conflict marker outside bodies. None is among the tokens, so both sides are read. */
  readonly conflict?: Token;
}

export function skeletonOf(source: string): Skeleton {
  return new SkeletonReader(source).read();
}

/** Finds at least the texts that declare a class. */
const MAY_DECLARE = /(?:class|interface|enum|record)[\s/]+[\w$/*\u0080-\uffff]|\\u/;

/** The same but for `tokens` and `bodies`: it passes over the members of a class that declares no other, which is much faster. */
export function quickSkeletonOf(source: string): Skeleton {
  const quick = new SkeletonReader(source, true).read();
  return quick.fault ? skeletonOf(source) : quick;
}

/** Reads no further than the package clause. */
export function packageOf(source: string): string {
  const lexer = new Lexer(source);
  for (let parentheses = 0; lexer.next() !== 'end';) {
    if (lexer.kind === '(') parentheses++;
    else if (lexer.kind === ')') parentheses--;
    else if (lexer.kind === '{' && parentheses <= 0) break;
    else if (lexer.kind === 'word' && lexer.text === 'import') break;
    else if (lexer.kind === 'word' && lexer.text === 'package') {
      let name = '';
      while (lexer.next() === 'word') {
        name += lexer.text;
        const after = lexer.next();
        if (after === ';') return name;
        if (after !== '.') break;
        name += '.';
      }
      break;
    }
  }
  return '';
}

class SkeletonReader implements Skeleton {
  readonly tokens: Token[] = [];
  readonly imports: ImportSyntax[] = [];
  readonly moduleImports: string[] = [];
  readonly bodies: Stretch[] = [];
  readonly headers: Token[][] = [];
  readonly declaredNames: string[] = [];
  readonly supertypeWords: string[] = [];
  isCompact = false;
  openBlocks = 0;
  conflict?: Token;
  private readonly lexer: Lexer;
  private readonly faults: FaultFinder;
  private parentheses = 0;
  /** Where the reader is in the header of a class, if it is in one. */
  private header?: 'name' | 'supertypes';
  /** The first token of the top-level declaration that is being read. */
  private topLevelStart = 0;

  constructor(
    private readonly source: string,
    private readonly skipsMembers = false,
  ) {
    this.lexer = new Lexer(source);
    this.faults = new FaultFinder(this.lexer);
  }

  get fault(): LexicalFault | undefined {
    return this.faults.fault;
  }

  read(): Skeleton {
    for (let kind = this.next(); kind !== 'end'; kind = this.next()) {
      const token = this.lexer.token();
      if (kind === 'conflict-marker') this.conflict ??= token;
      else if (token.text !== 'import' || this.openBlocks > 0 || !this.takeImport()) this.take(token);
    }
    if (this.openBlocks === 0) this.endHeader();
    return this;
  }

  private next(): TokenKind {
    const kind = this.lexer.next();
    this.faults.see(kind);
    return kind;
  }

  private take(token: Token): void {
    this.tokens.push(token);
    switch (token.kind) {
      case 'word':
        return this.takeWord(token.text);
      case '(':
        this.parentheses++;
        this.isCompact ||= this.openBlocks === 0 && this.textAt(-2) === 'main' && this.textAt(-3) === 'void';
        return this.noteRecord();
      case '<':
        return this.noteRecord();
      case ')':
        this.parentheses = Math.max(0, this.parentheses - 1);
        break;
      case ';':
        this.header = undefined;
        this.parentheses = 0;
        if (this.openBlocks === 0) this.endHeader();
        break;
      case '{':
        return this.openBlock(token);
      case '}':
        this.openBlocks = Math.max(0, this.openBlocks - 1);
        if (this.openBlocks === 0 && this.parentheses === 0) this.topLevelStart = this.tokens.length;
        break;
      default:
    }
  }

  private takeWord(word: string): void {
    if (isClassKeyword(word)) {
      if (this.textAt(-2) !== '.' || this.tokens.at(-1)?.gap === '\n') this.header ??= 'name';
    } else if (!this.header) return;
    else if (isClassKeyword(this.textAt(-2))) this.declaredNames.push(word);
    else if (word === 'extends' || word === 'implements') this.header = 'supertypes';
    else if (this.header === 'supertypes') this.supertypeWords.push(word);
  }

  /** `record` is a keyword only before a name and `(` or `<`. */
  private noteRecord(): void {
    if (this.textAt(-3) !== 'record' || this.tokens.at(-2)?.kind !== 'word') return;
    this.header = 'name';
    this.declaredNames.push(this.textAt(-2));
  }

  /** After `import`. One that is not whole stays among the tokens, for the parser to object to. */
  private takeImport(): boolean {
    const found = this.lexer.attempt(() => readImport(this.lexer));
    if (!found) return false;
    if (typeof found === 'string') this.moduleImports.push(found);
    else this.imports.push(found);
    this.endHeader();
    return true;
  }

  private openBlock(brace: Token): void {
    const before = this.textAt(-2);
    const holdsValues = this.parentheses > 0 ? before !== ')' && before !== '->' : before === 'default';
    const holdsMembers = this.header !== undefined && this.parentheses === 0;
    if (this.openBlocks === 0 && !holdsValues) this.endHeader();
    if (holdsMembers) this.header = undefined;
    const isSkipped = holdsMembers && this.skipsMembers && !MAY_DECLARE.test(this.source.slice(brace.end));
    if ((holdsMembers || holdsValues) && !isSkipped) this.openBlocks++;
    else this.skipBody(brace);
  }

  private skipBody({ start }: Token): void {
    const { lexer, faults } = this;
    let depth = 1;
    while (depth > 0 && lexer.nextBracket() !== 'end') {
      faults.see(lexer.kind);
      if (lexer.kind === '{') depth++;
      else if (lexer.kind === '}') depth--;
    }
    this.bodies.push([start, depth > 0 ? this.source.length : lexer.end]);
    if (depth > 0) this.openBlocks++;
    else this.tokens.push(new Token('}', '}', lexer.start, lexer.end, ''));
    if (this.openBlocks === 0) this.topLevelStart = this.tokens.length;
  }

  private endHeader(): void {
    if (this.topLevelStart < this.tokens.length) this.headers.push(this.tokens.slice(this.topLevelStart));
    this.topLevelStart = this.tokens.length;
  }

  private textAt(fromEnd: number): string {
    return this.tokens[this.tokens.length + fromEnd]?.text ?? '';
  }
}

/** What follows `import`, up to its semicolon. Of a module, only the name. */
function readImport(lexer: Lexer): ImportSyntax | string | undefined {
  if (lexer.next() !== 'word') return undefined;
  let name = lexer.text;
  let kind = lexer.next();
  const modifier = kind === 'word' ? name : undefined;
  if (modifier) {
    if (modifier !== 'static' && modifier !== 'module') return undefined;
    name = lexer.text;
    kind = lexer.next();
  }
  let isWildcard = false;
  for (; kind === '.' && !isWildcard; kind = lexer.next()) {
    if (lexer.next() === 'word') name += `.${lexer.text}`;
    else if (lexer.text === '*') isWildcard = true;
    else return undefined;
  }
  if (kind !== ';') return undefined;
  return modifier === 'module' ? name : { name, isStatic: modifier === 'static', isWildcard };
}

function isClassKeyword(word: string): boolean {
  return word === 'class' || word === 'interface' || word === 'enum';
}
