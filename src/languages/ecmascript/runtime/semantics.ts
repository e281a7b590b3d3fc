import type { Routine } from '../../../evaluator/code';
import type { Evaluator } from '../../../evaluator/evaluator';
import type { Plain, Semantics } from '../../../evaluator/frame';
import { addItems, sizeOf } from '../../../evaluator/lists';
import {
  type Call,
  callOf,
  constant,
  type FunctionValue,
  gapOf,
  isNullish,
  item,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  type ObjectValue,
  UNDEFINED,
  unknown,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import { cached, extended } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { TypeScriptRoutine } from '../syntax/facts';
import { withoutValues } from '../syntax/description';
import { isClass } from './class';
import { invokeOnList, invokeOnMap } from './collections';
import { callBuiltIn, environmentOf } from './globals';
import { Instances } from './instances';
import { memberOf, resultOf } from './library';
import { Metadata } from './metadata';
import type { ModuleScope } from './module-scope';
import type { Runtime } from './runtime';
import { invokeOnConstant } from './strings';

/** The names of libraries' functions that put more into the list that they are given first. */
const ADDS_TO_LIST = /(?:^|\.)(?:add|push|append|insert)(?![a-z])\w*$|[a-z](?:Add|Push|Append|Insert)$/;

/** JavaScript's rules for objects, classes, functions and what libraries export. */
export class TypeScriptSemantics implements Semantics {
  readonly instances: Instances;
  readonly metadata: Metadata;
  /** The namespace that shares its name with a class, function or enum. */
  readonly mergedNamespaces = new WeakMap<Value, ModuleScope>();
  /** By the value that stands in an object literal's field for a getter. */
  readonly getters = new WeakMap<Value, Value>();
  /** Of functions, and of symbols that `Object.assign` has boxed. */
  private readonly addedFields = new WeakMap<Value, ObjectValue>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly runtime: Runtime,
  ) {
    this.instances = new Instances(evaluator, runtime);
    this.metadata = new Metadata(evaluator, runtime);
  }

  readMember(target: Plain, name: string, span: Span): Value {
    const value = this.findMember(target, name, span);
    const getter = value?.kind === 'unknown' ? this.getters.get(value) : undefined;
    if (getter) return this.evaluator.apply(getter, callOf([], span), target);
    if (value) return value;
    const source = target.kind === 'object' ? target.rest : isClass(target) ? target.lineage().at(-1)?.base() : target;
    if (!source || target.kind === 'function' || target.kind === 'list' || target.kind === 'token') return UNDEFINED;
    if (target.kind === 'constant' && !isNullish(target)) return UNDEFINED;
    if (target.kind === 'class') return this.evaluator.readMember(source, name, span);
    return extended(unknownFrom(source, span), { symbol: this.evaluator.branches.memberSymbol(target, name) });
  }

  writeMember(target: Plain, name: string, value: Value, span: Span): void {
    const { evaluator } = this;
    if (target.kind === 'object') {
      if (!isClass(target.type) || !this.instances.write(target, target.type, name, value, span)) {
        evaluator.setField(target, name, value, span);
      }
    } else if (isClass(target)) {
      evaluator.setField(target.statics(), name, value, span);
    } else if (target.kind === 'function' || target.kind === 'token') {
      evaluator.setField(
        cached(this.addedFields, target, () => evaluator.object(span)),
        name,
        value,
        span,
      );
    } else if (value.kind !== 'function' && !this.runtime.hooks.unknownObjects?.write(name, value)) {
      evaluator.escape(value, gapOf(target, span));
    }
  }

  invoke(target: Plain, name: string, call: Call): Value {
    if (target.kind === 'library') return this.call(this.readMember(target, name, call.nameSpan), call, target);
    if (isClass(target)) return this.instances.invokeFrom(target, target, name, call, true);
    if (
      target.kind === 'object' &&
      isClass(target.type) &&
      !target.fields.has(name) &&
      this.isInherited(target, name)
    ) {
      return this.instances.invokeFrom(target.type, target, name, call, false);
    }
    const hasFields = target.kind === 'object' || target.kind === 'function' || target.kind === 'token';
    const member = hasFields ? this.findMember(target, name, call.nameSpan) : undefined;
    return member
      ? this.call(member, call, target)
      : (this.invokeBuiltIn(target, name, call) ?? this.invokeUnknown(target, name, call));
  }

  construct(callee: Plain, call: Call): Value {
    if (isClass(callee)) return this.instances.construct(callee, call);
    if (callee.kind === 'library') return this.callLibrary(callee, call, true);
    if (callee.kind !== 'function') return this.evaluator.unreadable(call, gapOf(callee).reason);
    const object = {
      ...this.evaluator.object(call.span),
      rest: unknown('its prototype is set at run time', call.span),
    };
    const result = this.evaluator.apply(callee, call, object);
    return result.kind === 'constant' ? object : result;
  }

  apply(callee: Plain, call: Call): Value {
    if (callee.kind === 'library') return this.callLibrary(callee, call, false);
    // `callback?.()`
    if (isNullish(callee)) return UNDEFINED;
    const { decorators } = this.runtime;
    if (callee.kind === 'unknown' && decorators.current) {
      decorators.record(callee, call);
      return unknownFrom(callee, call.span);
    }
    return this.evaluator.unreadable(call, gapOf(callee).reason);
  }

  sourceText(span: Span): string {
    return withoutValues(this.runtime.sources.textOf(span));
  }

  /** Like `Evaluator.apply`, but a library's function also learns its receiver. */
  call(callee: Value, call: Call, self?: Value): Value {
    if (callee.kind === 'choice') return this.evaluator.map(callee, (option) => this.call(option, call, self));
    return callee.kind === 'library'
      ? this.callLibrary(callee, call, false, self)
      : this.evaluator.apply(callee, call, self);
  }

  /** What answers for members of a value besides its own fields and its class. */
  attachedTo(value: Value): Value[] {
    return [
      this.addedFields.get(value),
      this.getters.get(value),
      this.mergedNamespaces.get(value)?.asValue(),
      value.kind === 'object' ? this.instances.libraryParts.get(value) : undefined,
    ].filter((part) => part !== undefined);
  }

  callLibrary(callee: LibraryValue, call: Call, isNew: boolean, receiver?: Value): Value {
    const { evaluator, runtime } = this;
    // What a library call returns, called in turn on a class, is a decorator.
    if (callee.call && !isNew && runtime.decorators.record(callee, call)) return call.args[0] ?? UNDEFINED;
    const { args, items, span, nameSpan } = call;
    const libraryCall: LibraryCall = {
      args,
      items,
      span,
      nameSpan,
      library: callee.library,
      name: callee.name,
      isNew,
      callee,
      receiver,
    };
    const known = evaluator.tryLibrary(libraryCall) ?? callBuiltIn(runtime, libraryCall);
    if (known) return known;
    const result = resultOf(libraryCall);
    const [first] = args;
    if (first?.kind === 'list' && args.length > 1 && ADDS_TO_LIST.test(callee.name))
      addItems(evaluator, first, [{ ...item(unknownFrom(result, span), span), many: true }]);
    if (!runtime.decorators.current) for (const argument of args) evaluator.escape(argument, gapOf(result, span));
    return result;
  }

  private findMember(target: Plain, name: string, span: Span): Value | undefined {
    const { evaluator } = this;
    switch (target.kind) {
      case 'library':
        return environmentOf(target, name, span) ?? this.runtime.known(memberOf(target, name));
      case 'class':
        return isClass(target) ? this.instances.readStatic(target, name, span) : undefined;
      case 'object':
        return (
          evaluator.getField(target, name) ??
          (isClass(target.type)
            ? this.instances.read(target, target.type, name, span)
            : this.mergedNamespaces.get(target)?.own(name, span))
        );
      case 'function':
        return (
          this.addedFields.get(target)?.fields.get(name) ??
          this.mergedNamespaces.get(target)?.own(name, span) ??
          (name === 'name' ? constant(target.routine.name) : undefined)
        );
      case 'list':
      case 'map':
        return name === 'length' || name === 'size' ? sizeOf(evaluator.itemsOf(target, span), span) : undefined;
      case 'token':
        return name === 'description' ? constant(target.name) : this.addedFields.get(target)?.fields.get(name);
      case 'constant':
        return name === 'length' && typeof target.value === 'string' ? constant(target.value.length) : undefined;
      case 'unknown':
        return this.runtime.hooks.unknownObjects?.read(name, span);
      default:
        return undefined;
    }
  }

  /** A method, or something of a base class that is not read; not a field. */
  private isInherited({ type }: ObjectValue, name: string): boolean {
    if (!isClass(type)) return false;
    for (const { syntax } of type.lineage()) {
      const member = syntax.members.find((candidate) => candidate.name === name && !candidate.isStatic);
      if (member) return member.kind === 'method';
    }
    return !type.prototype().fields.has(name);
  }

  private invokeBuiltIn(target: Plain, name: string, call: Call): Value | undefined {
    switch (target.kind) {
      case 'list':
        return invokeOnList(this.evaluator, target, name, call);
      case 'map':
        return invokeOnMap(this.evaluator, target, name, call);
      case 'constant':
        return invokeOnConstant(this.evaluator, target, name, call);
      case 'function':
        return invokeOnFunction(this.evaluator, target, name, call);
      case 'token':
        return name === 'toString' ? constant(`Symbol(${target.name})`) : undefined;
      case 'object':
        if (target.rest) return undefined;
        return name === 'hasOwnProperty'
          ? this.evaluator.map(call.args[0] ?? UNDEFINED, (key) => hasField(this.evaluator, target, key, call.span))
          : UNDEFINED;
      default:
        return undefined;
    }
  }

  private invokeUnknown(target: Plain, name: string, call: Call): Value {
    const known = this.runtime.hooks.unknownObjects?.invoke(name, call);
    if (known) return known;
    const source = (target.kind === 'object' && target.rest) || target;
    const result = this.evaluator.unreadable(
      call,
      source.kind === 'unknown' ? source.reason : `the call of ${name} is not understood`,
    );
    const isRepeatable = call.args.every(({ kind }) => kind === 'constant');
    const span = source.kind === 'unknown' ? (source.span ?? call.span) : call.span;
    const symbol = isRepeatable ? this.evaluator.branches.memberSymbol(target, name, call) : undefined;
    return extended(unknown(result.reason, span), { symbol });
  }
}

