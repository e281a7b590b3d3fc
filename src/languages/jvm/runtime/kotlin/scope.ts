import type { Intrinsic } from '../../../../evaluator/code';
import type { Frame } from '../../../../evaluator/frame';
import { type Value, callWith, unknown } from '../../../../evaluator/values';
import { cached, flatMap } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { JavaClass } from '../../java-class';
import type { JavaFile } from '../../java-file';
import { type Origin, facadesWith, originsOf } from '../../kotlin/top-level';
import type { JavaMethod } from '../../members';
import { findClass } from '../../names';
import type { TypeSyntax } from '../../syntax/declarations';
import { LOCAL_GETTER, getterName, setterName } from '../../syntax/kotlin/jvm-names';
import { kotlinFormOf } from '../../syntax/kotlin/forms';
import { type JavaType, substitute } from '../../types';
import { libraryParentOf } from '../dispatch';
import { ClassScope } from '../scope';
import { classOfValue, classValue, isJavaObject } from '../values';
import { matchOf } from './arguments';
import { calleesOf, packageSymbol } from './callees';
import { contextOf } from './context';
import { evaluateKotlinIntrinsic } from './intrinsics';
import {
  accessorsOf,
  backingField,
  instanceOf,
  namedClassOf,
  readOwn,
  readStaticProperty,
  valueOfClass,
  writeOwn,
} from './properties';
import { readStandardProperty } from './standard-library';

/** A class that a name may be imported from, and the name that it has there. */
interface Holder {
  readonly holder: JavaClass;
  readonly name: string;
}

/** What names mean in the code of one Kotlin class or file. */
export class KotlinScope extends ClassScope {
  private readonly origins = new Map<string, Origin[]>();
  private readonly imported = new Map<string, Holder[]>();

  get file(): JavaFile {
    return this.owner.definition?.file as JavaFile;
  }

  override lookup(name: string, span: Span, frame: Frame): Value {
    const { runtime, owner, method } = this;
    const property = this.findProperty(name, span, frame);
    if (property) return property;
    const parameter = owner.constructors.find((one) => one.has('primary'))?.parameters.find((one) => one.name === name);
    if (parameter) return unknown(`${name} is known only at run time`, parameter.span, parameter.type);
    const named = findClass(name, owner, method);
    if (named) return valueOfClass(runtime, named);
    const origin = this.originsOf(name).find(({ isExplicit }) => isExplicit);
    if (origin && /\.\p{Lu}/u.test(origin.holder))
      return readStaticProperty(runtime, runtime.program.classNamed(origin.holder, owner.sourceSet), origin.name, span);
    if (/^\p{Lu}.*\p{Ll}/u.test(name)) return classValue(owner.resolveClass(name).rawType, true);
    for (const receiver of this.receivers(frame)) {
      const value = this.readFromLibrary(receiver, name, span);
      if (value) return value;
    }
    if (origin) return { kind: 'library', library: origin.holder, name: origin.name };
    const parent = /^\p{Lu}/u.test(name) ? libraryParentOf(owner) : undefined;
    if (parent) return runtime.dispatch.readStatic(parent, name, span);
    return { ...unknown(`${name} is not declared in the workspace`, span), symbol: packageSymbol(name) };
  }

  /** A property of the workspace, or a delegated local variable, that a simple name means. */
  findProperty(name: string, span: Span, frame: Frame): Value | undefined {
    const { runtime } = this;
    const getter = frame.environment.find(LOCAL_GETTER + name)?.value;
    if (getter) return runtime.evaluator.apply(getter, callWith([], span));
    const own = name === 'field' ? this.backingField() : undefined;
    if (own) return runtime.dispatch.readField(own, frame.self);
    for (const { holder, self, name: declared } of this.propertyHolders(name, frame)) {
      const value = readOwn(runtime, holder, self, declared, span);
      if (value) return value;
    }
    return this.readExtension(undefined, name, span, frame);
  }

  override assign(name: string, value: Value, span: Span, frame: Frame): void {
    const { runtime } = this;
    const own = name === 'field' ? this.backingField() : undefined;
    if (own) return runtime.dispatch.writeField(own, frame.self, value, span);
    if (this.propertyHolders(name, frame).some((one) => writeOwn(runtime, one.holder, one.self, one.name, value, span)))
      return;
    const [nearest] = this.receivers(frame);
    if (nearest) this.writeToLibrary(nearest, name, value, span);
    else runtime.evaluator.escape(value, { reason: `${name} is not declared in the workspace`, span });
  }

  override intrinsic(expression: Intrinsic, frame: Frame): Value {
    const form = kotlinFormOf(expression);
    return form ? evaluateKotlinIntrinsic(this, form, expression, frame) : super.intrinsic(expression, frame);
  }

  override resolveType(syntax: TypeSyntax, frame: Frame): JavaType {
    const { types } = contextOf(frame);
    const type = super.resolveType(syntax, frame);
    return types ? substitute(type, types) : type;
  }

  /** An object's code has its object even where the JVM's is static. */
  override selfAs(holder: JavaClass, frame: Frame): Value {
    // A framework may run the code on an object that it has made itself.
    if (isJavaObject(frame.self) && classOfValue(frame.self) === holder) return frame.self;
    return instanceOf(this.runtime, holder) ?? super.selfAs(holder, frame);
  }

