import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { boxed, classOf, typeId } from '../../../languages/jvm/types';
import { consumes } from '../../shared/jvm/making';
import { allElements } from '../model';
import type { MissingBinding } from './missing';

/** What the project has already that could serve a missing key. */

const MOST_OF_A_KIND = 5;
export const PROVIDES = 'com.google.inject.Provides';

/** The classes that Guice could construct for the key. None of them needs the key itself. */
export function implementationsOf(missing: MissingBinding): JavaClass[] {
  const { key, variable } = missing.point;
  const declaration = classOf(key.type);
  if (!declaration) return [];
  return [...(key.qualifier ? [declaration] : []), ...missing.found.analysis.program.subclassesOf(declaration)]
    .filter((one) => one !== variable?.owner && (key.qualifier !== undefined || !consumes(one, declaration)))
    .filter((one) => isUsable(missing, one) && isAssignable(one.type, key.type) !== false)
    .slice(0, MOST_OF_A_KIND);
}

export function providerClassesOf(missing: MissingBinding): JavaClass[] {
  const { program, dialect } = missing.found.analysis;
  const { key, variable } = missing.point;
  const direct = program.index.classesExtending('Provider');
  const all = new Set(direct.flatMap((one) => (one.isAbstract ? program.subclassesOf(one) : [one])));
  const provides = ({ ancestors }: JavaClass): boolean =>
    ancestors.some((supertype) => {
      const provided = dialect.providedBy(supertype);
      return provided !== undefined && provided.kind !== 'variable' && isAssignable(provided, key.type) === true;
    });
  return [...all]
    .filter((one) => one !== variable?.owner && one.typeParameters.length === 0)
    .filter((one) => isUsable(missing, one) && provides(one))
    .slice(0, MOST_OF_A_KIND);
}

/** The methods of installed modules that would bind the key if they had `@Provides`. */
export function unmarkedMethodsOf({ home, point: { key }, found }: MissingBinding): JavaMethod[] {
  const modules = home.chain.flatMap(({ elements }) => allElements(elements).map(({ module }) => module?.declaration));
  const fits = (method: JavaMethod): boolean => {
    const { qualifier } = found.analysis.dialect.keyOn(method, method.returnType);
    return typeId(boxed(method.returnType)) === typeId(key.type) && qualifier?.id === key.qualifier?.id;
  };
  return [...new Set([...new Set(modules)].flatMap((module) => module?.lineage ?? []))]
    .flatMap(({ isInWorkspace, methods }) => (isInWorkspace ? methods : []))
    .filter(({ isAbstract, annotations }) => !isAbstract && !annotations.some(({ name }) => name.includes('Provides')))
    .filter((method) => !method.syntax.accessorOf && fits(method))
    .slice(0, MOST_OF_A_KIND);
}

export function isConstructible({ found }: MissingBinding, declaration: JavaClass): boolean {
  return typeof found.analysis.inspector.constructorOf(declaration) !== 'string';
}

function isUsable(missing: MissingBinding, one: JavaClass): boolean {
  return one.isInWorkspace && missing.found.sourceSet.visible.has(one.sourceSet) && isConstructible(missing, one);
}
