import { overwrite } from '../../../evaluator/choices';
import { NULL, UNDEFINED, type Value, callWith, constant, isNullish, item, unknown } from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { typeAsMemberOf } from '../hierarchy';
import type { JavaClass } from '../java-class';
import { isUninferred } from '../kotlin/inference';
import type { JavaField } from '../members';
import type { JavaCode, JavaProgram } from '../program';
import { loosen } from './library/unread-changes';
import type { JavaRuntime } from './runtime';
import { Snapshot, canChange } from './snapshot';
import { type Initialization, type JavaObject, isJavaObject, typed } from './values';

/** Any other annotation may have a library set the field: an injector, a mock, a command-line parser. */
const HARMLESS_ANNOTATION =
  /^(Nullable|Non[Nn]ull|NotNull|Deprecated|SuppressWarnings|VisibleForTesting|GuardedBy|Getter|Setter|Rule|ClassRule|RegisterExtension)$/;

/** JUnit calls the object in such a field before each test, and those calls set its fields. */
const TEST_HOOKS = ['org.junit.Rule', 'org.junit.ClassRule', 'org.junit.jupiter.api.extension.RegisterExtension'];

/** A field that a class declares, or inherits from the workspace. */
export function findField(owner: JavaClass, name: string): JavaField | undefined {
  return owner.fact(fieldsByName).get(name);
}

function fieldsByName(owner: JavaClass): Map<string, JavaField> {
  const holders = [
    owner,
    ...owner.ancestors.map(({ declaration }) => declaration).filter(({ isInWorkspace }) => isInWorkspace),
  ];
  return new Map(
    holders
      .reverse()
      .flatMap(({ fields }) => fields.filter((field) => field.owner === owner || field.visibility !== 'private'))
      .map((field) => [field.name, field]),
  );
}

/** The values of fields. Static ones are computed on first use. */
export class Fields {
  /** How often a static variable has been read or written. */
  variableUseCount = 0;
  private changeableReadCount = 0;
  /** The innermost that is under way. */
  initialization?: Initialization;
  private readonly constants = new Map<JavaField, Value>();
  private readonly snapshots = new Map<JavaField, Snapshot>();
  private readonly variables = new Map<JavaField, Value>();
  private readonly registries = new Map<JavaField, boolean>();
  private readonly initialized = new Set<JavaClass>();

  constructor(private readonly runtime: JavaRuntime) {}

  /** What one entry point assigned to static variables is not there for the next. */
  forgetVariables(): void {
    this.variables.clear();
  }

  readStatic(field: JavaField): Value {
    const store = this.storeOf(field);
    const value = store.get(field) ?? this.computeStatic(field, store);
    if (canChange(value)) this.changeableReadCount++;
    return value;
  }

  /** Grows with each use of a static field through which other code could pass something on. */
  get sharedUseCount(): number {
    return this.variableUseCount + this.changeableReadCount;
  }

  /** Those that were read or written so far. */
  knownStatics(): [JavaField, Value][] {
    return [...this.constants, ...this.variables];
  }

  /** The constants that were read so far and hold something that code can change. */
  changeableConstants(): JavaField[] {
    return [...this.snapshots.keys()];
  }

  /** Whether code may have changed what a constant holds since its class gave it its value. */
  wasChanged(field: JavaField): boolean {
    return this.snapshots.get(field)?.isCurrent() === false;
  }

  writeStatic(field: JavaField, value: Value): void {
    const { path } = this.runtime.evaluator;
    const store = this.storeOf(field);
    store.set(
      field,
      overwrite(
        store.get(field) ?? this.unknownField(field),
        typed(value, () => field.type),
        path,
      ),
    );
  }

  /** Sets a new object's field as its declaration says. */
  initialize(object: JavaObject, field: JavaField): void {
    const slot = slotOf(object, field);
    if (isSetFromOutside(field)) object.fields.set(slot, this.unknownField(field, object));
    else if (field.syntax.initializer)
      this.write(object, field, this.initialValue(field, object), field.syntax.initializer);
  }

