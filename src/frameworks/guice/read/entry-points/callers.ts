import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import type { JavaCode } from '../../../../languages/jvm/program';
import { classOf, isClass, partsOf } from '../../../../languages/jvm/types';
import { literally } from '../../../../model/patterns';
import { INJECTOR } from '../api/injector-handle';
import { MODULE } from '../api/installer';
import { isSetUp, isTest } from './test-methods';

/** Finds the code that may make a module or use an injector. */
const WIRES = /\bnew \w*Module\(|\bbind(Constant)?\(|\b(get)?Injector\b/;

/**
 * By name, in the files that name its class or a supertype; production code first. A test that only starts the code would repeat
 * its container, so a test counts only if the two share wiring, or if it has wiring of its own and `isMaker`: the code makes the
 * injector itself.
 */
export function* callersOf(code: JavaCode, isMaker: boolean): Iterable<JavaCode> {
  if (code.kind === 'initializer' || (code.kind === 'field' && !code.isStatic) || isTest(code) || isSetUp(code)) return;
  const { owner } = code;
  const { program } = owner;
  const isConstructor = code.kind === 'method' && code.isConstructor;
  const name = literally(isConstructor ? owner.name : code.name);
  const call = new RegExp(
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
      : declarers.flatMap((declarer) => filesNaming(topOf(declarer)));
  const takesAnyTest = sharesWiring(code);
  for (const file of [...new Set(files)].sort((a, b) => Number(a.sourceSet.test) - Number(b.sourceSet.test))) {
    const mustWire = file.sourceSet.test && !takesAnyTest;
    if (mustWire && !isMaker) return;
    if (!declarers.some(({ sourceSet }) => file.sourceSet.visible.has(sourceSet)) || !file.mentions(call)) continue;
    if (mustWire && !file.mentions(WIRES)) continue;
    const classes = file.allClasses();
    const wiring = mustWire ? program.codeMentioning(WIRES, classes) : undefined;
    yield* program
      .codeMentioning(call, classes)
      .filter((caller) => caller !== code && wiring?.includes(caller) !== false);
  }
}

/** The code has an object of the class from its own caller, and so may make an injector only when it is run from there. */
export function isGiven(code: JavaCode, declaration: JavaClass): boolean {
  const variables = [...(code.kind === 'method' ? code.parameters : []), ...(code.isStatic ? [] : code.owner.fields)];
  return variables.some(
    ({ type }) => type.kind === 'class' && type.declaration.isInWorkspace && declaration.isSubclassOf(type.declaration),
  );
}

export function topOf(declaration: JavaClass): JavaClass {
  return declaration.outer ? topOf(declaration.outer) : declaration;
}

/** It takes modules or a key from its caller, or gives that the injector. */
function sharesWiring(code: JavaCode): boolean {
  if (code.kind !== 'method') return code.kind === 'field' && isClass(code.type, INJECTOR);
  return (
    isClass(code.returnType, INJECTOR) ||
    code.parameters
      .flatMap(({ type }) => partsOf(type))
      .some((type) => isClass(type, 'java.lang.Class', 'com.google.inject.Key') || classOf(type)?.isSubclassOf(MODULE))
  );
}

function filesNaming({ program, name }: JavaClass): JavaFile[] {
  return program.filesMentioningAll(name, new RegExp(`\\b${literally(name)}\\b`));
}
