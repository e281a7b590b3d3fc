import type { Expression } from '../../../../evaluator/code';
import type { Frame } from '../../../../evaluator/frame';
import {
  type Call,
  type Item,
  type Value,
  NULL,
  UNDEFINED,
  callOf,
  isNullish,
  item,
} from '../../../../evaluator/values';
import { lazy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { JavaClass } from '../../java-class';
import { FUNCTIONS } from '../../kotlin/built-ins';
import { withoutWildcard } from '../../kotlin/signatures';
import { companionOf, facadesWith } from '../../kotlin/top-level';
import type { ArgumentsForm, CallForm } from '../../syntax/kotlin/forms';
import { type JavaType, boxed, classType, substitute } from '../../types';
import { libraryParentOf } from '../dispatch';
import { isLikely } from '../overloads';
import { classOfValue, isJavaObject, typeOf, typed } from '../values';
import { type Match, matchOf } from './arguments';
import { type Callee, calleesOf, classCalled, functionsOf, isPackage } from './callees';
import {
  type KotlinCall,
  type KotlinDetails,
  applyFunction,
  callWithReceiver,
  contextOf,
  hasReceiver,
  withContext,
} from './context';
import { callLibrary } from './library-calls';
import { companionFor, instanceOf, readOwn } from './properties';
import type { KotlinScope } from './scope';
import { expectedByLibrary } from './standard-library';
import { expectedOfArgument } from './expected-types';

export function evaluateCall(
  scope: KotlinScope,
  form: CallForm,
  operands: readonly Expression[],
  span: Span,
  frame: Frame,
): Value {
  const { evaluator } = scope.runtime;
  const [first, ...rest] = operands;
  const on = (target: Value | undefined): Value => {
    const expectedType = (form.takesExpected && contextOf(frame).expected) || ((): undefined => undefined);
    const typeArguments = form.typeArguments.map((type) => boxed(scope.resolveType(type, frame)));
    const signatures = (): JavaType[] =>
      form.typeArguments.map((type) =>
        boxed(
          substitute(
            scope.owner.resolveType({ ...type, position: 'reified' }, scope.method),
            contextOf(frame).signatures ?? new Map(),
          ),
        ),
      );
    const expectedAt = (at: number): JavaType | undefined =>
      expectedOfArgument(scope, form, target, frame, at, typeArguments) ??
      expectedByLibrary(form.name, typeArguments, expectedType);
    const call = evaluateArguments(
      scope,
      form,
      target ? rest : operands,
      frame,
      { span, nameSpan: form.nameSpan },
      expectedAt,
      { typeArguments, signatures, expectedType },
    );
    return form.target === 'super' ? callSuper(scope, form, call, frame) : callNamed(scope, form, target, call, frame);
  };
  if (!form.target || !first) return on(undefined);
  const target = evaluator.evaluate(first, frame);
  // The arguments are evaluated once, whatever the target turns out to be.
  if (form.target !== 'safe') return on(target);
  return evaluator.map(target, (option) =>
    evaluator.branch(
      evaluator.branches.compare(option, NULL, first.span, true),
      first.span,
      () => NULL,
      () => on(option),
    ),
  );
}

/** Each argument is told the type of the parameter that it fills, should it ask. */
export function evaluateArguments(
  scope: KotlinScope,
  { names: written, hasTrailingLambda }: ArgumentsForm,
  args: readonly Expression[],
  frame: Frame,
  { span, nameSpan }: Pick<Call, 'span' | 'nameSpan'>,
  expectedAt: (at: number) => JavaType | undefined,
  details: Pick<KotlinDetails, 'typeArguments' | 'signatures' | 'expectedType'> = {
    typeArguments: [],
    expectedType: () => undefined,
  },
): KotlinCall {
  const {
    runtime,
    runtime: { evaluator },
  } = scope;
  const items: Item[] = [];
  const names: (string | undefined)[] = [];
  args.forEach((argument, at) => {
    const isSimple = argument.kind === 'constant' || argument.kind === 'name';
    const value = evaluator.evaluate(
      argument,
      isSimple ? frame : withContext(frame, { expected: lazy(() => expectedAt(at)) }),
    );
    for (const found of argument.kind === 'spread'
      ? evaluator.itemsOf(value, argument.span)
      : [item(companionFor(runtime, value), argument.span)]) {
      items.push(found);
      names.push(written[at]);
    }
  });
  const kotlin = { names, hasTrailingLambda, receivers: () => scope.receivers(frame), ...details };
  return { kotlin, ...callOf(items, span, nameSpan) };
}

export function callNamed(
  scope: KotlinScope,
  form: Pick<CallForm, 'name' | 'path' | 'nameSpan'>,
  target: Value | undefined,
  call: KotlinCall,
  frame: Frame,
): Value {
  const { evaluator } = scope.runtime;
  if (target?.kind === 'choice') return evaluator.map(target, (option) => callNamed(scope, form, option, call, frame));
  const { name, path } = form;
  const local = frame.environment.find(name)?.value;
  if (local && isCallable(local) && (!target || hasReceiver(local)))
    return callValue(scope, local, target, call, frame);
  if (target && name === 'invoke' && (target.kind === 'function' || hasReceiver(target)))
    return callValue(scope, target, undefined, call, frame);
  const inPackage = target && path && isPackage(path, target) ? path : undefined;
  const { file } = scope;
  const callees = inPackage
    ? facadesWith(scope.runtime.program, file, { holder: inPackage, name, isExplicit: true }).map((facade) => ({
        methods: functionsOf(facade, name),
      }))
    : calleesOf(scope, name, target, frame);
  for (const callee of callees) {
    const result = tryCallee(scope, callee, name, call, frame, target !== undefined);
    if (result) return result;
  }
  const created = classCalled(scope, form, target);
  if (created) return construct(scope, created, call, isJavaObject(target) ? { ...frame, self: target } : frame);
  const property = callableProperty(scope, name, target, call.nameSpan, frame);
  if (property) return callValue(scope, property, undefined, call, frame);
  return callLibrary(scope, name, inPackage ? undefined : target, call, frame, inPackage);
}

function tryCallee(
  scope: KotlinScope,
  { methods, self, receiver }: Callee,
  name: string,
  call: KotlinCall,
  frame: Frame,
  hasTarget: boolean,
): Value | undefined {
  const { runtime } = scope;
  const match = matchOf(runtime.evaluator, methods, call, receiver);
  if (!match) return undefined;
  const owner = self && classOfValue(self);
  const nearer = hasTarget ? [] : scope.receivers(frame);
  // A library may have a function of the name too.
  const hasRival =
    receiver !== undefined ||
    (owner && libraryParentOf(owner)) !== undefined ||
    nearer.some(({ kind }) => kind === 'handle');
  if (hasRival && !isLikely(match.method, match.call.args)) return undefined;
  // An extension of a library's class hands on to the member of its name far more often than to itself.
  if (receiver && match.method === scope.method && !classOfValue(receiver)?.isInWorkspace) return undefined;
  if (self && !receiver) {
    for (const handle of nearer.slice(0, Math.max(0, nearer.indexOf(self)))) {
      const result = handle.kind === 'handle' ? handle.invoke?.(name, call) : undefined;
      if (result) return result;
    }
  }
  return run(scope, match, self);
}

function run({ runtime }: KotlinScope, { method, call }: Match, self: Value | undefined): Value {
  if (!self || method.isStatic) return runtime.calls.callMethod(method, undefined, call);
  if (self.kind !== 'function') return runtime.dispatch.invokeMethod(self, method, call);
  return method.syntax.body ? runtime.calls.callMethod(method, self, call) : runtime.evaluator.apply(self, call);
}

function callSuper(scope: KotlinScope, { name }: CallForm, call: KotlinCall, frame: Frame): Value {
  const { owner, runtime } = scope;
  const inherited = [owner.superclass, ...owner.interfaces].flatMap((type) =>
    type ? functionsOf(type.declaration, name) : [],
  );
  const match = matchOf(
    runtime.evaluator,
    inherited.filter(({ isAbstract }) => !isAbstract),
    call,
  );
  const self = scope.selfAs(owner, frame);
  if (match) return runtime.calls.callMethod(match.method, self, match.call);
  const parent = libraryParentOf(owner);
  return parent
    ? runtime.dispatch.callLibrary(parent, name, call, self)
    : runtime.dispatch.invokeUndeclared(self, name, call);
}

/** Also the conversion of a lambda to an interface, and the `invoke` of an object or a companion. */
function construct(scope: KotlinScope, declaration: JavaClass, call: KotlinCall, frame: Frame): Value {
  const { runtime } = scope;
  const type = classType(declaration, ...call.kotlin.typeArguments);
  const [only] = call.args;
  const invoked = declaration.has('object') ? declaration : companionOf(declaration);
  if (
    invoked &&
    (invoked === declaration ||
      !matchOf(
        runtime.evaluator,
        declaration.constructors.filter((one) => scope.canSee(one)),
        call,
      ))
  ) {
    const match = matchOf(runtime.evaluator, functionsOf(invoked, 'invoke'), call);
    if (match) return run(scope, match, instanceOf(runtime, invoked));
  }
  if (declaration.isInterface && only?.kind === 'function' && call.args.length === 1)
    return typed({ ...only, type: undefined } as Value, () => type);
  return runtime.instantiate(type, call, frame);
}

function isCallable(value: Value): boolean {
  if (value.kind === 'choice') return value.options.some((option) => isCallable(option.value));
  const owner = classOfValue(value);
  return (
    value.kind === 'function' ||
    (value.kind === 'handle' && value.apply !== undefined) ||
    (owner !== undefined && (owner.packageName === FUNCTIONS || functionsOf(owner, 'invoke').length > 0))
  );
}

function callableProperty(
  scope: KotlinScope,
  name: string,
  target: Value | undefined,
  span: Span,
  frame: Frame,
): Value | undefined {
  const owner = target && classOfValue(target);
  const value = target
    ? owner?.isInWorkspace && readOwn(scope.runtime, owner, target, name, span)
    : scope.findProperty(name, span, frame);
  return value && isCallable(value) ? value : undefined;
}

function callValue(
  scope: KotlinScope,
  callee: Value,
  target: Value | undefined,
  call: KotlinCall,
  frame: Frame,
): Value {
  const { evaluator } = scope.runtime;
  return evaluator.map(callee, (option) => {
    if (isNullish(option)) return NULL;
    const type = typeOf(option);
    if (option.kind !== 'function' && option.kind !== 'handle') {
      const owner = classOfValue(option);
      const match = owner && matchOf(evaluator, functionsOf(owner, 'invoke'), call);
      if (match) return run(scope, match, option);
      const result = scope.runtime.dispatch.unreadable(undefined, 'invoke', call, option);
      const receiver = hasReceiver(option) ? (target ?? scope.receivers(frame)[0]) : undefined;
      if (receiver) evaluator.escape(receiver, result);
      return { ...result, type: type?.kind === 'class' ? withoutWildcard(type.args.at(-1)) : undefined };
    }
    const ordered =
      option.kind === 'function'
        ? inOrder(
            option.routine.parameters.map(({ pattern }) => (pattern.kind === 'name' ? pattern.name : '')),
            call,
          )
        : call;
    const takesReceiverFirst = type?.kind === 'class' && call.args.length === type.args.length - 1;
    const receiver = target ?? (hasReceiver(option) && !takesReceiverFirst ? scope.receivers(frame)[0] : undefined);
    return receiver
      ? callWithReceiver(evaluator, option, receiver, ordered)
      : applyFunction(evaluator, option, ordered);
  });
}

/** The arguments of a local function, by the names of its parameters. */
function inOrder(parameters: readonly string[], call: KotlinCall): Call {
  const { names } = call.kotlin;
  if (names.every((name) => name === undefined)) return call;
  const items = parameters.map(
    (name, at) => call.items[names.includes(name) ? names.indexOf(name) : names[at] === undefined ? at : -1],
  );
  return callOf(
    items.map((found) => found ?? item(UNDEFINED, call.span)),
    call.span,
    call.nameSpan,
  );
}
