import type { Expression, Routine } from '../../../evaluator/code';
import { partsOf } from '../../../evaluator/escape';
import type { Frame } from '../../../evaluator/frame';
import { constant, type Handle, type LibraryValue, type ObjectValue, type Value } from '../../../evaluator/values';
import { append, cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { STATIC_BLOCK } from '../syntax/facts';
import { isClass, type TypeScriptClass } from './class';
import { CodeNames } from './code-names';
import { GLOBAL } from './library';
import { isNamespace, loadModule } from './namespace';
import type { Runtime } from './runtime';

/** Stands among the members for a `new` of something that is not a class's own name. */
const NEW_OF_ANY_CLASS = '%new';

type Code = Routine | Expression;

/** Whether code that holds this value may do something that the framework must see. */
export type Matters = (value: Handle | LibraryValue) => boolean;

/**
 * Tells without running it that some code cannot get at a container. It follows each variable that the code names to its present
 * value, and takes each member that it names to be that of any class or instance that it has met. That costs one look at each
 * function, where a run takes every way through it.
 */
export class Reach {
  private readonly names = new Map<Code, CodeNames>();

  constructor(
    private readonly runtime: Runtime,
    readonly matters: Matters,
  ) {}

  /**
   * The names of all members that a function, or some methods of an object, may use. Undefined if the code may reach a value that
   * matters.
   */
  ofIdleCode(start: Value, methods: readonly string[] = []): ReadonlySet<string> | undefined {
    const namesIn = (code: Code): CodeNames =>
      cached(this.names, code, () => {
        const names = new CodeNames(this.runtime.evaluator);
        return 'kind' in code ? names.addExpression(code) : names.addRoutine(code);
      });
    const search = new Search(this.runtime, this.matters, namesIn);
    return search.run(start, methods) ? undefined : search.members;
  }
}

class Search {
  readonly members = new Set<string>();
  private readonly values = new Set<Value>();
  private readonly constructed = new Set<TypeScriptClass>();
  private readonly queue: (() => void)[] = [];
  /** What is followed once a member is named. */
  private readonly waiting = new Map<string, (() => void)[]>();
  private isFound = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly matters: Matters,
    private readonly namesIn: (code: Code) => CodeNames,
  ) {}

  run(start: Value, methods: readonly string[]): boolean {
    for (const name of methods) this.addMember(name);
    this.add(start);
    for (const follow of this.queue) {
      follow();
      if (this.isFound) break;
    }
    return this.isFound;
  }

  private add(value: Value | undefined): void {
    if (value?.kind === 'constant') {
      if (typeof value.value === 'string') this.addMember(value.value);
    } else if (value?.kind === 'library' || (value?.kind === 'handle' && !isNamespace(value))) {
      const loads = value.kind === 'library' && value.library === GLOBAL && value.name === 'require';
      this.isFound ||= loads || this.matters(value);
    } else if (value && !this.values.has(value)) {
      this.values.add(value);
      this.queue.push(() => this.follow(value));
    }
  }

  private follow(value: Value): void {
    for (const part of this.runtime.semantics.attachedTo(value)) this.add(part);
    if (value.kind === 'function') {
      this.add(value.frame.self);
      this.addCode(value.routine, value.frame);
    } else if (isClass(value)) {
      this.followClass(value);
    } else if (isNamespace(value)) {
      for (const name of value.members().names)
        this.onMember(name, () => this.add(value.read?.(name, { file: value.file ?? '', start: 0, end: 0 })));
    } else if (value.kind === 'object' && isClass(value.type)) {
      this.followInstance(value, value.type);
    } else {
      for (const part of partsOf(value)) this.add(part);
      if (value.kind === 'map') for (const { key } of value.entries) this.add(key);
    }
  }

  private followInstance(object: ObjectValue, type: TypeScriptClass): void {
    for (const [name, field] of object.fields) this.onMember(name, () => this.add(field));
    this.onMember('constructor', () => this.add(type));
    // The members of a class are followed from its prototype, once for all its instances.
    if (object !== type.prototype()) return this.add(type.prototype());
    this.followMembers(type, false);
    const base = type.base();
    this.add(isClass(base) ? base.prototype() : base);
  }

  private followClass(type: TypeScriptClass): void {
    type.beforeUse?.();
    this.add(type.base());
    this.add(type.statics());
    this.followMembers(type, true);
    this.onMember('prototype', () => this.add(type.prototype()));
    this.onMember(NEW_OF_ANY_CLASS, () => this.construct(type));
  }

  private construct(type: TypeScriptClass): void {
    if (this.constructed.has(type)) return;
    this.constructed.add(type);
    const { ownConstructor, members } = type.syntax;
    const frame = type.frameFor(undefined, false);
    this.add(type.prototype());
    if (ownConstructor) this.addCode(ownConstructor, frame);
    for (const { initializer, isStatic } of members) if (initializer && !isStatic) this.addCode(initializer, frame);
    const base = type.base();
    if (isClass(base)) this.construct(base);
  }

  private followMembers(owner: TypeScriptClass, areStatic: boolean): void {
    const frame = owner.frameFor(undefined, areStatic);
    for (const { name, routine, initializer, isStatic } of owner.syntax.members) {
      // An instance holds the values of its fields.
      const code = routine ?? (isStatic ? initializer : undefined);
      if (!code || isStatic !== areStatic) continue;
      if (name.startsWith(STATIC_BLOCK)) this.addCode(code, frame);
      else this.onMember(name, () => this.addCode(code, frame));
    }
  }

  private addCode(code: Code, frame: Frame): void {
    const { variables, members, constructed, imports, isOpen } = this.namesIn(code);
    this.isFound ||= isOpen;
    for (const name of members) this.addMember(name);
    for (const name of variables) if (!this.isFound) this.add(lookUp(name, code.span, frame));
    for (const specifier of imports) this.add(loadModule(this.runtime, constant(specifier), code.span));
    for (const callee of this.isFound ? [] : constructed) {
      const type = callee.kind === 'name' ? lookUp(callee.name, callee.span, frame) : undefined;
      // A local variable looks like a global one from here.
      const isOfLibrary = type?.kind === 'library' && (type.library !== GLOBAL || type.name in globalThis);
      if (isClass(type)) this.construct(type);
      else if (!isOfLibrary) this.addMember(NEW_OF_ANY_CLASS);
    }
  }

  private addMember(name: string): void {
    if (this.members.has(name)) return;
    this.members.add(name);
    for (const follow of this.waiting.get(name) ?? []) this.queue.push(follow);
  }

  private onMember(name: string, follow: () => void): void {
    if (this.members.has(name)) this.queue.push(follow);
    else append(this.waiting, name, follow);
  }
}

function lookUp(name: string, span: Span, frame: Frame): Value {
  return frame.environment.find(name)?.value ?? frame.scope.lookup(name, span, frame);
}
