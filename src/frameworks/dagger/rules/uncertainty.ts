import { damageOf } from '../../../languages/jvm/damage';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf, partsOf } from '../../../languages/jvm/types';
import { flatMap, remembered } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { type Catalogue, DAGGER_WORDS, looseLabel } from '../read/catalogue';
import type { Hierarchy } from '../read/hierarchies';
import { mergeMarkOf } from '../read/kotlin';
import { collectionKeyOf, mayBeSame } from '../keys';
import type { ComponentGap, DaggerKey } from '../model';
import { LIBRARIES } from '../libraries';
import type { Edge, Node, Resolver } from './resolver';
import { uncertainKotlinType } from './uncertain-kotlin';
import { unseenModule } from './unseen-modules';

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

const declarationsSeenBy = remembered(({ lineage }: Resolver) => flatMap(lineage, ({ declarations }) => declarations));

/** Why the key may be bound after all. */
export function uncertaintyAbout(missing: MissingBinding): Uncertainty | undefined {
  const {
    edge: { key, span },
    consumer: { owner },
    hierarchy: { classPath },
    catalogue: { program },
  } = missing;
  const { lineage } = owner;
  const gap = lineage.flatMap(({ component }) => component.gaps).find((one) => mayBind(program, one, key));
  if (gap) return gap;
  const type = classOf(key.type);
  if (type?.damage) return type.damage;
  const merge = mergeMarkOf(type) ?? mergeMarkOf(type?.outer);
  if (merge) return { reason: `@${merge.name} makes a component as it is compiled`, span: merge.span };
  if (key.isMembers) return { reason: `${key.label} is no class`, span };

  const wanted = collectionKeyOf(key);
  const declarations = declarationsSeenBy(owner);
  const twin = declarations.find(
    (other) => other.key.id !== wanted.id && other.role !== 'optional' && mayBeSame(other.key, wanted),
  );
  if (twin)
    return { reason: `${twin.key.label} may be the same key, but an annotation or a class in it cannot be read`, span };
  const inKotlin = uncertainKotlinType(missing, declarations);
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
  return (isHilt ? unseenModule(missing, named) : undefined) ?? inKotlin;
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
