import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import type { Gap } from '../../../model/wiring';
import type { Point } from '../model';
import { isForeign, isInert, merged } from '../read/classes/merged';
import { COMPONENT } from '../names';
import { isOfJdk, isReadable } from '../read/libraries/classes';
import type { LibraryBeans } from '../read/libraries/library-beans';
import type { Context } from '../read/loading/context';
import { componentSigns, packagePattern } from '../read/loading/scanning';
import { LIBRARIES } from '../libraries';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { isNeverSupplied } from './built-ins';
import type { Wanted } from './gaps';

const DECLARES_BEANS = [
  ...'Bean Component* Service Repository Configuration* Named Import* Enable* SpringBootApplication'.split(' '),
  ...['BeanRegistrar', 'BeanDefinitionRegistry*', 'BeanFactoryPostProcessor'],
];
const REGISTERS = {
  calls: ['registerSingleton', 'registerBean', 'registerBeanDefinition', 'registerResolvableDependency'],
};
const CHANGES_CHOICE = { calls: ['setPrimary', 'setFallback', 'setAutowireCandidate', 'removeBeanDefinition'] };
const FINDS_DEFINITION = { calls: ['getBeanDefinition', 'removeBeanDefinition'] };
const BUILDS_CONTEXT = { constructs: ['*ApplicationContext', '*BeanFactory'] };
/** They run only if Spring is given their class. */
const CALLBACK = /^(registerBeanDefinitions|postProcessBean(DefinitionRegistry|Factory))$/;

/** What could supply a class of the workspace although no definition that was read does. */
export function uncertaintyAboutOwn(context: Context, wanted: JavaClass): Gap | undefined {
  const {
    program,
    launch: { sourceSet },
  } = context;
  const family = [wanted, ...program.subclassesOf(wanted)].filter((member) => sourceSet.visible.has(member.sourceSet));
  const isBare = family.every(({ isAbstract }) => isAbstract);
  const isHanded = (text: string): boolean =>
    family.some(
      (member) =>
        text === member.qualifiedName ||
        text === member.binaryName ||
        ((isBare || member.annotations.some(isForeign)) && packagePattern(text).test(`${member.packageName}.`)),
    );
  const hasLibraries = context.suppliers.length > 0 || context.excludedAutoConfigurations !== undefined;
  const mark = family
    .filter((member) => hasLibraries || context.isScanned(member.packageName))
    .flatMap((member) => marksOn(program, member, isBare))[0];
  const opaque = context.ownership.opaqueBeanOf(wanted);
  const filtered = family.find((member) => context.undecided.has(member));
  return (
    context.suppliers.find(({ handed }) => handed?.some(isHanded)) ??
    (filtered && {
      reason: `a filter of the scan may accept ${filtered.name}`,
      span: context.undecided.get(filtered),
    }) ??
    mark ??
    (opaque && {
      reason: `the class of the bean that ${opaque.name} makes is known only at run time`,
      span: opaque.span,
    }) ??
    registrationOf(context, family) ??
    wanted.damage
  );
}

/** Code that cannot be read, and could define a bean of a class. Ask this last, as each new name costs a search of all sources. */
export function uncertaintyAboutUnread({ program, launch }: Context, wanted: JavaClass): Gap | undefined {
  return program.index.unreadCodeNaming(wanted.name, launch.sourceSet, DECLARES_BEANS);
}

