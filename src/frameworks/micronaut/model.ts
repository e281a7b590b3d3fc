import type { Annotation } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaField, JavaMethod, JavaParameter } from '../../languages/jvm/members';
import { type JavaType, classOf, typeId, typeLabel } from '../../languages/jvm/types';
import type { Span } from '../../model/span';
import type { Binding, Container, InjectionPoint, Key } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { Property } from '../shared/jvm/properties/property-source';

export interface Qualifier {
  /** `unread`: it may match anything. */
  readonly kind: 'named' | 'annotation' | 'primary' | 'any' | 'type' | 'unread';
  /** The name; for an annotation, its type and binding values. */
  readonly id: string;
  readonly label: string;
  readonly annotation?: Annotation;
}

/** A bean as the annotation processor defines it, before any requirement is checked. */
export interface Definition {
  readonly name: string;
  readonly span: Span;
  readonly type: JavaType;
  /** Absent for an object that code registers. */
  readonly element?: JavaClass | JavaMethod | JavaField;
  readonly factory?: Definition;
  /** Its annotations, with those on them. */
  readonly stereotypes: readonly Annotation[];
  readonly qualifiers: readonly Qualifier[];
  /** Why it may be absent, or may be other than it was read. */
  readonly doubt?: string;
}

export interface Bean extends Binding {
  readonly source?: Definition;
}

export interface Point extends InjectionPoint {
  /** Of the beans, without `Optional`, `List` or the like. Absent if a run decides it. */
  readonly type?: JavaType;
  readonly qualifiers: readonly Qualifier[];
  readonly variable?: JavaField | JavaParameter;
  /** `all`: every match. `each`: the bean for which an `@EachBean` bean is made. `some`: the consumer may choose among several. */
  readonly takes?: 'all' | 'each' | 'some';
  /** The declared type of a map of beans, since a bean of that very type goes first. */
  readonly map?: JavaType;
  /** For a link, the factory. */
  readonly target?: Definition;
}

/** A property that a bean cannot do without. */
export interface PropertyUse {
  readonly span: Span;
  /** A text with placeholders, or else the property's name. */
  readonly text: string;
  readonly isTemplate: boolean;
}

/** What code or a test says of a context before it starts. */
export interface Launch {
  readonly name: string;
  readonly span: Span;
  readonly role: Container['role'];
  readonly sourceSet: SourceSet;
  readonly environments: string[];
  readonly defaultEnvironments: string[];
  /** Weakest first. */
  readonly properties: Property[];
  readonly lookups: Point[];
  readonly singletons: Definition[];
  /** The launches that it stands for, which start the same context. */
  readonly peers?: readonly Launch[];
  /** The test classes that it runs. */
  readonly tests: JavaClass[];
  /** It is given environments or properties that were not read. */
  isOpen: boolean;
  buildsSingletons: boolean;
  /** It may fail without harm, or leaves out beans by rules that were not read. */
  isLenient: boolean;
}

export function newLaunch(name: string, span: Span, role: Launch['role'], sourceSet: SourceSet): Launch {
  return {
    name,
    span,
    role,
    sourceSet,
    environments: [],
    defaultEnvironments: [],
    properties: [],
    lookups: [],
    singletons: [],
    tests: [],
    isOpen: false,
    buildsSingletons: false,
    isLenient: false,
  };
}

/** What is known of one requirement. */
export interface Verdict {
  /** In a run that is given nothing from outside. Undefined if that is not known, or the workspace provides for both cases. */
  readonly holds: boolean | undefined;
  /** No run differs. */
  readonly isFixed: boolean;
  /** What is required, as a clause. */
  readonly text: string;
  readonly span?: Span;
  /** The property whose absence makes it fail. */
  readonly unset?: string;
  /** The value that this property must have. */
  readonly wanted?: string;
}

/** One bean that a lookup can find. An `@EachProperty` or `@EachBean` definition gives several. */
export interface Candidate {
  readonly definition: Definition;
  readonly qualifiers: readonly Qualifier[];
  /** Those that do not hold in every run. */
  readonly verdicts: readonly Verdict[];
  /** It stands for the entries that no configuration file has, so it answers to any name. */
  readonly isWildcard?: boolean;
}

export function keyOf(type: JavaType, qualifiers: readonly Qualifier[] = []): Key {
  return {
    id: [...qualifiers.map(({ kind, id }) => `${kind}:${id}`), typeId(type)].join(' '),
    label: [...qualifiers.map(({ label }) => label), typeLabel(type)].join(' '),
    declaredAt: classOf(type)?.declaredAt,
  };
}

/** No run has it. */
export function isRuledOut({ verdicts }: Candidate): boolean {
  return verdicts.some(({ holds, isFixed }) => isFixed && !holds);
}

/** Whether a run that is given nothing from outside has it. */
export function isUsual({ verdicts }: Candidate): boolean | undefined {
  if (verdicts.some(({ holds }) => holds === false)) return false;
  return verdicts.every(({ holds }) => holds) || undefined;
}
