import type { Intrinsic } from '../../../evaluator/code';
import { evaluateItems } from '../../../evaluator/expressions';
import type { Frame } from '../../../evaluator/frame';
import {
  type Call,
  type Value,
  NULL,
  UNDEFINED,
  callOf,
  constant,
  isNullish,
  unknown,
  unknownFrom,
} from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { isAssignable } from '../hierarchy';
import type { TypeSyntax } from '../syntax/declarations';
import type { JavaForm } from '../syntax/forms';
import { type JavaType, classOf, erasure } from '../types';
import { findMethods } from './dispatch';
import { findField } from './fields';
import { chooseOverload } from './overloads';
import type { ClassScope } from './scope';
import {
  type JavaClassValue,
  type JavaList,
  type JavaObject,
  classOfValue,
  classValue,
  constantNameOf,
  isJavaObject,
  typeOf,
  typed,
} from './values';

/** Library classes whose `Class::method` is a static call; for any other it is a call on the first argument. */
const STATIC_METHOD =
  /^(of|ofNullable|copyOf|valueOf|from|parse.*|create.*|new.+|named|combine|override|asList|nonNull|isNull|requireNonNull|forName|load)$/;

export function evaluateIntrinsic(
  scope: ClassScope,
  { form: written, operands, span }: Intrinsic,
  frame: Frame,
): Value {
  const {
    runtime,
    runtime: { evaluator },
    owner,
    method,
  } = scope;
  const form = written as JavaForm;
  const operand = (index = 0): Value => (operands[index] ? evaluator.evaluate(operands[index], frame) : UNDEFINED);
  const call = (nameSpan = span): Call => callOf(evaluateItems(evaluator, operands, frame), span, nameSpan);
  const resolve = (type: TypeSyntax): JavaType => scope.resolveType(type, frame);
  switch (form.kind) {
    case 'class-literal':
      return classValue(resolve(form.type));
    case 'typed':
      return typed(operand(), () => resolve(form.type));
    case 'array':
      return { ...evaluator.list(call().items, span), shape: 'array' } as JavaList;
    case 'new': {
      const type = form.body ? owner.localClass(form.body, method).rawType : resolve(form.type);
      return type.kind === 'class'
        ? runtime.instantiate(type, call(form.type.span), frame)
        : unknown('the class is not known', span);
    }
    case 'constructor-call':
      if (isJavaObject(frame.self)) delegate(scope, frame.self, form.viaSuper, call());
      return UNDEFINED;
    case 'outer-this':
      return scope.selfAs(scope.holders().find(({ name }) => name === form.className) ?? owner, frame);
    case 'local-class':
      owner.localClass(form.syntax, method);
      return UNDEFINED;
    case 'qualified-class': {
      const root = form.name.slice(0, form.name.indexOf('.'));
      return (frame.environment.find(root) ?? scope.fieldNamed(root))
        ? operand()
        : classValue(owner.resolveClass(form.name).rawType, true);
    }
    case 'instanceof': {
      const [tested, type] = [operand(), resolve(form.type)];
      if (form.variable)
        frame.environment.declare(
          form.variable,
          tested.kind === 'unknown' ? { ...tested, type } : tested,
          evaluator.path,
        );
      return evaluator.map(tested, (option) => isInstance(option, type, span));
    }
    case 'case-name':
      return evaluator.map(operand(), (subject) => matchesCase(scope, subject, form.name, span, () => operand(1)));
    case 'method-reference':
      return callReferenced(scope, operand(), form.name, callOf(evaluator.itemsOf(operand(1), span), span), frame);
    case 'syntax-error': {
      const reason = syntaxErrorIn('the code');
      evaluator.cutShort ??= { reason, span };
      return unknown(reason, span);
    }
  }
}

function delegate(
  { runtime: { calls }, owner, method }: ClassScope,
  object: JavaObject,
  viaSuper: boolean,
  call: Call,
): void {
  if (viaSuper) calls.constructSuper(object, owner, call);
  else
    calls.construct(
      object,
      owner,
      call,
      chooseOverload(
        owner.constructors.filter((other) => other !== method),
        call.args,
      ),
    );
}

export function isInstance(value: Value, type: JavaType, span: Span): Value {
  if (isNullish(value)) return constant(false);
  const actual = isJavaObject(value) && !value.rest ? typeOf(value) : undefined;
  const answer = actual
    ? isAssignable(actual, erasure(type))
    : value.kind !== 'unknown' && !isJavaObject(value) && classOf(type)?.isInWorkspace && value.kind !== 'function'
      ? false
      : undefined;
  return answer === undefined ? unknownFrom(value, span) : constant(answer);
}

function matchesCase(
  { runtime }: ClassScope,
  subject: Value,
  name: string,
  span: Span,
  asVariable: () => Value,
): Value {
  const known = constantNameOf(subject);
  if (known !== undefined && (subject.kind !== 'library' || /^\p{Lu}/u.test(known))) return constant(known === name);
  const holder = classOfValue(subject);
  const field = holder?.isInWorkspace ? findField(holder, name) : undefined;
  const label = field ? runtime.fields.readStatic(field) : subject.kind === 'constant' ? asVariable() : constant(name);
  return runtime.evaluator.branches.compare(subject, label, span);
}

function callReferenced({ runtime }: ClassScope, target: Value, name: string, call: Call, frame: Frame): Value {
  const { evaluator } = runtime;
  const { type, isName } = target as Partial<JavaClassValue>;
  if (!isName || type?.kind !== 'class') {
    return name === 'new'
      ? ({ ...evaluator.list([], call.span), shape: 'array' } as JavaList)
      : evaluator.invoke(target, name, call);
  }
  if (name === 'new') return runtime.instantiate(type, call, frame);
  const { declaration } = type;
  const isStatic = declaration.isInWorkspace
    ? chooseOverload(
        findMethods(declaration, name).filter((method) => method.isStatic),
        call.args,
      ) !== undefined
    : STATIC_METHOD.test(name) ||
      (declaration.name.endsWith('s') && declaration.name !== 'Class') ||
      call.args.length === 0;
  if (isStatic) return evaluator.invoke(target, name, call);
  return evaluator.invoke(
    typed(call.args[0] ?? NULL, () => type),
    name,
    callOf(call.items.slice(1), call.span),
  );
}
