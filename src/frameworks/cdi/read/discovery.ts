import { SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import type { Annotation } from '../../../languages/jvm/annotations';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { getsNoArgConstructor } from '../../../languages/jvm/kotlin/no-arg';
import type { JavaMember } from '../../../languages/jvm/members';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { SOURCE_SUFFIXES } from '../../../languages/jvm/tools';
import { groupBy, lazy, uniqueBy } from '../../../model/collections';
import { findComposed } from '../../shared/jvm/annotations';
import { INJECT } from '../../shared/jvm/jsr330';
import {
  DEPENDENT,
  EE_COMPONENTS,
  QUARKUS_CLASSES,
  QUARKUS_METHODS,
  REST_COMPONENTS,
  SCOPES,
  SINGLETON,
  STEREOTYPES,
} from '../libraries';
import type { Archive, Deployment, Scope, Skip } from '../model';
import {
  CONFIG_MAPPING,
  DECORATOR,
  EXTENSION,
  INTERCEPTOR,
  OBSERVES,
  PRODUCES,
  QUARKUS_TEST,
  REGISTER_REST_CLIENT,
  RESOURCE_PATH,
  SESSION_BEAN,
  VETOED,
  simpleName,
} from '../names';
import { hasAny, isInherited, isStereotype, qualifiersAmong, scopeOf } from './annotations';
import { beanConstructorOf, observersOf } from './points';

const SIGNS = [
  ...[...SCOPES, ...QUARKUS_CLASSES, ...QUARKUS_METHODS].flatMap(([annotations]) => annotations),
  ...STEREOTYPES.flatMap(({ annotations }) => annotations),
  ...[EE_COMPONENTS, SESSION_BEAN, DECORATOR, INTERCEPTOR, OBSERVES, PRODUCES, INJECT].flat(),
  CONFIG_MAPPING,
  REGISTER_REST_CLIENT,
].map(simpleName);

/** The files with an annotation that can make a bean, and those of their classes' subclasses. Other files need not be parsed. */
const filesWithSigns = query(
  'CDI candidates',
  (db): string[] => {
    const program = javaProgram(db);
    const { index } = program;
    const own = index.annotationTypes().filter((type) => scopeOf(type) ?? isStereotype(type));
    const files = new Set(index.filesWhere({ annotation: [...new Set([...SIGNS, ...own.map(({ name }) => name)])] }));
    for (const file of files) for (const heir of index.filesExtendingClassOf(file)) files.add(heir);
    return [...files].map(({ path }) => path).sort();
  },
  SAME_ITEMS,
);

const candidatesBySourceSet = query('CDI candidates by source set', (db, takesAll: boolean) => {
  const { workspace } = javaProgram(db);
  const paths = takesAll ? SOURCE_SUFFIXES.flatMap((suffix) => workspace.files(suffix)) : db.get(filesWithSigns);
  return groupBy(paths, (path) => workspace.sourceSetOf(path));
});

/** Matches a class as `beans.xml` and Quarkus's settings name one: in full, by its simple name, or by `package.*` or `package.**`. */
export function matchesPattern(declaration: JavaClass, pattern: string): boolean {
  const { packageName, binaryName, qualifiedName, name } = declaration;
  if (pattern.endsWith('.**')) return `${packageName}.`.startsWith(pattern.slice(0, -2));
  if (pattern.endsWith('.*')) return packageName === pattern.slice(0, -2);
  return [binaryName, qualifiedName, name].includes(pattern);
}

/** Decides which classes of a deployment are beans. */
export class Discovery {
  private readonly isQuarkus: boolean;
  private readonly vetoedPackages = lazy(() => vetoedPackagesOf(this.deployment.program));

  constructor(private readonly deployment: Deployment) {
    this.isQuarkus = deployment.platform === 'quarkus';
  }

  /** The classes that could be beans or components. */
  candidates(): JavaClass[] {
    const { program, archives } = this.deployment;
    const classes = archives.flatMap(({ classes, sourceSet, mode }) => {
      if (classes || mode === 'none' || !sourceSet) return classes ?? [];
      const own = program.db.get(candidatesBySourceSet, mode === 'all').get(sourceSet) ?? [];
      return program.classesIn(own.map((path) => program.fileAt(path)));
    });
    // Of two classes with one name, the class loader finds the nearer.
    return uniqueBy(classes, ({ binaryName }) => binaryName);
  }

  archiveOf(declaration: JavaClass): Archive | undefined {
    const { archives } = this.deployment;
    return (
      archives.find(({ classes }) => classes?.includes(declaration)) ??
      archives.find(({ sourceSet }) => sourceSet === declaration.sourceSet)
    );
  }

  /** Undefined for a class that is discovered as a bean, whether or not it is then enabled. */
  skipOf(declaration: JavaClass): Skip | undefined {
    const other = (reason: string, span = declaration.nameSpan): Skip => ({ cause: 'other', reason, span });
    const archive = this.archiveOf(declaration);
    if (!archive)
      return other(declaration.sourceSet.test ? 'is only in the tests' : 'is in no bean archive of this application');
    if (archive.mode === 'none') return other(`is in no bean archive: ${archive.reason}`, archive.span);
    if (declaration.kind === 'enum' || declaration.has('facade')) return other('cannot be constructed');
    if (declaration.isInterface || (declaration.isAbstract && !hasAny(declaration, DECORATOR)))
      return other('is abstract');
    if (declaration.isInner) return other('is an inner class that is not static');
    if (declaration.isSubclassOf(...EXTENSION)) return other('is an extension');
    if (hasAny(declaration, VETOED)) return { cause: 'vetoed', reason: 'is vetoed' };
    if (this.vetoedPackages().has(declaration.packageName)) return other('is in a vetoed package');
    const exclusion = archive.exclusions.find((one) => !one.isConditional && matchesPattern(declaration, one.pattern));
    if (exclusion) return other(`is excluded by ${exclusion.pattern}`, archive.span);
    if (archive.mode === 'annotated' && !this.isAnnotatedAsBean(declaration)) {
      const outdated = declaration.annotations.find((one) => scopeOf(one.type) && !this.isRead(one));
      if (outdated)
        return {
          cause: 'namespace',
          reason: `has ${outdated.type.qualifiedName}, but this container reads only jakarta annotations`,
        };
      const isSingleton = declaration.annotations.some(({ type }) => scopeOf(type) === SINGLETON);
      const lack = isSingleton
        ? 'has only @Singleton, which is no bean defining annotation'
        : 'has no scope or other bean defining annotation';
      return { cause: 'annotation', reason: this.isQuarkus ? lack : `${lack}, and ${archive.reason}` };
    }
    if (beanConstructorOf(declaration, this.isQuarkus) || mayGetConstructor(declaration)) return undefined;
    return { cause: 'constructor', reason: 'has neither an @Inject constructor nor one without parameters' };
  }

  /** Quarkus also takes a method with a scope, a stereotype or a qualifier for a producer. */
  producersOf({ fields, methods }: JavaClass): JavaMember[] {
    const isImplied = (member: JavaMember): boolean =>
      this.isQuarkus &&
      member.kind === 'method' &&
      !(member.returnType.kind === 'primitive' && member.returnType.name === 'void') &&
      !member.parameters.some((one) => hasAny(one, OBSERVES)) &&
      !hasAny(member, INJECT) &&
      (member.annotations.some(({ type }) => scopeOf(type) ?? isStereotype(type)) ||
        qualifiersAmong(member.annotations, member.name).some(({ isUncertain }) => !isUncertain));
    return [...fields, ...methods].filter(
      (member) => member.annotations.length > 0 && (hasAny(member, PRODUCES) || isImplied(member)),
    );
  }

  /** The scope that a Quarkus extension gives the class, if one makes a bean of it. */
  scopeByExtension(declaration: JavaClass): Scope | undefined {
    if (!this.isQuarkus) return undefined;
    if (isQuarkusTest(declaration) || isResource(declaration)) return SINGLETON;
    const isMain = declaration.annotation('io.quarkus.runtime.annotations.QuarkusMain');
    if (isMain && !declaration.isSubclassOf('io.quarkus.runtime.QuarkusApplication')) return undefined;
    const onMethod = (annotations: readonly string[]): boolean =>
      declaration.methods.some((method) => !method.isStatic && hasAny(method, annotations));
    return (QUARKUS_CLASSES.find(([annotations]) => hasAny(declaration, annotations)) ??
      QUARKUS_METHODS.find(([annotations]) => onMethod(annotations)))?.[1];
  }

  /** A server injects it, though it is no bean. */
  isComponent(declaration: JavaClass): boolean {
    const isMarked = hasAny(declaration, [...EE_COMPONENTS, ...REST_COMPONENTS]);
    return this.deployment.platform === 'ee' && isMarked && !declaration.isAbstract;
  }

  private isAnnotatedAsBean(declaration: JavaClass): boolean {
    const isDefining = (annotation: Annotation): boolean => {
      const scope = scopeOf(annotation.type);
      if (scope) return this.isRead(annotation) && (this.isQuarkus || scope.isNormal || scope === DEPENDENT);
      return isStereotype(annotation.type) || annotation.is(...INTERCEPTOR, ...DECORATOR);
    };
    if (!this.isQuarkus)
      return (
        declaration.lineage.some(
          (owner) =>
            owner.isInWorkspace &&
            owner.annotations.some((one) => isDefining(one) && (owner === declaration || isInherited(one.type))),
        ) ||
        (this.deployment.platform === 'ee' && hasAny(declaration, SESSION_BEAN))
      );
    return (
      declaration.annotations.some(isDefining) ||
      this.scopeByExtension(declaration) !== undefined ||
      this.producersOf(declaration).length > 0 ||
      observersOf(declaration).length > 0
    );
  }

  /** Some servers rewrite `javax` as they deploy. */
  private isRead({ type }: Annotation): boolean {
    const { version = 2, platform } = this.deployment;
    return platform === 'ee' || version < 3 || !type.packageName.startsWith('javax.');
  }
}

function isQuarkusTest(declaration: JavaClass): boolean {
  return declaration.sourceSet.test && findComposed(declaration, (one) => one.is(QUARKUS_TEST)) !== undefined;
}

/** It has `@Path`, or implements a resource that is no client. */
function isResource(declaration: JavaClass): boolean {
  return withSupertypes(declaration).some(
    (one) =>
      (one === declaration || one.isInterface) && hasAny(one, RESOURCE_PATH) && !one.annotation(REGISTER_REST_CLIENT),
  );
}

/** Kotlin's no-arg plugin may write one. */
function mayGetConstructor(declaration: JavaClass): boolean {
  return (declaration.isKotlin && !declaration.sourceSet.kotlin?.isCertain) || getsNoArgConstructor(declaration);
}

function vetoedPackagesOf({ index }: JavaProgram): Set<string> {
  const files = index.filesNaming('Vetoed').filter(({ path }) => path.endsWith('/package-info.java'));
  return new Set(files.map(({ packageName }) => packageName));
}
