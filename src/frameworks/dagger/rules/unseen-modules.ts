import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import type { Library } from '../../../workspace/types';
import { argumentOf, collectionKeyOf, isUnknownAnnotation } from '../keys';
import { LIBRARIES } from '../libraries';
import { MAP, SET } from '../names';
import type { MissingBinding, Uncertainty } from './uncertainty';

/** Why Hilt, which takes any module on the class path, may have one more for the key. `named` has the classes in the key. */
export function unseenModule(missing: MissingBinding, named: readonly JavaClass[]): Uncertainty | undefined {
  return unlistedModule(missing) ?? generatedModule(missing) ?? libraryModule(missing, named);
}

/** Code that uses a project's classes has that project on its class path, through some part of the build that was not read. */
function unlistedModule({ edge: { key, span }, hierarchy, catalogue }: MissingBinding): Uncertainty | undefined {
  const unlisted = hierarchy.unlisted();
  if (unlisted.size === 0) return undefined;
  const { id } = collectionKeyOf(key);
  const module = catalogue
    .namesakesOf(key)
    .find((other) => other.key.id === id && other.module && unlisted.has(other.module.sourceSet))?.module;
  return (
    module && {
      reason: `${module.name} binds it, but the build is not seen to depend on ${module.sourceSet.project.name}`,
      span,
    }
  );
}

/** Processors that extend Hilt write a module for each class that has their annotation. */
function generatedModule({
  edge: { key, span },
  hierarchy: { classPath },
  catalogue,
}: MissingBinding): Uncertainty | undefined {
  const { type: wanted } = collectionKeyOf(key);
  const type = classOf(argumentOf(wanted, [SET]) ?? argumentOf(wanted, [MAP], 1) ?? wanted);
  for (const one of type?.isInWorkspace ? [type, ...catalogue.program.index.subtypesOf(type)] : []) {
    const mark = one.annotations.find(
      (annotation) => isUnknownAnnotation(annotation) || annotation.type.annotation('dagger.hilt.GeneratesRootInput'),
    );
    if (mark && classPath.visible.has(one.sourceSet))
      return { reason: `a processor may write a module for ${one.name}, which has @${mark.name}`, span };
  }
  return undefined;
}

function libraryModule(
  { edge: { key, span }, hierarchy: { classPath }, catalogue: { program } }: MissingBinding,
  named: readonly JavaClass[],
): Uncertainty | undefined {
  // An absent class in a package of the workspace is generated there.
  if (key.declaredAt || named.some(({ packageName, origin }) => origin === 'absent' && program.hasPackage(packageName)))
    return undefined;
  const foreign = named.filter(({ qualifiedName }) => !LIBRARIES.platforms.test(qualifiedName));
  if (foreign.length === 0) return undefined;
  const reason = 'a library may bind it in a module with @InstallIn';
  if (!foreign.every(({ qualifiedName }) => LIBRARIES.plainPackages.test(qualifiedName)))
    return { reason, span, isUnlikely: key.qualifier?.name === 'Named' };
  const isPlain = ({ name }: Library): boolean => LIBRARIES.plainGroups.test(name) || name.endsWith('.gradle.plugin');
  return classPath.libraries.every(isPlain) && classPath.project.build !== 'none'
    ? undefined
    : { reason, span, isUnlikely: true };
}
