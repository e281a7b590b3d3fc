import { ts } from 'ts-morph';
import type { Pattern, Statement } from '../../../evaluator/code';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { lowerExpression } from './expressions';
import type { BodyFacts, DecoratorSyntax, ParameterSyntax, TypeScriptRoutine } from './facts';
import { Lowering, parse, unparsed } from './lowering';
import { lowerStatements } from './statements';
import { lowerType } from './types';
import { UnreadRoutine } from './unread-routine';

/** Makes a body, block or expression, parse by itself. */
const BODY_PREFIX = 'async()=>';

export type Signature = Pick<TypeScriptRoutine, 'parameters' | 'signature'>;

const NO_PARAMETERS: Signature = { parameters: [], signature: [] };

export function lowerFunction(lowering: Lowering, node: ts.FunctionLikeDeclaration, name: string): TypeScriptRoutine {
  const span = lowering.span(node);
  const omitted = lowering.omittedParameters(node);
  if (omitted) return new UnreadRoutine(name, span, bodyOf(lowering, node, span), lowering.text, omitted);
  const { parameters, signature } = lowerSignature(lowering, node);
  return { name, span, lambda: ts.isArrowFunction(node), parameters, signature, body: bodyOf(lowering, node, span) };
}

export function lowerSignature(lowering: Lowering, node: ts.FunctionLikeDeclaration): Signature {
  const written = node.parameters.filter((parameter) => lowering.nameOf(parameter.name) !== 'this');
  return written.length === 0 ? NO_PARAMETERS : {
    parameters: written.map((parameter) => ({ pattern: lowerPattern(lowering, parameter), rest: parameter.dotDotDotToken !== undefined })),
    signature: written.map((parameter) => lowerParameter(lowering, parameter)),
  };
}

export function lowerDecorators(lowering: Lowering, node: ts.HasDecorators): DecoratorSyntax[] {
  return (ts.getDecorators(node) ?? [])
    .map((decorator) => ({ span: lowering.span(decorator), expression: lowerExpression(lowering, decorator.expression) }));
}

/** With the element's default value, if it has one. */
export function lowerPattern(lowering: Lowering, { name, initializer }: { name: ts.BindingName; initializer?: ts.Expression }): Pattern {
  const fallback = initializer && lowerExpression(lowering, initializer);
  if (ts.isIdentifier(name)) return { kind: 'name', name: name.text, fallback };
  const elements: readonly ts.ArrayBindingElement[] = name.elements;
  const rest = elements.find((element): element is ts.BindingElement => ts.isBindingElement(element) && !!element.dotDotDotToken);
  const others = elements.filter((element) => element !== rest);
  if (ts.isArrayBindingPattern(name)) {
    const items = others.map((element) => (ts.isBindingElement(element) ? lowerPattern(lowering, element) : undefined));
    return { kind: 'list', items, rest: rest && lowerPattern(lowering, rest), fallback };
  }
  const fields = others.filter(ts.isBindingElement)
    .map((element) => ({ name: lowering.nameOf(element.propertyName ?? element.name) ?? '', pattern: lowerPattern(lowering, element) }));
  return { kind: 'object', fields, rest: rest && lowering.nameOf(rest.name), fallback };
}

function lowerParameter(lowering: Lowering, node: ts.ParameterDeclaration): ParameterSyntax {
  return {
    name: lowering.nameOf(node.name) ?? '',
    span: lowering.span(node),
    type: node.type && lowerType(lowering, node.type),
    decorators: lowerDecorators(lowering, node),
    isOptional: node.questionToken !== undefined,
    hasDefault: node.initializer !== undefined,
    isRest: node.dotDotDotToken !== undefined,
    isProperty: node.modifiers?.some((modifier) => !ts.isDecorator(modifier)) ?? false,
  };
}

function bodyOf(lowering: Lowering, { body, asteriskToken }: ts.FunctionLikeDeclaration, span: Span): () => readonly Statement[] {
  const unread = (reason: string): (() => readonly Statement[]) => always([{ kind: 'return', value: { kind: 'opaque', reason, span } }]);
  if (!body) return unread('the function has no body');
  const facts: BodyFacts = { span: lowering.span(body), wasRead: false };
  lowering.bodies?.push(facts);
  if (asteriskToken) return unread('generators are not followed');
  return lowering.bodies ? deferred(lowering.text, facts) : always(lowerBody(lowering, body));
}

// These two stand apart so that their closures hold on to no tree.

export function always(statements: readonly Statement[]): () => readonly Statement[] {
  return () => statements;
}

function deferred(text: string, facts: BodyFacts): () => readonly Statement[] {
  return lazy(() => {
    facts.wasRead = true;
    const { file, start, end } = facts.span;
    const lowering = new Lowering(file, text, parse(file, BODY_PREFIX + text.slice(start, end)), (offset) => offset + start - BODY_PREFIX.length);
    const [statement] = lowering.tree.statements;
    const wrapper = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (wrapper && ts.isArrowFunction(wrapper) && lowering.errors.length === 0) return lowerBody(lowering, wrapper.body);
    return [{ kind: 'return', value: unparsed(text, facts.span) }];
  });
}

function lowerBody(lowering: Lowering, body: ts.ConciseBody): readonly Statement[] {
  return ts.isBlock(body) ? lowerStatements(lowering, body.statements) : [{ kind: 'return', value: lowerExpression(lowering, body) }];
}
