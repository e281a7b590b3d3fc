import type { Expression, Intrinsic, Routine } from '../../../../evaluator/code';
import { type Frame, inner } from '../../../../evaluator/frame';
import {
  type Call,
  type Value,
  NULL,
  UNDEFINED,
  callOf,
  callWith,
  isNullish,
  nativeFunction,
  unknown,
  unknownFrom,
} from '../../../../evaluator/values';
import { extended, lazy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { methodsOf } from '../../hierarchy';
import { FUNCTIONS } from '../../kotlin/built-ins';
import { withoutWildcard } from '../../kotlin/signatures';
import type { JavaMethod } from '../../members';
import { getterName } from '../../syntax/kotlin/jvm-names';
import { type KotlinForm, kotlinFormOf } from '../../syntax/kotlin/forms';
import { type JavaType, classOf, erasure } from '../../types';
import { classOfValue, classValue, hasOwnEquality, isJavaObject, typeOf, typed } from '../values';
import { matchOf } from './arguments';
import { calleesOf, classCalled, functionsOf, isPackage, packageSymbol } from './callees';
import { type ExpectedType, type KotlinCall, type KotlinFunction, contextOf, withContext } from './context';
import { callNamed, evaluateArguments, evaluateCall } from './invocation';
import { parameterType } from './expected-types';
import {
  backingField,
  companionFor,
  delegatedValue,
  namedClassOf,
  readOwn,
  readStaticProperty,
  valueOfClass,
  writeOwn,
} from './properties';
import type { KotlinScope } from './scope';
import { isMutable } from './collections';
import { withoutNull } from './standard-library';

type Of<Kind extends KotlinForm['kind']> = Extract<KotlinForm, { kind: Kind }>;

export function evaluateKotlinIntrinsic(
  scope: KotlinScope,
  form: KotlinForm,
  { operands, span }: Intrinsic,
  frame: Frame,
): Value {
  const {
    runtime,
    runtime: { evaluator },
  } = scope;
  const operand = (index = 0, within = frame): Value =>
    operands[index] ? evaluator.evaluate(operands[index], within) : UNDEFINED;
  switch (form.kind) {
    case 'kotlin-call':
      return evaluateCall(scope, form, operands, span, frame);
    case 'kotlin-member':
      return evaluator.map(operand(), (target) =>
        form.isSafe && isNullish(target) ? NULL : readMember(scope, target, form, span, frame),
      );
    case 'kotlin-store': {
      const [target, value] = [operand(), operand(1)];
      evaluator.each(target, (option) => writeMember(scope, companionFor(runtime, option), form.name, value, span));
      return UNDEFINED;
    }
    case 'kotlin-this':
      return thisOf(scope, form.label, span, frame);
    case 'kotlin-class':
      return classLiteral(scope, form, operands[0], span, frame);
    case 'kotlin-reference':
      return reference(scope, form.name, operands[0] && operand(), span, frame);
    case 'kotlin-lambda': {
      const { expected } = contextOf(frame);
      const lambda = operand(0, withContext(frame, { expected: () => resultOf(expected?.()) }));
      return extended(lambda, { label: form.label, hasReceiver: form.hasReceiver });
    }
    case 'kotlin-constructor-call':
      return callConstructor(scope, form, operands, span, frame);
    case 'kotlin-new': {
      const parent = scope.resolveType(form.type, frame);
      const type = form.body
        ? scope.owner.localClass(form.body, scope.method, contextOf(frame).signatures).rawType
        : parent;
      const expectedAt = (at: number): JavaType | undefined =>
        parameterType(classOf(parent)?.constructors ?? [], form, at);
      const call = evaluateArguments(scope, form, operands, frame, { span, nameSpan: form.type.span }, expectedAt);
      return type.kind === 'class' ? runtime.instantiate(type, call, frame) : unknown('the class is not known', span);
    }
    case 'kotlin-expect': {
      const expected = lazy(() => scope.resolveType(form.type, frame));
      return typed(companionFor(runtime, operand(0, withContext(frame, { expected }))), expected);
    }
    case 'kotlin-assigned':
      return companionFor(
        runtime,
        operand(1, withContext(frame, { expected: declaredTypeOf(scope, operands[0], frame) })),
      );
    case 'kotlin-compound': {
      const old = operand();
      const call = evaluateArguments(
        scope,
        { names: [undefined] },
        operands.slice(1),
        frame,
        { span, nameSpan: span },
        () => undefined,
      );
      return evaluator.map(old, (option) => compound(scope, form.method, option, call, frame));
    }
    case 'kotlin-delegated':
      return delegatedValue(runtime, operand(), span);
    case 'kotlin-shadow':
      if (frame.environment.find(form.name)) frame.environment.declare(form.name, operand(), evaluator.path);
      return UNDEFINED;
    case 'kotlin-not-null':
      return withoutNull(operand());
    case 'kotlin-equals': {
      const [left, right] = [companionFor(runtime, operand()), companionFor(runtime, operand(1))];
      const isByContent =
        left !== right && !isNullish(right) && (hasOwnEquality(left) || left.kind === 'list' || left.kind === 'map');
      return isByContent ? unknownFrom(left, span) : runtime.compare(left, right, span);
    }
    case 'kotlin-default': {
      const expected = lazy(() => scope.resolveType(form.type, frame));
      const statements = runtime.program.lowered(form.code, { kind: 'initializer' });
      return statements
        ? typed(evaluator.execute(statements, withContext(frame, { expected })), expected)
        : unknown('the code nests too deeply', span);
    }
  }
}

/** Of a lambda that is given where a function type or an interface with one method is expected. */
function resultOf(type: JavaType | undefined): JavaType | undefined {
  return type?.kind === 'class' && type.declaration.packageName === FUNCTIONS
    ? withoutWildcard(type.args.at(-1))
    : undefined;
}

function readMember(
  scope: KotlinScope,
  target: Value,
  { name, path }: Pick<Of<'kotlin-member'>, 'name' | 'path'>,
  span: Span,
  frame: Frame,
): Value {
  const { runtime } = scope;
  const holder = namedClassOf(target);
  if (holder) return readStaticProperty(runtime, holder, name, span);
  if (path && isPackage(path.slice(0, -name.length - 1), target)) {
    if (/^\p{Lu}/u.test(name)) return valueOfClass(runtime, scope.owner.resolveClass(path));
    return { ...unknownFrom(target, span), symbol: packageSymbol(path) };
  }
  const owner = classOfValue(target);
  const nested =
    owner?.isInWorkspace && owner.has('object') ? owner.nested.find((one) => one.name === name) : undefined;
  return (
    (nested && valueOfClass(runtime, nested)) ??
    (owner?.isInWorkspace ? readOwn(runtime, owner, target, name, span) : undefined) ??
    scope.readExtension(target, name, span, frame) ??
    scope.readFromLibrary(target, name, span) ??
    scope.readImported(target, name, span) ??
    (target.kind === 'class'
      ? runtime.evaluator.invoke(target, getterName(name), callWith([], span))
      : extended(unknownFrom(target, span), { symbol: runtime.evaluator.branches.memberSymbol(target, name) }))
  );
}

function writeMember(scope: KotlinScope, target: Value, name: string, value: Value, span: Span): void {
  const named = namedClassOf(target);
  const owner = named ?? classOfValue(target);
  if (
    isNullish(target) ||
    (owner?.isInWorkspace && writeOwn(scope.runtime, owner, named ? undefined : target, name, value, span))
  )
    return;
  scope.writeToLibrary(target, name, value, span);
}

/** `a += b` changes `a` itself where that can be changed, and is otherwise `a = a + b`. */
function compound(scope: KotlinScope, method: string, old: Value, call: KotlinCall, frame: Frame): Value {
  const name = `${method}Assign`;
  const isInPlace = old.kind === 'handle' || isMutable(old) || calleesOf(scope, name, old, frame).length > 0;
  const result = callNamed(scope, { name: isInPlace ? name : method, nameSpan: call.span }, old, call, frame);
  return isInPlace ? old : result;
}

/** Of the property that is assigned to. */
function declaredTypeOf(scope: KotlinScope, target: Expression | undefined, frame: Frame): ExpectedType {
  return lazy(() => {
    const form = kotlinFormOf(target);
    const name = target?.kind === 'name' ? target.name : form?.kind === 'kotlin-member' ? form.name : undefined;
    if (!name || (target?.kind === 'name' && frame.environment.find(name))) return undefined;
    const [holder] = target?.kind === 'intrinsic' ? target.operands : [];
    if (holder && holder.kind !== 'name' && kotlinFormOf(holder)?.kind !== 'kotlin-this') return undefined;
    const owners = (holder ? [scope.runtime.evaluator.evaluate(holder, frame)] : scope.receivers(frame)).flatMap(
      (value) => classOfValue(value)?.lineage ?? [],
    );
    return owners.map((owner) => (owner.isInWorkspace ? backingField(owner, name) : undefined)).find(Boolean)?.type;
  });
}

function thisOf(scope: KotlinScope, label: string | undefined, span: Span, frame: Frame): Value {
  const holder = scope.holders().find(({ name }) => name === label);
  const labelled =
    label === undefined
      ? scope.receivers(frame)[0]
      : contextOf(frame).receivers.find((one) => one.label === label)?.value;
  const found = labelled ?? (holder && scope.selfAs(holder, frame));
  return found ? companionFor(scope.runtime, found) : unknown('the object is known only at run time', span);
}

function classLiteral(
  scope: KotlinScope,
  { type }: Of<'kotlin-class'>,
  operand: Expression | undefined,
  span: Span,
  frame: Frame,
): Value {
  if (type?.kind === 'named' && /(^|\.)\p{Lu}[^.]*$/u.test(type.name)) {
    const named = scope.resolveType(type, frame);
    return named.kind === 'variable'
      ? unknown(`${named.name} is known only at run time`, span)
      : classValue(erasure(named));
  }
  const value = operand ? scope.runtime.evaluator.evaluate(operand, frame) : UNDEFINED;
  const known = isJavaObject(value) && !value.rest ? typeOf(value) : undefined;
  return known ? classValue(erasure(known)) : unknownFrom(value, span);
}

function callConstructor(
  scope: KotlinScope,
  form: Of<'kotlin-constructor-call'>,
  operands: readonly Expression[],
  span: Span,
  frame: Frame,
): Value {
  const {
    owner,
    method,
    runtime: { calls, evaluator },
  } = scope;
  const others = form.viaSuper
    ? (owner.lineage[1]?.constructors ?? [])
    : owner.constructors.filter((other) => other !== method);
  const call = evaluateArguments(scope, form, operands, frame, { span, nameSpan: span }, (at) =>
    parameterType(others, form, at),
  );
  if (!isJavaObject(frame.self)) return UNDEFINED;
  const match = form.viaSuper ? undefined : matchOf(evaluator, others, call);
  if (match) calls.construct(frame.self, owner, match.call, match.method);
  else calls.constructSuper(frame.self, owner, call, frame.environment);
  return UNDEFINED;
}

/** A function that makes the call which a reference names. In `A::b`, its first argument is the `A`. */
function reference(scope: KotlinScope, name: string, target: Value | undefined, span: Span, frame: Frame): Value {
  const local = target ? undefined : frame.environment.find(name)?.value;
  if (local?.kind === 'function') return local;
  const form = { name, nameSpan: span };
  const holder = target && namedClassOf(target);
  const callees = lazy(() => calleesOf(scope, name, target, frame).flatMap(({ methods }) => methods));
  const constructs = callees().length > 0 ? undefined : classCalled(scope, form, target);
  const isUnbound =
    holder !== undefined &&
    !constructs &&
    callees().length === 0 &&
    !methodsOf(holder).some((one) => one.name === name && one.isStatic);
  const apply = (given: Call): Value => {
    const [self, items] = isUnbound ? [given.args[0], given.items.slice(1)] : [target, given.items];
    const kotlin = {
      names: items.map(() => undefined),
      typeArguments: [],
      expectedType: () => undefined,
      receivers: () => scope.receivers(frame),
    };
    const call: KotlinCall = { ...callOf(items, span), kotlin };
    const owner = self && classOfValue(self);
    const property =
      owner?.isInWorkspace && functionsOf(owner, name).length === 0
        ? readOwn(scope.runtime, owner, self, name, span)
        : undefined;
    return property ?? callNamed(scope, form, self, call, frame);
  };
  const own = inner(frame);
  own.environment.declare('%referenced', nativeFunction(apply), scope.runtime.evaluator.path);
  const referenced = (): readonly JavaMethod[] =>
    (constructs?.constructors ?? (isUnbound ? functionsOf(holder, name) : callees())).filter(
      ({ syntax }) => !syntax.overloadOf,
    );
  const made: KotlinFunction = { kind: 'function', routine: forwarder(span), frame: own, referenced, constructs };
  return made;
}

function forwarder(span: Span): Routine {
  const rest = { kind: 'name', name: '%arguments', span } as const;
  const value: Expression = {
    kind: 'call',
    span,
    callee: { ...rest, name: '%referenced' },
    args: [{ kind: 'spread', span, operand: rest }],
  };
  return {
    name: '',
    span,
    parameters: [{ pattern: rest, rest: true }],
    lambda: true,
    body: () => [{ kind: 'return', value }],
  };
}
