import { isSymbol, type Statement, type Token } from './script';

export interface Loop {
  readonly variable: string;
  /** What it runs over. */
  readonly subject: readonly Token[];
  readonly body: readonly Statement[];
}

/** Reads `for (x in subject) { }`, and `subject.each { x -> }` or `forEach`. */
export function loopIn(statement: Statement): Loop | undefined {
  const block = statement.at(-1);
  if (block?.kind !== '{') return undefined;
  const [keyword, header] = statement;
  if (keyword?.text === 'for' && header?.kind === '(') {
    const at = header.tokens.findIndex(({ text }) => text === 'in' || text === ':');
    const variable = header.tokens[at - 1]?.text;
    return variable ? { variable, subject: header.tokens.slice(at + 1), body: block.statements } : undefined;
  }
  const subject = statement.slice(0, -3);
  // What a block or a call makes of a written list is not evaluated.
  const isChanged = subject.some(({ kind }) => kind === '{') || (subject[0]?.kind !== 'word' && subject.length > 1);
  if (!/^(each|forEach)$/.test(statement.at(-2)?.text ?? '') || !isSymbol(statement.at(-3), '.') || isChanged)
    return undefined;
  // The arrow ends a statement, so the parameter is one of its own.
  const [first = [], ...others] = block.statements;
  const parameter = first.length === 1 && first[0]?.kind === 'word' ? first[0].text : undefined;
  return { variable: parameter ?? 'it', subject, body: parameter ? others : block.statements };
}
