import type { Annotation } from '../../../languages/jvm/annotations';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import { boxed, classOf, partsOf } from '../../../languages/jvm/types';
import { lazy, mapDefined } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { findComposed } from '../../shared/jvm/annotations';
import { LIBRARIES, QUALIFIERS } from '../libraries';
import type { Bean, Point } from '../model';
import { CONFIG_PROPERTY, REGISTER_REST_CLIENT } from '../names';
import { isForeign, isOnlySupposed, isStereotype, scopeOf } from '../read/annotations';
import { type Catalogue, classAround, typeOf } from '../read/catalogue';
import { anyBuildFileHas } from '../read/markup/build-files';

/** Code that can add beans, or change those that are discovered. */
const ADDS = [{ calls: ['addBean', 'addAnnotatedType'] }, { names: ['AbstractBinder', 'ScannedClasses', 'Synthesis'] }];
/** Such an extension can add a bean for a type that it learns from the points, and never names. */
const ADDS_FOR_POINTS = { names: 'ProcessInjectionPoint', calls: 'addBean' };
const CHANGES = [
  { names: 'Process*', calls: ['veto', 'setAnnotatedType', 'configure*', 'setBeanAttributes', 'setInjectionPoint'] },
  { names: 'BeforeBeanDiscovery', calls: ['addQualifier', 'addScope', 'addStereotype', 'configureQualifier'] },
  { names: 'AfterTypeDiscovery', calls: 'getAlternatives' },
  { annotation: 'Enhancement' },
];
const CHANGE_EVENTS = ['ProcessAnnotatedType', 'ProcessBeanAttributes', 'AfterTypeDiscovery', 'Enhancement'];
const ADD_EVENTS = ['BeforeBeanDiscovery', 'AfterTypeDiscovery', 'AfterBeanDiscovery', 'Synthesis'];
const BUILD_STEPS = {
  annotation: 'BuildStep',
  names: ['*BeanBuildItem', 'BeanDefiningAnnotationBuildItem', 'AutoAddScopeBuildItem'],
};
const BUILD_CHANGES = { annotation: 'BuildStep', names: ['*TransformerBuildItem', 'ExcludedTypeBuildItem'] };
const CHOOSES_BEANS = [
  { names: 'getEnabledAlternatives' },
  { names: 'getConfigOverrides', string: ['quarkus.arc.exclude-types', 'quarkus.arc.selected-alternatives'] },
];
const CONFIG_SOURCES = [
  'ConfigSource',
  'ConfigSourceFactory',
  'ConfigSourceProvider',
  'ConfigBuilder',
  '*ConfigSource',
];

/** What the readable declarations do not settle. Each doubt is about particular keys or beans. */
export class Doubts {
  /** Extensions that rewrite what is discovered. Quarkus runs no portable extension. */
  private readonly changers = lazy(() => {
    const { index } = this.catalogue.deployment.program;
    return this.isQuarkus
      ? [...index.filesWhere(BUILD_CHANGES), ...this.visible(index.filesWhere({ annotation: 'Enhancement' }))]
      : this.visible(index.filesWhere(CHANGES));
  });

  /** The part of an extension that cannot be read may change any bean. */
  private readonly unreadChanger = lazy(() => {
    const { program, sourceSet } = this.catalogue.deployment;
    return program.index.unreadCodeNaming('Extension', sourceSet, CHANGE_EVENTS);
  });

  /** The build steps of an extension are in a project that the application does not depend on. */
  private readonly extensions = lazy(() => {
    const { index } = this.catalogue.deployment.program;
    const adders = this.isQuarkus
      ? [...index.filesWhere(BUILD_STEPS), ...this.visible(index.filesWhere({ annotation: 'Synthesis' }))]
      : this.visible(index.filesWhere(ADDS));
    return [...adders, ...this.changers()];
  });

  private readonly testProfiles = lazy(() => {
    const { program, sourceSet } = this.catalogue.deployment;
    return sourceSet.test ? this.visible(program.index.filesWhere(CHOOSES_BEANS)) : [];
  });

