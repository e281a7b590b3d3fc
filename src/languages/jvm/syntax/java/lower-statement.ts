import type { Node } from 'web-tree-sitter';
import { type Expression, SWITCH_SUBJECT, type Statement, type SwitchCase } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import { intrinsic } from '../forms';
import { lowerExpression } from './lower-expression';
import { joined, lowerPattern } from './lower-pattern';
import { readClass } from './read-declarations';
import { readType } from './read-types';
import { type ParsedSource, childrenOf } from './source';

/** A handler for these exceptions of the JDK alone does not stop a container's failure. */
const OTHER_FAILURE =
  '(IO|FileNotFound|Interrupted|SQL|Parse|NumberFormat|URISyntax|MalformedURL|UnknownHost)Exception';
const CATCHES_OTHER_FAILURES = new RegExp(`^catch\\s*\\(\\s*(final\\s+)?(${OTHER_FAILURE}[\\s|]+)+\\w+\\s*\\)`);
/** A block that begins by testing for a class, so that its handler is the other branch. */
const PROBES_CLASS = /^\{\s*Class\s*\.\s*forName\s*\([^;]*\)\s*;/;
const ENDS_PROGRAM = /\bSystem\s*\.\s*exit\s*\([^;]*;\s*\}$/;

/** The statements of a block. */
export function lowerStatements(source: ParsedSource, block: Node | null | undefined): Statement[] {
  return childrenOf(block).flatMap((node) => lowerStatement(source, node));
}

function lowerStatement(source: ParsedSource, node: Node | null | undefined): Statement[] {
  if (!node) return [];
  const field = (name: string): Node | null => node.childForFieldName(name);
  const lower = (part: Node | null | undefined): Expression =>
    part ? lowerExpression(source, part) : { kind: 'constant', span: source.span(node), value: true };
  const branch = (name: string): Statement[] => lowerStatement(source, field(name));
  switch (node.type) {
    case 'expression_statement':
      return childrenOf(node).map((expression) => effect(lower(expression)));
    case 'local_variable_declaration':
      return node.childrenForFieldName('declarator').map((declarator) => declare(source, declarator, field('type')));
    case 'resource':
      return field('name') ? [declare(source, node, field('type'))] : [];
    case 'return_statement':
    case 'yield_statement':
      return [{ kind: 'return', value: childrenOf(node).map(lower)[0] }];
    case 'block':
      return [{ kind: 'block', body: lowerStatements(source, node) }];
    case 'if_statement':
      return [
        { kind: 'if', test: lower(field('condition')), then: branch('consequence'), otherwise: branch('alternative') },
      ];
    case 'enhanced_for_statement': {
      const pattern = { kind: 'name', name: source.text(field('name')) } as const;
      const element = typed(source, field('type'), { ...pattern, span: source.span(node) });
      return [
        {
          kind: 'each',
          pattern,
          source: lower(field('value')),
          body: [{ kind: 'declare', pattern, value: element }, ...branch('body')],
        },
      ];
    }
    case 'for_statement': {
      const start = node.childrenForFieldName('init').flatMap((part) => lowerStatement(source, part));
      const update = node.childrenForFieldName('update').map(lower);
      return [
        {
          kind: 'block',
          body: [...start, { kind: 'loop', test: lower(field('condition')), update, body: branch('body') }],
        },
      ];
    }
    case 'while_statement':
    case 'do_statement':
      return [
        {
          kind: 'loop',
          test: lower(field('condition')),
          update: [],
          body: branch('body'),
          bodyFirst: node.type === 'do_statement',
        },
      ];
    case 'switch_expression':
      return [lowerSwitch(source, node, false)];
    case 'try_statement':
    case 'try_with_resources_statement': {
      const blockOf = (clause: string): Node | undefined =>
        childrenOf(childrenOf(node).find(({ type }) => type === clause)).at(-1);
      const clause = childrenOf(node).find(
        (child) => child.type === 'catch_clause' && !CATCHES_OTHER_FAILURES.test(source.text(child)),
      );
      const handler = childrenOf(clause).at(-1);
      const attempt: Extract<Statement, { kind: 'try' }> = {
        kind: 'try',
        body: [...lowerStatements(source, field('resources')), ...lowerStatements(source, field('body'))],
        handler: handler && [
          ...lowerStatements(source, handler),
          ...(ENDS_PROGRAM.test(source.text(handler)) ? [{ kind: 'throw' } as const] : []),
        ],
        finalizer: lowerStatements(source, blockOf('finally_clause')),
      };
      if (
        !attempt.handler ||
        attempt.handler.at(-1)?.kind === 'throw' ||
        !PROBES_CLASS.test(source.text(field('body')))
      )
        return [attempt];
      const test = {
        kind: 'opaque',
        reason: 'the class may not be on the class path',
        span: source.span(field('body') ?? node),
      } as const;
      return [{ kind: 'if', test, then: [attempt], otherwise: [...attempt.handler, ...attempt.finalizer] }];
    }
    case 'synchronized_statement':
      return lowerStatement(source, childrenOf(node).at(-1));
    case 'labeled_statement':
      return [
        {
          kind: 'labelled',
          label: source.text(childrenOf(node)[0]),
          body: lowerStatement(source, childrenOf(node).at(-1)),
        },
      ];
    case 'throw_statement':
      return [{ kind: 'throw' }];
    case 'break_statement':
    case 'continue_statement': {
      const [label] = childrenOf(node);
      return [{ kind: node.type === 'break_statement' ? 'break' : 'continue', label: label && source.text(label) }];
    }
    case 'assert_statement':
    case ';':
      return [];
    default: {
      const syntax = readClass(source, node);
      return [effect(syntax ? intrinsic({ kind: 'local-class', syntax }, syntax.span) : lower(node))];
    }
  }
}

/** A switch that `isValue` returns its result, so it must be the body of a function. */
export function lowerSwitch(source: ParsedSource, node: Node, isValue: boolean): Statement {
  const cases = childrenOf(node.childForFieldName('body')).flatMap((group): SwitchCase[] => {
    const parts = childrenOf(group);
    const labels = parts.filter(({ type }) => type === 'switch_label');
    let body = parts.filter(({ type }) => type !== 'switch_label').flatMap((part) => lowerStatement(source, part));
    if (group.type === 'switch_rule') {
      const [only] = body;
      body =
        isValue && only?.kind === 'expression'
          ? [{ kind: 'return', value: only.expression }]
          : [...body, { kind: 'break' }];
    }
    return labels.map((label, index) => ({
      test: labelTest(source, label),
      body: index === labels.length - 1 ? body : [],
    }));
  });
  return { kind: 'switch', subject: lowerExpression(source, node.childForFieldName('condition') ?? node), cases };
}

function labelTest(source: ParsedSource, label: Node): Expression | undefined {
  const parts = childrenOf(label);
  if (parts.length === 0 || source.text(parts.at(-1)) === 'default') return undefined;
  const guard = parts.at(-1)?.type === 'guard' ? childrenOf(parts.pop())[0] : undefined;
  const tests = parts.map((node): Expression => {
    const span = source.span(node);
    const subject: Expression = { kind: 'name', name: SWITCH_SUBJECT, span };
    if (node.type === 'pattern') return lowerPattern(source, childrenOf(node)[0] ?? node, subject);
    if (node.type === 'identifier')
      return intrinsic({ kind: 'case-name', name: source.text(node) }, span, subject, lowerExpression(source, node));
    return { kind: 'binary', span, operator: '==', left: subject, right: lowerExpression(source, node) };
  });
  const span = source.span(label);
  const test = joined('||', span, tests);
  return guard ? joined('&&', span, [test, lowerExpression(source, guard)]) : test;
}

function declare(source: ParsedSource, declarator: Node, type: Node | null): Statement {
  const value = declarator.childForFieldName('value');
  const span: Span = source.span(declarator);
  return {
    kind: 'declare',
    pattern: { kind: 'name', name: source.text(declarator.childForFieldName('name')) },
    value: value ? typed(source, type, lowerExpression(source, value)) : { kind: 'constant', span, value: null },
  };
}

function typed(source: ParsedSource, type: Node | null, value: Expression): Expression {
  return !type || /^va[rl]$/.test(source.text(type))
    ? value
    : intrinsic({ kind: 'typed', type: readType(source, type) }, value.span, value);
}

export function effect(expression: Expression): Statement {
  return { kind: 'expression', expression };
}
