import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaMember } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { ownLineage } from './jsr330';

/**
 * The members that may call a method or read a field, production code first. They are found by name, in the files that name its
 * class or a supertype that declares it, or that inherit a field of such a type.
 * `isWanted` spares the parsing of other files.
 */
export function* callersOf(
  { index }: JavaProgram,
  code: JavaCode,
  isWanted: (file: JavaFile) => boolean = () => true,
): Iterable<JavaCode> {
  if (code.kind === 'initializer') return;
  const { owner } = code;
  const use = usesOf(code);
  const supertypes = code.isStatic ? [] : owner.ancestors.map(({ declaration }) => declaration);
  const declarers = [
    owner,
    ...supertypes.filter(
      ({ isInWorkspace, methods }) => isInWorkspace && methods.some((method) => method.name === code.name),
    ),
  ];
  const naming =
    code.visibility === 'private'
      ? [owner.definition?.file ?? []].flat()
      : declarers.flatMap((declarer) => index.filesNaming(topLevelClassOf(declarer).name));
  const needsObject =
    !code.isStatic && code.visibility !== 'private' && !(code.kind === 'method' && code.isConstructor);
  const heirs = needsObject ? naming.flatMap((file) => index.filesExtendingClassOf(file)) : [];
  for (const file of [...new Set([...naming, ...heirs])].sort(
    (a, b) => Number(a.sourceSet.test) - Number(b.sourceSet.test),
  )) {
    if (
      declarers.some(({ sourceSet }) => file.sourceSet.visible.has(sourceSet)) &&
      isWanted(file) &&
      index.fileHas(file, use) &&
      (naming.includes(file) || hasFieldOf(file, declarers))
    )
      yield* index.codeWhere(use, file.allClasses()).filter((caller) => caller !== code);
  }
}

export function topLevelClassOf(declaration: JavaClass): JavaClass {
  return declaration.outer ? topLevelClassOf(declaration.outer) : declaration;
}

function hasFieldOf(file: JavaFile, types: readonly JavaClass[]): boolean {
  return file
    .allClasses()
    .flatMap(ownLineage)
    .some(({ fields }) => fields.some(({ type }) => type.kind === 'class' && types.includes(type.declaration)));
}

function usesOf(member: JavaMember): CodeQuestion {
  if (member.kind === 'field') return { names: member.name };
  return member.isConstructor ? { constructs: member.owner.name } : { calls: member.name };
}
