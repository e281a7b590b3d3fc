import { flatten, isSymbol, type Statement, type Token } from './script';
import { commandOf } from './statements';

/** The bodies of an `if`, a `when` or a `switch`, of which a run takes one. Undefined for any other statement. */
export function branchesIn(statement: Statement): (readonly Statement[])[] | undefined {
  const keyword = statement[0]?.kind === 'word' ? statement[0].text : '';
  if (!['if', 'else', 'when', 'switch'].includes(keyword)) return undefined;
  const { rest, body } = commandOf(statement);
  // An arrow ends a statement, so the test and the body of each arm are one apiece.
  if (keyword === 'when') return body.map((arm) => [arm]);
  if (keyword === 'switch') return casesOf(body);
  // `if (x) implementation y` has no braces.
  if (body.length === 0 && rest.length > 0) return [[rest]];
  return statement.flatMap((token) => (token.kind === '{' ? [token.statements] : []));
}

function casesOf(body: readonly Statement[]): Statement[][] {
  const cases: Statement[][] = [[]];
  for (const statement of body) {
    const own = withoutLabels(statement);
    if (own !== statement) cases.push([]);
    if (own.length > 0) cases.at(-1)?.push(own);
  }
  return cases;
}

function withoutLabels(statement: Statement): Statement {
  if (!['case', 'default'].includes(statement[0]?.text ?? '')) return statement;
  const colon = statement.findIndex((token) => isSymbol(token, ':'));
  return colon < 0 ? [] : withoutLabels(statement.slice(colon + 1));
}

/** The paths of the projects that a conditional expression chooses among. */
export function pathsChosenIn(expression: readonly Token[]): string[] {
  const tokens = flatten(expression);
  const isConditional = tokens.some(
    (token) => isSymbol(token, '?') || (token.kind === 'word' && /^(if|when)$/.test(token.text)),
  );
  return tokens.flatMap((token) =>
    isConditional && token.kind === 'string' && /^:[\w:.-]+$/.test(token.text) ? token.text : [],
  );
}
