import {
  booleanOf,
  type Call,
  callOf,
  callWith,
  gapOf,
  HOLE,
  isNullish,
  isOpaque,
  type Item,
  item,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { keyOfField } from '../../../languages/ecmascript/runtime/objects';
import { NONE } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need, Provider, Registration, Request, Selection } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import type { Site } from '../../shared/registry/read/points';
import { detachedMethod, isSureUnder, Registry } from '../../shared/registry/read/registry';
import { SINGLETON } from '../../shared/registry/rules/planner';
import { notAResolver, positionalParameters, singletonInScope } from '../explain/messages';
import { AWILIX, STRICT_SINCE } from '../libraries';
import { build, modeOf } from '../read/building';
import { Cradle } from '../read/cradle';
import { loadModules } from '../read/load-modules';
import type { AwilixRun } from '../read/program-run';
import { definitionOf, guessResolver, type Options, Resolver } from '../read/resolver';

const METHODS = new Set([
  'register',
  'resolve',
  'build',
  'createScope',
  'loadModules',
  'hasRegistration',
  'has',
  'dispose',
]);
const SCOPES: Readonly<Record<string, string>> = { SINGLETON, SCOPED: 'Scoped' };

export class AwilixContainer extends Registry {
  declare readonly run: AwilixRun;
  readonly rechecksSingletons = false;
  readonly cradle = new Cradle(this);
  /** The files that `loadModules` found, and that export nothing it registers. */
  readonly skippedModules: { readonly file: string; readonly pattern: Span }[] = [];
  /** The calls of `register` that were given an object literal. */
  readonly tables: { readonly span: Span; readonly madeAt: number }[] = [];
  /** Registrations whose names could not be read, each with the parts of its name that could. */
  private readonly unnamed: { readonly gap: Gap; readonly parts: readonly string[] }[] = [];

  constructor(
    run: AwilixRun,
    readonly options: Options,
    span?: Span,
  ) {
    super(run, span);
  }

  get isStrict(): boolean {
    if (booleanOf(this.options.get('strict')) !== true) return false;
    const version = this.run.program.workspace.versionOf(this.root().span?.file ?? '', AWILIX);
    return version === undefined || Number.parseInt(version) >= STRICT_SINCE;
  }

  family(): AwilixContainer[] {
    return this.chain().filter((registry) => registry instanceof AwilixContainer);
  }

  /** The last registration of a name wins, and a scope's hide its parent's. */
  select(need: Need, _: Request | undefined, given: Conditions): Selection {
    const { token, key } = need;
    if (token instanceof Resolver) return this.onDemand(need, this.providerOf(item(token, need.span)));
    const registrations = this.levels(key.id, given).flatMap((level) =>
      level.slice(
        Math.max(
          0,
          level.findLastIndex((registration) => isSureUnder(given, registration)),
        ),
      ),
    );
    if (registrations.length > 0) return { status: 'found', registrations };
    const unread = this.family()
      .flatMap(({ unnamed }) => unnamed)
      .find(({ parts }) => parts.every((part) => key.label.includes(part)));
    return unread ? { status: 'undecided', registrations, gap: unread.gap } : { status: 'absent', registrations };
  }

  /** In strict mode a singleton sees only the root's registrations. */
  override builderOf({ scope }: Registration): Registry | undefined {
    return scope === SINGLETON && this.parent && this.isStrict ? this.root() : undefined;
  }

  /** Classes are run, like functions, to see what they take. */
  classMetadataOf(): ClassMetadata {
    return { needs: NONE, errors: NONE };
  }

  read(name: string): Value | undefined {
    if (name === 'cradle') return this.cradle;
    return METHODS.has(name) ? detachedMethod(this, (call) => this.invoke(name, call)) : undefined;
  }

  invoke(name: string, call: Call): Value | undefined {
    const {
      span,
      args: [, second],
    } = call;
    switch (name) {
      case 'register':
        this.forEachToken(call, (first) => this.registerAll(first, call));
        return this;
      case 'loadModules':
        loadModules(this, call);
        return this;
      case 'resolve': {
        const allows = field(second, 'allowUnregistered') ?? (second?.kind === 'object' ? second.rest : second);
        const optional = !isNullish(allows) && booleanOf(allows) !== false;
        return this.forEachToken(call, (token) => this.resolve(token, { span, via: 'lookup', optional }, call));
      }
      case 'build':
        return this.forEachToken(call, (target) => this.build(target, second, span));
      case 'createScope':
        return this.createScope(span);
      case 'has':
      case 'hasRegistration':
        return this.forEachToken(call, (token) => this.has(token, this.chain()));
      case 'dispose':
        return UNDEFINED;
      default:
        // Such as `registerClass`, of the versions before 3.
        if (name.startsWith('register')) this.openForNames({ reason: `${name} is not understood`, span });
        return undefined;
    }
  }

