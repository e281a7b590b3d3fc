import { overwrite } from '../../../evaluator/choices';
import type { Intrinsic, Invocation, Statement } from '../../../evaluator/code';
import { Environment, type Frame, type Scope } from '../../../evaluator/frame';
import {
  type Call,
  type FunctionValue,
  type Handle,
  isNullish,
  item,
  UNDEFINED,
  unknown,
  type UnknownValue,
  type Value,
} from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Use } from '../index/uses';
import type { Origin } from '../resolution/linker';
import type { BlockFacts, TopStatement } from '../syntax/facts';
import { isClass, type TypeScriptClass } from './class';
import { CommonJsModule, NAMES_EXPORTS } from './commonjs';
import { globalValue } from './globals';
import { compilerHelper } from './installed';
import { evaluateIntrinsic } from './intrinsics';
import { blockNamespace } from './namespace';
import { additionTo, ANY_ADDITION, leaveOpen } from './registries';
import type { Runtime } from './runtime';

/** Hands declarations to the module, so that every statement and closure reaches the same variable. */
class TopLevel extends Environment {
  constructor(
    readonly statement: TopStatement,
    private readonly define: (name: string, value: Value) => void,
  ) {
    super();
  }

  override declare(name: string, value: Value): void {
    this.define(name, value);
  }
}

/** The top level of a file or of a namespace, in one runtime. */
export class ModuleScope implements Scope {
  readonly frame: Frame = { environment: new Environment(), scope: this };
  private readonly values = new Map<string, Value>();
  /** Where the imported names that have been used lead. */
  private origins?: Map<string, Origin>;
  private children?: Map<string, ModuleScope>;
  private handle?: Handle;
  private ownModule?: CommonJsModule;
  /** Its statements run as written, and not as they happen to be needed. */
  isRunInOrder = false;

  constructor(
    readonly runtime: Runtime,
    readonly file: string,
    readonly block: BlockFacts,
    readonly outer?: ModuleScope,
  ) {}

  lookup(name: string, span: Span): Value {
    const origin = (this.origins ??= new Map<string, Origin>()).get(name);
    if (origin) return this.runtime.valueAt(origin, span);
    const own = (name.startsWith('_') && compilerHelper(this.runtime, name)) || this.own(name, span);
    if (own) return own;
    if (this.outer) return this.outer.lookup(name, span);
    const { runtime, file } = this;
    const link = runtime.linker.importOf(file, name);
    if (!link)
      return this.block.types.has(name) ? unknown(`${name} is only a type`, span) : globalValue(runtime, name, span);
    this.origins.set(name, link.origin);
    return runtime.valueAt(link.origin, span);
  }

  /** Undefined unless this block itself declares a value of that name. */
  own(name: string, span: Span): Value | undefined {
    const known = this.values.get(name);
    if (known) return known;
    const statement = this.block.values.get(name);
    if (!statement) return this.namespace(name)?.asValue();
    const failure = this.run(statement);
    for (const declared of this.isRunInOrder ? [] : statement.names) {
      this.runChangesOf(declared, statement);
      const value = this.values.get(declared);
      if (value && this.isRegistry(declared, value)) leaveOpen(value, declared, statement.span);
    }
    return (
      this.values.get(name) ??
      (failure?.kind === 'unknown' ? failure : unknown(`${name} is defined in terms of itself`, span))
    );
  }

  namespace(name: string): ModuleScope | undefined {
    const block = this.block.namespaces.get(name);
    return (
      block &&
      cached(
        (this.children ??= new Map<string, ModuleScope>()),
        name,
        () => new ModuleScope(this.runtime, this.file, block, this),
      )
    );
  }

  get commonJs(): CommonJsModule {
    return (this.ownModule ??= new CommonJsModule(this));
  }

  asValue(): Handle {
    return (this.handle ??= blockNamespace(this.runtime, this));
  }

  assign(name: string, value: Value, span: Span): void {
    const statement = this.block.values.get(name);
    // `exports = module.exports = …`
    if (!statement && name === 'exports' && !this.outer) return void this.values.set(name, value);
    if (!statement) return this.outer?.assign(name, value, span);
    const { path } = this.runtime.evaluator;
    this.run(statement);
    this.values.set(name, path.length === 0 ? value : overwrite(this.lookup(name, span), value, path));
  }