  read(object: JavaObject, field: JavaField): Value {
    const slot = slotOf(object, field);
    if (!object.fields.has(slot)) {
      object.fields.set(
        slot,
        object.rest || field.has('lateinit') ? this.unknownField(field, object) : defaultOf(field),
      );
      if (object.rest && field.isFinal) this.initializeLate(object, field);
    }
    return this.runtime.evaluator.getField(object, slot) as Value;
  }

  write(object: JavaObject, field: JavaField, value: Value, span: Span): void {
    const { evaluator } = this.runtime;
    const slot = slotOf(object, field);
    if (evaluator.path.length > 0 && !object.fields.has(slot)) this.read(object, field);
    evaluator.setField(
      object,
      slot,
      typed(value, () => field.type),
      span,
    );
  }

  unknownField(field: JavaField, object?: JavaObject): Value {
    const holder = object?.type.type;
    const type = holder?.kind === 'class' ? typeAsMemberOf(field.type, field, holder) : field.type;
    return unknown(`${field.name} is set at run time`, field.nameSpan, isUninferred(type) ? undefined : type);
  }

  private initialValue(field: JavaField, self: JavaObject | undefined): Value {
    const value = this.runtime.calls.initializerOf(field, self);
    if (isJavaObject(value) && field.annotation(...TEST_HOOKS)) {
      value.rest ??= unknown(`JUnit prepares ${field.name}`, field.nameSpan);
      for (const [slot, held] of value.fields) if (isNullish(held)) value.fields.delete(slot);
    }
    return value;
  }

  private computeStatic(field: JavaField, store: Map<JavaField, Value>): Value {
    const { evaluator } = this.runtime;
    if (field.has('object')) return this.createSingleton(field, store);
    // A constant that is defined by itself meets this stand-in.
    store.set(field, this.unknownField(field));
    if (field.syntax.initializer && !isSetFromOutside(field)) {
      const value = this.initializing(field, () => {
        const computed = this.initialValue(field, undefined);
        return evaluator.cutShort ? unknown(evaluator.cutShort.reason, evaluator.cutShort.span, field.type) : computed;
      });
      if (field.syntax.isEnumConstant && isJavaObject(value)) value.enumConstant = field;
      // Any code may have assigned a plain variable before this code runs.
      if (field.isFinal || value.kind !== 'constant') store.set(field, value);
      if (store === this.variables && (value.kind === 'list' || value.kind === 'map')) this.fillVariable(field, value);
    }
    this.runStaticBlocks(field);
    this.takeSnapshot(field);
    return store.get(field) as Value;
  }

  /** The one object of a Kotlin `object`. Its own code may name it while it is made. */
  private createSingleton(field: JavaField, store: Map<JavaField, Value>): Value {
    const { calls } = this.runtime;
    const { type, nameSpan } = field;
    if (type.kind !== 'class') return this.unknownField(field);
    return this.initializing(field, () => {
      const object = calls.allocate(type, nameSpan);
      store.set(field, object);
      calls.construct(object, type.declaration, callWith([], nameSpan));
      return object;
    });
  }

  private takeSnapshot(field: JavaField): void {
    const value = this.constants.get(field);
    if (value && canChange(value)) this.snapshots.set(field, new Snapshot(value));
  }

  private initializing(of: Initialization['of'], work: () => Value): Value {
    const outer = this.initialization;
    const own: Initialization = (this.initialization = { of, value: undefined });
    try {
      return (own.value = this.runtime.evaluator.run(work));
    } finally {
      this.initialization = outer;
    }
  }

