import { type Call, type Value, UNDEFINED, gapOf, isNullish } from '../../../../evaluator/values';
import {
  type ConstructorHandle,
  type JavaHandle,
  constantNameOf,
  literalOf,
  typeOf,
} from '../../../../languages/jvm/runtime/values';
import { type JavaType, classOf, hasTypeVariable } from '../../../../languages/jvm/types';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { hasRuntimeRetention } from '../../../shared/jvm/annotations';
import { type Scoping, NO_SCOPE, SINGLETON_SCOPE } from '../../rules/dialect';
import type { Element, GuiceModule, Membership, Statement, Target } from '../../model';
import { type GuiceKey, type KeyReading, isUnread, keyOf } from '../../keys';
import type { Binder } from './binder';
import { constantClassName } from './constants';
import { providerIn } from './providers';

const SCOPE_OBJECTS: Readonly<Record<string, Scoping>> = {
  SINGLETON: SINGLETON_SCOPE,
  NO_SCOPE,
  REQUEST: { id: 'com.google.inject.servlet.RequestScoped', name: 'RequestScoped' },
  SESSION: { id: 'com.google.inject.servlet.SessionScoped', name: 'SessionScoped' },
};

const WRITTEN_NULL = { calls: { name: 'toInstance', firstArgument: ['null'] } } as const;

interface PendingBinding {
  readonly key: KeyReading;
  readonly target: Target;
  readonly when: Conditions;
  span: Span;
  scoping?: Scoping;
}

/** Guice checks the target of a link whose own key is not known, unless an override replaces the link. */
export function requireTarget(key: GuiceKey): Statement {
  return { kind: 'require', key, demand: 'possible', isLinked: true };
}

/** What `bind`, `bindConstant` and `addBinding` return. Each branch of the code that completes it makes a binding of its own. */
export class BindingBuilder implements JavaHandle {
  readonly kind = 'handle';
  private readonly pendingBindings: PendingBinding[] = [];
  private readonly annotations: { readonly value: Value; readonly when: Conditions }[] = [];
  private readonly module?: GuiceModule;
  private readonly when: Conditions;
  private scoping?: Scoping;

  /** A constant has no key until its value tells the type. `adapt` changes each target, for a throwing provider. */
  constructor(
    private readonly binder: Binder,
    private readonly key: KeyReading | undefined,
    private span: Span,
    private readonly into?: Membership,
    private readonly adapt: (target: Target) => Target = (target) => target,
  ) {
    ({ module: this.module, when: this.when } = binder.recording);
    binder.add(this);
  }

  invoke(name: string, call: Call): Value | undefined {
    return this.binder.api.forEachOption(call, (option) => {
      const {
        args: [first = UNDEFINED],
        span,
      } = option;
      if (span.file === this.span.file && span.start === this.span.start) this.span = span;
      if (name === 'annotatedWith') this.annotate(first, span);
      else if (name === 'in' || name === 'asEagerSingleton')
        this.scope(name === 'in' ? this.scopingOf(first) : { ...SINGLETON_SCOPE, isEager: true }, span);
      else if (/^(to|using|providing)/.test(name)) this.complete(name, option);
      return this;
    });
  }

  escape(gap: Gap): void {
    if (this.pendingBindings.length === 0)
      this.addPending(this.key ?? { gap }, { kind: 'unread', gap }, this.when, this.span);
  }

  finish(): Element[] {
    if (this.pendingBindings.length === 0 && !this.key) {
      const { span, when, module } = this;
      const problem = {
        code: 'invalid-binding',
        span,
        message: 'This constant is given no value; call to(…).',
      } as const;
      return this.binder.api.evaluator.cutShort ? [] : [{ kind: 'problem', problem, span, when, module }];
    }
    if (this.pendingBindings.length === 0 && this.key)
      this.addPending(this.key, { kind: 'untargetted' }, this.when, this.span);
    return this.pendingBindings.flatMap(({ key, target, scoping = this.scoping, when, span }): Element | Element[] =>
      isUnread(key)
        ? [
            { kind: 'gap', bindingGap: { kind: 'key', key, gap: key.gap }, when, span, module: this.module },
            ...('key' in target ? [{ ...requireTarget(target.key), when, span, module: this.module }] : []),
          ]
        : {
            kind: 'binding',
            key,
            target: this.adapt(target),
            scoping,
            into: this.into,
            when,
            span,
            module: this.module,
          },
    );
  }