/** What could supply a class of a library or of the JDK, or else a name, besides the definitions that were read. */
export function uncertaintyAboutForeign(context: Context, libraries: LibraryBeans, sought: Wanted): Gap | undefined {
  const { type: wanted } = sought;
  const { program, launch, ownership } = context;
  const isRare = wanted !== undefined && isNeverSupplied(wanted);
  if (wanted?.isGuessed) return { reason: `no import says which class ${wanted.name} is` };
  if (wanted && !isRare && context.isScanned(wanted.packageName) && !isReadable(wanted))
    return { reason: `${wanted.name} is in a scanned package, but has no source in the workspace` };
  const automatic = context.excludedAutoConfigurations && uncertaintyAboutAutomatic(context, sought);
  if (automatic) return { reason: automatic, span: launch.span };

  const supplier = context.suppliers
    .filter(
      ({ isNamed, isRead, handed }) =>
        (wanted ?? !isNamed) && (!isRead || handed?.includes(wanted?.qualifiedName ?? '')),
    )
    .find(
      ({ reason, handed }) =>
        !isRare || handed?.includes(wanted.qualifiedName) || !reason.includes(' of org.springframework'),
    );
  if (supplier) return supplier;
  const registrar = libraries.registrarOf(sought)?.declaration;
  if (registrar)
    return { reason: `${registrar.name} of ${registrar.library} defines beans in code`, span: launch.span };
  if (!wanted) return undefined;

  const vague = ownership.vagueBeanOf(wanted);
  if (vague)
    return { reason: `the supertypes of ${vague.name} are in a library that is not on disk`, span: vague.span };
  const [wider] = (isRare ? [] : wanted.ancestors).flatMap(({ declaration }) =>
    libraries
      .ofClass(declaration)
      .filter(
        ({ types, method, conditions }) =>
          method && declaration.isSame(classOf(types.at(-1))) && context.truths.usually(conditions) !== false,
      ),
  );
  if (wider)
    return { reason: `the class of the bean that ${wider.name} of ${wider.library} makes is known only at run time` };
  const unsettled = isRare ? undefined : libraries.unsettled(wanted);
  if (unsettled)
    return {
      reason: `${unsettled.library} defines it with a class that ${ownership.classPath.active()[0]?.name} may bring along`,
      span: launch.span,
    };
  const isScanned = context.scans.some(
    ({ packages }) =>
      packages !== '' &&
      program.libraries
        .packagesUnder(launch.sourceSet, packages)
        .some((name) => program.libraries.holdersOf(launch.sourceSet, name).some(({ isSummary }) => isSummary)),
  );
  if (isScanned && !isRare) return { reason: 'a scan reaches into a library that is not on disk', span: launch.span };
  return uncertaintyAboutUnread(context, wanted);
}

/** Why auto-configuration may define more than was read. */
function uncertaintyAboutAutomatic(
  { program, launch, ownership }: Context,
  { type: wanted, name }: Wanted,
): string | undefined {
  const supplier = ownership.supplierOf(wanted);
  if (supplier) return `an auto-configuration of ${supplier.name} may define it`;
  if (wanted && isNeverSupplied(wanted)) return undefined;
  if (!ownership.classPath.hasPackage('org.springframework.boot.autoconfigure'))
    return 'an auto-configuration of Spring Boot may define it';
  if (wanted && ownership.isHomeless(wanted))
    return `${wanted.name} is in none of the libraries that the build is known to have`;
  const stray = ownership.strayImport();
  if (stray) return `the build adds a library that was not found, with the package ${stray}`;
  const former = ownership.drift() === 'older' ? (program.libraries.summaryOf(launch.sourceSet)?.former ?? []) : [];
  if (former.some((key) => key === name || key === wanted?.qualifiedName))
    return 'this version of Spring Boot may define it, but its jars are not on disk';
  // Test libraries add beans through customizers of the context.
  if (launch.role !== 'test' || (launch.test && LIBRARIES.testBeans.has(wanted?.qualifiedName ?? ''))) return undefined;
  const production = [...launch.sourceSet.visible].find(({ test }) => !test);
  const isForTests =
    !wanted ||
    /\.test(\.|containers|$)/.test(wanted.packageName) ||
    (!isOfJdk(wanted) &&
      production !== undefined &&
      program.libraries.holdersOf(production, wanted.packageName).length === 0);
  return isForTests ? 'the test framework may define it' : undefined;
}