  invoke({ name }: Invocation, call: Call): Value {
    return this.runtime.evaluator.unreadable(call, `the call of super.${name} is not understood`);
  }

  intrinsic(expression: Intrinsic, frame: Frame): Value {
    return evaluateIntrinsic(this.runtime, expression, frame);
  }

  /** `define` is told of each class when its declaration is reached, and of those in namespaces first. */
  runAll(define?: (type: TypeScriptClass) => void): void {
    if (this.isRunInOrder && !define) return;
    this.isRunInOrder = true;
    const tell = (values: readonly Value[]): void => values.filter(isClass).forEach((type) => define?.(type));
    for (const name of define ? this.block.namespaces.keys() : [])
      tell(this.namespace(name)?.declared(({ kind }) => kind === 'class') ?? []);
    for (const statement of this.block.statements) {
      this.run(statement);
      if (statement.kind === 'class') tell(statement.names.flatMap((name) => this.values.get(name) ?? []));
    }
  }

  runEffects(isWanted: (statement: TopStatement) => boolean): void {
    for (const effect of this.block.effects) if (isWanted(effect)) this.run(effect);
  }

  /** Like `runEffects`, but variables count too, as in `const api = (module.exports = {})`. */
  runStatements(isWanted: (statement: TopStatement) => boolean): void {
    for (const statement of this.block.statements) {
      const { kind, names, span } = statement;
      if (kind === 'function' || kind === 'class' || !isWanted(statement)) continue;
      for (const name of names) this.own(name, span);
      this.run(statement);
    }
  }

  /** The values that some of the declarations here, and in the namespaces here, give their names. */
  declared(isWanted: (statement: TopStatement) => boolean): Value[] {
    return [
      ...this.block.statements
        .filter(isWanted)
        .flatMap(({ names, span }) => names.map((name) => this.lookup(name, span))),
      ...[...this.block.namespaces.keys()].flatMap((name) => this.namespace(name)?.declared(isWanted) ?? []),
    ];
  }

  /** Whether a name has its value, and keeps it. */
  isSettled(name: string): boolean {
    return this.block.values.get(name)?.kind !== 'let' && (this.values.get(name)?.kind ?? 'unknown') !== 'unknown';
  }

  private run(statement: TopStatement): Value | undefined {
    const { started } = this.runtime;
    if (started.has(statement)) return undefined;
    started.add(statement);
    return this.runtime.isolated(statement.span, () => {
      const environment = new TopLevel(statement, (name, value) => this.define(name, value, statement));
      this.runtime.evaluator.execute(statement.code, { environment, scope: this });
      const { cutShort } = this.runtime.evaluator;
      if (cutShort) this.forget(statement, unknown(cutShort.reason, statement.span));
      return UNDEFINED;
    });
  }

  /** A statement that did not finish leaves unknown what it declares, and open the lists that it names. */
  private forget({ names, span }: TopStatement, gap: UnknownValue): void {
    for (const [name, value] of this.values) {
      if (names.includes(name)) this.values.set(name, gap);
      else if (value.kind === 'list' && this.runtime.sources.index.has(span, { name }))
        value.items.push({ ...item(gap, span), many: true });
    }
  }

  private define(name: string, value: Value, statement: TopStatement): void {
    const isOpen = statement.kind === 'let' && this.isSetLater(name, value);
    this.values.set(name, isOpen ? unknown(`${name} is set at run time`, statement.span) : value);
    const merged = this.block.namespaces.size > 0 && this.namespace(name);
    if (merged) this.runtime.semantics.mergedNamespaces.set(value, merged);
    if (statement.kind === 'class' && isClass(value) && this.block.effects.length > 0)
      value.beforeUse = () => this.runDecorationsOf(name);
  }