/** `key in object` */
export function hasField(evaluator: Evaluator, object: ObjectValue, key: Value, span: Span): Value {
  const value = key.kind === 'constant' ? evaluator.getField(object, String(key.value)) : undefined;
  if (value) return evaluator.map(value, (option) => constant(value.kind !== 'choice' || option !== UNDEFINED));
  return key.kind === 'constant' && !object.rest && !object.type
    ? constant(false)
    : unknownFrom(object.rest ?? key, span);
}

function invokeOnFunction(evaluator: Evaluator, target: FunctionValue, name: string, call: Call): Value | undefined {
  const [self, list = UNDEFINED] = call.args;
  const rest = call.items.slice(1);
  if (name === 'call') return evaluator.apply(target, callOf(rest, call.span), self);
  if (name === 'apply') return evaluator.apply(target, callOf(evaluator.itemsOf(list, call.span), call.span), self);
  if (name !== 'bind') return undefined;
  if (rest.length > 0)
    return nativeFunction(({ items, span }) => evaluator.apply(target, callOf([...rest, ...items], span), self));
  if (target.routine.lambda) return target;
  return { kind: 'function', routine: asLambda(target.routine), frame: { ...target.frame, self } };
}

function asLambda(routine: Routine & Partial<TypeScriptRoutine> & Pick<TypeScriptRoutine, 'body'>): TypeScriptRoutine {
  const { name, span, parameters, signature = [] } = routine;
  return { name, span, lambda: true, parameters, signature, body: (db) => routine.body(db) };
}
