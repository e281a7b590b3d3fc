import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import { cached, lazy } from '../../../model/collections';
import type { Library } from '../../../workspace/types';
import { LIBRARIES } from '../libraries';
import { type Bean, declaredClassOf } from '../model';
import { type LibraryClassPath, classPathOf, isNamedFor, isOfJdk, isReadable } from '../read/libraries/classes';
import type { LibraryRegistrar } from '../read/libraries/definitions';
import type { Context } from '../read/loading/context';
import { groupOfBuild } from '../read/markup/build-files';
import { isNeverSupplied } from './built-ins';
import type { Wanted } from './gaps';

const FOR_SPRING = /spring|starter|boot|autoconfig/;
const OF_SPRING = /^org\.springframework(\.(boot|data|security))?(:|$)/;

const OBJECT = 'java.lang.Object';

/** A bean that may be of more classes than are known. `absent` are its supertypes that cannot be read. */
interface VagueBean {
  readonly bean: Bean;
  readonly classes: readonly JavaClass[];
  readonly absent: readonly JavaClass[];
  readonly isUntyped: boolean;
}

/** Which of the libraries and classes that are not read could supply a library's type to a context. Ask it once the context is loaded. */
export class Ownership {
  readonly classPath: LibraryClassPath;
  private readonly vagueBeans = new Map<string, Bean | undefined>();

  constructor(private readonly context: Context) {
    this.classPath = classPathOf(context.program, context.launch.sourceSet, null);
  }

  /** Not read, and written for Spring or by the project's own makers. */
  readonly starters = lazy((): readonly Library[] => {
    const { program, launch, scans } = this.context;
    const { manifest } = launch.sourceSet.project;
    const active = this.classPath.active();
    const group = manifest === undefined || active.length === 0 ? undefined : program.db.get(groupOfBuild, manifest);
    const own = [group ?? '', ...scans.map(({ packages }) => packages)].filter(Boolean).map((name) => leading(name, 2));
    return active.filter(({ name }) => FOR_SPRING.test(name) || own.includes(leading(name.replace(/:.*/, ''), 2)));
  });

  /** The summary that stands in for Boot's jars is of another minor version. */
  readonly drift = lazy((): 'older' | 'newer' | undefined => {
    const { program, launch, version } = this.context;
    const summary = program.libraries.summaryOf(launch.sourceSet);
    const isUsed = program.libraries
      .holdersOf(launch.sourceSet, 'org.springframework.boot.autoconfigure')
      .some(({ isSummary }) => isSummary);
    const [major = 0, minor = 0] = summary?.version.split('.').map(Number) ?? [];
    if (!summary || !isUsed) return undefined;
    return version.isBootAtLeast(major, minor + 1)
      ? 'newer'
      : version.isBootAtLeast(major, minor)
        ? undefined
        : 'older';
  });

  /** A package of Spring that the context's classes import and no known library has: the build adds more than was read. */
  readonly strayImport = lazy((): string | undefined => {
    const { program, launch, registry, base } = this.context;
    if (launch.sourceSet.project.build === 'maven') return undefined;
    const files = new Set(
      registry.own
        .map((bean) => declaredClassOf(bean))
        .map((one) => (one?.isInWorkspace ? one.definition?.file : undefined)),
    );
    const names = [...files].flatMap((file) => file?.imports ?? []).map(({ name }) => name.replace(/\.\p{Lu}.*/u, ''));
    return (
      base?.ownership.strayImport() ??
      [...new Set(names)].find(
        (name) =>
          name.startsWith('org.springframework.') && !this.classPath.hasPackage(name) && !program.hasPackage(name),
      )
    );
  });

  private readonly vague = lazy((): readonly VagueBean[] => {
    const { registry, base } = this.context;
    const own = registry.own.flatMap((bean) => {
      const classes = [...bean.types, ...(bean.results ?? [])].flatMap((type) => classOf(type) ?? []);
      const absent = classes
        .filter(({ isHierarchyKnown }) => !isHierarchyKnown)
        .flatMap(withSupertypes)
        .filter((one) => one.origin === 'absent' || one.damage);
      const isUntyped = bean.types.length === 0 && bean.origin !== 'outside';
      return isUntyped || absent.length > 0 || bean.hasUnknownResult ? { bean, classes, absent, isUntyped } : [];
    });
    return [...(base?.ownership.vague().filter(({ bean }) => !registry.removed.has(bean)) ?? []), ...own];
  });

  /** A bean method that declares a supertype of a class, and whose result cannot be read. */
  opaqueBeanOf(wanted: JavaClass): Bean | undefined {
    const { context } = this;
    const isOpaqueAs = (supertype: JavaClass) => (bean: Bean) =>
      bean.hasUnknownResult && supertype.isSame(declaredClassOf(bean));
    return (
      wanted.ancestors
        .filter(({ declaration }) => !declaration.is(OBJECT))
        .flatMap(({ declaration }) => context.ofClass(declaration).filter(isOpaqueAs(declaration)))[0] ??
      this.vague().find(({ bean }) => bean.hasUnknownResult && declaredClassOf(bean)?.is(OBJECT))?.bean
    );
  }

  /** A library that is not read and whose auto-configuration could define a bean of a class. */
  supplierOf(wanted: JavaClass | undefined): Library | undefined {
    const starters = this.starters();
    const others = starters.filter(({ name }) => !OF_SPRING.test(name));
    if (!wanted) return starters[0];
    if (isNeverSupplied(wanted)) return others[0];
    const isHeld = isOfJdk(wanted) || this.classPath.hasPackage(wanted.packageName);
    const suspects =
      !isHeld && !this.isOfPassiveLibrary(wanted)
        ? this.classPath.active()
        : this.isAlienToSpring(wanted)
          ? others
          : starters;
    return suspects.find((library) => isNamedFor(library, wanted.packageName)) ?? suspects[0];
  }

