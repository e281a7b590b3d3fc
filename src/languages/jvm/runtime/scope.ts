import type { Intrinsic, Invocation } from '../../../evaluator/code';
import type { Frame, Scope } from '../../../evaluator/frame';
import { type Call, type Value, unknown } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import type { JavaClass } from '../java-class';
import type { JavaField, JavaMethod } from '../members';
import { findClass } from '../names';
import type { TypeSyntax } from '../syntax/declarations';
import type { JavaType } from '../types';
import { findMethods, libraryParentOf } from './dispatch';
import { findField } from './fields';
import { evaluateIntrinsic } from './intrinsics';
import { accepts, chooseOverload } from './overloads';
import type { JavaRuntime } from './runtime';
import { classOfValue, classValue, isJavaObject } from './values';

const CONSTANT_NAME = /^[\p{Lu}\d_$]+$/u;

/** What names mean in the code of one class. */
export class ClassScope implements Scope {
  constructor(
    readonly runtime: JavaRuntime,
    readonly owner: JavaClass,
    readonly method?: JavaMethod,
  ) {}

  lookup(name: string, span: Span, frame: Frame): Value {
    const { runtime, owner } = this;
    const found = this.fieldNamed(name);
    if (found)
      return runtime.dispatch.readField(
        found.field,
        found.field.isStatic ? undefined : this.selfAs(found.holder, frame),
      );
    const named = findClass(name, owner, this.method);
    if (named) return classValue(named.rawType, true);
    const [imported] = this.staticImports(name).filter((holder) => !holder.isInWorkspace || findField(holder, name));
    const isClassLike = /^\p{Lu}/u.test(name) && !CONSTANT_NAME.test(name);
    if (imported && (imported.isInWorkspace || !isClassLike)) return runtime.dispatch.readStatic(imported, name, span);
    if (isClassLike) return classValue(owner.resolveClass(name).rawType, true);
    const parent = CONSTANT_NAME.test(name)
      ? owner.ancestors.find(({ declaration }) => !declaration.isInWorkspace)
      : undefined;
    return parent
      ? runtime.dispatch.readStatic(parent.declaration, name, span)
      : unknown(`${name} is not declared in the workspace`, span);
  }

  assign(name: string, value: Value, span: Span, frame: Frame): void {
    const found = this.fieldNamed(name);
    if (found)
      this.runtime.dispatch.writeField(
        found.field,
        found.field.isStatic ? undefined : this.selfAs(found.holder, frame),
        value,
        span,
      );
    else this.runtime.evaluator.escape(value, { reason: `${name} is not declared in the workspace`, span });
  }

  invoke({ name, viaSuper }: Invocation, call: Call, frame: Frame): Value {
    const { dispatch, calls } = this.runtime;
    if (viaSuper) return this.invokeSuper(name, call, frame);
    let inherited: { parent: JavaClass; self: Value } | undefined;
    for (const holder of this.holders()) {
      const method = chooseOverload(findMethods(holder, name), call.args, calls.isRunning);
      const parent = libraryParentOf(holder);
      if (method && (!parent || accepts(method, call.args))) {
        if (method.isStatic) return calls.callMethod(method, undefined, call);
        const self = this.selfAs(holder, frame);
        const isOverridable = method.visibility !== 'private' && classOfValue(self) !== holder;
        return !isOverridable && isJavaObject(self)
          ? calls.callMethod(method, self, call)
          : this.runtime.evaluator.invoke(self, name, call);
      }
      const self = this.selfAs(holder, frame);
      const known =
        dispatch.generatedMember(holder, self, name, call) ?? (parent && dispatch.tryLibrary(parent, name, call, self));
      if (known) return known;
      if (parent) inherited ??= { parent, self };
    }
    return (
      this.invokeImported(name, call, inherited !== undefined) ??
      (inherited
        ? dispatch.unreadable(inherited.parent, name, call, inherited.self)
        : dispatch.invokeUndeclared(this.selfAs(this.owner, frame), name, call))
    );
  }

  intrinsic(expression: Intrinsic, frame: Frame): Value {
    return evaluateIntrinsic(this, expression, frame);
  }

  resolveType(syntax: TypeSyntax, _frame: Frame): JavaType {
    return this.owner.resolveType(syntax, this.method);
  }

  /** `this`, or the enclosing object that is of a class. */
  selfAs(holder: JavaClass, frame: Frame): Value {
    let self = frame.self;
    for (let around: JavaClass | undefined = this.owner; self && around && around !== holder; around = around.outer) {
      self = isJavaObject(self) ? self.outer?.self : undefined;
      while (isJavaObject(self) && around.outer && !classOfValue(self)?.isSubclassOf(around.outer))
        self = self.outer?.self;
    }
    return self ?? this.runtime.someObject(holder);
  }

  fieldNamed(name: string): { field: JavaField; holder: JavaClass } | undefined {
    for (const holder of this.holders()) {
      const field = findField(holder, name);
      if (field) return { field, holder };
    }
    return undefined;
  }

  /** The class, and those around it. */
  holders(): JavaClass[] {
    const holders: JavaClass[] = [];
    for (let around: JavaClass | undefined = this.owner; around; around = around.outer) holders.push(around);
    return holders;
  }

  private invokeSuper(name: string, call: Call, frame: Frame): Value {
    const {
      runtime: { calls, dispatch },
      owner,
    } = this;
    const self = this.selfAs(owner, frame);
    const parents = [owner.superclass, ...owner.interfaces].flatMap((type) =>
      type?.declaration.isInWorkspace ? [type.declaration] : [],
    );
    const method = chooseOverload(
      parents.flatMap((parent) => findMethods(parent, name)).filter(({ isAbstract }) => !isAbstract),
      call.args,
    );
    if (method) return calls.callMethod(method, self, call);
    const parent = libraryParentOf(owner);
    return parent ? dispatch.callLibrary(parent, name, call, self) : dispatch.invokeUndeclared(self, name, call);
  }

  /** A wildcard import from a library is only a guess, so an inherited method comes first if there can be one. */
  private invokeImported(name: string, call: Call, mayBeInherited: boolean): Value | undefined {
    const { dispatch, calls } = this.runtime;
    const holders = this.staticImports(name);
    for (const holder of holders) {
      const method = holder.isInWorkspace ? chooseOverload(findMethods(holder, name), call.args) : undefined;
      const result = method
        ? calls.callMethod(method, undefined, call)
        : !holder.isInWorkspace && dispatch.tryLibrary(holder, name, call);
      if (result) return result;
    }
    const library = holders.find(({ isInWorkspace }) => !isInWorkspace);
    const isNamed = this.owner.definition?.file?.imports.some(
      (imported) => imported.isStatic && imported.name.endsWith(`.${name}`),
    );
    return library && (isNamed || !mayBeInherited) ? dispatch.unreadable(library, name, call) : undefined;
  }

  /** The classes that a static import may bring a name from, the surest first. */
  private staticImports(name: string): JavaClass[] {
    const { sourceSet, definition, span } = this.owner;
    const { program } = this.runtime;
    const imports = definition?.file?.imports.filter(({ isStatic }) => isStatic) ?? [];
    const single = imports
      .filter((imported) => !imported.isWildcard && imported.name.endsWith(`.${name}`))
      .map((imported) => imported.name.slice(0, -name.length - 1));
    const names =
      single.length > 0 ? single : imports.filter(({ isWildcard }) => isWildcard).map((imported) => imported.name);
    return names
      .map((holder) => program.classes.named(holder, sourceSet, span.file))
      .sort((a, b) => Number(b.isInWorkspace) - Number(a.isInWorkspace));
  }
}
