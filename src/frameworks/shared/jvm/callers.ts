import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaCode } from '../../../languages/jvm/program';
import { literally } from '../../../model/patterns';

/**
 * The members that may call a method or read a field, production code first. They are found by name, in the files that name its
 * class or a supertype that declares it. `isWanted` spares the parsing of other files.
 */
export function* callersOf(code: JavaCode, isWanted: (file: JavaFile) => boolean = () => true): Iterable<JavaCode> {
  if (code.kind === 'initializer') return;
  const { owner } = code;
  const isConstructor = code.kind === 'method' && code.isConstructor;
  const name = literally(isConstructor ? owner.name : code.name);
  const use = new RegExp(
    code.kind === 'field'
      ? `\\b${name}\\b`
      : `\\b${name}\\s*(<[^()]*>\\s*)?\\(|::\\s*${isConstructor ? 'new' : name}\\b`,
  );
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
      : declarers.flatMap((declarer) => filesNaming(topLevelClassOf(declarer)));
  for (const file of [...new Set(files)].sort((a, b) => Number(a.sourceSet.test) - Number(b.sourceSet.test))) {
    if (
      declarers.some(({ sourceSet }) => file.sourceSet.visible.has(sourceSet)) &&
      isWanted(file) &&
      file.mentions(use)
    )
      yield* owner.program.codeMentioning(use, file.allClasses()).filter((caller) => caller !== code);
  }
}

export function topLevelClassOf(declaration: JavaClass): JavaClass {
  return declaration.outer ? topLevelClassOf(declaration.outer) : declaration;
}

function filesNaming({ program, name }: JavaClass): JavaFile[] {
  return program.filesMentioningAll(name, new RegExp(`\\b${literally(name)}\\b`));
}
