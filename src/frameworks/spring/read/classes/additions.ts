import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { Annotated } from '../../../../languages/jvm/members';
import * as names from '../../names';
import { hasUnreadName, isConfigurationCandidate, ownBeanMethods } from './components';
import { allMerged, isInert, merged } from './merged';

/** They describe one bean, and lead to no other. */
const DESCRIPTIVE = [
  names.TEST_CONFIGURATION,
  names.TEST_COMPONENT,
  names.CONFIGURATION,
  names.COMPONENT,
  names.BEAN,
  names.PRIMARY,
  names.FALLBACK,
  names.LAZY,
  names.SCOPE,
  names.QUALIFIER,
  names.DEPENDS_ON,
  'org.springframework.stereotype.Indexed',
  'org.springframework.core.annotation.Order',
];

/** A class for tests that Boot's scan passes over, and that brings only itself and the beans of its methods, with no condition. */
export function onlyAddsBeans(declaration: JavaClass): boolean {
  const isScanned =
    merged(declaration, names.COMPONENT) && !merged(declaration, names.TEST_COMPONENT, names.TEST_CONFIGURATION);
  return (
    declaration.isInWorkspace &&
    declaration.sourceSet.test &&
    !isScanned &&
    !declaration.damage &&
    !declaration.nested.some(isConfigurationCandidate) &&
    declaration.ancestors.every(({ declaration: ancestor }) => definesNothing(ancestor)) &&
    [declaration, ...ownBeanMethods(declaration)].every((element) => isDescribed(element) && !hasUnreadName(element))
  );
}

function definesNothing(ancestor: JavaClass): boolean {
  return ancestor.isInWorkspace
    ? isDescribed(ancestor) && ownBeanMethods(ancestor).length === 0 && !ancestor.nested.some(isConfigurationCandidate)
    : ancestor.isInterface || ancestor.is('java.lang.Object');
}

function isDescribed(element: Annotated): boolean {
  return allMerged(element).every(
    ({ annotation }) =>
      annotation.is(...DESCRIPTIVE) ||
      annotation.type.isInWorkspace ||
      (isInert(annotation) && !annotation.type.packageName.startsWith('org.springframework.')),
  );
}
