import { type Call, type Value, UNDEFINED, gapOf, isOpaque, stringOf, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaHandle, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { classType, hasTypeVariable, typeLabel } from '../../../../languages/jvm/types';
import { flatMap } from '../../../../model/collections';
import type { Conditions } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { hasRuntimeRetention } from '../../../shared/jvm/annotations';
import type { BindingGap, Element, Statement, Switch, Target } from '../../model';
import { type GuiceKey, type KeyReading, isUnread, withType } from '../../keys';
import { BindingBuilder } from './binding-builder';
import type { GuiceApi } from './guice-api';
import { providerHandle } from './providers';
import type { Recording } from './recording';

const SWITCHES: readonly string[] = [
  'requireExplicitBindings',
  'disableCircularProxies',
  'requireAtInjectOnConstructors',
  'requireExactBindingAnnotations',
] satisfies Switch[];

/** An element, or something that turns into elements when its module is done with it. */
type Entry = Element | { finish(): readonly Element[] };

/** Records what modules say to Guice's `Binder` and `PrivateBinder`. */
export class Binder implements JavaHandle {
  readonly kind = 'handle';
  readonly javaClass = 'com.google.inject.Binder';
  /** The modules that it has run, by their class or code. It runs each only once. */
  readonly installed = new Map<unknown, { readonly module: Value; readonly when: Conditions }[]>();
  private readonly entries: Entry[] = [];

  constructor(
    readonly api: GuiceApi,
    readonly recording: Recording,
  ) {}

  /** How many entries it has by now. */
  get size(): number {
    return this.entries.length;
  }

  finish(from = 0): Element[] {
    return flatMap(this.entries.slice(from), (entry) => ('finish' in entry ? entry.finish() : [entry]));
  }

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  state(statement: Statement, span: Span): void {
    this.add({ ...statement, ...this.originAt(span) });
  }

  originAt(span: Span): Pick<Element, 'span' | 'when' | 'module'> {
    return { span, when: this.recording.when, module: this.recording.module };
  }

  bindTo(key: GuiceKey, target: Target, span: Span): void {
    this.add({ kind: 'binding', key, target, ...this.originAt(span) });
  }

  addGap(bindingGap: BindingGap, span: Span): void {
    this.state({ kind: 'gap', bindingGap }, span);
  }

  refuse(message: string, span: Span): void {
    this.state({ kind: 'problem', problem: { code: 'invalid-binding', message, span } }, span);
  }

  newPrivateBinder(span: Span): Binder {
    const [inner, origin] = [new Binder(this.api, this.recording), this.originAt(span)];
    this.add({ finish: () => [{ kind: 'private', elements: inner.finish(), ...origin }] });
    return inner;
  }

  escape(gap: Gap): void {
    if (gap.span) this.addGap({ kind: 'modules', gap }, gap.span);
  }

  invoke(name: string, call: Call): Value | undefined {
    if (name !== 'install') return this.api.forEachOption(call, (option) => this.perform(name, option));
    this.api.installer.installAll(this, call.items);
    return UNDEFINED;
  }

  private perform(name: string, call: Call): Value | undefined {
    const {
      args: [first = UNDEFINED],
      span,
    } = call;
    const { keys } = this.api;
    switch (name) {
      case 'binder':
      case 'withSource':
      case 'skipSources':
        return this;
      case 'newPrivateBinder':
        return this.newPrivateBinder(span);
      case 'currentStage':
        return { kind: 'library', library: 'com.google.inject.Stage', name: this.recording.stage };
      case 'bind': {
        // A library's base class may have a method of this name too.
        if (call.args.length !== 1) return undefined;
        const type = keys.typeIn(first);
        if (type && hasTypeVariable(type))
          this.refuse(`${typeLabel(type)} cannot be a key: it is not fully specified.`, span);
        return new BindingBuilder(this, keys.keyIn(first, span), span);
      }
      case 'bindConstant':
        return new BindingBuilder(this, undefined, span);
      case 'expose':
        return this.expose(keys.keyIn(first, span), span);
      case 'requireBinding':
      case 'getProvider': {
        const key = keys.keyIn(first, span);
        if (!isUnread(key)) this.state({ kind: 'require', key }, span);
        return providerHandle({ key }, (method, use) => this.useProvider(key, method, use.span));
      }
      case 'getMembersInjector': {
        const key = withType(keys.keyIn(first, span), (type) =>
          classType(this.api.classNamed('com.google.inject.MembersInjector'), type),
        );
        if (!isUnread(key)) this.state({ kind: 'require', key }, span);
        return unknown('it is a members injector', span);
      }
      default:
        return this.configure(name, call) ? UNDEFINED : undefined;
    }
  }

  /** The methods that return nothing of interest. False if the name is not a binder's. */
  private configure(name: string, { args, items, span }: Call): boolean {
    const [first = UNDEFINED, last = first] = args;
    if (SWITCHES.includes(name)) {
      this.state({ kind: 'switch', name: name as Switch }, span);
    } else if (name === 'requestInjection' || name === 'requestStaticInjection') {
      const isStatic = name === 'requestStaticInjection';
      const stated = !isStatic && args.length > 1 ? this.api.keys.typeIn(first) : undefined;
      for (const type of isStatic
        ? this.api.runtime.spread(items).map(({ value }) => literalOf(value))
        : [stated ?? typeOf(last)]) {
        if (type?.kind === 'class') this.state({ kind: 'inject', type, isStatic }, span);
      }
    } else if (name === 'bindScope') {
      const annotation = literalOf(first);
      if (annotation?.kind === 'class') this.bindScope(annotation.declaration, last, span);
      else this.escape(gapOf(first, span));
    } else if (name === 'convertToTypes') {
      this.state({ kind: 'converter', type: this.api.keys.typeIn(first) }, span);
    } else if (name === 'bindListener') {
      const type = isOpaque(last) ? undefined : typeOf(last);
      if (type?.kind === 'class') this.state({ kind: 'listener', type }, span);
    } else if (name === 'scanModulesForAnnotatedMethods') {
      this.escape({ reason: 'a scanner binds the annotated methods of modules', span });
    } else if (name === 'addError') {
      if (this.recording.when.length === 0)
        this.refuse(`The module reports an error: ${stringOf(first) ?? 'its text is computed at run time'}`, span);
    } else {
      return name === 'bindInterceptor';
    }
    return true;
  }

  private bindScope(annotation: JavaClass, scope: Value, span: Span): void {
    const isRead = annotation.isInWorkspace && !annotation.damage;
    if (isRead && !hasRuntimeRetention(annotation))
      this.refuse(`@${annotation.name} cannot be a scope: it lacks @Retention(RUNTIME).`, span);
    else if (isRead && !this.api.dialect.isScope(annotation))
      this.refuse(
        `@${annotation.name} cannot be a scope: it has no @Scope or @ScopeAnnotation that this Guice knows.`,
        span,
      );
    this.state({ kind: 'scope', annotation: annotation.id, scope }, span);
  }

  private useProvider(key: KeyReading, method: string, span: Span): Value {
    if (method === 'get' && this.recording.isUnconditional)
      this.refuse('A provider from the binder cannot be used until the injector has been created.', span);
    return unknown('it comes from a provider', span, key.type);
  }

  private expose(plain: KeyReading, span: Span): JavaHandle {
    const origin = this.originAt(span);
    let key = plain;
    this.add({
      finish: () => [
        isUnread(key)
          ? { kind: 'gap', bindingGap: { kind: 'key', key, gap: key.gap }, ...origin }
          : { kind: 'expose', key, ...origin },
      ],
    });
    return {
      kind: 'handle',
      invoke: (_name, { args: [annotation = UNDEFINED] }) => {
        key = this.api.keys.annotate(plain, annotation, span);
        return UNDEFINED;
      },
    };
  }
}