/** Code that changes, in definitions that it looks up, which of several beans is chosen. */
export function uncertaintyAboutChoice({ program, launch }: Context): Gap | undefined {
  const files = visibleFilesWhere(program, launch.sourceSet, FINDS_DEFINITION);
  const [code] = program.index.codeWhere(CHANGES_CHOICE, program.classesIn(files));
  return code && { reason: `${code.owner.name} changes bean definitions at run time`, span: code.span };
}

/** A library that may have a bean of the point's name, which Spring would choose from among those of its type. */
export function uncertaintyAboutName(
  context: Context,
  { name, span }: Point,
  wanted: JavaClass | undefined,
): Gap | undefined {
  if (name === undefined || !wanted) return undefined;
  const words = wanted.isInWorkspace ? [] : wanted.packageName.split('.');
  const element = context.lineage
    .flatMap(({ suppliers }) => suppliers)
    .find(({ namespace, isNamed }) => !isNamed && namespace !== undefined && words.includes(namespace));
  if (element) return { reason: `${element.reason}, and one may be named "${name}"`, span: element.span };
  const libraries = context.ownership.starters();
  const starter = libraries.find(
    (library) =>
      /starter|autoconfigure/.test(library.name) &&
      library.name.replace(/.*:/, '').split('-').includes(name.toLowerCase()),
  );
  const isTelling =
    starter && context.excludedAutoConfigurations && !wanted.name.toLowerCase().includes(name.toLowerCase());
  return isTelling && context.isOpenToLibraries(wanted, libraries)
    ? { reason: `${starter.name} may define a bean named "${name}"`, span }
    : undefined;
}

/** Code that was not run for the context, such as a listener or a bean's own method, that names one of some classes and registers a bean. */
function registrationOf({ program, launch, callbacks }: Context, classes: readonly JavaClass[]): Gap | undefined {
  const { index } = program;
  const names = classes.map(({ name }) => name);
  const owners = visibleFilesWhere(program, launch.sourceSet, REGISTERS)
    .filter(
      (file) =>
        index.fileHas(file, [{ names }, { string: names.map((name) => `*.${name}`) }]) &&
        !index.fileHas(file, BUILDS_CONTEXT),
    )
    .flatMap((file) => file.allClasses())
    .filter((owner) => !callbacks.has(owner));
  const code = index.codeWhere(REGISTERS, owners).find((one) => one.kind !== 'method' || !CALLBACK.test(one.name));
  return code && { reason: `${code.owner.name} registers beans while the application runs`, span: code.span };
}

/** A library's annotation on a class that may have the library, or a scan, make a bean of it. */
function marksOn({ db, index }: JavaProgram, declaration: JavaClass, isBare: boolean): Gap[] {
  const isParsed =
    declaration.definition?.file !== undefined && index.fileHas(declaration.definition.file, db.get(componentSigns));
  const own = declaration.annotations.filter(
    (annotation) => isForeign(annotation) || (!isParsed && merged(annotation.type, COMPONENT)),
  );
  const proxied = isBare ? [declaration, ...declaration.methods].flatMap(({ annotations }) => annotations) : [];
  const parent = isBare
    ? declaration.ancestors.find(
        ({ declaration: one }) => !one.isInWorkspace && !/^(java|kotlin|org\.springframework)/.test(one.packageName),
      )
    : undefined;
  const marks = [...own, ...proxied.filter((annotation) => !annotation.type.isInWorkspace && !isInert(annotation))]
    .filter(
      ({ name, type }) =>
        !LIBRARIES.understoodAnnotations.test(name) ||
        (name === 'Service' && !type.packageName.startsWith('org.springframework.')),
    )
    .filter(({ type }) => !type.packageName.startsWith('org.apache.ibatis'))
    .map(({ name, type, span }) => ({
      reason: `@${name} of ${type.library} may make a bean of ${declaration.name}`,
      span,
    }));
  const isMapper = /(mybatis|baomidou).*Mapper$/.test(parent?.declaration.qualifiedName ?? '');
  return parent && !isMapper
    ? [
        ...marks,
        { reason: `${parent.declaration.library} may implement ${declaration.name}`, span: declaration.nameSpan },
      ]
    : marks;
}