  /** Neither the JDK nor a library that is known has the class. */
  isHomeless(wanted: JavaClass): boolean {
    return !isOfJdk(wanted) && !this.classPath.hasPackage(wanted.packageName) && !this.isOfPassiveLibrary(wanted);
  }

  /** One of the application's beans that may be of a class, though it is not declared so. */
  vagueBeanOf(wanted: JavaClass, isMade = true): Bean | undefined {
    return cached(this.vagueBeans, `${wanted.id} ${isMade}`, () => {
      if (isNeverSupplied(wanted)) return undefined;
      return this.vague().find(
        ({ bean, classes, absent, isUntyped }) =>
          !classes.some((one) => one.isSubclassOf(wanted)) &&
          (isUntyped ||
            absent.some((one) => this.mayExtend(one, wanted)) ||
            (isMade &&
              bean.hasUnknownResult &&
              classes.some(
                (one) =>
                  one.is(OBJECT) ||
                  wanted.isSubclassOf(one) ||
                  (wanted.origin === 'absent' && this.mayExtend(wanted, one)),
              ))),
      )?.bean;
    });
  }

  /** A class can extend only those of its own library and of the libraries below it. */
  private mayExtend(absent: JavaClass, wanted: JavaClass): boolean {
    if (absent.isInWorkspace || absent.isGuessed) return true;
    if (LIBRARIES.grpcClasses.test(absent.qualifiedName)) return wanted.packageName.startsWith('io.grpc');
    if (wanted.isInWorkspace || wanted.has('final') || isOfJdk(absent)) return isOfJdk(wanted) && !wanted.has('final');
    if (
      leading(absent.packageName, 2) === leading(wanted.packageName, 2) ||
      /^(javax?|jakarta)\./.test(wanted.packageName)
    )
      return true;
    if (LIBRARIES.corePackages.test(absent.packageName)) return isOfJdk(wanted);
    if (this.classPath.hasPackage(absent.packageName))
      return absent.packageName.startsWith('org.springframework.') && !isReadable(wanted);
    return (
      !wanted.packageName.startsWith('org.springframework.') ||
      /spring/i.test(absent.qualifiedName) ||
      this.context.program.hasPackage(absent.packageName)
    );
  }

  private isOfPassiveLibrary({ packageName }: JavaClass): boolean {
    const owners = this.classPath.unread().filter((library) => isNamedFor(library, packageName));
    return owners.length > 0 && owners.every(({ name }) => LIBRARIES.passiveArtifacts.test(name));
  }

  /** It is of a library that Spring's own projects make no bean of. */
  private isAlienToSpring({ packageName, qualifiedName }: JavaClass): boolean {
    const { program, launch } = this.context;
    const holders = program.libraries.holdersOf(launch.sourceSet, packageName);
    return (
      holders.length > 0 &&
      holders.every(
        ({ library }) =>
          LIBRARIES.passiveArtifacts.test(library.name) && !/^(jakarta|javax|com\.fasterxml)/.test(library.name),
      ) &&
      program.libraries.summaryOf(launch.sourceSet)?.definers[qualifiedName] === undefined
    );
  }
}

/** For the condition of a library's definition: a part of the context that is not read may have such a bean by then. */
export function mayHaveUnread(context: Context, wanted: Wanted): boolean {
  const { type } = wanted;
  const { ownership, suppliers } = context;
  return (
    context.mayDefine(wanted) ||
    suppliers.some(({ isRead }) => !isRead) ||
    (type !== undefined &&
      (ownership.vagueBeanOf(type, false) ??
        ownership.starters().find(({ name }) => !OF_SPRING.test(name) || isNamedFor({ name }, type.packageName))) !==
        undefined)
  );
}

/** A registrar defines beans of the classes that its code names, and of those of its own project. `isDeclared`: some library has a bean method for the class. */
export function mayRegister(
  { program, launch }: Context,
  { declaration, mentions }: LibraryRegistrar,
  { type, name, consumer }: Wanted,
  isDeclared: boolean,
): boolean {
  const { packageName } = declaration;
  const isOfSpring =
    /^org\.springframework\.(?!data|batch|integration|cloud|session|modulith|shell|ai|graphql|grpc|ws)/.test(
      packageName,
    );
  // A condition that looks for a name asks after a bean that the library knows, and a point after any.
  if (!type) return name !== undefined && (consumer !== undefined || !isOfSpring);
  const named = mentions();
  if (!named) return !isNeverSupplied(type) || !packageName.startsWith('org.springframework.');
  if (type.packageName.startsWith('java.')) return false;
  // Spring Data's registrars use the templates that auto-configurations declare, and add none.
  if (isDeclared && /^org\.springframework\.(boot\.(autoconfigure\.)?)?data\./.test(packageName)) return false;
  if (named.has(type.qualifiedName)) return true;
  const project = leading(packageName, packageName.startsWith('org.springframework.') ? 3 : 2);
  const others = LIBRARIES.registeredTypes.flatMap(([holder, types]) => (packageName.startsWith(holder) ? types : []));
  if ([...(isOfSpring ? [] : [project]), ...others].some((prefix) => type.qualifiedName.startsWith(`${prefix}.`)))
    return true;
  return (
    consumer !== undefined && [...named].some((one) => program.classNamed(one, launch.sourceSet).isSubclassOf(type))
  );
}

function leading(name: string, count: number): string {
  return name.split('.').slice(0, count).join('.');
}
