import { optionsOf } from '../../../../evaluator/choices';
import { gapOf, item, stringOf } from '../../../../evaluator/values';
import type { AnnotationValue } from '../../../../languages/jvm/annotations';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { type Conditions, both, implies } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Bean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { mayBeGenerated } from '../../rules/gaps';
import { isConfigurationCandidate, ownBeanMethods } from '../classes/components';
import { type MergedAnnotation, allMerged, everyMerged, isForeign, isInert, merged } from '../classes/merged';
import * as names from '../../names';
import type { Explorer } from '../launch/explorer';
import { newLaunch } from '../launch/launch';
import { isReadable } from '../libraries/classes';
import { listedUnder, ownAutoConfigurations } from './list-files';
import type { ConditionEvaluator } from './conditions';
import type { Context, LibraryImport } from './context';
import type { GeneratedBeans } from './generated-beans';
import { type Scan, basePackages, filtersOf, packagesIn, scanGap } from './scanning';
import { either } from './verdicts';

/** A class that Spring has looked into for more definitions. */
export interface Configuration {
  readonly declaration: JavaClass;
  conditions: Conditions;
  /** Absent while it is only imported. */
  bean?: Bean;
  readonly importers: Configuration[];
  readonly methods: JavaMethod[];
  readonly resources: { readonly location: string; readonly span: Span }[];
  readonly registrars: JavaClass[];
}

export interface ParserHelpers {
  readonly explorer: Explorer;
  readonly conditions: ConditionEvaluator;
  readonly generated: GeneratedBeans;
  /** Gives the beans that it added, or that it made less conditional. */
  scan(scan: Scan, conditions: Conditions): Bean[];
}

/** What these import makes no bean of the workspace's classes, beyond those that are read from the annotation. */
const KNOWN_ENABLER = new RegExp(
  `${LIBRARIES.quietEnablers.source}|^(Enable\\w+Repositories|MapperScans?|EnableFeignClients|ImportHttpServices)$`,
);
const READ_ELSEWHERE = [names.IMPORT, names.IMPORT_RESOURCE, names.COMPONENT_SCAN, names.ENABLE_AUTO_CONFIGURATION];

const STEREOTYPE = /^org\.springframework\.(stereotype|web\.bind\.annotation)$/;

/** As with most components, nothing in it or on it leads to more definitions. */
const isLeaf = declaredFact(
  (owner: JavaClass): boolean =>
    beanMethodsOf(owner).length === 0 &&
    !owner.nested.some(isConfigurationCandidate) &&
    allMerged(owner).every(
      ({ annotation }) =>
        !annotation.type.isGuessed &&
        (annotation.type.isInWorkspace || isInert(annotation) || STEREOTYPE.test(annotation.type.packageName)),
    ),
);

/** Its own, and the default methods of its interfaces. */
const beanMethodsOf = declaredFact((owner: JavaClass): readonly JavaMethod[] => {
  const interfaces = owner.interfaces
    .flatMap((type) => [type, ...type.declaration.ancestors])
    .map(({ declaration }) => declaration);
  return [owner, ...interfaces]
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap(ownBeanMethods)
    .filter((method) => method.owner === owner || !method.isAbstract);
});

/** Follows members, scans, imports and superclasses from configuration classes, in Spring's order. */
export class ConfigurationParser {
  /** In the order in which they were finished, which is that of their bean methods. */
  readonly finished = new Set<Configuration>();
  private readonly byClass = new Map<JavaClass, Configuration>();
  private readonly inheritedBy = new Map<JavaClass, Configuration>();
  private readonly open = new Set<Configuration>();

  constructor(
    private readonly context: Context,
    private readonly helpers: ParserHelpers,
  ) {}

  parse(
    declaration: JavaClass,
    given: Conditions,
    from: { readonly bean?: Bean; readonly importer?: Configuration },
  ): void {
    if (!declaration.isInWorkspace)
      return this.noteLibrary(
        { declaration, conditions: given, isRegistered: from.bean !== undefined },
        from.importer?.declaration.nameSpan ?? from.bean?.span,
      );
    const conditions = this.helpers.conditions.early(declaration, given);
    if (!conditions) return from.bean && this.context.remove(from.bean);
    const known = this.byClass.get(declaration);
    const configuration = known ?? {
      declaration,
      conditions,
      importers: [],
      methods: [],
      resources: [],
      registrars: [],
    };
    const isNewlyExplicit = from.bean !== undefined && !configuration.bean;
    const isWeaker = known !== undefined && !implies(conditions, known.conditions);
    this.byClass.set(declaration, configuration);
    configuration.bean ??= from.bean;
    if (from.importer) configuration.importers.push(from.importer);
    if (isWeaker) configuration.conditions = either(configuration.conditions, conditions);
    if (configuration.bean) configuration.bean.conditions = configuration.conditions;
    if (this.open.has(configuration)) return;
    if (!known || (isWeaker && implies(conditions, configuration.conditions))) this.read(configuration);
    if (isNewlyExplicit) this.finished.delete(configuration);
    this.finished.add(configuration);
  }