  /** What `this` could mean, innermost first. A class that has no object here stands for its static members. */
  receivers(frame: Frame): Value[] {
    const { runtime, method } = this;
    const { receivers } = contextOf(frame);
    const found: Value[] = [];
    let hasObject = frame.self !== undefined && !method?.isStatic;
    for (const holder of this.holders()) {
      for (const { value, owner } of receivers) if (owner === holder) found.push(value);
      if (holder.has('facade')) break;
      found.push(hasObject || holder.has('object') ? this.selfAs(holder, frame) : classValue(holder.rawType, true));
      for (const { isInWorkspace, nested } of holder.lineage) {
        const companion = isInWorkspace ? nested.find((one) => one.has('companion')) : undefined;
        const instance = companion && instanceOf(runtime, companion);
        if (instance) found.push(instance);
      }
      hasObject &&=
        holder.isInner &&
        (!isJavaObject(frame.self) || frame.self.outer?.self !== undefined || frame.self.rest !== undefined);
    }
    return found;
  }

  originsOf(written: string): readonly Origin[] {
    return cached(this.origins, written, () => originsOf(this.file, written));
  }

  /** The file facades and the classes of the workspace from which the file may import a name. */
  holdersOf(written: string): Holder[] {
    const { program } = this.runtime;
    const { file } = this;
    return cached(this.imported, written, () =>
      this.originsOf(written).flatMap((origin) => {
        const named = /(^|\.)\p{Lu}/u.test(origin.holder)
          ? program.classes.named(origin.holder, file.sourceSet, file.path)
          : undefined;
        const holders = named?.isInWorkspace ? [named] : facadesWith(program, file, origin);
        // Common code gets the `actual` declaration of the platform that is explored.
        const own = holders.filter(({ sourceSet }) => this.runtime.sourceSet?.visible.has(sourceSet));
        return (own.length > 0 ? own : holders).map((holder) => ({ holder, name: origin.name }));
      }),
    );
  }

  /** A private function at the top level belongs to its file, and two files may each have one of a name. */
  canSee(member: JavaMethod): boolean {
    if (member.visibility !== 'private') return true;
    return member.isConstructor ? this.holders().includes(member.owner) : member.span.file === this.file.path;
  }

  readExtension(target: Value | undefined, name: string, span: Span, frame: Frame): Value | undefined {
    const { evaluator, calls } = this.runtime;
    const find = (owner: JavaClass, property: string): readonly JavaMethod[] =>
      owner.isKotlin ? accessorsOf(owner, property, 'get') : [];
    for (const { methods, self, receiver } of calleesOf(this, name, target, frame, find)) {
      const match = receiver && matchOf(evaluator, methods, callWith([], span), receiver);
      if (match) return calls.callMethod(match.method, self, match.call);
    }
    return undefined;
  }

  /** A library's property is its getter. Undefined if nothing gives that a meaning. */
  readFromLibrary(target: Value, name: string, span: Span): Value | undefined {
    const { runtime } = this;
    const call = callWith([], span);
    if (target.kind === 'handle') return target.read?.(name, span) ?? target.invoke?.(getterName(name), call);
    if (namedClassOf(target)) return undefined;
    const owner = classOfValue(target);
    const library = owner?.isInWorkspace ? libraryParentOf(owner) : owner;
    return (
      readStandardProperty(runtime, target, name, call) ??
      (library && runtime.dispatch.tryLibrary(library, getterName(name), call, target))
    );
  }

  /** An extension property that the file imports from a library is offered to the framework as its getter. */
  readImported(receiver: Value, written: string, span: Span): Value | undefined {
    for (const { holder: library, name } of this.originsOf(written)) {
      if (library === this.file.packageName) continue;
      const call = { library, name: getterName(name), isNew: false, receiver, ...callWith([], span) };
      const result = this.runtime.evaluator.tryLibrary(call);
      if (result) return result;
    }
    return undefined;
  }

  writeToLibrary(target: Value, name: string, value: Value, span: Span): void {
    const { evaluator } = this.runtime;
    if (target.kind === 'handle' && target.write) target.write(name, value, span);
    else evaluator.invoke(target, setterName(name), callWith([value], span));
  }

  private propertyHolders(name: string, frame: Frame): (Holder & { readonly self?: Value })[] {
    const ofReceivers = flatMap(this.receivers(frame), (value) => {
      const named = namedClassOf(value);
      const holder = named ?? classOfValue(value);
      return holder?.isInWorkspace ? [{ holder, name, self: named ? undefined : value }] : [];
    });
    // A subclass's object hides the private properties of the class whose code runs.
    const own = flatMap(this.holders(), (holder) =>
      ofReceivers
        .filter((one) => one.holder !== holder && one.holder.lineage.includes(holder))
        .map((one) => ({ ...one, holder })),
    );
    const imported = this.holdersOf(name)
      .map((one) => ({ self: instanceOf(this.runtime, one.holder), ...one }))
      .sort((a, b) => Number(b.holder.span.file === this.file.path) - Number(a.holder.span.file === this.file.path));
    return [...ofReceivers, ...own, ...imported];
  }

  private backingField(): ReturnType<typeof backingField> {
    const property = this.method?.syntax.accessorOf?.property;
    return property === undefined ? undefined : backingField(this.owner, property);
  }
}
