import { type Db, query } from '../../db/query';
import type { Span } from '../../model/span';
import { allowsJsx, Lexer } from './syntax/lexer';
import { Token } from './syntax/tokens';
import { holeOf, offsetInBody } from './text/positions';
import { bodyText, fileSkeleton, type Hole, identifyHole } from './text/queries';

const DECLARATIONS = ['const', 'let', 'var'];

const inSkeleton = query('variables', (db, file: string) =>
  variablesOf(db.get(fileSkeleton, file).text, allowsJsx(file)),
);

const inBody = query('local variables', (db, body: Hole) => variablesOf(db.get(bodyText, body), allowsJsx(body.file)), {
  identify: identifyHole,
});

/** The variable that is declared with an expression as its value. */
export function variableNameOf({ file, start }: Span, { db }: { readonly db: Db }): string | undefined {
  const hole = holeOf(start);
  return hole === undefined
    ? db.get(inSkeleton, file).get(start)
    : db.get(inBody, { file, hole }).get(offsetInBody(start));
}

/** The names of a text's variables, by where their values start. */
export function variablesOf(text: string, hasJsx: boolean): Map<number, string> {
  const names = new Map<number, string>();
  const lexer = new Lexer(text, hasJsx);
  let pending: { readonly name: string; readonly depth: number } | undefined;
  let valueOf: string | undefined;
  let followsKeyword = false;
  for (let token = lexer.nextCode(); token !== Token.End; token = lexer.nextCode()) {
    if (valueOf !== undefined) names.set(lexer.start, valueOf);
    valueOf = undefined;
    if (token === Token.Word && followsKeyword) {
      pending = { name: lexer.tokenText, depth: lexer.depth };
    } else if (pending && lexer.depth <= pending.depth) {
      if (token === Token.Equals) valueOf = pending.name;
      if (token === Token.Equals || token === Token.Semicolon || lexer.depth < pending.depth) pending = undefined;
    }
    followsKeyword = token === Token.Word && DECLARATIONS.some((keyword) => lexer.is(keyword));
  }
  return names;
}
