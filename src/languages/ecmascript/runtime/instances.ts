import type { Evaluator } from '../../../evaluator/evaluator';
import type { Frame } from '../../../evaluator/frame';
import { itemAt } from '../../../evaluator/lists';
import {
  type Call,
  callWith,
  constant,
  gapOf,
  isOpaque,
  type LibraryCall,
  type ObjectValue,
  UNDEFINED,
  unknown,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { type MemberSyntax, STATIC_BLOCK } from '../syntax/facts';
import { isClass, type TypeScriptClass } from './class';
import { memberOf } from './library';
import { additionTo, leaveOpen } from './registries';
import type { Runtime } from './runtime';

interface Found {
  readonly owner: TypeScriptClass;
  readonly member: MemberSyntax;
}

/** Construction, and the members that objects and classes get from classes. */
export class Instances {
  readonly libraryParts = new WeakMap<ObjectValue, Value>();
  private readonly unconstructedObjects = new WeakSet<ObjectValue>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly runtime: Runtime,
  ) {}

  construct(type: TypeScriptClass, call: Call): Value {
    this.runtime.hooks.construct?.(type, call);
    if (this.runtime.hooks.ignores?.(type))
      return this.evaluator.unreadable(call, `the ${type.name} is made at run time`);
    if (this.runtime.hooks.ignoresCall?.(type, call)) return unknown(`the ${type.name} is made at run time`, call.span);
    const object = this.evaluator.object(call.span, type);
    this.runConstructor(type, object, call);
    return object;
  }

  unconstructed(type: TypeScriptClass): ObjectValue {
    const object = {
      ...this.evaluator.object(type.span, type),
      born: [],
      rest: unknown(`the state of ${type.name} is set at run time`, type.span),
    };
    this.unconstructedObjects.add(object);
    return object;
  }

  /** `super(…)`, and the fields that are set right after it. */
  runSuperConstructor(type: TypeScriptClass, object: ObjectValue, call: Call, frame: Frame): void {
    this.constructBase(type, object, call);
    this.setFields(type, object, (name) => frame.environment.find(name)?.value ?? UNDEFINED);
  }

  /** What an object gets from its class; undefined if the class has nothing of that name. */
  read(object: ObjectValue, type: TypeScriptClass, name: string, span: Span): Value | undefined {
    if (name === 'constructor') return type;
    const found = find(type, name, false);
    if (found?.member.routine) return this.valueOf(found, object, span);
    const initializer = found?.member.initializer;
    if (found && initializer && this.unconstructedObjects.has(object)) {
      // Any other field may have been changed since.
      const isSettled =
        found.member.isReadonly ||
        initializer.kind === 'function' ||
        initializer.kind === 'new' ||
        initializer.kind === 'call';
      if (isSettled) return this.initialize(found, object, object);
    }
    const part = this.libraryParts.get(object);
    return (
      type.prototype().fields.get(name) ?? (part && !found ? this.evaluator.readMember(part, name, span) : undefined)
    );
  }

  /** False if the class has no setter of that name. */
  write(object: ObjectValue, type: TypeScriptClass, name: string, value: Value, span: Span): boolean {
    const found = find(type, name, false, true);
    const part = this.libraryParts.get(object);
    if (found?.member.routine)
      this.evaluator.callRoutine(found.member.routine, found.owner.frameFor(object, false), callWith([value], span));
    else if (!found && part?.kind === 'handle') part.write?.(name, value, span);
    return found?.member.routine !== undefined;
  }

  /** Undefined if no class of the workspace in its lineage has it. */
  readStatic(type: TypeScriptClass, name: string, span: Span, self: Value = type): Value | undefined {
    if (name === 'prototype') return type.prototype();
    for (const owner of type.lineage()) {
      owner.beforeUse?.();
      this.runStaticBlocks(owner);
      const member = owner.syntax.members.find((candidate) => matches(candidate, name, true, false));
      const value =
        this.evaluator.getField(owner.statics(), name) ??
        (member &&
          (member.routine
            ? this.valueOf({ owner, member }, self, span)
            : this.initialize({ owner, member }, owner.statics(), owner))) ??
        this.runtime.semantics.mergedNamespaces.get(owner)?.own(name, span);
      if (value) return value;
      if (name === 'name') return constant(type.name);
    }
    return undefined;
  }

  /** Calls the method that `self` inherits from `start`. A base class from a library or a framework gets `self` as the call's `receiver`. */
  invokeFrom(start: Value | undefined, self: Value, name: string, call: Call, isStatic: boolean): Value {
    const {
      evaluator,
      runtime: { semantics },
    } = this;
    const found = isClass(start) && !isStatic ? find(start, name, false) : undefined;
    const method = found?.member.routine
      ? this.valueOf(found, self, call.span)
      : isClass(start) && isStatic
        ? this.readStatic(start, name, call.nameSpan, self)
        : undefined;
    if (method) return semantics.call(method, call, self);
    const beyond = isClass(start) ? start.lineage().at(-1)?.base() : start;
    const part = self.kind === 'object' ? this.libraryParts.get(self) : undefined;
    const inherited: Partial<LibraryCall> & Call = { ...call, receiver: self };
    if (part) return evaluator.invoke(part, name, inherited);
    if (beyond?.kind === 'library') return semantics.callLibrary(memberOf(beyond, name), call, false, self);
    if (beyond?.kind === 'handle' && isStatic) return evaluator.invoke(beyond, name, inherited);
    return evaluator.unreadable(
      call,
      beyond ? gapOf(beyond).reason : `the method ${name} is not defined in the workspace`,
    );
  }

  private runStaticBlocks(owner: TypeScriptClass): void {
    for (const member of owner.syntax.members) {
      if (member.name.startsWith(STATIC_BLOCK) && !owner.statics().fields.has(member.name))
        this.initialize({ owner, member }, owner.statics(), owner);
    }
  }

  private runConstructor(type: TypeScriptClass, object: ObjectValue, call: Call): void {
    const { ownConstructor, base } = type.syntax;
    if (!ownConstructor) this.constructBase(type, object, call);
    if (!ownConstructor || !base) this.setFields(type, object, (_, index) => itemAt(call.items, index, call.span));
    if (ownConstructor) this.evaluator.callRoutine(ownConstructor, type.frameFor(object, false), call);
    if (!ownConstructor || base) return;
    // A parameter's default is known only inside the constructor.
    ownConstructor.parameters.forEach(({ pattern }, index) => {
      const { name, isProperty, span } = ownConstructor.signature[index] ?? {};
      if (!pattern.fallback || !isProperty || !name || !span || object.fields.get(name) !== UNDEFINED) return;
      this.evaluator.setField(object, name, unknown(`${name} has its default value`, span), span);
    });
  }

  private constructBase(type: TypeScriptClass, object: ObjectValue, call: Call): void {
    const base = type.base();
    if (!base) return;
    if (isClass(base)) return base.lineage().includes(type) ? undefined : this.runConstructor(base, object, call);
    const part =
      base.kind === 'library'
        ? this.runtime.semantics.callLibrary(base, call, true, object)
        : this.evaluator.construct(base, call);
    if (!isOpaque(part)) this.libraryParts.set(object, part);
    object.rest = unknownFrom(base, call.span);
  }

  private setFields(
    type: TypeScriptClass,
    object: ObjectValue,
    argument: (name: string, index: number) => Value,
  ): void {
    const { evaluator } = this;
    type.syntax.ownConstructor?.signature.forEach(({ name, isProperty, span }, index) => {
      if (isProperty) evaluator.setField(object, name, argument(name, index), span);
    });
    for (const { name, initializer, isStatic, decorators, span } of type.syntax.members.filter(
      ({ kind }) => kind === 'field',
    )) {
      if (isStatic) continue;
      if (initializer)
        evaluator.setField(
          object,
          name,
          evaluator.evaluate(initializer, type.frameFor(object, false)),
          initializer.span,
        );
      else if (decorators.length > 0 && !object.fields.has(name))
        object.fields.set(name, unknown(`${name} is set by its decorator`, span));
    }
  }

  private valueOf({ owner, member: { routine, kind, isStatic } }: Found, self: Value, span: Span): Value {
    if (!routine) return UNDEFINED;
    const frame = owner.frameFor(self, isStatic);
    return kind === 'getter'
      ? this.evaluator.callRoutine(routine, frame, callWith([], span))
      : { kind: 'function', routine, frame };
  }

  /** Evaluates a field's initializer on first use. */
  private initialize(
    { owner, member: { name, initializer, isStatic, decorators, span } }: Found,
    holder: ObjectValue,
    self: Value,
  ): Value {
    holder.fields.set(name, unknown(`${name} is set at run time`, span));
    if (initializer) {
      const { runtime } = this;
      const value = runtime.isolated(span, () => this.evaluator.evaluate(initializer, owner.frameFor(self, isStatic)));
      const isOnDemand = !isStatic || !runtime.moduleOf(span.file).isRunInOrder;
      const isCollection = value.kind === 'list' || value.kind === 'map' || value.kind === 'object';
      if (isOnDemand && isCollection && runtime.sources.index.has(owner.declaration, additionTo(name)))
        leaveOpen(value, name, span);
      holder.fields.set(name, value);
      holder.spans.set(name, initializer.span);
    } else if (isStatic && decorators.length === 0 && this.runtime.moduleOf(span.file).isRunInOrder) {
      // The program is followed from its start, so whatever sets it is still to come.
      holder.fields.set(name, UNDEFINED);
    }
    return holder.fields.get(name) ?? UNDEFINED;
  }
}

function find(type: TypeScriptClass, name: string, isStatic: boolean, forWriting = false): Found | undefined {
  for (const owner of type.lineage()) {
    const member = owner.syntax.members.find((candidate) => matches(candidate, name, isStatic, forWriting));
    if (member) return { owner, member };
  }
  return undefined;
}

function matches(member: MemberSyntax, name: string, isStatic: boolean, forWriting: boolean): boolean {
  if (member.name !== name || member.isStatic !== isStatic) return false;
  return member.kind === 'field' || (member.kind === 'setter') === forWriting;
}
