import { Lexer } from './lexer';
import { Token } from './tokens';

/** What a file's tokens tell of its imports and exports. It saves parsing files that cannot matter. */
export interface Outline {
  /** The specifiers of its imports and re-exports that are not marked `type`, in order. */
  readonly requests: readonly string[];
  /** The specifiers in `import()` and `require()`. */
  readonly lazyRequests: readonly string[];
  /** The specifiers after `export * from`. */
  readonly stars: readonly string[];
  /** Names that it seems to export. Unusual forms are missed. */
  readonly exported: readonly string[];
}

const MODIFIERS = new Set(['declare', 'abstract', 'async']);
const DECLARATIONS = new Set(['class', 'const', 'let', 'var', 'function', 'enum', 'interface', 'type', 'namespace']);
const LOADERS = ['import(', 'require('];

export function outlineOf(text: string, hasJsx: boolean): Outline {
  const reader = new OutlineReader(new Lexer(text, hasJsx));
  reader.read();
  const { requests, lazyRequests, stars, exported } = reader;
  return { requests, lazyRequests, stars, exported };
}

/** Each `read…` method starts at a keyword, and stops at the first token that is not its own. */
class OutlineReader {
  readonly requests: string[] = [];
  readonly lazyRequests: string[] = [];
  readonly stars: string[] = [];
  readonly exported: string[] = [];
  private token = Token.End;

  constructor(private readonly lexer: Lexer) {}

  read(): void {
    const { lexer } = this;
    // Blocks are passed over, unless they may load a module.
    const lastLoad = Math.max(...LOADERS.map((call) => lexer.text.lastIndexOf(call)));
    for (this.advance(); this.token !== Token.End;) {
      if (lexer.is('import')) this.readImport();
      else if (lexer.is('export')) this.readExport();
      else if (lexer.is('require')) this.readRequire();
      else if (lexer.is('__exportStar') || lexer.is('__export')) this.readCompiledStar();
      else if (this.token === Token.OpenBrace && lexer.start > lastLoad) this.skipBlock();
      else this.advance();
    }
  }

  /** A bracket that is left open must not hide the exports below it. */
  private skipBlock(): void {
    const { lexer } = this;
    const { text, start } = lexer;
    lexer.skipGroup();
    const resumeAt = lexer.hasFault ? text.indexOf('\nexport ', start) : -1;
    if (resumeAt >= 0) lexer.end = resumeAt;
    this.advance();
  }

  private advance(): Token {
    return (this.token = this.lexer.nextCode());
  }

  private accept(word: string): boolean {
    if (!this.lexer.is(word)) return false;
    this.advance();
    return true;
  }

  private readImport(): void {
    this.advance();
    if (this.lexer.is('(')) return void this.readArgument();
    const isType = this.accept('type') && !this.lexer.is('from') && !this.lexer.is(',');
    while (this.isInClause()) this.advance();
    const specifier = this.accept('=') ? this.readRequire() : this.readSpecifier();
    if (specifier !== undefined && !isType) this.requests.push(specifier);
  }

  private isInClause(): boolean {
    switch (this.token) {
      case Token.Word:
        return !this.lexer.is('import') && !this.lexer.is('export');
      case Token.Comma:
      case Token.Star:
      case Token.OpenBrace:
      case Token.CloseBrace:
        return true;
      default:
        return false;
    }
  }

  private readExport(): void {
    const { lexer } = this;
    this.advance();
    while (MODIFIERS.has(lexer.tokenText)) this.advance();
    const keyword = DECLARATIONS.has(lexer.tokenText) ? lexer.tokenText : undefined;
    if (keyword) this.advance();
    if (keyword === 'const') this.accept('enum');
    if (keyword === 'function') this.accept('*');
    const isStar = this.accept('*');
    if (isStar ? this.accept('as') : keyword && this.token === Token.Word) {
      this.exported.push(lexer.tokenText);
      this.advance();
      if (isStar) this.readSource(keyword);
    } else if (isStar) {
      const specifier = this.readSource(keyword);
      if (specifier !== undefined) this.stars.push(specifier);
    } else if (this.accept('{')) {
      for (; !lexer.is('}') && !lexer.is(''); this.advance())
        if (this.token === Token.Word) this.exported.push(lexer.tokenText);
      this.advance();
      this.readSource(keyword);
    }
  }

  private readSource(keyword: string | undefined): string | undefined {
    const specifier = this.accept('from') ? this.readSpecifier() : undefined;
    if (specifier !== undefined && keyword !== 'type') this.requests.push(specifier);
    return specifier;
  }

  private readCompiledStar(): void {
    this.advance();
    const specifier = this.accept('(') ? this.readRequire() : undefined;
    if (specifier !== undefined) this.stars.push(specifier);
  }

  private readRequire(): string | undefined {
    return this.accept('require') ? this.readArgument() : undefined;
  }

  private readArgument(): string | undefined {
    const specifier = this.accept('(') ? this.readSpecifier() : undefined;
    if (specifier !== undefined) this.lazyRequests.push(specifier);
    return specifier;
  }

  private readSpecifier(): string | undefined {
    const written = this.lexer.tokenText;
    if (this.token !== Token.String && !(this.token === Token.Template && written.endsWith('`'))) return undefined;
    this.advance();
    return written.slice(1, -1);
  }
}
