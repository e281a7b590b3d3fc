import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { lazy } from '../../../../model/collections';
import { type Conditions, implies } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import type { Library } from '../../../../workspace/types';
import { type Bean, declaredClassOf, nameOf } from '../../model';
import { Ownership } from '../../rules/ownership';
import { type MergedAnnotation, merged } from '../classes/merged';
import { CONFIGURATION } from '../../names';
import { Version } from '../classes/version';
import { Environment } from '../environment/environment';
import { isSettledInTest } from '../environment/test-settings';
import type { ContextGap, Wanted } from '../../rules/gaps';
import { ALLOWS_CYCLES, ALLOWS_OVERRIDING, IS_LAZY, type Launch } from '../launch/launch';
import { activeLibraries, siblingStarter } from './class-path';
import { Registry } from './registry';
import { Truths } from './verdicts';

/** Library code that defines beans in a context. It can name a workspace class only if it is handed that class or its package. */
export interface Supplier extends Gap {
  /** Qualified names of classes, and packages. */
  readonly handed?: readonly string[];
  /** Its classes can be read, so the beans of libraries' types that it defines are known. */
  readonly isRead?: boolean;
  /** It makes one bean, whose name is known. */
  readonly isNamed?: boolean;
  /** The last part of the XML namespace whose element it is, such as `security`. */
  readonly namespace?: string;
}

export interface LibraryImport {
  readonly declaration: JavaClass;
  readonly conditions: Conditions;
  /** The context has a bean of it, or of a subclass, already. */
  readonly isRegistered: boolean;
}

/** A definition that a condition or a filter kept out. */
export interface LeftOut {
  readonly element: JavaClass | JavaMethod;
  /** A clause: "its profile dev is not active". */
  readonly reason: string;
  /** The annotation that decided it. */
  readonly span: Span;
}

/** The bean definitions of one application context. */
export class Context {
  readonly version: Version;
  readonly environment: Environment;
  readonly ownership: Ownership;
  /** Why it may hold other beans. */
  readonly gaps: ContextGap[];
  readonly registry: Registry;
  readonly suppliers: Supplier[];
  /** The classes of libraries that its own configurations bring in. */
  readonly libraryImports: LibraryImport[];
  /** The annotations that say where repositories, mappers and clients are looked for. */
  readonly enablers: { readonly found: MergedAnnotation; readonly holder: JavaClass }[];
  readonly leftOut: LeftOut[];
  /** Plain classes that a filter of the scan at this place may accept. Most such are no beans, so they are not checked. */
  readonly undecided: Map<JavaClass, Span>;
  readonly faults: Report[];
  /** `label` is the packages as they are written, which may be a placeholder. */
  readonly scans: { readonly packages: string; readonly label: string; readonly pattern: RegExp }[];
  truths: Truths;
  /** The ids of the open conditions that test properties. */
  readonly switches = new Set<string>();
  /** The names, and the ids of the classes, that the conditions of its own definitions looked for. */
  readonly sought = new Set<string>();
  /** The XML namespaces, such as `tx`, whose `<annotation-driven>` it has in every run. */
  readonly drivenNamespaces = new Set<string>();
  /** The classes whose registering code was run for it. */
  readonly callbacks: Set<JavaClass>;
  readonly xmlFiles = new Set<string>();
  /** The names of the auto-configurations that are switched off. Undefined without auto-configuration. */
  excludedAutoConfigurations?: Set<string>;
  /** It has only the auto-configurations that a test's annotations list. */
  hasOnlyListed: boolean;
  readsAnnotations: boolean;
  /** Something has given its factory the resolver that reads qualifiers. A post-processor that is declared as a bean does not. */
  readsQualifiers: boolean;
  /** Any bean may have a name that cannot be read. */
  hasUnreadNames: boolean;
  /** These do. */
  readonly misnamed: Set<Bean>;
  private knownToAllowCycles?: boolean;
  private readonly hasActiveLibraries = lazy(() => activeLibraries(this.launch.sourceSet).length > 0);

  /** A test's context may start as a loaded `base`, with which it shares all that mocks and plain beans cannot change. */
  constructor(
    readonly program: JavaProgram,
    readonly launch: Launch,
    readonly parent?: Context,
    readonly base?: Context,
  ) {
    this.version = base?.version ?? new Version(launch.sourceSet);
    this.environment = base?.environment ?? new Environment(program, launch, parent?.environment);
    this.ownership = new Ownership(this);
    this.registry = new Registry(base?.registry);
    const met = base?.gaps.slice(base.launch.gaps.length) ?? launch.sharedGaps;
    this.gaps = [...launch.gaps, ...met];
    this.suppliers = [...(base?.suppliers ?? [])];
    this.faults = [...(base?.faults ?? [])];
    this.libraryImports = base?.libraryImports ?? [];
    this.enablers = base?.enablers ?? [];
    this.leftOut = base?.leftOut ?? [];
    this.undecided = base?.undecided ?? new Map<JavaClass, Span>();
    this.scans = base?.scans ?? [];
    this.truths = base?.truths ?? new Truths();
    this.callbacks = base?.callbacks ?? new Set();
    this.misnamed = base?.misnamed ?? new Set();
    this.excludedAutoConfigurations = base?.excludedAutoConfigurations;
    this.hasOnlyListed = base?.hasOnlyListed ?? false;
    this.hasUnreadNames = (base ?? launch).hasUnreadNames ?? false;
    this.readsAnnotations = launch.readsAnnotations;
    this.readsQualifiers = launch.readsAnnotations;
  }