  private read(configuration: Configuration): void {
    const { declaration } = configuration;
    this.open.add(configuration);
    for (const list of [configuration.methods, configuration.resources, configuration.registrars]) list.length = 0;
    for (const owner of declaration.lineage) {
      if (!owner.isInWorkspace) {
        if (merged(declaration, names.CONFIGURATION))
          this.noteLibrary(
            { declaration: owner, conditions: configuration.conditions, isRegistered: true },
            declaration.nameSpan,
          );
        break;
      }
      // A superclass is read for the first of its subclasses only.
      const first = this.inheritedBy.get(owner) ?? configuration;
      if (owner !== declaration && first !== configuration && implies(configuration.conditions, first.conditions))
        break;
      if (owner !== declaration) this.inheritedBy.set(owner, configuration);
      if (!isLeaf(owner)) this.readClass(owner, configuration);
    }
    this.open.delete(configuration);
  }

  private readClass(owner: JavaClass, configuration: Configuration): void {
    const { context, helpers } = this;
    const { conditions } = configuration;
    if (owner.damage && merged(owner, names.CONFIGURATION)) context.gaps.push({ ...owner.damage, registers: true });
    if (merged(configuration.declaration, names.COMPONENT)) {
      // Spring takes them in the order of the class file, in which javac lists the last one first.
      for (const member of owner.nested.filter(isConfigurationCandidate).reverse())
        this.parse(member, conditions, { importer: configuration });
    }
    for (const location of everyMerged(owner, names.PROPERTY_SOURCE).flatMap((found) => found.strings('value')))
      context.environment.addFile(location);
    const scans = everyMerged(owner, names.COMPONENT_SCAN);
    // A scan that is written on the class hides the one that its other annotations bring.
    for (const found of scans.some(({ via }) => !via) ? scans.filter(({ via }) => !via) : scans)
      this.scan(found, owner, conditions);
    const isRead = ({ via }: MergedAnnotation): boolean =>
      via !== undefined && !via.annotation.type.isInWorkspace && KNOWN_ENABLER.test(via.annotation.name);
    for (const found of everyMerged(owner, names.IMPORT)) {
      for (const imported of found.annotation.classes()) {
        if (isRead(found)) context.libraryImports.push({ declaration: imported, conditions, isRegistered: false });
        else this.import(imported, found, configuration);
      }
    }
    for (const found of everyMerged(owner, names.IMPORT_AUTO_CONFIGURATION)) {
      const listed = found.via
        ? listedUnder(context.program, context.launch.sourceSet, found.via.annotation.type.binaryName)
        : [];
      for (const imported of [...found.classes('value', 'classes'), ...listed])
        this.import(imported, found, configuration);
    }
    for (const found of everyMerged(owner, names.IMPORT_RESOURCE)) {
      configuration.resources.push(
        ...found.strings('locations', 'value').map((location) => ({ location, span: found.span })),
      );
    }
    for (const found of allMerged(owner))
      if (!helpers.generated.readAnnotation(found, owner, conditions)) this.readEnabler(found, owner);
    configuration.methods.push(...beanMethodsOf(owner));
  }

  private scan(found: MergedAnnotation, owner: JavaClass, conditions: Conditions): void {
    const { span } = found;
    const isBoots = found.via?.annotation.is(names.BOOT_APPLICATION) ?? false;
    const automatic = isBoots
      ? ownAutoConfigurations(this.context).filter((listed) => merged(listed, names.CONFIGURATION))
      : [];
    const nameGenerator = found.classes('nameGenerator')[0]?.name;
    const includes = filtersOf(this.context.program, found.annotations('includeFilters'));
    if (found.isUnread('basePackages', 'value'))
      this.context.gaps.push(scanGap('a scanned package is named by a constant that cannot be read', span, includes));
    const added = this.helpers.scan(
      {
        packages: basePackages(found, owner),
        span,
        nameGenerator,
        includes,
        excludes: [
          (declaration) =>
            declaration === owner ||
            automatic.includes(declaration) ||
            (isBoots && merged(declaration, names.AUTO_CONFIGURATION) !== undefined),
          ...filtersOf(this.context.program, found.annotations('excludeFilters')),
        ],
        hasTypeExcludeFilter:
          isBoots ||
          found
            .annotations('excludeFilters')
            .flatMap((filter) => [...filter.classes('classes'), ...filter.classes()])
            .some((filter) => filter.is(names.TYPE_EXCLUDE_FILTER)),
        ignoresStereotypes: found.boolean('useDefaultFilters') === false,
        isLazy: found.boolean('lazyInit'),
      },
      conditions,
    );
    for (const bean of added) if (bean.constructed) this.parse(bean.constructed.declaration, bean.conditions, { bean });
  }

