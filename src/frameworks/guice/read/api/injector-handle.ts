import { type Call, type Item, type UnknownValue, type Value, UNDEFINED, unknown } from '../../../../evaluator/values';
import { type JavaHandle, constantNameOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { classType, isClass } from '../../../../languages/jvm/types';
import type { Conditions } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { type Demand, type Gap, lowestDemand } from '../../../../model/wiring';
import type { Element, InjectorRecord, Request, Stage } from '../../model';
import { type KeyReading, isUnread, withType } from '../../keys';
import type { GuiceApi } from './guice-api';
import { providerHandle } from './providers';

export const INJECTOR = 'com.google.inject.Injector';

const STAGES: readonly string[] = ['DEVELOPMENT', 'PRODUCTION', 'TOOL'] satisfies Stage[];
const CATCHES_FAILURE = { catches: ['CreationException', 'ProvisionException', 'ConfigurationException'] };

/** An object that the program got from an injector. */
export interface Injected extends UnknownValue {
  readonly injector?: InjectorHandle;
}

/** Records what a program asks of an `Injector`. */
export class InjectorHandle implements JavaHandle {
  readonly kind = 'handle';
  readonly javaClass = INJECTOR;
  private readonly born: Conditions;
  /** Keys that the program tests for, and so does not count on. */
  private readonly probed = new Set<string>();

  constructor(
    private readonly api: GuiceApi,
    readonly record: InjectorRecord,
  ) {
    this.born = api.evaluator.path;
  }

  /** `Guice.createInjector`. */
  static create(api: GuiceApi, { items, span }: Call): InjectorHandle {
    const [first] = items;
    const name = first && constantNameOf(first.value);
    const stage = name && STAGES.includes(name) ? (name as Stage) : 'DEVELOPMENT';
    const isStage = ({ value }: Item): boolean =>
      STAGES.includes(constantNameOf(value) ?? '') || isClass(typeOf(value), 'com.google.inject.Stage');
    const modules = first && api.evaluator.alternatives([first]).every(isStage) ? items.slice(1) : items;
    const takesMoreModules = modules.every(
      ({ value }) => value.kind === 'object' || value.kind === 'function' || value.kind === 'handle',
    );
    return new InjectorHandle(api, {
      ...newRecord(api, span, stage, api.installer.record(modules, stage)),
      takesMoreModules,
    });
  }

  invoke(name: string, call: Call): Value | undefined {
    if (name !== 'createChildInjector') return this.api.forEachOption(call, (option) => this.perform(name, option));
    const { stage } = this.record;
    const child = this.api.asFarAsRead(
      newRecord(this.api, call.span, stage, this.api.installer.record(call.items, stage)),
    );
    this.note({ kind: 'child', injector: child }, call.span, child.demand);
    return new InjectorHandle(this.api, child);
  }

  escape(gap: Gap): void {
    if (gap.span) this.note({ kind: 'escape', gap }, gap.span);
  }

  note(request: Request, span: Span, limit: Demand = 'certain'): void {
    const { evaluator } = this.api;
    this.api.unrelatedCalls?.noteWiring();
    const isSure = !evaluator.isCaught && evaluator.since(this.born).length === 0;
    const demand = this.api.failures.isExpected ? 'none' : lowestDemand(isSure ? 'certain' : 'possible', limit);
    this.record.uses.push({ ...request, span, demand, caller: this.api.callerName(span) });
  }

  private perform(name: string, { args: [first = UNDEFINED], span }: Call): Value | undefined {
    const key = (): KeyReading => this.api.keys.keyIn(first, span);
    switch (name) {
      case 'getInstance':
        return this.lookUp(key(), true, span);
      case 'getProvider':
        this.lookUp(key(), false, span);
        return providerHandle({ key: key() }, () => this.lookUp(key(), true, span));
      case 'getBinding':
        this.lookUp(key(), false, span, true);
        return unknown('it is a binding of the injector', span);
      case 'getMembersInjector':
        return this.lookUp(
          withType(key(), (type) => classType(this.api.classNamed('com.google.inject.MembersInjector'), type)),
          false,
          span,
        );
      case 'injectMembers': {
        const type = typeOf(first);
        this.note(
          type?.kind === 'class'
            ? { kind: 'members', type }
            : { kind: 'escape', gap: { reason: 'it injects the members of an unknown object', span } },
          span,
        );
        return UNDEFINED;
      }
      default: {
        const probed = name === 'getExistingBinding' ? key() : undefined;
        if (probed && !isUnread(probed)) this.probed.add(probed.id);
        this.escape({ reason: `the program calls ${name} on the injector`, span });
        return unknown(`it depends on Injector.${name}`, span);
      }
    }
  }

  private lookUp(key: KeyReading, builds: boolean, span: Span, takesExisting = false): Value {
    this.note(
      { kind: 'lookup', key, builds, takesExisting },
      span,
      !isUnread(key) && this.probed.has(key.id) ? 'none' : 'certain',
    );
    if (isClass(key.type, INJECTOR)) return this;
    const object: Injected = { ...unknown('it is made by the injector', span, key.type), injector: this };
    return object;
  }
}

export function newRecord(api: GuiceApi, span: Span, stage: Stage, elements: readonly Element[]): InjectorRecord {
  const { isCaught, callStack } = api.evaluator;
  const isHandled = isCaught && callStack.some(({ routine }) => api.program.index.has(routine.span, CATCHES_FAILURE));
  return {
    span,
    configuredAt: callStack.slice(1).find(({ routine }) => !routine.lambda)?.call.span,
    stage,
    elements,
    uses: [],
    demand: api.failures.isExpected ? 'none' : isHandled ? 'possible' : 'certain',
  };
}
