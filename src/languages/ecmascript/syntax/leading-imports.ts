import { DEFAULT_NAME, type ImportStatement, WHOLE_MODULE } from './facts';
import { Lexer } from './lexer';
import { Token } from './tokens';

type Binding = ImportStatement['bindings'][number];

/**
 * The imports that a file starts with, as far as they are written in the plainest ways, and the offset where they end.
 * They are a third of a skeleton, and are read here several times as fast as by the parser, which gets all other forms.
 */
export function leadingImports(text: string): { readonly imports: readonly ImportStatement[]; readonly end: number } {
  const lexer = new Lexer(text);
  const imports: ImportStatement[] = [];
  let end = 0;
  lexer.nextCode();
  while (lexer.is('import')) {
    const statement = readImport(lexer);
    if (!statement || lexer.hasFault) break;
    let statementEnd = lexer.end;
    if (lexer.nextCode() === Token.Semicolon) {
      statementEnd = lexer.end;
      lexer.nextCode();
    } else if (lexer.is('with') || lexer.is('assert') || !text.slice(statementEnd, lexer.start).includes('\n')) {
      break;
    }
    imports.push(statement);
    end = statementEnd;
  }
  return { imports, end };
}

/** From after `import` to the specifier. */
function readImport(lexer: Lexer): ImportStatement | undefined {
  let token = lexer.nextCode();
  const isTypeImport = lexer.is('type');
  if (isTypeImport) token = lexer.nextCode();
  const bindings = readClause(lexer, token);
  if (!bindings || !nextIs(lexer, 'from') || lexer.nextCode() !== Token.String) return undefined;
  const specifier = lexer.text.slice(lexer.start + 1, lexer.end - 1);
  return specifier.includes('\\') ? undefined : { specifier, bindings, isTypeImport };
}

function readClause(lexer: Lexer, first: Token): Binding[] | undefined {
  switch (first) {
    case Token.OpenBrace:
      return readList(lexer);
    case Token.Star:
      return nextIs(lexer, 'as') && lexer.nextCode() === Token.Word
        ? [{ local: lexer.tokenText, name: WHOLE_MODULE, typeOnly: false }]
        : undefined;
    case Token.Word:
      return [{ local: lexer.tokenText, name: DEFAULT_NAME, typeOnly: false }];
    default:
      return undefined;
  }
}

function readList(lexer: Lexer): Binding[] | undefined {
  const bindings: Binding[] = [];
  for (let token = lexer.nextCode(); token !== Token.CloseBrace;) {
    const typeOnly = lexer.is('type');
    if (typeOnly) token = lexer.nextCode();
    if (token !== Token.Word || lexer.is('as')) return undefined;
    const name = lexer.tokenText;
    let local = name;
    token = lexer.nextCode();
    if (lexer.is('as')) {
      if (lexer.nextCode() !== Token.Word) return undefined;
      local = lexer.tokenText;
      token = lexer.nextCode();
    }
    bindings.push({ local, name, typeOnly });
    if (token === Token.Comma) token = lexer.nextCode();
    else if (token !== Token.CloseBrace) return undefined;
  }
  return bindings;
}

function nextIs(lexer: Lexer, word: string): boolean {
  lexer.nextCode();
  return lexer.is(word);
}
