import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import { receiverOf } from '../../../languages/jvm/kotlin/signatures';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { callersOf } from '../../shared/jvm/callers';
import { FOREIGN_LOOKUPS, LATE_LOADS, LOOKUPS } from '../libraries';
import { KOIN, MODULE, SCOPE, isKoinName } from '../names';

const COMMON_NAMES = ['get', 'getOrNull', 'getAll'];
const OWN_NAMES = [...LOOKUPS.keys(), ...[...FOREIGN_LOOKUPS.values()].flat(), ...LATE_LOADS].filter(
  (name) => !COMMON_NAMES.includes(name),
);

export const ASKING_NAMES = [...OWN_NAMES, ...COMMON_NAMES];

/** Code that may ask a container for something, or add to it. */
export const ASKING: CodeQuestion = { calls: ASKING_NAMES };

/** The same where `get` alone cannot be Koin's. */
const ASKING_PLAINLY: CodeQuestion = [
  { calls: OWN_NAMES },
  { calls: { name: COMMON_NAMES, on: ['*oin', '*cope', 'KoinJavaComponent', 'GlobalContext'] } },
];

function importsGet({ imports }: JavaFile): boolean {
  return imports.some(
    ({ name, isWildcard }) =>
      isKoinName(name) && (isWildcard || name === KOIN || COMMON_NAMES.some((one) => name.endsWith(`.${one}`))),
  );
}

/** The members of some classes that use a running container. An extension of a module or a scope is read with its definition. */
export function usersAmong({ index }: JavaProgram, classes: readonly JavaClass[]): JavaCode[] {
  return classes
    .flatMap((owner) => {
      const file = owner.definition?.file;
      const question = file && importsGet(file) ? ASKING : ASKING_PLAINLY;
      if (!file || !index.fileHas(file, question)) return [];
      const withDefaults = [...owner.constructors, ...owner.methods].filter(({ parameters }) =>
        parameters.some(({ syntax }) => syntax.defaultValue && index.has(syntax.defaultValue, question)),
      );
      return [...new Set([...index.codeWhere(question, [owner]), ...withDefaults])];
    })
    .filter(
      (code) =>
        code.kind !== 'method' || !(code.syntax.overloadOf ?? classOf(receiverOf(code)?.type)?.is(MODULE, SCOPE)),
    );
}

/** The names of the functions that a caller can give a type or one of Koin's objects. */
export function helpersAmong(classes: readonly JavaClass[]): string[] {
  const isOfKoin = (name: string, { imports }: JavaFile): boolean =>
    isKoinName(name) ||
    imports.some((one) => isKoinName(one.name) && (one.isWildcard || (one.alias ?? one.name).endsWith(name)));
  return classes
    .flatMap(({ methods }) => methods)
    .filter(
      ({ syntax: { typeParameters, parameters }, owner: { definition } }) =>
        typeParameters.length > 0 ||
        parameters.some(
          ({ type }) => type.kind === 'named' && definition?.file && isOfKoin(type.name, definition.file),
        ),
    )
    .map(({ name, syntax }) => syntax.kotlinName ?? name);
}

/** The members that may call a function or read a property. */
export function callersIn(java: JavaProgram, code: JavaCode): JavaCode[] {
  if (code.kind === 'initializer') return [];
  if (!code.owner.has('facade')) return [...callersOf(java, code)];
  const question = code.kind === 'field' ? { names: code.name } : { calls: code.name };
  const { sourceSet, packageName } = code.owner;
  const files = java.index
    .filesWhere(question)
    .filter(
      (file) => file.sourceSet.visible.has(sourceSet) || (code.has('actual') && sourceSet.visible.has(file.sourceSet)),
    )
    .filter((file) => file.packageName === packageName || java.index.fileUses(file, packageName));
  return java.index.codeWhere(question, java.classesIn(files)).filter((caller) => caller !== code);
}