  private annotate(value: Value, span: Span): void {
    const annotation = classOf(literalOf(value));
    if (annotation?.isInWorkspace && !annotation.damage && !hasRuntimeRetention(annotation)) {
      this.binder.refuse(`@${annotation.name} cannot qualify a key: it lacks @Retention(RUNTIME).`, span);
    } else if (annotation?.isInWorkspace && !annotation.damage && !this.binder.api.dialect.isQualifier(annotation)) {
      this.binder.refuse(
        `@${annotation.name} cannot qualify a key: it has no @Qualifier or @BindingAnnotation that this Guice knows.`,
        span,
      );
    }
    this.annotations.push({ value, when: this.binder.recording.when });
  }

  private scope(scoping: Scoping, span: Span): void {
    if (this.pendingBindings.length === 0) this.scoping = scoping;
    for (const pending of this.pendingBindings) {
      pending.scoping = scoping;
      if (pending.span.file === span.file && pending.span.start === span.start) pending.span = span;
    }
  }

  private scopingOf(value: Value): Scoping {
    const annotation = classOf(literalOf(value));
    if (annotation) return this.binder.api.dialect.scopingOf(annotation);
    const name = constantNameOf(value) ?? classOf(typeOf(value))?.name ?? 'custom';
    return (value.kind === 'library' ? SCOPE_OBJECTS[name] : undefined) ?? { id: name, name };
  }

  private complete(name: string, call: Call): void {
    const {
      args: [value = UNDEFINED],
      items: [written],
      span,
    } = call;
    const { when } = this.binder.recording;
    if (this.key) return this.addPending(this.key, this.targetOf(name, call), when, span);
    const type = this.constantType(value, written?.span ?? span);
    this.addPending(
      type && !hasTypeVariable(type) ? keyOf(type) : { gap: gapOf(value, span) },
      { kind: 'instance', value },
      when,
      span,
    );
  }

  private addPending(plain: KeyReading, target: Target, when: Conditions, span: Span): void {
    if (this.annotations.length === 0) this.pendingBindings.push({ key: plain, target, when, span });
    for (const annotation of this.annotations) {
      this.pendingBindings.push({
        key: this.binder.api.keys.annotate(plain, annotation.value, span),
        target,
        when: both(annotation.when, when),
        span,
      });
    }
  }

  private targetOf(name: string, { args: [value = UNDEFINED, second], span }: Call): Target {
    const { keys } = this.binder.api;
    if (name === 'toInstance') {
      // A value that is null only on some paths has usually been tested in a way that is not understood.
      if (
        isNullish(value) &&
        (this.binder.recording.when.length === 0 || this.binder.api.program.index.has(span, WRITTEN_NULL))
      ) {
        this.binder.refuse('Guice cannot bind to a null instance; toProvider(Providers.of(null)) serves null.', span);
      }
      return { kind: 'instance', value };
    }
    if (name === 'toConstructor' || name === 'providing')
      return this.constructorTarget(value, keys.typeIn(second), span);
    const provider = providerIn(value);
    if (provider?.target) return provider.target;
    const key = provider?.key ?? keys.keyIn(value, span);
    if (!isUnread(key)) return { kind: name === 'to' || provider ? 'link' : 'provider-key', key };
    const isProviderObject =
      name !== 'to' &&
      !provider?.key &&
      (value.kind !== 'unknown' || !/^(Class|Key|TypeLiteral)$/.test(classOf(typeOf(value))?.name ?? ''));
    return isProviderObject
      ? { kind: 'provider-instance', value, provided: provider?.provided }
      : { kind: 'unread', gap: key.gap };
  }

  private constructorTarget(value: Value, type: JavaType | undefined, span: Span): Target {
    const constructor =
      value.kind === 'handle'
        ? (value as ConstructorHandle).reflected
        : classOf(literalOf(value))?.constructors.find((one) =>
            one.annotations.some(({ name }) => name === 'ThrowingInject'),
          );
    if (!constructor) return { kind: 'unread', gap: gapOf(value, span) };
    return { kind: 'constructor', constructor, type: type?.kind === 'class' ? type : constructor.owner.rawType };
  }

  /** A number has no type of its own in the evaluator, so the way it is written tells. */
  private constantType(value: Value, span: Span): JavaType | undefined {
    const { api } = this.binder;
    const boxedType = (name: string): JavaType => api.classNamed(`java.lang.${name}`).rawType;
    if (value.kind === 'class') return boxedType('Class');
    if (value.kind === 'library')
      return api.classNamed(value.library).kind === 'enum' ? api.classNamed(value.library).rawType : undefined;
    if (value.kind !== 'constant')
      return value.kind === 'unknown' && value.template !== undefined ? boxedType('String') : typeOf(value);
    const name = constantClassName(value, () => api.program.index.typeOfLiterals(span));
    return name === undefined ? undefined : boxedType(name);
  }
}