  /** Why configuration may come from elsewhere than the files and the environment. */
  readonly aboutSettings = lazy((): Gap | undefined => {
    const { program, sourceSet, settings, platform } = this.catalogue.deployment;
    if (sourceSet.test) return { reason: 'a test profile, a test resource or a dev service may set it' };
    if (platform === 'ee') return { reason: "the server's configuration may set it" };
    const [problem] = settings.problems;
    const [own] = this.visible(program.index.filesWhere({ extends: CONFIG_SOURCES }));
    const library = sourceSet.libraries.find(({ name }) => LIBRARIES.configSources.test(name));
    const locations = settings.get('quarkus.config.locations') ?? settings.get('smallrye.config.locations');
    if (problem) return { reason: 'a configuration file is malformed', span: problem.span };
    if (own)
      return { reason: 'the program has a source of configuration of its own', span: own.classes()[0]?.nameSpan };
    if (locations) return { reason: `${locations.name} names more files`, span: locations.span };
    return library && { reason: `${library.name} may set it` };
  });

  private readonly isQuarkus: boolean;

  constructor(private readonly catalogue: Catalogue) {
    this.isQuarkus = catalogue.deployment.platform === 'quarkus';
  }

  /** An extension rewrites classes that it finds by itself, so no fault is certain. */
  get isRewritten(): boolean {
    return this.changers().length > 0;
  }

  /** Why a point that no bean matches may be served all the same. `relatives` are the workspace's classes of its type. */
  aboutMissing(
    point: Point,
    consumer: Bean,
    relatives: readonly JavaClass[],
    ofType: readonly Bean[],
  ): Gap | undefined {
    const { container, program, sourceSet } = this.catalogue.deployment;
    const qualifiers = [
      ...point.qualifiers,
      ...ofType.flatMap((bean) => bean.qualifiers.filter((one) => !isOnlySupposed(one))),
    ];
    const unread = qualifiers.find(({ isUncertain }) => isUncertain);
    if (unread) return { reason: `what ${unread.label} selects cannot be read`, span: unread.annotation?.span };
    const own = mapDefined(point.qualifiers, ({ annotation }) =>
      annotation?.type.isInWorkspace ? annotation.type : undefined,
    );
    const uninferred = this.catalogue.beans.find(({ declaration }) => declaration && isUninferred(typeOf(declaration)));
    return (
      container.gaps[0] ??
      this.aboutOwner(point, own.length > 0) ??
      (uninferred && { reason: `the type of ${uninferred.name} is not written`, span: uninferred.span }) ??
      mapDefined(relatives, (one) => this.aboutClass(one))[0] ??
      this.namedBy(this.extensions(), [
        ...mapDefined(partsOf(boxed(point.type)), classOf).slice(0, 1),
        ...own,
        ...relatives,
      ]) ??
      this.namedBy(this.changers(), consumer.declaration ? [classAround(consumer.declaration)] : []) ??
      this.aboutTestProfiles(relatives) ??
      this.aboutProxies(relatives) ??
      program.index.unreadCodeNaming(classOf(point.type)?.name ?? point.key.label, sourceSet) ??
      program.index.unreadCodeNaming('Extension', sourceSet, ADD_EVENTS)
    );
  }

  /** Why a bean may be absent, or other than it is declared. */
  aboutBean({ doubt, declaration, qualifiers }: Bean): Gap | undefined {
    if (doubt || !declaration) return doubt;
    const owner = classAround(declaration);
    const supposed = qualifiers.find(({ isUncertain }) => isUncertain);
    return (
      (supposed && { reason: `${supposed.label} may qualify ${declaration.name}`, span: supposed.annotation?.span }) ??
      this.aboutChanges(owner) ??
      this.catalogue.deployment.container.gaps[0]
    );
  }

  /** A test profile may select or exclude one of these classes. */
  aboutTestProfiles(classes: readonly JavaClass[]): Gap | undefined {
    return this.namedBy(this.testProfiles(), classes);
  }

  aboutChanges(declaration: JavaClass): Gap | undefined {
    const own = withSupertypes(declaration).filter(({ isInWorkspace }) => isInWorkspace);
    return this.namedBy(this.changers(), own) ?? this.unreadChanger();
  }

  /** With no class to build, an extension can only make a proxy of an interface. */
  private aboutProxies(relatives: readonly JavaClass[]): Gap | undefined {
    if (this.isQuarkus || relatives.length === 0 || !relatives.every(({ isInterface }) => isInterface))
      return undefined;
    const [file] = this.visible(this.catalogue.deployment.program.index.filesWhere(ADDS_FOR_POINTS));
    const [extension] = file?.classes() ?? [];
    return (
      extension && { reason: `${extension.name} adds beans for the points that it sees`, span: extension.nameSpan }
    );
  }

