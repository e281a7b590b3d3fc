import { type Call, HOLE, type Value } from '../../evaluator/values';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaCode } from '../../languages/jvm/program';
import { reachable } from '../../model/collections';
import { literally } from '../../model/patterns';
import type { Span } from '../../model/span';
import type { Binding, Demand, Gap, InjectionPoint, Key, Module } from '../../model/wiring';
import { nameOf } from '../../workspace/paths';
import type { SourceSet } from '../../workspace/types';
import { nameLabel } from './explain/labels';
import { PACKAGE } from './names';

/** An entry of a registry, or a consumer such as a route. */
export interface Bean extends Binding {
  name: string;
  readonly uses: Use[];
  /** The class of its object, or the type that it is declared with. */
  readonly type?: JavaClass;
  readonly value?: Value;
  readonly isRoute?: boolean;
  /** Its place in the order of events, where code binds it. */
  readonly time?: number;
}

/** A lookup by name, or else by type. */
export interface Use extends InjectionPoint {
  readonly beanName?: string;
  readonly type?: JavaClass;
  /** Camel calls the bean, so it makes one of a class that the registry lacks. */
  readonly isCall?: boolean;
  readonly method?: string;
  /** The bean must be a `Processor`. */
  readonly isProcessor?: boolean;
  /** A library often binds such a bean: a client, a connection factory, a transaction policy. */
  readonly isInfrastructure?: boolean;
  /** Why the use may need no bean, in which case an absent one is no fault. */
  readonly excuse?: string;
  readonly time?: number;
}

/** Why a registry may hold more beans than were read. */
export interface RegistryGap extends Gap {
  /** Whether one of them could serve a use. Absent if they could serve any. */
  readonly mayServe?: (use: Use) => boolean;
}

export interface Registry {
  readonly beans: Bean[];
  /** Other registries that it asks too. */
  readonly delegates: Registry[];
  readonly gaps: RegistryGap[];
}

/** A call before which a fix could bind a bean, by calling `method` on the same receiver or on an argument. */
export interface BindingSite {
  readonly call: Pick<Call, 'span' | 'nameSpan'>;
  readonly argument?: Span;
  readonly method: string;
}

/** One `CamelContext`. */
export interface Application {
  readonly id: string;
  readonly name: string;
  readonly span?: Span;
  readonly sourceSet: SourceSet;
  readonly registry: Registry;
  /** Routes, and objects that are injected without being beans. */
  readonly consumers: Bean[];
  /** How surely it is started. */
  demand: Demand;
  startedAt?: number;
  /** The entry point that makes it. */
  readonly code?: JavaCode;
  /** Its beans and its injector are Spring's. */
  readonly isInSpring?: boolean;
  readonly bindingSites: BindingSite[];
}

export function newRegistry(): Registry {
  return { beans: [], delegates: [], gaps: [] };
}

export function newApplication(
  id: string,
  name: string,
  sourceSet: SourceSet,
  more: Partial<Application> = {},
): Application {
  return {
    id: `camel:${id}`,
    name,
    sourceSet,
    registry: newRegistry(),
    consumers: [],
    bindingSites: [],
    demand: 'possible',
    ...more,
  };
}

/** Undefined if the build does not tell. */
export function majorVersionOf({ sourceSet }: Application): number | undefined {
  return sourceSet.libraries
    .map(({ name, version = '' }) => (name.startsWith(`${PACKAGE}:`) ? parseInt(version, 10) : NaN))
    .find(Boolean);
}

export function registriesOf({ registry }: Application): Registry[] {
  return [...reachable([registry], ({ delegates }) => delegates)];
}

export function beansOf(application: Application): Bean[] {
  return registriesOf(application).flatMap(({ beans }) => beans);
}

export function gapsOf(application: Application): RegistryGap[] {
  return registriesOf(application).flatMap(({ gaps }) => gaps);
}

/** Whether a bean whose name cannot be read may serve a use. `template` has a hole for each unknown part of the name. */
export function mayServeUnderAnyName(type: JavaClass | undefined, template = HOLE): (use: Use) => boolean {
  const names = new RegExp(`^${template.split(HOLE).map(literally).join('.*')}$`, 's');
  return ({ beanName, type: wanted }) =>
    (beanName === undefined || names.test(beanName)) &&
    (!type || !wanted?.isInWorkspace || type.damage !== undefined || type.isSubclassOf(wanted));
}

export function nameKey(name: string): Key {
  const shown = nameLabel(name);
  return { id: `name ${shown}`, label: `"${shown}"` };
}

export function typeKey({ id, name, declaredAt }: JavaClass): Key {
  return { id, label: name, declaredAt };
}

export function moduleOf({ id, name, declaredAt }: JavaClass): Module {
  return { id, name, span: declaredAt };
}

export function moduleOfFile(file: string): Module {
  return { id: file, name: nameOf(file), span: { file, start: 0, end: 0 } };
}

/** Camel and its components find beans of their own types without being told, so only a plain class of the workspace can be unused. */
export function namedBean(
  beanName: string,
  span: Span | undefined,
  type: JavaClass | undefined,
  more: Partial<Bean> = {},
): Bean {
  const isPlain = type?.isInWorkspace && type.ancestors.every(({ declaration }) => declaration.isInWorkspace);
  return {
    key: nameKey(beanName),
    aliases: [beanName],
    kind: 'value',
    name: type?.name ?? beanName,
    span,
    definition: type?.declaredAt,
    type,
    selfStarting: !isPlain,
    uses: [],
    ...more,
  };
}

export function addConsumer(
  { consumers }: Application,
  name: string,
  span: Span,
  module?: Module,
  isRoute = false,
): Bean {
  const consumer: Bean = {
    key: { id: `consumer ${consumers.length}`, label: name },
    kind: 'entry',
    name,
    span,
    module,
    isRoute,
    uses: [],
  };
  consumers.push(consumer);
  return consumer;
}
