import type { Annotation } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { Annotated, JavaField, JavaMethod, JavaParameter } from '../../languages/jvm/members';
import { type ClassType, type JavaType, classOf, typeId, typeLabel } from '../../languages/jvm/types';
import type { Conditions } from '../../model/condition';
import type { FindingCode } from '../../model/finding';
import type { Span } from '../../model/span';
import type { Binding, InjectionPoint, Key } from '../../model/wiring';
import { withoutValues } from './explain/labels';

/** How a definition came to be, which decides what a second one of its name does. */
export type Origin = 'scanned' | 'registered' | 'imported' | 'method' | 'xml' | 'generated' | 'outside';

/** What annotations, XML attributes and customizers say of a bean. */
export interface Traits {
  isPrimary?: boolean;
  isFallback?: boolean;
  /** Undefined leaves it to the context's default. */
  isLazy?: boolean;
  scope?: string;
  /** Consumers get a proxy, and the bean is made when that is first used. */
  isProxied?: boolean;
  /** Code registers it after the context has made its singletons. */
  isLate?: boolean;
  /** `qualified`: it serves by type only the points that have a qualifier. */
  candidacy?: 'qualified' | 'none';
}

/** A bean definition in one context. */
export interface Bean extends Binding, Traits {
  /** Its name, and then its aliases. */
  readonly aliases: string[];
  scope?: string;
  conditions: Conditions;
  readonly origin: Origin;
  /** What Spring knows before it makes the bean: the declared type, and for a `FactoryBean` its product too. Empty if it cannot be read. */
  readonly types: readonly JavaType[];
  /** The classes that a bean method constructs, by which Spring knows the bean once it is made. */
  readonly results?: readonly ClassType[];
  /** The object may be of any subtype of its declared type. */
  readonly hasUnknownResult?: boolean;
  /** Its method returns null, so it serves no required point and is in no collection. */
  readonly isNull?: boolean;
  /** Where its qualifiers are read. */
  readonly annotated: readonly Annotated[];
  /** The values of its `<qualifier>` elements, with the annotation's name where one is given. */
  readonly xmlQualifiers?: readonly { readonly type?: string; readonly value?: string }[];
  /** The class whose constructor Spring chooses and fills. */
  readonly constructed?: ClassType;
  /** The classes whose fields and setters Spring injects. */
  readonly populated: readonly ClassType[];
  /** What its definition asks for, beside its class's own points. */
  readonly written: readonly Point[];
  readonly autowire?: string;
  /** Of a Kotlin class's constructors, Spring takes the primary one. */
  readonly prefersPrimary?: boolean;
  /** The `<constructor-arg>`s of its definition. */
  readonly givenArguments?: readonly GivenArgument[];
  /** The names of its `<property>`s, whose setters are not autowired. */
  readonly givenProperties?: readonly string[];
  /** It is defined inside another bean, and serves that alone. */
  readonly isInner?: boolean;
  readonly method?: JavaMethod;
  /** The bean whose method makes it. */
  readonly factory?: Bean;
  /** Whether it is there beside others of its type depends on an order, or on a library's rules, that is not read. */
  readonly mayYield?: boolean;
}

export interface GivenArgument {
  readonly index?: number;
  readonly name?: string;
  /** The class of the bean that it refers to, where that is known. */
  readonly type?: JavaType;
}

export interface Point extends InjectionPoint {
  /** A singleton can be handed out unfinished only during `population`. */
  readonly phase: 'depends-on' | 'construction' | 'population';
  /** Without `Optional` and providers around it. */
  readonly type?: JavaType;
  readonly qualifiers?: readonly Annotation[];
  /** It is looked up by this name; by its type only if `fallsBackToType` and no bean has the name. */
  readonly beanName?: string;
  readonly fallsBackToType?: boolean;
  /** A collection may be empty. */
  readonly allowsEmpty?: boolean;
  /** Several candidates are no fault, as the consumer may want them all. */
  readonly allowsSeveral?: boolean;
  /** It is a `getBeansOfType`, which passes over the beans that are in creation. */
  readonly takesAll?: boolean;
  /** It needs no lookup. */
  readonly target?: Bean;
  readonly variable?: JavaField | JavaParameter;
  /** Why the bean cannot be made at all, as a sentence. */
  readonly fault?: string;
  /** `invalid-injection` unless given. */
  readonly faultCode?: FindingCode;
}

export function keyOf(type: JavaType, qualifiers: readonly Annotation[] = [], element = type): Key {
  return {
    id: [...qualifiers.map(({ id }) => id), typeId(type)].join(' '),
    label: [...qualifiers.map(({ label }) => withoutValues(label)), typeLabel(type)].join(' '),
    declaredAt: classOf(element)?.declaredAt,
  };
}

export function nameKey(name: string): Key {
  return { id: `name ${name}`, label: `"${withoutValues(name)}"` };
}

export function pointByName(beanName: string, span: Span, via: Point['via'], phase: Point['phase']): Point {
  return { key: nameKey(beanName), span, via, phase, beanName };
}

/** A point that always fails, so that its fault is as grave as the demand for its bean. */
export function faultPoint(key: Key, span: Span, fault: string, faultCode?: FindingCode): Point {
  return { key, span, via: 'link', phase: 'construction', fault, faultCode };
}

/** A bean that is not defined in the workspace, or a consumer that is no bean. */
export function outsideBean(binding: Binding, more: Partial<Bean> = {}): Bean {
  return {
    ...binding,
    aliases: [],
    conditions: binding.conditions ?? [],
    origin: 'outside',
    types: [],
    annotated: [],
    populated: [],
    written: [],
    ...more,
  };
}

export function nameOf(bean: Bean): string {
  return bean.aliases[0] ?? bean.name;
}

export function isSingleton({ scope }: Bean): boolean {
  return scope === undefined || scope === 'singleton';
}

export function declaredClassOf({ types }: Bean): JavaClass | undefined {
  return classOf(types[0]);
}
