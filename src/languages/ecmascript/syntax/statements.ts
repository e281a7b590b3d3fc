import { ts } from './compiler';
import { type Expression, type Statement, SWITCH_SUBJECT, type SwitchCase } from '../../../evaluator/code';
import { flatMap } from '../../../model/collections';
import { lowerClass } from './classes';
import { lowerExpression } from './expressions';
import { DEFAULT_NAME } from './facts';
import { lowerFunction, lowerPattern } from './functions';
import { intrinsic, literal, type Lowering } from './lowering';

/** A handler that ends the process in failure excuses no more than one that throws. */
const FAILING_EXIT = /^process\.exit(\(|Code\s*=\s*)-?[1-9]/;

/** Function declarations come first, as they are hoisted. */
export function lowerStatements(lowering: Lowering, nodes: readonly ts.Statement[]): Statement[] {
  const hoisted = nodes.filter(ts.isFunctionDeclaration);
  const ordered =
    hoisted.length === 0 ? nodes : [...hoisted, ...nodes.filter((node) => !ts.isFunctionDeclaration(node))];
  return flatMap(ordered, (node) => lowerStatement(lowering, node));
}

export function lowerStatement(lowering: Lowering, node: ts.Statement): Statement[] {
  const lower = (expression: ts.Expression): Expression => lowerExpression(lowering, expression);
  if (ts.isExpressionStatement(node)) return [{ kind: 'expression', expression: lower(node.expression) }];
  if (ts.isVariableStatement(node)) return lowerVariables(lowering, node.declarationList);
  if (ts.isReturnStatement(node)) return [{ kind: 'return', value: node.expression && lower(node.expression) }];
  if (ts.isIfStatement(node)) {
    const [then, otherwise] = [lowerBranch(lowering, node.thenStatement), lowerBranch(lowering, node.elseStatement)];
    return [{ kind: 'if', test: lower(node.expression), then, otherwise }];
  }
  if (ts.isBlock(node)) return [{ kind: 'block', body: lowerBranch(lowering, node) }];
  if (ts.isFunctionDeclaration(node)) {
    const name = node.name?.text ?? DEFAULT_NAME;
    return node.body
      ? [declare(name, { kind: 'function', routine: lowerFunction(lowering, node, name), span: lowering.span(node) })]
      : [];
  }
  if (ts.isClassDeclaration(node))
    return [declare(node.name?.text ?? DEFAULT_NAME, lowerClass(lowering, node, DEFAULT_NAME))];
  if (ts.isEnumDeclaration(node)) return lowerEnum(lowering, node);
  if (ts.isIterationStatement(node, false)) return [lowerLoop(lowering, node)];
  if (ts.isSwitchStatement(node)) {
    return [
      {
        kind: 'switch',
        subject: lower(node.expression),
        cases: node.caseBlock.clauses.map((clause) => lowerCase(lowering, clause)),
      },
    ];
  }
  if (ts.isTryStatement(node)) return [lowerTry(lowering, node)];
  if (ts.isLabeledStatement(node))
    return [{ kind: 'labelled', label: node.label.text, body: lowerStatement(lowering, node.statement) }];
  if (ts.isThrowStatement(node)) return [{ kind: 'throw' }];
  if (ts.isBreakOrContinueStatement(node))
    return [{ kind: ts.isBreakStatement(node) ? 'break' : 'continue', label: node.label?.text }];
  return [];
}

export function declare(name: string, value: Expression): Statement {
  return { kind: 'declare', pattern: { kind: 'name', name }, value };
}

export function lowerVariable(lowering: Lowering, node: ts.VariableDeclaration): Statement {
  const { name, initializer } = node;
  const value = initializer
    ? lowerExpression(lowering, initializer, lowering.nameOf(name))
    : literal(undefined, lowering.span(node));
  return { kind: 'declare', pattern: lowerPattern(lowering, { name }), value };
}

function lowerVariables(lowering: Lowering, list: ts.VariableDeclarationList): Statement[] {
  return list.declarations.map((declaration) => lowerVariable(lowering, declaration));
}

function lowerBranch(lowering: Lowering, node: ts.Statement | undefined): Statement[] {
  if (!node) return [];
  return lowerStatements(lowering, ts.isBlock(node) ? node.statements : [node]);
}

/** An object that is filled member by member, since a member may use an earlier one by its bare name. */
function lowerEnum(lowering: Lowering, node: ts.EnumDeclaration): Statement[] {
  const span = lowering.span(node);
  const target: Expression = { kind: 'name', name: node.name.text, span };
  let next = literal(0, span);
  const body = node.members.flatMap((member): Statement[] => {
    const name = lowering.nameOf(member.name) ?? '';
    const field: Expression = { kind: 'member', target, name, span: lowering.span(member) };
    const value = member.initializer ? lowerExpression(lowering, member.initializer) : next;
    next = { kind: 'binary', operator: '+', left: field, right: literal(1, span), span: field.span };
    const assigned: Statement = {
      kind: 'expression',
      expression: { kind: 'assign', target: field, value, span: field.span },
    };
    return name === node.name.text ? [assigned] : [assigned, declare(name, field)];
  });
  return [declare(node.name.text, { kind: 'object', entries: [], span }), { kind: 'block', body }];
}

function lowerLoop(lowering: Lowering, node: ts.IterationStatement): Statement {
  const lower = (expression: ts.Expression): Expression => lowerExpression(lowering, expression);
  const body = lowerBranch(lowering, node.statement);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const walked = lower(node.expression);
    const source = ts.isForInStatement(node) ? intrinsic({ kind: 'keys' }, [walked], walked.span) : walked;
    const name = ts.isVariableDeclarationList(node.initializer)
      ? node.initializer.declarations[0]?.name
      : node.initializer;
    const isBinding = name !== undefined && ts.isBindingName(name);
    return {
      kind: 'each',
      pattern: isBinding ? lowerPattern(lowering, { name }) : { kind: 'name', name: '' },
      source,
      body,
    };
  }
  if (!ts.isForStatement(node)) {
    return {
      kind: 'loop',
      test: lower((node as ts.WhileStatement).expression),
      update: [],
      body,
      bodyFirst: ts.isDoStatement(node),
    };
  }
  const { initializer, condition, incrementor } = node;
  const start: Statement[] = !initializer
    ? []
    : ts.isVariableDeclarationList(initializer)
      ? lowerVariables(lowering, initializer)
      : [{ kind: 'expression', expression: lower(initializer) }];
  const test = condition ? lower(condition) : literal(true, lowering.span(node));
  return {
    kind: 'block',
    body: [...start, { kind: 'loop', test, update: incrementor ? [lower(incrementor)] : [], body }],
  };
}

