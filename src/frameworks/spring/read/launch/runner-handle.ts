import {
  type Call,
  type Handle,
  type Item,
  UNDEFINED,
  type Value,
  callWith,
  stringOf,
} from '../../../../evaluator/values';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { type JavaObject, classOfValue, classValue, literalOf } from '../../../../languages/jvm/runtime/values';
import { classOf } from '../../../../languages/jvm/types';
import { isSetUp, isTest } from '../../../shared/jvm/tests';
import { Version } from '../classes/version';
import { inBootOrder } from '../loading/list-files';
import type { ContextHandle, Surroundings } from './context-handle';
import { ALLOWS_CYCLES, ALLOWS_OVERRIDING, WEB_TYPE, setProperty } from './launch';

/** By the class of a runner. */
export const RUNNER_WEB_TYPES: ReadonlyMap<string, string> = new Map([
  ['ApplicationContextRunner', 'none'],
  ['WebApplicationContextRunner', 'servlet'],
  ['ReactiveWebApplicationContextRunner', 'reactive'],
]);

/** A test that calls one of these expects its context to fail. */
export const ASKS_FOR_FAILURE = { calls: ['hasFailed', 'getFailure', 'getStartupFailure'] };

interface Step {
  readonly name: string;
  readonly call: Call;
}

/** Gives the runners in a test's variable fields the values that they have when a test method starts. */
export function prepareRunners(runtime: JavaRuntime, test: JavaObject): void {
  const owners =
    classOfValue(test)
      ?.lineage.filter(({ isInWorkspace }) => isInWorkspace)
      .toReversed() ?? [];
  const variables = owners
    .flatMap(({ fields }) => fields)
    .filter(({ isStatic, isFinal, type }) => !isStatic && !isFinal && RUNNER_WEB_TYPES.has(classOf(type)?.name ?? ''));
  if (variables.length === 0) return;
  const assigning = runtime.program.index.codeWhere({ assigns: variables.map(({ name }) => name) }, owners);
  const changing = assigning.filter((code) => code.kind !== 'field' && !isTest(code));
  if (!changing.every(isSetUp)) return;
  for (const field of variables) runtime.fields.initialize(test, field);
  for (const setUp of changing) runtime.enter(setUp, test);
}

/** What `AutoConfigurations.of` and `UserConfigurations.of` give. */
export class ConfigurationsHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    readonly items: readonly Item[],
    readonly isAutomatic: boolean,
  ) {}

  invoke(): Value {
    return this;
  }
}

/** Boot's `ApplicationContextRunner`. Each `with…` gives a new runner, and each `run` a new context. */
export class RunnerHandle implements Handle {
  readonly kind = 'handle';

  constructor(
    private readonly around: Surroundings,
    private readonly webType: string,
    private readonly steps: readonly Step[] = [],
  ) {}

  invoke(name: string, call: Call): Value {
    const { evaluator } = this.around.runtime;
    const [callback = UNDEFINED] = call.args;
    if (name === 'with') return evaluator.invoke(callback, 'apply', callWith([this], call.span));
    if (name !== 'run') return new RunnerHandle(this.around, this.webType, [...this.steps, { name, call }]);
    evaluator.invoke(callback, 'accept', callWith([this.start(call)], call.span));
    return this;
  }

  private start(run: Call): ContextHandle {
    const { runtime } = this.around;
    const context = this.around.underTest(run);
    const { launch } = context;
    const version = new Version(launch.sourceSet);
    launch.properties
      .set(WEB_TYPE, this.webType)
      .set(ALLOWS_OVERRIDING, String(!version.isBootAtLeast(2, 3)))
      .set(ALLOWS_CYCLES, String(!version.isBootAtLeast(2, 6)));
    const given = this.steps.map(({ call }) => call.args[0]).filter((value) => value instanceof ConfigurationsHandle);
    for (const step of this.steps) this.take(step, context);
    // Auto-configurations come after all others.
    const automatic = runtime.spread(given.flatMap(({ items, isAutomatic }) => (isAutomatic ? items : [])));
    const classes = automatic.flatMap(({ value }) => classOf(literalOf(value)) ?? []);
    const isRead = classes.length === automatic.length && automatic.every(({ when }) => when.length === 0);
    const ordered = inBootOrder(classes).map((one) => ({ value: classValue(one.rawType), when: [], span: run.span }));
    context.load(isRead ? ordered : automatic, 'scan');
    context.invoke('refresh', run);
    return context;
  }

  private take({ name, call }: Step, context: ContextHandle): void {
    const { launch } = context;
    const [first] = call.args;
    const items = this.around.runtime.spread(call.items);
    const texts = items.flatMap(({ value, when }) => (when.length === 0 && stringOf(value)) || []);
    if (name === 'withUserConfiguration') context.load(call.items, 'scan');
    else if (name === 'withConfiguration' && first instanceof ConfigurationsHandle)
      context.load(first.isAutomatic ? [] : first.items, 'scan');
    else if (/^with(PropertyValues|SystemProperties)$/.test(name) && texts.length === items.length)
      for (const text of texts) setProperty(launch, text.includes('=') || text.includes(':') ? text : `${text}=`);
    else if (name === 'withBean') context.invoke('registerBean', call);
    else if (name === 'withAllowCircularReferences') context.invoke('setAllowCircularReferences', call);
    else if (name === 'withAllowBeanDefinitionOverriding') context.invoke('setAllowBeanDefinitionOverriding', call);
    else {
      launch.gaps.push({ reason: `the effect of ${name} is not read`, span: call.span });
      launch.isMeantToFail = true;
    }
  }
}
