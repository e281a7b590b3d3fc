import { optionsOf } from '../../../evaluator/choices';
import type { Plain, Semantics } from '../../../evaluator/frame';
import { sizeOf } from '../../../evaluator/lists';
import {
  type Call,
  type Item,
  type UnknownValue,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  item,
  unknown,
  unknownFrom,
} from '../../../evaluator/values';
import { extended, groupBy, mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { memberClass } from '../class-registry';
import { asSupertype, methodsOf, typeAsMemberOf } from '../hierarchy';
import type { JavaClass } from '../java-class';
import type { JavaField, JavaMethod } from '../members';
import { type JavaType, classOf, hasTypeVariable } from '../types';
import { findField } from './fields';
import { delegateFor } from './kotlin/generated';
import { isPlainAccessor, runPlainAccessor } from './kotlin/properties';
import { invokeBuiltIn, invokeStaticBuiltIn } from './library';
import { noteUnreadCall } from './library/unread-changes';
import { accepts, chooseOverload } from './overloads';
import type { JavaRuntime } from './runtime';
import { type JavaClassValue, classOfValue, classValue, isJavaObject, textOf, typeOf } from './values';

function methodsByName(owner: JavaClass): Map<string, JavaMethod[]> {
  return groupBy(methodsOf(owner, true), (method) => method.name);
}

/** The methods of a name that a class has from the workspace. */
export function findMethods(owner: JavaClass, name: string): readonly JavaMethod[] {
  return owner.fact(methodsByName).get(name) ?? [];
}

/** The library class that a workspace class may inherit methods from: its superclass, or else an interface. */
export function libraryParentOf(owner: JavaClass): JavaClass | undefined {
  return owner.fact(findLibraryParent);
}

function findLibraryParent(owner: JavaClass): JavaClass | undefined {
  const parents = owner.ancestors.map(({ declaration }) => declaration).filter(({ isInWorkspace }) => !isInWorkspace);
  return parents.find(({ packageName }) => !packageName.startsWith('java.')) ?? parents[0];
}

/** Finds the member that a read, write or call on a value means. */
export class Dispatch implements Semantics {
  readonly textOf = textOf;

  constructor(private readonly runtime: JavaRuntime) {}

  sourceText(span: Span): string {
    return this.runtime.program.textOf(span);
  }

  readMember(target: Plain, name: string, span: Span): Value {
    const holder = staticHolderOf(target);
    if (holder) return this.readStatic(holder, name, span);
    if (target.kind === 'list') return sizeOf(this.runtime.evaluator.itemsOf(target, span), span);
    const field = this.fieldOf(target, name);
    return field
      ? this.readField(field, target)
      : extended(unknownFrom(target, span), { symbol: this.runtime.evaluator.branches.memberSymbol(target, name) });
  }

  writeMember(target: Plain, name: string, value: Value, span: Span): void {
    const field = this.fieldOf(target, name);
    if (field) this.writeField(field, target, value, span);
    else
      this.runtime.evaluator.escape(value, { reason: `it is stored in ${name}, a field of an unknown object`, span });
  }

  readField(field: JavaField, target: Value | undefined): Value {
    const { fields, evaluator } = this.runtime;
    if (field.isStatic) return fields.readStatic(field);
    if (isJavaObject(target)) return fields.read(target, field);
    return {
      ...(fields.unknownField(field) as UnknownValue),
      symbol: target && evaluator.branches.memberSymbol(target, field.name),
    };
  }

  writeField(field: JavaField, target: Value | undefined, value: Value, span: Span): void {
    if (field.isStatic) this.runtime.fields.writeStatic(field, value);
    else if (isJavaObject(target)) this.runtime.fields.write(target, field, value, span);
    else
      this.runtime.evaluator.escape(value, {
        reason: `it is stored in ${field.name}, a field of an unknown object`,
        span,
      });
  }

  /** A static field or a member class. A library's field is its constant if its jar has one, and otherwise a library value. */
  readStatic(holder: JavaClass, name: string, span: Span): Value {
    if (holder.isInWorkspace) {
      const field = findField(holder, name);
      if (field) return this.readField(field, undefined);
      const member = memberClass(holder, name);
      if (member) return classValue(member.rawType, true);
    }
    if (/^\p{Lu}.*\p{Ll}/u.test(name)) return classValue(holder.program.classes.memberOf(holder, name).rawType, true);
    const owner = holder.isInWorkspace ? libraryParentOf(holder) : holder;
    if (!owner) return unknown(`${holder.name} has no field ${name}`, span);
    if (owner.is('java.lang.Boolean') && /^(TRUE|FALSE)$/.test(name)) return constant(name === 'TRUE');
    const value = owner.fields.find((field) => field.name === name)?.syntax.constant;
    return value === undefined ? { kind: 'library', library: owner.qualifiedName, name } : constant(value);
  }

  invoke(target: Plain, name: string, call: Call): Value {
    const holder = staticHolderOf(target);
    if (holder) return this.invokeStatic(holder, name, call);
    const owner = classOfValue(target);
    if (target.kind === 'function') {
      const method = owner?.isInWorkspace ? chooseOverload(findMethods(owner, name), call.args) : undefined;
      if (method?.syntax.body) return this.runtime.calls.callMethod(method, target, call);
    } else if (owner?.isInWorkspace) {
      return this.invokeOwn(target, owner, name, call);
    }
    return owner && target.kind !== 'function'
      ? this.callLibrary(owner, name, call, target)
      : this.invokeUndeclared(target, name, call);
  }

  /** A call on a value that has no class to declare the method: a list, a string, a lambda, or an unknown value with no type. */
  invokeUndeclared(target: Value, name: string, call: Call): Value {
    const { evaluator } = this.runtime;
    const library = target.kind === 'library' ? target.library : '';
    const known =
      (target.kind === 'unknown' || target.kind === 'library') &&
      evaluator.tryLibrary(extended(call, { library, name, isNew: false, receiver: target }));
    return known || (invokeBuiltIn(this.runtime, target, name, call) ?? this.unreadable(undefined, name, call, target));
  }

  construct(callee: Plain, call: Call): Value {
    const { type } = callee as Partial<JavaClassValue>;
    return callee.kind === 'class' && type?.kind === 'class'
      ? this.runtime.instantiate(type, call)
      : this.apply(callee, call);
  }

  /** Library code calls an object of a functional interface as it calls a lambda. */
  apply(callee: Plain, call: Call): Value {
    const owner = classOfValue(callee);
    const name = ['apply', 'accept', 'get', 'test', 'call', 'run'].find(
      (known) => owner?.isInWorkspace && findMethods(owner, known).length > 0,
    );
    if (!name || !owner) return this.runtime.evaluator.unreadable(call, unknownFrom(callee, call.span).reason);
    return this.invoke(
      callee,
      name,
      callWith(call.args.slice(0, findMethods(owner, name)[0]?.parameters.length), call.span),
    );
  }

  itemsOf(source: Plain, span: Span): readonly Item[] | undefined {
    const type = typeOf(source);
    const element =
      type?.kind === 'array'
        ? type.element
        : (asSupertype(type, 'java.lang.Iterable', 'java.util.stream.Stream', 'java.util.Optional')?.args[0] ??
          (type?.kind === 'class' ? type.args[0] : undefined));
    return (
      element && [
        {
          ...item({ ...unknownFrom(source, span), type: element.kind === 'wildcard' ? element.bound : element }, span),
          many: true,
        },
      ]
    );
  }

  /** The framework's meaning for a library's method, or else the JDK's. */
  tryLibrary(owner: JavaClass, name: string, call: Call, receiver?: Value): Value | undefined {
    return (
      this.runtime.evaluator.tryLibrary(
        extended(call, { library: owner.qualifiedName, name, isNew: false, receiver }),
      ) ??
      (receiver
        ? invokeBuiltIn(this.runtime, receiver, name, call)
        : invokeStaticBuiltIn(this.runtime, owner, name, call))
    );
  }

  callLibrary(owner: JavaClass, name: string, call: Call, receiver?: Value): Value {
    return this.tryLibrary(owner, name, call, receiver) ?? this.unreadable(owner, name, call, receiver);
  }

  /** The result of a method whose code is not read. What it is handed escapes, and so does the object that it is called on. */
  unreadable(
    owner: JavaClass | undefined,
    name: string,
    call: Call,
    receiver?: Value,
    method?: JavaMethod,
  ): UnknownValue {
    const { evaluator } = this.runtime;
    const inherited = !owner && receiver?.kind === 'unknown' ? receiver.reason : undefined;
    const why = owner?.isInWorkspace ? 'whose object is known only at run time' : 'which is library code';
    const reason =
      inherited ??
      (owner
        ? `it depends on ${owner.name}.${name}, ${why}`
        : `it depends on a call of ${name} that is not understood`);
    const outlined =
      method ??
      (owner?.packageName.startsWith('java.')
        ? chooseOverload(
            methodsOf(owner).filter((one) => one.name === name),
            call.args,
          )
        : undefined);
    const result = evaluator.unreadable(call, reason, outlined && returnTypeOf(outlined, receiver, call));
    if (receiver && receiver.kind !== 'function') evaluator.escape(receiver, result);
    noteUnreadCall(evaluator, name, call, result, receiver, method);
    return extended(result, { symbol: evaluator.branches.memberSymbol(receiver ?? constant(owner?.id), name, call) });
  }

  /** Accessors that the compiler or Lombok writes, and the methods of every enum. */
  generatedMember(owner: JavaClass, self: Value | undefined, name: string, call: Call): Value | undefined {
    const fields = owner.fact(fieldsWithAccessors);
    if (fields.length === 0 && owner.kind !== 'enum') return undefined;
    const [, prefix, rest] = /^(get|is|set)(\p{Lu}.*)$/u.exec(name) ?? [];
    const names = rest ? [rest.charAt(0).toLowerCase() + rest.slice(1), name] : [name];
    const field = fields.find((candidate) => names.includes(candidate.name));
    const [value] = call.items;
    if (field && !value && prefix !== 'set') return this.readField(field, self);
    if (field && value && call.items.length === 1) {
      this.writeField(field, self, value.value, value.span);
      return self ?? UNDEFINED;
    }
    if (owner.kind !== 'enum' || (name !== 'values' && name !== 'valueOf')) return undefined;
    return invokeStaticBuiltIn(this.runtime, owner, name, call);
  }

  private invokeStatic(holder: JavaClass, name: string, call: Call): Value {
    if (!holder.isInWorkspace) return this.callLibrary(holder, name, call);
    const method = chooseOverload(findMethods(holder, name), call.args);
    if (method) return this.runtime.calls.callMethod(method, undefined, call);
    return (
      this.generatedMember(holder, undefined, name, call) ??
      this.callLibrary(libraryParentOf(holder) ?? holder, name, call)
    );
  }

  private invokeOwn(target: Value, owner: JavaClass, name: string, call: Call): Value {
    const parent = libraryParentOf(owner);
    const method = chooseOverload(findMethods(owner, name), call.args);
    if (!method || (parent && !accepts(method, call.args))) {
      return (
        this.generatedMember(owner, target, name, call) ??
        (parent ? this.callLibrary(parent, name, call, target) : this.invokeUndeclared(target, name, call))
      );
    }
    return this.invokeMethod(target, method, call);
  }

  /** A workspace method that was chosen for a call on an object. */
  invokeMethod(target: Value, method: JavaMethod, call: Call): Value {
    const { runtime } = this;
    const delegate = delegateFor(runtime, target, method);
    if (delegate) return runtime.evaluator.invoke(delegate, method.name, call);
    if (isPlainAccessor(method)) return runPlainAccessor(runtime, method, target, call);
    if (method.syntax.body && (isJavaObject(target) || method.isStatic))
      return runtime.calls.callMethod(method, target, call);
    const known =
      runtime.options.replace?.(method, target, call) ??
      (method.syntax.body ? undefined : this.tryLibrary(method.owner, method.name, call, target));
    if (known) return known;
    // Following every call on an unknown object would run the whole application.
    if (method.syntax.body && call.args.some(carriesWiring))
      return runtime.calls.callMethod(method, runtime.someObject(classOfValue(target) ?? method.owner), call);
    return this.unreadable(method.owner, method.name, call, target, method);
  }

  private fieldOf(target: Value, name: string): JavaField | undefined {
    const owner = staticHolderOf(target) ?? classOfValue(target);
    return owner?.isInWorkspace
      ? mapDefined(owner.lineage, (holder) => (holder.isInWorkspace ? findField(holder, name) : undefined))[0]
      : undefined;
  }
}

function staticHolderOf(value: Value): JavaClass | undefined {
  return value.kind === 'class' && (value as JavaClassValue).isName
    ? classOf((value as JavaClassValue).type)
    : undefined;
}

function carriesWiring(value: Value): boolean {
  return optionsOf(value).some((option) => option.value.kind === 'handle');
}

function fieldsWithAccessors({ lineage }: JavaClass): readonly JavaField[] {
  return lineage
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap(({ fields }) => fields)
    .filter(hasAccessors);
}

function hasAccessors(field: JavaField): boolean {
  return (
    field.owner.kind === 'record' ||
    [...field.annotations, ...field.owner.annotations].some(({ name }) => /^(Getter|Setter|Data|Value)$/.test(name))
  );
}

/** `<T> T get(Class<T>)` returns its argument's class. */
function returnTypeOf(method: JavaMethod, receiver: Value | undefined, { args }: Call): JavaType | undefined {
  const holder = typeOf(receiver);
  const type = holder?.kind === 'class' ? typeAsMemberOf(method.returnType, method, holder) : method.returnType;
  if (type.kind !== 'variable') return type.kind === 'wildcard' ? type.bound : type;
  const given =
    args[
      method.parameters.findIndex((parameter) => parameter.type.kind === 'class' && parameter.type.args[0] === type)
    ];
  const literal = given?.kind === 'class' ? (given as JavaClassValue).type : undefined;
  return literal && !hasTypeVariable(literal) ? literal : undefined;
}