  override escape(gap: Gap): void {
    if (gap.span && this.run.callsRegisteringLibrary(gap.span)) this.openForNames(gap);
    else super.escape(gap);
  }

  createScope(span: Span): AwilixContainer {
    const scope = new AwilixContainer(this.run, this.options, span);
    scope.parent = this;
    return scope;
  }

  isRegistered({ value, span }: Item): boolean {
    return this.levels(keyOf(value, span)?.id ?? '', this.run.given()).length > 0;
  }

  resolve(token: Item, site: Site, call: Call): Value {
    return this.lookUp(this.run.needOf(token, site), call);
  }

  /** Makes an object of something that is not registered. */
  build(target: Item, options: Value | undefined, span: Span): Value {
    const { runtime } = this.run;
    const { value } = target;
    const resolver = value instanceof Resolver ? value : guessResolver(runtime, value, target.span, options);
    const label = keyOf(resolver.target.value, span)?.label ?? 'a function';
    const file = (definitionOf(resolver.target.value) ?? span).file;
    const key = { id: runtime.uniqueId(`build ${file}#${label}`), label };
    return this.lookUp({ key, token: resolver, tokenSpan: target.span, span, via: 'lookup' }, callWith([], span));
  }

  register(name: Item, written: Item): void {
    const { run } = this;
    run.evaluator.each(name.value, (token) => {
      if (!keyOf(token, name.span)) {
        const reason = `the name of a registration is not known, because ${gapOf(token).reason}`;
        return this.openForNames({ reason, span: name.span }, token.kind === 'unknown' ? token.template : undefined);
      }
      run.evaluator.each(written.value, (value) => {
        if (isNullish(value)) return;
        const provider = this.providerOf({ ...written, value });
        const registration = this.add({ ...name, value: token }, provider, callOf([], written.span));
        if (registration && value instanceof Resolver) this.configure(registration, value, written.span);
      });
    });
  }

  /** For registrations under names that cannot be read. Any name that fits the template is then unknown. */
  openForNames(gap: Gap, template = HOLE): void {
    this.run.summarized.watch();
    if (this.unnamed.some((known) => known.gap.span === gap.span && known.parts.join(HOLE) === template)) return;
    this.unnamed.push({ gap, parts: template.split(HOLE) });
    this.open(gap, () => false);
    this.touch();
  }

  /** A callback that a factory hands out runs later, and so is no part of the factory's own resolution. */
  private lookUp(need: Need, call: Call): Value {
    const { planner, evaluator } = this.run;
    const { running } = planner;
    if (evaluator.path.some(({ id }) => id.startsWith('?'))) planner.running = undefined;
    try {
      return this.run.lookUp(this, planner.running ? need : { ...need, via: 'lookup' }, call);
    } finally {
      planner.running = running;
    }
  }

  private registerAll(first: Item, { items: [, second], span }: Call): Value {
    const { value: table } = first;
    if (second) {
      this.register(first, second);
    } else if (table.kind === 'object') {
      for (const [name, value] of table.fields) {
        const place = table.spans.get(name) ?? span;
        this.register(item(keyOfField(name, place), place), item(value, place));
      }
      if (table.rest) this.register(item(table.rest, first.span), first);
      if (table.span === first.span && this.run.conditionsOn(this).length === 0)
        this.tables.push({ span: table.span, madeAt: this.run.now });
    } else if (!isNullish(table)) {
      this.openForNames(gapOf(table, first.span));
    }
    return UNDEFINED;
  }

  private configure(registration: Registration, resolver: Resolver, span: Span): void {
    const { run } = this;
    run.resolvers.set(registration, resolver);
    registration.scope = SCOPES[resolver.lifetime ?? ''];
    if (registration.scope === SINGLETON && this.parent && this.isStrict)
      run.reportThrow(this, singletonInScope(run, registration.key, span));
    const misread = modeOf(this, resolver) === 'PROXY' && positionalParameters(run, resolver, span);
    if (misread) run.reportThrow(this, misread);
  }

  private providerOf(written: Item): Provider {
    const { run } = this;
    const { value: resolver, span } = written;
    if (!(resolver instanceof Resolver)) {
      const resolve = resolver.kind === 'object' ? run.evaluator.readMember(resolver, 'resolve', span) : UNDEFINED;
      if (resolve.kind === 'function')
        return { kind: 'computed', run: (asked) => run.evaluator.apply(resolve, callWith([asked], span), resolver) };
      return isOpaque(resolver) || isOpaque(resolve) || resolver.kind === 'handle'
        ? { kind: 'value', value: unknown(gapOf(resolver).reason, span) }
        : { kind: 'broken', error: notAResolver(run, written) };
    }
    const { form, target } = resolver;
    if (form === 'value') return { kind: 'value', value: target.value };
    if (form === 'alias') return { kind: 'alias', target: run.needOf(target, { span: target.span, via: 'link' }) };
    return { kind: 'computed', maker: target.value, run: (asked) => build(asked as AwilixContainer, resolver) };
  }
}