  /** A setting that a function assigns may have any value by the time it is read. `null` marks what is made on first use. */
  private isSetLater(name: string, initial: Value): boolean {
    if (initial.kind !== 'constant' || (isNullish(initial) && this.isRunInOrder)) return false;
    const { sources } = this.runtime;
    const assignment: Use = { name, role: 'assignment', receiver: null };
    return (
      initial.value !== null && sources.facts(this.file).bodies.some((body) => sources.index.has(body, assignment))
    );
  }

  /** Runs the statements that may change a variable: those that mention it, or call a function here that does. */
  private runChangesOf(name: string, declaration: TopStatement): void {
    const kind = this.values.get(name)?.kind;
    if (declaration.isRequire && (kind === 'library' || kind === 'handle' || kind === 'unknown')) return;
    const isMutable =
      declaration.kind === 'let' ||
      (kind !== 'constant' && kind !== 'token' && kind !== 'function' && kind !== 'class');
    if (!isMutable || this.block.effects.length === 0) return;
    const { sources } = this.runtime;
    const own = useOf(name);
    const helpers = this.block.statements.filter(
      (other) => other.kind === 'function' && sources.index.has(other.span, own),
    );
    const uses = helpers.length === 0 ? own : [own, ...helpers.flatMap(({ names }) => names).map(useOf)];
    this.runEffects(({ span }) => sources.index.has(span, uses));
  }

  /** A collection that an exported function adds to, or an exported list that is empty and that another file adds to. */
  private isRegistry(name: string, value: Value): boolean {
    if (value.kind !== 'list' && value.kind !== 'map' && value.kind !== 'object') return false;
    const { sources } = this.runtime;
    const { exports, isCommonJs } = sources.facts(this.file);
    const isExported = (own: string): boolean => isCommonJs === true || exports.has(own);
    const addition = additionTo(name);
    const isOffered = ({ kind, names, span }: TopStatement): boolean =>
      kind === 'effect' ? isCommonJs === true && sources.index.has(span, NAMES_EXPORTS) : names.some(isExported);
    // One question for the whole file spares one for each of its constants.
    const isFilledHere =
      sources.index.has(this.file, ANY_ADDITION) &&
      this.block.statements.some((other) => isOffered(other) && sources.index.has(other.span, addition));
    if (isFilledHere) return true;
    const isEmpty =
      (value.kind === 'list' ? value.items.length : value.kind === 'map' ? value.entries.length : value.fields.size) ===
      0;
    return isEmpty && isExported(name) && sources.index.filesWith(addition).length > 0;
  }

  private runDecorationsOf(name: string): void {
    this.runEffects(({ code }) => code.some((statement) => decorates(statement, name)));
  }
}

/**
 * Whether a function is written in the value of a top-level constant, as in `const Link = Node.create({ render() {…} })`, and names no
 * variable of its file that it could be filling. It closes over no local variable, so the constant is the same whether or not it runs.
 */
export function isPartOfConstant({ routine: { span }, frame: { environment, scope } }: FunctionValue): boolean {
  if (!(environment instanceof TopLevel && scope instanceof ModuleScope) || environment.statement.kind !== 'const')
    return false;
  const { index } = scope.runtime.sources;
  return ![...scope.block.values].some(([name, { kind }]) =>
    index.has(span, kind === 'let' ? useOf(name) : additionTo(name)),
  );
}

function useOf(name: string): Use {
  return { name, receiver: null };
}

/** `Name.field = …`, `Decorator(…)(Name)`, `decorate(…, Name)` or `Reflect.defineMetadata(…, Name)`. */
function decorates(statement: Statement, name: string): boolean {
  if (statement.kind !== 'expression') return false;
  const { expression } = statement;
  const isTarget = (part: typeof expression): boolean =>
    part.kind === 'member' ? isTarget(part.target) : part.kind === 'name' && part.name === name;
  if (expression.kind === 'assign') return isTarget(expression.target);
  if (expression.kind === 'invoke') return /decorate|metadata/i.test(expression.name) && expression.args.some(isTarget);
  if (expression.kind !== 'call' || !expression.args.some(isTarget)) return false;
  return expression.callee.kind === 'name' ? /decorate/i.test(expression.callee.name) : true;
}