  /** In the order of registration. */
  get beans(): Bean[] {
    return this.registry.all;
  }

  /** Itself, and then its ancestors. */
  get lineage(): Context[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** Since 4, plain XML matches beans by their class alone. Any part that was not read may switch annotations on. */
  get hasSimpleResolver(): boolean {
    const { readsQualifiers, version, launch, gaps, suppliers } = this;
    if (readsQualifiers || launch.role === 'library') return false;
    return version.isKnown && version.isAtLeast(4) && gaps.length + suppliers.length === 0;
  }

  get allowsCycles(): boolean {
    return (this.knownToAllowCycles ??= this.allows(ALLOWS_CYCLES, 6));
  }

  get isLazy(): boolean {
    return this.environment.property(IS_LAZY).value === 'true';
  }

  /** No library, nor Boot's support for tests, takes part in which bean is made or registered first. */
  get isOrderKnown(): boolean {
    return this.gaps.length === 0 && !this.launch.test?.loadsApplication && !this.hasActiveLibraries();
  }

  /** Its own gaps that could change an answer. */
  gapsAbout(wanted: Wanted): ContextGap[] {
    return this.gaps.filter(({ affects }) => affects?.(wanted) ?? true);
  }

  /** The same for a condition. It sees no mock, since those come after all definitions. */
  mayDefine(wanted: Wanted): boolean {
    return this.gapsAbout(wanted).some(({ overridden }) => !overridden);
  }

  isMisnamed(bean: Bean): boolean {
    return this.lineage.some(({ hasUnreadNames, misnamed }) => hasUnreadNames || misnamed.has(bean));
  }

  has(bean: Bean): boolean {
    return this.registry.rankOf(bean) !== undefined;
  }

  /** Several if they are conditional. */
  named(name: string): Bean[] {
    return this.registry.named(name);
  }

  /** The beans that are of a class, now or once they are made. */
  ofClass(declaration: JavaClass): Bean[] {
    return declaration.is('java.lang.Object') ? this.beans : this.registry.ofClass(declaration);
  }

  /** It is the default name of a class of the workspace, which a library would hardly give to a bean. */
  isOwnName(name: string): boolean {
    const className = name.charAt(0).toUpperCase() + name.slice(1);
    return this.program.classesNamed(className).some(({ sourceSet }) => this.launch.sourceSet.visible.has(sourceSet));
  }

  /** A library that cannot be read may have a bean of this class. */
  isOpenToLibraries(wanted: JavaClass | undefined, libraries: readonly Library[]): boolean {
    const { sourceSet } = this.launch;
    if (!wanted?.isInWorkspace) return libraries.length > 0;
    return (
      wanted.isAbstract &&
      wanted.sourceSet.project !== sourceSet.project &&
      siblingStarter(this.program, sourceSet) !== undefined
    );
  }

  isScanned(packageName: string): boolean {
    return this.scans.some(({ pattern }) => pattern.test(`${packageName}.`));
  }

  /** Adds a definition by the rules for a name that is taken. False if the earlier one stays instead. */
  register(bean: Bean): boolean {
    const name = nameOf(bean);
    const earlier = this.named(name).find(
      (other) => nameOf(other) === name && implies(other.conditions, bean.conditions),
    );
    if (!earlier && bean.origin === 'scanned') this.meetUnderConditions(bean);
    const rank = earlier && this.registry.rankOf(earlier);
    const outcome = earlier && this.meet(bean, earlier);
    const isReplacing = earlier !== undefined && outcome === 'replaces';
    if (isReplacing) this.remove(earlier);
    else if (earlier && outcome === 'yields' && implies(bean.conditions, earlier.conditions)) return false;
    this.registry.add(bean, isReplacing ? rank : undefined);
    return true;
  }

  remove(bean: Bean): void {
    this.registry.remove(bean);
  }

  addAlias(name: string, alias: string): void {
    for (const bean of this.lineage.map((context) => context.named(name)).find((found) => found.length > 0) ?? [])
      this.registry.addAlias(bean, alias);
  }

  /** A fault that only a test or only some runs meet is a warning. */
  report(finding: Omit<Report, 'severity'>, isCertain: boolean): void {
    const { role } = this.launch;
    if (role !== 'library')
      this.faults.push({ ...finding, severity: isCertain && role === 'application' ? 'error' : 'warning' });
  }

  /** Spring allows it unless told not to; Boot forbids it since 2.`minor` unless told to. */
  private allows(property: string, minor: number): boolean {
    if (!this.launch.isBoot || !this.version.isBootAtLeast(2, minor))
      return this.launch.properties.get(property) !== 'false';
    return this.environment.mayBeOn(property);
  }

  get allowsOverriding(): boolean {
    if (!this.allows(ALLOWS_OVERRIDING, 1)) return false;
    const isChosenByBoot = this.launch.isBoot && this.version.isBootAtLeast(2, 1);
    return (
      !isChosenByBoot || !isSettledInTest(this, ALLOWS_OVERRIDING) || this.environment.isUsuallyOn(ALLOWS_OVERRIDING)
    );
  }

  /** Beans that clash both stay, so that the clash is the only fault that is reported. */
  private meet(bean: Bean, earlier: Bean): 'replaces' | 'yields' | 'clashes' {
    const isUncertain = Boolean(bean.mayYield) || Boolean(earlier.mayYield);
    const clash = (rule: string): 'clashes' => {
      this.reportClash(bean, earlier, rule);
      return 'clashes';
    };
    const isSameClass = declaredClassOf(bean) === declaredClassOf(earlier);
    if (bean.origin === 'generated') return 'yields';
    if (bean.method && earlier.method && bean.module?.id === earlier.module?.id) {
      const isOverload = bean.name === earlier.name;
      const isStrict = isOverload
        ? this.version.isAtLeast(6) && bean.method.owner === earlier.method.owner
        : this.version.isAtLeast(6, 2);
      const configuration = merged(bean.method.owner, CONFIGURATION);
      const wantsUnique = configuration
        ? configuration.boolean('enforceUniqueMethods') !== false
        : !isOverload && !this.allowsOverriding;
      if (isUncertain || !isStrict || !wantsUnique || !this.version.isKnown) return 'yields';
      const outcome = clash('a configuration may have only one method for a bean');
      return isOverload && isSameClass ? 'yields' : outcome;
    }
    if (bean.origin === 'scanned')
      return earlier.origin === 'scanned' && !isSameClass && !isUncertain
        ? clash('a scan lets no two classes share a name')
        : 'yields';
    if (bean.factory === earlier)
      return isUncertain ? 'yields' : clash('a bean cannot take the place of the configuration that makes it');
    const isSilent =
      earlier.origin === 'generated' ||
      (isSameClass &&
        (bean.origin !== 'method' || earlier.origin !== 'method') &&
        (bean.origin !== 'method' || this.version.isAtLeast(6)));
    if (!isSilent && !isUncertain && !this.allowsOverriding)
      return clash('this context lets no definition override another');
    return bean.origin === 'method' && (earlier.origin === 'xml' || earlier.origin === 'registered')
      ? 'yields'
      : 'replaces';
  }

  /** A conditional class clashes with an earlier one that is there whenever it is. */
  private meetUnderConditions(bean: Bean): void {
    const earlier = this.named(nameOf(bean)).find(
      (other) => other.origin === 'scanned' && implies(bean.conditions, other.conditions),
    );
    if (earlier && this.truths.usually(bean.conditions) !== undefined) this.meet(bean, earlier);
  }

  /** Fewer than two of the beans are surely there, since the build does not tell which projects are on the class path. */
  mayNotMeet(beans: readonly Bean[]): boolean {
    const { sourceSet } = this.launch;
    const isOwn = ({ span }: Bean): boolean =>
      span !== undefined && this.program.workspace.sourceSetOf(span.file).project === sourceSet.project;
    return sourceSet.hasGuessedClassPath === true && beans.filter(isOwn).length < 2;
  }

  private reportClash(bean: Bean, earlier: Bean, rule: string): void {
    const { span } = bean;
    if (!span || this.isMisnamed(bean) || this.isMisnamed(earlier)) return;
    const { role, test, isMeantToFail } = this.launch;
    // A test may allow overriding in ways that are not read, but no setting lets a scan find one name twice.
    const isOfScan = bean.origin === 'scanned' && earlier.origin === 'scanned';
    if (isMeantToFail || (role === 'test' && !isOfScan && !isSettledInTest(this, ALLOWS_OVERRIDING))) return;
    if (test && !this.truths.usually([...bean.conditions, ...earlier.conditions])) return;
    const mayNotMeet = this.mayNotMeet([bean, earlier]);
    if (role === 'test' && mayNotMeet) return;
    const describe = (one: Bean): string =>
      one.method ? `${one.module?.name}.${one.name}` : (declaredClassOf(one)?.qualifiedName ?? one.name);
    this.report(
      {
        code: 'duplicate-binding',
        span,
        key: `"${nameOf(bean)}"`,
        alsoAt: earlier.span && [earlier.span],
        message: `${describe(earlier)} and ${describe(bean)} are both named "${nameOf(bean)}", but ${rule}.`,
        notes: [{ text: `${earlier.name} has the name first. Give one of the two another.`, span: earlier.span }],
      },
      bean.conditions.length + earlier.conditions.length === 0 && !mayNotMeet,
    );
  }
}
