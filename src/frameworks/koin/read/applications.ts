import { type Call, type Handle, type Value, booleanOf, callWith, isNullish } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { callWithReceiver } from '../../../languages/jvm/runtime/kotlin/context';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import type { Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { ANDROID, SETTINGS } from '../libraries';
import { type Application, type KoinModule, ROOT } from '../model';
import { APPLICATION } from '../names';
import { annotatedModule, defaultModule, modulesOfApplication } from './annotated-modules';
import { ScopeValue } from './lookups';
import { ModuleValue, modulesIn } from './modules';
import type { Reader } from './reader';
import { typeArgumentOf } from './values';

/** What `koinConfiguration { … }` makes: the steps of a set-up, for any application. */
export class ConfigurationValue implements Handle {
  readonly kind = 'handle';

  constructor(readonly configure: (application: ApplicationValue) => void) {}

  readonly apply = (): Value => this;
}

/** A `KoinApplication`. */
export class ApplicationValue implements Handle {
  readonly kind = 'handle';
  readonly javaClass = APPLICATION;
  readonly application: Application;
  readonly born: Conditions;
  readonly koin: ScopeValue;
  /** The static property or object that holds it, if it is made for one. */
  readonly holder?: Span;
  private allowsOverride = true;
  private configuring = 0;

  constructor(
    private readonly reader: Reader,
    span: Span,
  ) {
    this.application = { span, events: [], later: [], omissions: [], isGlobal: false, isStandalone: true };
    this.born = reader.runtime.evaluator.path;
    this.holder = reader.runtime.fields.initialization?.of.nameSpan;
    this.koin = new ScopeValue(reader, { container: this.application, scope: ROOT });
    reader.applications.push(this);
  }

  /** Takes a lambda, or what `koinConfiguration` made. */
  configure(setUp: Value | undefined, span: Span): this {
    const { evaluator } = this.reader.runtime;
    if (!setUp) return this;
    this.configuring++;
    evaluator.each(setUp, (option) => {
      if (option instanceof ConfigurationValue) option.configure(this);
      else if (!isNullish(option)) callWithReceiver(evaluator, option, this, callWith([], span));
    });
    this.configuring--;
    return this;
  }

  /** Loads what an annotated class lists, if it is given. */
  configureAs(annotated: JavaClass | undefined): this {
    return annotated ? this.load(modulesOfApplication(this.reader, annotated)) : this;
  }

  createEager(): this {
    this.application.events.push({ kind: 'create-eager' });
    return this;
  }

  /** Whether the context is an `Application` shows only at run time, and it nearly always is. */
  addAndroidContext(span: Span): this {
    const typeOf = (name: string): JavaType => this.reader.classNamed(name).rawType;
    this.koin.define(span, { type: typeOf(ANDROID.application), bound: [typeOf(ANDROID.context)] });
    return this;
  }

  escape(gap: Gap): void {
    if (this.configuring > 0) this.application.omissions.push(this.reader.origins.omission(gap));
  }

  read(name: string, span: Span): Value | undefined {
    if (name === 'defaultModule') return new ModuleValue(this.reader, defaultModule(this.reader, span));
    return name === 'koin' ? this.koin : undefined;
  }

  invoke(name: string, call: Call): Value | undefined {
    const { reader, application } = this;
    const { args, span } = call;
    const typeArgument = classOf(typeArgumentOf(call));
    switch (name) {
      case 'modules':
      case 'lazyModules':
        application.events.push({
          kind: 'load',
          modules: modulesIn(reader, call.items, this.born, application.omissions),
          allowsOverride: this.allowsOverride,
          list: name === 'modules' && args.every((one) => one instanceof ModuleValue) ? span : undefined,
        });
        return this;
      case 'module':
        return typeArgument && this.load([annotatedModule(reader, typeArgument)]);
      case 'defaultModule':
        return this.load([defaultModule(reader, span)]);
      case 'includes':
      case 'withConfiguration':
        for (const setUp of args) this.configure(setUp, span);
        return this.configureAs(typeArgument);
      case 'allowOverride':
      case 'strictOverride':
        this.allowsOverride =
          (name === 'allowOverride' && booleanOf(args[0]) !== false) ||
          reader.runtime.evaluator.since(this.born).length > 0;
        return this;
      case 'androidContext':
        return args.length > 0 ? this.addAndroidContext(span) : undefined;
      case 'createEagerInstances':
        application.isStandalone = false;
        return this.createEager();
      case 'bridge':
        application.omissions.push({
          reason: "Ktor's own container may supply it",
          span,
          isOfLibrary: true,
          hidesAll: true,
        });
        return this;
      case 'getKoin':
        return this.koin;
      default:
        return SETTINGS.includes(name) ? this : undefined;
    }
  }

  private load(modules: readonly KoinModule[]): this {
    const conditions = this.reader.runtime.evaluator.since(this.born);
    const { allowsOverride } = this;
    this.application.events.push({
      kind: 'load',
      modules: modules.map((module) => ({ module, conditions })),
      allowsOverride,
    });
    return this;
  }
}
