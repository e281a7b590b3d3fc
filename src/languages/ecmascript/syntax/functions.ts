import { ts } from './compiler';
import type { Pattern } from '../../../evaluator/code';
import { bodyOf } from './bodies';
import { lowerExpression } from './expressions';
import type { DecoratorSyntax, ParameterSyntax, TypeScriptRoutine } from './facts';
import type { Lowering } from './lowering';
import { lowerType } from './types';
import { UnreadRoutine } from './unread-routine';

export type Signature = Pick<TypeScriptRoutine, 'parameters' | 'signature'>;

const NO_PARAMETERS: Signature = { parameters: [], signature: [] };

export function lowerFunction(lowering: Lowering, node: ts.FunctionLikeDeclaration, name: string): TypeScriptRoutine {
  const span = lowering.span(node);
  const omitted = lowering.omittedParameters(node);
  if (omitted) return new UnreadRoutine(name, span, bodyOf(lowering, node, span), lowering.source, omitted);
  const { parameters, signature } = lowerSignature(lowering, node);
  return { name, span, lambda: ts.isArrowFunction(node), parameters, signature, body: bodyOf(lowering, node, span) };
}

export function lowerSignature(lowering: Lowering, node: ts.FunctionLikeDeclaration): Signature {
  const written = node.parameters.filter((parameter) => lowering.nameOf(parameter.name) !== 'this');
  return written.length === 0
    ? NO_PARAMETERS
    : {
        parameters: written.map((parameter) => ({
          pattern: lowerPattern(lowering, parameter),
          rest: parameter.dotDotDotToken !== undefined,
        })),
        signature: written.map((parameter) => lowerParameter(lowering, parameter)),
      };
}

export function lowerDecorators(lowering: Lowering, node: ts.HasDecorators): DecoratorSyntax[] {
  return (ts.getDecorators(node) ?? []).map((decorator) => ({
    span: lowering.span(decorator),
    expression: lowerExpression(lowering, decorator.expression),
  }));
}

/** With the element's default value, if it has one. */
export function lowerPattern(
  lowering: Lowering,
  { name, initializer }: { name: ts.BindingName; initializer?: ts.Expression },
): Pattern {
  const fallback = initializer && lowerExpression(lowering, initializer);
  if (ts.isIdentifier(name)) return { kind: 'name', name: name.text, fallback };
  const elements: readonly ts.ArrayBindingElement[] = name.elements;
  const rest = elements.find(
    (element): element is ts.BindingElement => ts.isBindingElement(element) && !!element.dotDotDotToken,
  );
  const others = elements.filter((element) => element !== rest);
  if (ts.isArrayBindingPattern(name)) {
    const items = others.map((element) => (ts.isBindingElement(element) ? lowerPattern(lowering, element) : undefined));
    return { kind: 'list', items, rest: rest && lowerPattern(lowering, rest), fallback };
  }
  const fields = others.filter(ts.isBindingElement).map((element) => ({
    name: lowering.nameOf(element.propertyName ?? element.name) ?? '',
    key:
      element.propertyName && ts.isComputedPropertyName(element.propertyName)
        ? lowerExpression(lowering, element.propertyName.expression)
        : undefined,
    span: lowering.span(element.propertyName ?? element.name),
    pattern: lowerPattern(lowering, element),
  }));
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
