import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import { type ClassType, classOf, partsOf } from '../../../languages/jvm/types';
import { remembered } from '../../../model/collections';
import { collectionKeyOf, keyOf, withoutWildcards } from '../keys';
import { LIBRARIES } from '../libraries';
import type { DaggerKey, Declaration } from '../model';
import type { MissingBinding, Uncertainty } from './uncertainty';

/** Why one of the declarations may bind the key, though Kotlin's types seem to differ. */
export function uncertainKotlinType(
  missing: MissingBinding,
  declarations: readonly Declaration[],
): Uncertainty | undefined {
  return guessedWildcard(missing, declarations) ?? uninferredProvider(missing, declarations);
}

const plainId = remembered(
  ({ type, qualifier }: DaggerKey): string => collectionKeyOf(keyOf(withoutWildcards(type), qualifier)).id,
);

/** Whether Kotlin writes a wildcard depends on a class's variance and on its argument being final, which an absent class does not tell. */
function guessedWildcard(
  { edge: { key, span, element }, catalogue: { program } }: MissingBinding,
  declarations: readonly Declaration[],
): Uncertainty | undefined {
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
  const classes = partsOf(key.type).flatMap((part) => classOf(part) ?? []);
  const likely = candidates.find(
    ({ source }) =>
      key.qualifier !== undefined ||
      (source && classes.every((type) => mayObtain(program.fileAt(source.span.file), type))),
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

/** Code seldom gets an object from a library unless it names the workspace's class, or uses the library that has it. */
function mayObtain(file: JavaFile, { isInWorkspace, name, qualifiedName, program: { index } }: JavaClass): boolean {
  if (isInWorkspace) return index.fileHas(file, { names: name });
  const library = LIBRARIES.plainPackages.exec(qualifiedName)?.[1];
  return library === undefined || index.fileUses(file, library);
}
