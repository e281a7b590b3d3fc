import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaMember } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';

/**
 * The members that may call a method or read a field, production code first. They are found by name, in the files that name its
 * class or a supertype that declares it. `isWanted` spares the parsing of other files.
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
  const files =
    code.visibility === 'private'
      ? [owner.definition?.file ?? []].flat()
      : declarers.flatMap((declarer) => index.filesNaming(topLevelClassOf(declarer).name));
  for (const file of [...new Set(files)].sort((a, b) => Number(a.sourceSet.test) - Number(b.sourceSet.test))) {
    if (
      declarers.some(({ sourceSet }) => file.sourceSet.visible.has(sourceSet)) &&
      isWanted(file) &&
      index.fileHas(file, use)
    )
      yield* index.codeWhere(use, file.allClasses()).filter((caller) => caller !== code);
  }
}

export function topLevelClassOf(declaration: JavaClass): JavaClass {
  return declaration.outer ? topLevelClassOf(declaration.outer) : declaration;
}

function usesOf(member: JavaMember): CodeQuestion {
  if (member.kind === 'field') return { names: member.name };
  return member.isConstructor ? { constructs: member.owner.name } : { calls: member.name };
}