  /** For an object whose construction was not seen: the initializer runs as if it had run then, and other code may have filled a collection since. */
  private initializeLate(object: JavaObject, field: JavaField): void {
    const { evaluator } = this.runtime;
    const { path } = evaluator;
    evaluator.path = object.born;
    this.initialize(object, field);
    evaluator.path = path;
    const {
      nameSpan: span,
      syntax: { initializer = span },
    } = field;
    const value = object.fields.get(slotOf(object, field));
    if (
      !/^(new\s|\w+\.(new|builder)|(mutable|array|hash|linked)\w+Of\b|\w+(List|Set|Map)[<(])/.test(
        this.runtime.program.textOf(initializer),
      )
    )
      return;
    const more = { ...item(unknown(`${field.name} is filled at run time`, span), span), many: true };
    if (value?.kind === 'list') value.items.push(more);
    if (value?.kind === 'map') value.entries.push({ ...more, key: more.value });
  }

  private storeOf(field: JavaField): Map<JavaField, Value> {
    if (field.isFinal && !cached(this.registries, field, () => isRegistry(this.runtime.program, field)))
      return this.constants;
    this.variableUseCount++;
    return this.variables;
  }

  /** A static collection has what its class's static blocks put in, and perhaps what code that ran earlier did. */
  private fillVariable(field: JavaField, collection: Value): void {
    const { evaluator, calls } = this.runtime;
    const fillers = fillersOf(this.runtime.program, field);
    for (const code of fillers)
      if (code.kind === 'initializer' && code.isStatic)
        evaluator.run(() => calls.runBlock(field.owner, code.span, undefined));
    const isUnderWay = (code: JavaCode): boolean =>
      code.kind === 'initializer' || evaluator.callStack.some(({ routine }) => routine.span === code.span);
    if (!fillers.every(isUnderWay))
      loosen(evaluator, collection, unknown(`${field.name} is filled at run time`, field.nameSpan), true);
  }

  private runStaticBlocks({ owner, name, isFinal }: JavaField): void {
    if (!isFinal || this.initialized.has(owner) || !owner.syntax?.initializers.length) return;
    const blocks = this.runtime.program.index
      .codeWhere({ names: name }, [owner])
      .filter((code) => code.kind === 'initializer' && code.isStatic);
    if (blocks.length === 0) return;
    this.initialized.add(owner);
    const all = owner.syntax.initializers.filter(({ isStatic }) => isStatic);
    this.initializing(owner, () => {
      for (const { body } of all) this.runtime.calls.runBlock(owner, body, undefined);
      return UNDEFINED;
    });
    for (const field of owner.fields) if (!this.snapshots.has(field)) this.takeSnapshot(field);
  }
}

/** A field goes by its plain name, unless a subclass hides it. */
function slotOf({ type: { type } }: JavaObject, field: JavaField): string {
  const nearest =
    type.kind === 'class' && type.declaration !== field.owner ? findField(type.declaration, field.name) : undefined;
  return nearest && nearest !== field ? `${field.owner.id}.${field.name}` : field.name;
}

function fillersOf({ index }: JavaProgram, { owner, name }: JavaField): JavaCode[] {
  return index.codeWhere({ calls: { name: ['add*', 'put*'], on: name } }, [owner]);
}

/** A final static collection that methods add to. Like a variable, it must not carry one entry point's items over to the next. */
function isRegistry(program: JavaProgram, field: JavaField): boolean {
  const { initializer } = field.syntax;
  if (
    !initializer ||
    !/^(new |\w+\.new|mutable|array|hash|linked|[A-Z])\w*(List|Set|Map|Deque)(Of)?[<(]/.test(
      program.textOf(initializer),
    )
  )
    return false;
  const fillers = fillersOf(program, field);
  return fillers.length > 0 && fillers.every(({ kind }) => kind === 'method');
}

function isSetFromOutside(field: JavaField): boolean {
  return (
    !field.isFinal && !field.has('parameter') && field.annotations.some(({ name }) => !HARMLESS_ANNOTATION.test(name))
  );
}

function defaultOf({ syntax: { type } }: JavaField): Value {
  if (type.kind !== 'named' || !/^(boolean|int|long|short|byte|double|float)$/.test(type.name)) return NULL;
  return constant(type.name === 'boolean' ? false : 0);
}
