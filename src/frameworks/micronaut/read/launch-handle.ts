import {
  type Call,
  type Handle,
  type Item,
  type LibraryCall,
  type Value,
  booleanOf,
  isExact,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import { literalOf, textOf } from '../../../languages/jvm/runtime/values';
import type { ExpectedFailures } from '../../shared/jvm/expected-failures';
import { LIBRARIES } from '../libraries';
import type { Launch } from '../model';
import { CONTEXT_PACKAGE } from '../names';

/** Methods that change no setting which bears on the beans. */
const HARMLESS =
  /^(args|banner|build|singletons|registerSingleton|classes|classLoader|mainClass|packages|mapError|deduce\w+|bootstrapEnvironment|eagerInit(Annotated|Configuration)|environmentPropertySource|environmentVariable\w+|beanResolutionTrace|close|stop)$/;
/** Those that leave beans out, or excuse their absence. */
const LOOSENING =
  /^(allowEmptyProviders|beansPredicate|beanConfigurationsPredicate|beanDefinitionsProvider|eagerBeansEnabled|eventsEnabled)$/;

/** Stands for a builder and for the context that it makes. */
export class LaunchHandle implements Handle {
  readonly kind = 'handle';
  private isStarted = false;
  private hasUnreadSettings = false;

  /** `use` takes the lookups and registrations. */
  constructor(
    private readonly launch: Launch,
    private readonly failures: ExpectedFailures,
    private readonly use: (name: string, call: Call) => Value | undefined,
  ) {
    // Until it is seen to start, other code may go on to configure it.
    launch.isOpen = true;
    launch.isLenient = failures.isExpected;
  }

  /** The static call that makes it. Only `ApplicationContext` takes settings there; the others take the command line. */
  open(call: LibraryCall): Value {
    const takesSettings = call.library === `${CONTEXT_PACKAGE}.ApplicationContext`;
    for (const item of takesSettings ? call.items : []) {
      if (item.value.kind === 'map') this.addProperties(item.value);
      else if (item.value.kind !== 'class') this.addEnvironments(this.launch.environments, [item]);
    }
    if (call.name === 'startApplication') this.hasUnreadSettings = true;
    if (call.name === 'build' || call.name === 'builder') return this;
    return takesSettings ? this.run(call) : this.start();
  }

  start(): Value {
    this.isStarted = true;
    this.launch.isOpen = this.hasUnreadSettings;
    this.launch.isLenient ||= this.failures.isExpected;
    return this;
  }

  invoke(name: string, call: Call): Value | undefined {
    const { launch } = this;
    const result = this.use(name, call);
    if (result) return result;
    if (name === 'start' || name === 'run') return this.run(call);
    if (HARMLESS.test(name)) return this;
    if (this.isStarted) return undefined;
    if (name === 'environments') this.addEnvironments(launch.environments, call.items);
    else if (name === 'defaultEnvironments') this.addEnvironments(launch.defaultEnvironments, call.items);
    else if (name === 'properties') this.addProperties(call.args[0]);
    else if (name === 'eagerInitSingletons')
      launch.buildsSingletons = booleanOf(call.args[0]) === true && this.isUnconditional;
    else if (LOOSENING.test(name)) launch.isLenient = true;
    else this.hasUnreadSettings = true;
    return this;
  }

  escape(): void {
    if (!this.isStarted) this.hasUnreadSettings = true;
  }

  private get isUnconditional(): boolean {
    return this.failures.runtime.evaluator.path.length === 0;
  }

  /** With a class, it gives that bean. */
  private run(call: Call): Value {
    this.start();
    const [first] = call.args;
    if (!first || !literalOf(first)) return this;
    return this.use('getBean', { ...call, args: [first] }) ?? unknown('the context makes it', call.span);
  }

  private addEnvironments(names: string[], items: readonly Item[]): void {
    const all = this.failures.runtime.spread(items);
    for (const { value } of all) {
      const name =
        value.kind === 'library' ? LIBRARIES.constants.get(`${value.library}.${value.name}`) : stringOf(value);
      if (typeof name === 'string' && isExact(all) && this.isUnconditional) names.push(name);
      else this.hasUnreadSettings = true;
    }
  }

  private addProperties(map: Value | undefined): void {
    const entries = map?.kind === 'map' && isExact(map.entries) && this.isUnconditional ? map.entries : undefined;
    if (!entries) this.hasUnreadSettings = true;
    for (const entry of entries ?? []) {
      const [name, value] = [stringOf(entry.key), textOf(entry.value)];
      if (name === undefined || value === undefined) this.hasUnreadSettings = true;
      else this.launch.properties.push({ name, value, span: entry.span });
    }
  }
}
