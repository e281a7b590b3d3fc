import { reachable } from '../../../model/collections';
import { withSupertypes } from '../hierarchy';
import type { JavaClass } from '../java-class';

/**
 * The compiler's all-open plugin takes the implicit `final` off a class and its members. Where the build does not tell whether it
 * is applied, a class with one of Spring's annotations counts as open, so that no error rests on a guess.
 */
export function isOpenedByPlugin(owner: JavaClass): boolean {
  const { allOpen = [], isCertain = false } = owner.sourceSet.kotlin ?? {};
  if (isCertain && allOpen.length === 0) return false;
  const annotationsOf = ({ annotations }: JavaClass): JavaClass[] => annotations.map(({ type }) => type);
  return [...reachable(withSupertypes(owner).flatMap(annotationsOf), annotationsOf)].some(
    (type) =>
      type.is(...allOpen) ||
      ((!isCertain || type.origin === 'absent') && type.packageName.startsWith('org.springframework.')),
  );
}