  private import(
    imported: JavaClass,
    found: MergedAnnotation,
    importer: Configuration,
    conditions = importer.conditions,
    selectors: readonly JavaClass[] = [],
  ): void {
    if (!imported.isInWorkspace)
      return this.noteLibrary(
        { declaration: imported, conditions, isRegistered: false },
        found.span,
        found.via && handedBy(found.via),
      );
    if (imported.isSubclassOf(names.DEFINITION_REGISTRAR, names.BEAN_REGISTRAR)) {
      const base = imported.lineage.find(({ isInWorkspace }) => !isInWorkspace);
      if (base && !base.is(names.BEAN_REGISTRAR_DSL))
        this.context.gaps.push({
          reason: `${base.name} of ${base.library} registers beans for ${imported.name}`,
          span: found.span,
          registers: true,
          affects: (wanted) => mayBeGenerated(this.context.program, wanted),
        });
      return void importer.registrars.push(imported);
    }
    const selector = methodsOf(imported, true).find(({ name }) => name === 'selectImports');
    if (!selector) return this.parse(imported, conditions, { importer });
    if (selectors.includes(imported)) return;

    const {
      context,
      context: { program, launch },
      helpers: { explorer },
    } = this;
    const selected = explorer.callBack(imported, selector, newLaunch({ ...launch, sources: [], gaps: context.gaps }));
    for (const { value: list, when: branch } of optionsOf(selected)) {
      for (const { value, when } of explorer.runtime.spread([item(list, selector.nameSpan, branch)])) {
        const name = stringOf(value);
        if (name === undefined)
          context.gaps.push({
            ...gapOf(value, selector.nameSpan),
            reason: `${imported.name} picks its imports at run time`,
          });
        else
          this.import(program.classNamed(name, launch.sourceSet), found, importer, both(conditions, when), [
            ...selectors,
            imported,
          ]);
      }
    }
  }

  private readEnabler(found: MergedAnnotation, owner: JavaClass): void {
    const { context } = this;
    const {
      annotation,
      annotation: { name, type },
      span,
    } = found;
    if (annotation.is(names.ENABLE_AUTO_CONFIGURATION)) {
      const excluded = [
        ...found.classes('exclude').map(({ qualifiedName }) => qualifiedName),
        ...found.strings('excludeName'),
      ];
      context.excludedAutoConfigurations = new Set([...(context.excludedAutoConfigurations ?? []), ...excluded]);
    }
    if (
      type.isInWorkspace ||
      isInert(annotation) ||
      annotation.is(...READ_ELSEWHERE) ||
      LIBRARIES.quietEnablers.test(name) ||
      name === 'ComponentScans'
    )
      return;
    if (!LIBRARIES.enablers.test(name) && !(isForeign(annotation) && merged(owner, names.CONFIGURATION))) return;
    const searched =
      isForeign(annotation) && /Scan|Clients|Services/.test(name)
        ? basePackages(found, owner).flatMap((written) => packagesIn(written, context) ?? [''])
        : [];
    const handed = [...handedBy(found).filter((text) => isForeign(annotation) || /\.\p{Lu}/u.test(text)), ...searched];
    context.suppliers.push({
      reason: `@${name} of ${type.library} may define it`,
      span,
      handed,
      isRead: isReadable(type),
    });
  }

  private noteLibrary(imported: LibraryImport, span: Span | undefined, handed?: readonly string[]): void {
    const { declaration } = imported;
    if (declaration.packageName.startsWith('java.')) return;
    const reason = `${declaration.name} of ${declaration.library} may define it`;
    this.context.suppliers.push({ reason, span, handed, isRead: isReadable(declaration) });
    this.context.libraryImports.push(imported);
  }
}

/** The classes, and the texts that may be packages, among an annotation's attributes. */
function handedBy({ annotation }: MergedAnnotation): string[] {
  const textOf = (value: AnnotationValue): string[] => {
    if (value.kind === 'class' && value.type.kind === 'class') return [value.type.declaration.qualifiedName];
    return value.kind === 'constant' && typeof value.value === 'string' ? [value.value] : [];
  };
  return [...annotation.syntax.elements.keys()].flatMap((name) => annotation.values(name)).flatMap(textOf);
}