  /** A key is the workspace's own if its type or one of its qualifiers is. */
  private aboutOwner({ type, qualifiers, key }: Point, hasOwnQualifier: boolean): Gap | undefined {
    const { sourceSet } = this.catalogue.deployment;
    const foreign = qualifiers.find(
      ({ annotation }) =>
        annotation && isForeign(annotation.type) && !annotation.is('io.smallrye.common.annotation.Identifier'),
    );
    const classes = mapDefined(partsOf(boxed(type)), classOf);

    if (foreign) return { reason: `the library of ${foreign.label} may supply it` };
    if (classes[0]?.isInWorkspace || hasOwnQualifier) return undefined;
    const outside = classes.find(
      ({ isInWorkspace, packageName }) => !isInWorkspace && !packageName.startsWith('java.'),
    );
    if (outside) return { reason: `${outside.name} is a library's type, and the beans of libraries are not read` };
    if (classes.some(({ isInWorkspace }) => isInWorkspace)) return undefined;
    const library = sourceSet.libraries.find(({ name }) => !LIBRARIES.withoutBeans.test(name));
    if (library) return { reason: `${library.name} may have a bean of ${key.label}` };
    return sourceSet.libraries.length === 0 ? { reason: 'the libraries are not known' } : undefined;
  }

  /** A library may make a bean of a class that has its annotation or extends its type, or generate one. */
  private aboutClass(declaration: JavaClass): Gap | undefined {
    const { discovery, disabled, deployment } = this.catalogue;
    const { name, nameSpan: span } = declaration;
    if (!deployment.sourceSet.visible.has(declaration.sourceSet)) {
      const mayBeBeside = deployment.platform === 'ee' && !declaration.sourceSet.test && !declaration.isAbstract;
      return mayBeBeside && anyBuildFileHas(deployment.program, /<packaging>\s*ear\b|['"]ear['"]/)
        ? { reason: `${name} may be in another module of the enterprise archive`, span }
        : undefined;
    }
    if (disabled.has(declaration) || !discovery.skipOf(declaration) || declaration.annotation(REGISTER_REST_CLIENT))
      return undefined;
    const isUnread = (one: Annotation): boolean =>
      isForeign(one.type) &&
      !scopeOf(one.type) &&
      !isStereotype(one.type) &&
      !one.is(CONFIG_PROPERTY, ...(declaration.isInterface ? [] : QUALIFIERS));
    const { methods, isInterface } = declaration;
    const mark = mapDefined([declaration, ...methods], (element) => findComposed(element, isUnread))[0];
    if (mark) return { reason: `a library may make a bean of ${name} for its @${mark.name}`, span: mark.span };
    const isOpen = isInterface || this.isQuarkus;
    const parent = isOpen ? withSupertypes(declaration).find(isForeign) : undefined;
    if (parent) return { reason: `a library may make a bean of ${name}, which is a ${parent.name}`, span };
    const isBridged = deployment.sourceSet.libraries.some((library) => LIBRARIES.bridges.test(library.name));
    if (isBridged && this.visible(deployment.program.index.filesWhere({ annotation: 'Bean', names: name })).length > 0)
      return { reason: `a Spring @Bean method may give ${name}`, span };
    const marks = declaration.annotations.map(({ type }) => type).filter(({ isInWorkspace }) => isInWorkspace);
    return this.namedBy(this.extensions(), [
      ...marks,
      ...withSupertypes(declaration).filter(({ isInWorkspace }) => isInWorkspace),
    ]);
  }

  private namedBy(files: readonly JavaFile[], classes: readonly JavaClass[]): Gap | undefined {
    const { index } = this.catalogue.deployment.program;
    for (const file of files) {
      const named = classes.find(({ name }) => index.fileHas(file, [{ names: name }, { string: `*.${name}` }]));
      const [extension] = named ? file.classes() : [];
      if (named && extension)
        return { reason: `${extension.name} may add or change a bean of ${named.name}`, span: extension.nameSpan };
    }
    return undefined;
  }

  private visible(files: readonly JavaFile[]): JavaFile[] {
    return files.filter(({ sourceSet }) => this.catalogue.deployment.sourceSet.visible.has(sourceSet));
  }
}
