import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { ClassType } from '../../../../languages/jvm/types';
import type { Conditions } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Container } from '../../../../model/wiring';
import type { SourceSet } from '../../../../workspace/types';
import type { Bean, Point, Traits } from '../../model';
import { type ContextGap, isOfLibrary } from '../../rules/gaps';
import type { Slice } from './slices';

/** A bean definition that code builds. */
export interface Definition extends Traits {
  type?: ClassType;
  /** `supplied`: code constructs it and Spring injects its members. `ready`: Spring does nothing to it. `given`: it has explicit arguments. */
  making: 'autowired' | 'given' | 'supplied' | 'ready';
  /** Its class's annotations count, as they do for a registered class. */
  readonly isAnnotated?: boolean;
  /** Of a Kotlin class's constructors, Spring takes the primary one. */
  readonly prefersPrimary?: boolean;
  /** Library code makes it, so it is of a library's class or of a bare interface. */
  isFromLibrary?: boolean;
  readonly references: Point[];
  /** The classes that its supplier constructs. */
  results?: readonly ClassType[];
}

/** One thing that a context is told to load. */
export type Source = {
  readonly span: Span;
  readonly when: Conditions;
  /** The profile expressions that must all hold. */
  readonly profiles?: readonly string[];
  /** The profiles that were active when it was loaded, if code changes them afterwards. */
  earlierProfiles?: readonly string[];
} & (
  | { readonly kind: 'class'; readonly declaration: JavaClass }
  | { readonly kind: 'scan'; readonly packages: string }
  | { readonly kind: 'xml'; readonly location: string }
  | { readonly kind: 'definition'; readonly name?: string; readonly definition: Definition }
  | { readonly kind: 'alias'; readonly name: string; readonly alias: string }
);

/** Where launches are read from, as plain data. An owner is the id of a class, and a member an index into its code. */
export type LaunchOrigin =
  | { readonly kind: 'code'; readonly owner: string; readonly member: number }
  | { readonly kind: 'initializer' | 'deployed' | 'configuration'; readonly owner: string }
  | { readonly kind: 'tests'; readonly owners: readonly string[] }
  /** The context of a test without its mocks and additions. */
  | { readonly kind: 'shared'; readonly owner: string }
  | { readonly kind: 'descriptor' | 'beans' | 'components'; readonly file: string };

/** One of the launches of an origin. */
export interface LaunchAddress {
  readonly origin: LaunchOrigin;
  readonly index: number;
}

/** What Spring's test framework adds to a launch. */
export interface TestSetUp {
  /** The first of the tests that share the context. */
  readonly declaration: JavaClass;
  /** The annotation that gives it a context. */
  readonly span: Span;
  readonly slice?: Slice;
  /** It scans for components as the application does, and so repeats most of that context. */
  readonly loadsApplication: boolean;
  /** The last of the launch's sources, if they only add beans to the whole application. */
  readonly additions: readonly Source[];
  /** Its own code gives it no property or profile that was not read. */
  readonly areSettingsRead: boolean;
  /** No test has just this context, but several extend it. */
  readonly isShared?: boolean;
  /** The classes that get a bean if they have none. */
  readonly spied: JavaClass[];
}

/** What is known of a context before it loads anything. */
export interface Launch {
  /** The class or file that starts it. */
  name: string;
  readonly id: string;
  readonly span?: Span;
  readonly sourceSet: SourceSet;
  readonly role: Container['role'];
  readonly isBoot: boolean;
  /** A `main` method builds it, so no server or build plugin gives it settings. */
  readonly isStandalone?: boolean;
  /** The test that starts it expects a failure, or is switched off. */
  isMeantToFail?: boolean;
  /** False for XML, until it asks for annotations to be read. */
  readsAnnotations: boolean;
  parent?: Launch;
  /** The `root` context of a web application is the parent of each `servlet`'s that has no other. */
  webRole?: 'root' | 'servlet';
  /** Only a servlet container that is given a war starts it. */
  readonly needsDeployment?: boolean;
  /** It names its beans in a way that is not read. */
  hasUnreadNames?: boolean;
  /** The `ApplicationContextInitializer`s that a test or a web.xml names. */
  readonly initializers: JavaClass[];
  readonly sources: Source[];
  test?: TestSetUp;
  /** The binary names of a test's annotations that add auto-configurations. */
  autoConfiguring?: readonly string[];
  /** Undefined if nothing sets them. */
  profiles?: string[];
  /** Code sets profiles or properties that cannot be read. */
  hasUnreadSettings?: boolean;
  readonly properties: Map<string, string>;
  /** Boot's default properties, which any file overrides. */
  readonly defaultProperties: Map<string, string>;
  hasUnreadDefaults?: boolean;
  /** The scopes that code registers. */
  readonly scopes: string[];
  /** Consumers that are no beans: a `main` with its lookups, a test. */
  readonly entries: Bean[];
  /** What its tests mock. They serve only where no definition does. */
  readonly mocks: Bean[];
  /** Why it may be told to load more. */
  readonly gaps: ContextGap[];
  /** Those that only the other launches of the workspace show. */
  readonly sharedGaps: ContextGap[];
  address?: LaunchAddress;
}

export const ALLOWS_CYCLES = 'spring.main.allow-circular-references';
export const ALLOWS_OVERRIDING = 'spring.main.allow-bean-definition-overriding';
export const WEB_TYPE = 'spring.main.web-application-type';
export const IS_LAZY = 'spring.main.lazy-initialization';

export function newLaunch(given: Pick<Launch, 'id' | 'name' | 'sourceSet'> & Partial<Launch>): Launch {
  return {
    role: given.sourceSet.test ? 'test' : 'application',
    isBoot: false,
    readsAnnotations: true,
    sources: [],
    initializers: [],
    properties: new Map(),
    defaultProperties: new Map(),
    scopes: [],
    entries: [],
    mocks: [],
    gaps: [],
    sharedGaps: [],
    ...given,
  };
}

export function launchOfClass(declaration: JavaClass, more: Partial<Launch> = {}): Launch {
  const { id, name, sourceSet, nameSpan: span } = declaration;
  return newLaunch({ id: `spring:${id}`, name, sourceSet, span, ...more });
}

export function classSource(declaration: JavaClass, span = declaration.nameSpan): Source {
  return { kind: 'class', declaration, span, when: [] };
}

/** The workspace's initializers will be run; a library's can add only its own beans. */
export function addInitializer({ initializers, gaps }: Launch, initializer: JavaClass, span: Span): void {
  if (initializer.isInWorkspace) initializers.push(initializer);
  else gaps.push({ reason: `${initializer.name} may add to the context`, span, affects: isOfLibrary });
}

/** Takes a `key=value`, as the command line and tests give them. */
export function setProperty({ properties }: Pick<Launch, 'properties'>, assignment: string): void {
  const [, key, value] = /^(?:--)?([^=:\s]+)\s*[=:]\s*(.*)$/s.exec(assignment.trim()) ?? [];
  if (key !== undefined) properties.set(key, value ?? '');
}

export function withOrigin<Launches extends readonly Launch[]>(origin: LaunchOrigin, launches: Launches): Launches {
  for (const [index, launch] of launches.entries()) launch.address = { origin, index };
  return launches;
}
