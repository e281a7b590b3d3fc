import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { remembered } from '../../../../model/collections';
import { standard, decapitalize } from '../../../shared/jvm/jsr330';
import { allMerged, merged } from './merged';
import { BEAN, COMPONENT, COMPONENT_SCAN, IMPORT, IMPORT_RESOURCE, LOOKUP } from '../../names';
import type { Version } from './version';

const STANDARD_STEREOTYPES = [...standard('inject.Named'), ...standard('annotation.ManagedBean')];

/** Until Spring 6, these had `@Configuration` on them. */
export const FORMER_CONFIGURATIONS =
  'Enable(?:Web(?:Flux)?Security|(?:Global|Reactive)?MethodSecurity|Binding|\\w+HttpSession)';
const FORMER_CONFIGURATION = new RegExp(`^org\\.springframework\\..*\\.${FORMER_CONFIGURATIONS}$`);

export function hasStereotype(declaration: JavaClass, version: Version): boolean {
  if (merged(declaration, COMPONENT)) return true;
  // Older scans read class files for annotations that are not kept at run time too.
  if (
    !version.isAtLeast(5, 2) &&
    declaration.annotations.some(({ type }) => type.isInWorkspace && merged(type, COMPONENT))
  )
    return true;
  const mayBeOld = !version.isKnown || !version.isAtLeast(6);
  if (mayBeOld && declaration.annotations.some(({ type }) => FORMER_CONFIGURATION.test(type.qualifiedName)))
    return true;
  const named = declaration.annotation(...STANDARD_STEREOTYPES);
  return named !== undefined && version.reads(named);
}

/** A scan can make a bean of it. */
export const isConcrete = remembered((declaration: JavaClass): boolean => {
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

export const ownBeanMethods = remembered((declaration: JavaClass): readonly JavaMethod[] =>
  declaration.methods.filter((method) => merged(method, BEAN)),
);

/** The name that a stereotype gives. */
export const explicitName = remembered((declaration: JavaClass): string | undefined => {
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
export const hasUnreadName = remembered((element: JavaClass | JavaMethod): boolean =>
  allMerged(element).some((found) => found.annotation.is(COMPONENT, BEAN) && found.isUnread('value', 'name')),
);

export const defaultName = remembered(({ qualifiedName, packageName }: JavaClass): string =>
  decapitalize(qualifiedName.slice(packageName ? packageName.length + 1 : 0)),
);
