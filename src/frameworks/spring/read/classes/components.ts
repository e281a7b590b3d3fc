import type { Annotation } from '../../../../languages/jvm/annotations';
import { withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { standard, decapitalize } from '../../../shared/jvm/jsr330';
import { allMerged, merged } from './merged';
import { BEAN, COMPONENT, COMPONENT_SCAN, IMPORT, IMPORT_RESOURCE, LOOKUP } from '../../names';
import type { Version } from './version';

const STANDARD_STEREOTYPES = [...standard('inject.Named'), ...standard('annotation.ManagedBean')];

/** Until Spring 6, these had `@Configuration` on them. */
export const FORMER_CONFIGURATIONS = [
  ...['Web', 'WebFlux', 'Method', 'GlobalMethod', 'ReactiveMethod'].map((kind) => `Enable${kind}Security`),
  ...['Spring', 'Redis', 'Jdbc', 'Mongo', 'Hazelcast', 'GemFire'].map((store) => `Enable${store}HttpSession`),
  'EnableBinding',
];

export function hasStereotype(declaration: JavaClass, version: Version): boolean {
  if (merged(declaration, COMPONENT)) return true;
  // Older scans read class files for annotations that are not kept at run time too.
  if (
    !version.isAtLeast(5, 2) &&
    declaration.annotations.some(({ type }) => type.isInWorkspace && merged(type, COMPONENT))
  )
    return true;
  const mayBeOld = !version.isKnown || !version.isAtLeast(6);
  if (
    mayBeOld &&
    declaration.annotations.some(
      ({ type }) => FORMER_CONFIGURATIONS.includes(type.name) && type.packageName.startsWith('org.springframework.'),
    )
  )
    return true;
  const named = declaration.annotation(...STANDARD_STEREOTYPES);
  return named !== undefined && version.reads(named);
}

/** A scan can make a bean of it. */
export const isConcrete = declaredFact((declaration: JavaClass): boolean => {
  if (declaration.isInner || declaration.isInterface) return false;
  return !declaration.isAbstract || declaration.methods.some((method) => method.annotation(LOOKUP));
});

/** Spring looks into it for more definitions when it is a member of a component. */
export function isConfigurationCandidate(declaration: JavaClass): boolean {
  if (declaration.isInterface) return false;
  return (
    merged(declaration, COMPONENT, COMPONENT_SCAN, IMPORT, IMPORT_RESOURCE) !== undefined ||
    ownBeanMethods(declaration).length > 0
  );
}

/** A companion's `@JvmStatic` method counts as the static method of the class around it. */
export const ownBeanMethods = declaredFact((declaration: JavaClass): readonly JavaMethod[] =>
  declaration.methods.filter(
    (method) => merged(method, BEAN) && !(declaration.has('companion') && method.annotation('kotlin.jvm.JvmStatic')),
  ),
);

/** The name that a stereotype gives. */
export const explicitName = declaredFact((declaration: JavaClass): string | undefined => {
  const component = merged(declaration, COMPONENT);
  const byConvention =
    component?.root.type.isInWorkspace &&
    component.root.type.methods.every(({ annotations }) => annotations.length === 0);
  return (
    component?.strings('value')[0] ||
    (byConvention && component.root.string()) ||
    declaration.annotation(...STANDARD_STEREOTYPES)?.string() ||
    undefined
  );
});

/** A stereotype or `@Bean` names it by a constant that cannot be read. */
export const hasUnreadName = declaredFact((element: JavaClass | JavaMethod): boolean =>
  allMerged(element).some((found) => found.annotation.is(COMPONENT, BEAN) && found.isUnread('value', 'name')),
);

export const defaultName = declaredFact(({ qualifiedName, packageName }: JavaClass): string =>
  decapitalize(qualifiedName.slice(packageName ? packageName.length + 1 : 0)),
);

export function isRepository(declaration: JavaClass): boolean {
  return (
    declaration.kind === 'interface' &&
    (declaration.annotation('org.springframework.data.repository.RepositoryDefinition') !== undefined ||
      declaration.ancestors.some(
        ({ declaration: { isInWorkspace, name } }) => !isInWorkspace && name.endsWith('Repository'),
      ))
  );
}

export function isHttpService(declaration: JavaClass): boolean {
  const isExchange = ({ type }: Annotation): boolean =>
    type.packageName === 'org.springframework.web.service.annotation';
  return (
    declaration.kind === 'interface' &&
    withSupertypes(declaration).some((owner) =>
      [owner, ...owner.methods].some(({ annotations }) => annotations.some(isExchange)),
    )
  );
}