function lowerCase(lowering: Lowering, clause: ts.CaseOrDefaultClause): SwitchCase {
  const body = lowerStatements(lowering, clause.statements);
  if (ts.isDefaultClause(clause)) return { body };
  const right = lowerExpression(lowering, clause.expression);
  const { span } = right;
  return {
    test: { kind: 'binary', operator: '==', left: { kind: 'name', name: SWITCH_SUBJECT, span }, right, span },
    body,
  };
}

function lowerTry(lowering: Lowering, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): Statement {
  const caught = catchClause?.variableDeclaration;
  const error: Statement[] = !caught
    ? []
    : [
        {
          kind: 'declare',
          pattern: lowerPattern(lowering, caught),
          value: { kind: 'opaque', reason: 'the error is known only at run time', span: lowering.span(caught) },
        },
      ];
  const gaveUp: Statement[] = catchClause?.block.statements.some((node) =>
    FAILING_EXIT.test(node.getText(lowering.tree)),
  )
    ? [{ kind: 'throw' }]
    : [];
  const handler = catchClause && [...error, ...lowerBranch(lowering, catchClause.block), ...gaveUp];
  return {
    kind: 'try',
    body: lowerBranch(lowering, tryBlock),
    handler,
    finalizer: lowerBranch(lowering, finallyBlock),
  };
}
