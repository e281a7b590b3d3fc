import { damageOf } from '../../../languages/jvm/damage';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import { type ClassType, classOf, erasure, partsOf, typeLabel } from '../../../languages/jvm/types';
import type { Gap } from '../../../model/wiring';
import type { Library } from '../../../workspace/types';
import { type Catalogue, DAGGER_WORDS, looseLabel } from '../read/catalogue';
import type { Hierarchy } from '../read/hierarchies';
import { argumentOf, collectionKeyOf, isUnknownAnnotation, keyOf, mayBeSame, withoutWildcards } from '../keys';
import type { ComponentGap, DaggerKey, Declaration } from '../model';
import { LIBRARIES } from '../libraries';
import { MAP, SET } from '../names';
import type { Edge, Node } from './resolver';

/** A request for which no binding was found. */
export interface MissingBinding {
  readonly edge: Edge;
  readonly consumer: Node;
  readonly hierarchy: Hierarchy;
  readonly catalogue: Catalogue;
}

export interface Uncertainty extends Gap {
  /** The reason is unlikely to apply, so the key is reported as missing all the same. */
  readonly isUnlikely?: boolean;
}

/** Why the key may be bound after all. */
export function uncertaintyAbout(missing: MissingBinding): Uncertainty | undefined {
  const {
    edge: { key, span },
    consumer: {
      owner: { lineage },
    },
    hierarchy: { classPath },
    catalogue: { program },
  } = missing;
  const gap = lineage.flatMap(({ component }) => component.gaps).find((one) => mayBind(program, one, key));
  if (gap) return gap;
  const type = classOf(key.type);
  if (type?.damage) return type.damage;
  if (key.isMembers) return { reason: `${key.label} is no class`, span };

  const wanted = collectionKeyOf(key);
  const declarations = lineage.flatMap((resolver) => resolver.declarations);
  const twin = declarations.find(
    (other) => other.key.id !== wanted.id && other.role !== 'optional' && mayBeSame(other.key, wanted),
  );
  if (twin)
    return { reason: `${twin.key.label} may be the same key, but an annotation or a class in it cannot be read`, span };
  const inKotlin = guessedWildcard(missing, declarations) ?? uninferredProvider(missing, declarations);
  if (inKotlin && !inKotlin.isUnlikely) return inKotlin;
  const unreadMap = declarations.find(({ mapKey }) => mapKey?.type.origin === 'absent');
  if (unreadMap && looseLabel(key) === 'Map')
    return { reason: `the map key ${unreadMap.mapKey?.label} is not on disk`, span };

  const named = [
    ...partsOf(key.type).flatMap((part) => classOf(part) ?? []),
    ...(key.qualifier ? [key.qualifier.type] : []),
  ];
  const isHilt = lineage.some(({ component }) => component.hiltMarker);
  // Dagger takes only listed modules, which are all read by now; Hilt also takes those of any other file.
  const tellingName = named.find(({ isInWorkspace }) => isInWorkspace)?.name ?? looseLabel(key);
  const unread = isHilt ? program.index.unreadCodeNaming(tellingName, classPath, DAGGER_WORDS) : undefined;
  if (unread) return unread;
  if (key.qualifier?.type.origin === 'absent')
    return { reason: `${key.qualifier.label} is not on disk, and may be no qualifier`, span };
  if (type && !key.qualifier && mayHideConstructor(program, type)) return absentClass(type, missing);
  return (
    (isHilt ? (unlistedModule(missing) ?? generatedModule(missing) ?? libraryModule(missing, named)) : undefined) ??
    inKotlin
  );
}

/** Whether Kotlin writes a wildcard depends on a class's variance and on its argument being final, which an absent class does not tell. */
function guessedWildcard(
  { edge: { key, span, element }, catalogue: { program } }: MissingBinding,
  declarations: readonly Declaration[],
): Uncertainty | undefined {
  const plainId = ({ type, qualifier }: DaggerKey): string =>
    collectionKeyOf(keyOf(withoutWildcards(type), qualifier)).id;
  const unsure = partsOf(key.type).find(
    (part): part is ClassType =>
      part.kind === 'class' &&
      part.declaration.origin === 'absent' &&
      (part.args.length > 0
        ? !part.declaration.packageName.startsWith('java')
        : program.index.subtypesOf(part.declaration).length === 0),
  );
  const twin = unsure && declarations.find((other) => other.role !== 'optional' && plainId(other.key) === plainId(key));
  if (!twin || !(element?.owner.isKotlin || twin.module?.isKotlin)) return undefined;
  return { reason: `${twin.key.label} may be the same key, but ${unsure.declaration.name} is not on disk`, span };
}

/** A provider with no written type, whose result comes from a library that is not on disk. */
function uninferredProvider(
  { edge: { key }, catalogue: { program } }: MissingBinding,
  declarations: readonly Declaration[],
): Uncertainty | undefined {
  const candidates = declarations.filter(
    ({ key: { type, qualifier } }) =>
      qualifier?.id === key.qualifier?.id &&
      (isUninferred(type) || (classOf(type)?.isSame(classOf(key.type)) && partsOf(type).some(isUninferred))),
  );
  // A library gives a class of the workspace only to code that names it, unless a value carries it there.
  const names = partsOf(key.type).flatMap((part) => (classOf(part)?.isInWorkspace ? typeLabel(erasure(part)) : []));
  const likely = candidates.find(
    ({ source }) =>
      names.length === 0 || (source && program.index.fileHas(program.fileAt(source.span.file), { names })),
  );
  const { name, source } = likely ?? candidates[0] ?? {};
  return (
    source && {
      reason: `${name} has no written type, and the one that Kotlin infers for it cannot be told`,
      span: source.nameSpan,
      isUnlikely: !likely,
    }
  );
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

/** `named` has the classes in the key. */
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

/** A library knows no type of the workspace, and a member with a syntax error only those that its file names. */
function mayBind(program: JavaProgram, { isLibrary, damaged }: ComponentGap, key: DaggerKey): boolean {
  if (!key.declaredAt) return true;
  const file = damaged?.typeParameters.length === 0 ? damaged.definition?.file : undefined;
  if (!file) return !isLibrary;
  const error = file.damage?.span;
  return !error || damageOf(program, error, true).bearsOn(key.label);
}

/** A class that is implemented is an interface. */
function mayHideConstructor(program: JavaProgram, type: JavaClass): boolean {
  return (
    type.origin === 'absent' &&
    !LIBRARIES.platforms.test(type.qualifiedName) &&
    !LIBRARIES.plainPackages.test(type.qualifiedName) &&
    !program.index
      .subtypesOf(type)
      .some(({ interfaces }) => interfaces.some(({ declaration }) => type.isSame(declaration)))
  );
}

/** A class that some module provides has hardly an `@Inject` constructor as well. */
function absentClass(type: JavaClass, { edge: { key, span }, catalogue }: MissingBinding): Uncertainty {
  const reason = `${type.name} is not on disk, and may have an @Inject constructor`;
  return { reason, span, isUnlikely: catalogue.namesakesOf(key).some((other) => type.isSame(classOf(other.key.type))) };
}
