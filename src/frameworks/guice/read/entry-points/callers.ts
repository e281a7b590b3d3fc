import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { classOf, isClass, partsOf } from '../../../../languages/jvm/types';
import { isNeverRun, isSetUp, isTest } from '../../../shared/jvm/tests';
import { callersOf } from '../../../shared/jvm/callers';
import { ownLineage } from '../../../shared/jvm/jsr330';
import { INJECTOR } from '../api/injector-handle';
import { MODULE } from '../api/installer';
import { addersOf } from './bundles';

/** Finds the code that may make a module or use an injector. */
const WIRES = [{ constructs: '*Module' }, { calls: ['bind', 'bindConstant'] }, { names: ['Injector', 'getInjector'] }];

/**
 * The callers that may make another injector than the code does alone. A test that only starts the code would repeat its
 * container, so a test counts only if the two share wiring, or if it has wiring of its own and `isMaker`: the code makes the
 * injector itself.
 */
export function* wiringCallersOf(program: JavaProgram, code: JavaCode, isMaker: boolean): Iterable<JavaCode> {
  if ((code.kind === 'field' && !code.isStatic) || isTest(code) || isSetUp(code)) return;
  yield* addersOf(program, code);
  const takesAnyTest = sharesWiring(code);
  const mustWire = ({ sourceSet }: JavaFile | JavaClass): boolean => sourceSet.test && !takesAnyTest;
  for (const caller of callersOf(
    program,
    code,
    (file) => !mustWire(file) || (isMaker && program.index.fileHas(file, WIRES)),
  )) {
    const { owner } = caller;
    if (!mustWire(owner) || program.index.codeWhere(WIRES, [owner]).includes(caller)) yield caller;
  }
}

/** No test runner gets to the code: it is switched off, or it is a helper that only such code calls. */
export function isOutOfUse(
  program: JavaProgram,
  code: JavaCode,
  owner: JavaClass,
  seen = new Set<JavaCode>(),
): boolean {
  if (!owner.sourceSet.test) return false;
  if (isNeverRun(program, code, owner)) return true;
  if (code.kind !== 'method' || code.isMain || code.annotations.length > 0 || isTest(code) || seen.has(code))
    return false;
  let isCalled = false;
  for (const caller of callersOf(program, code)) {
    if (!isOutOfUse(program, caller, caller.owner, new Set(seen).add(code))) return false;
    isCalled = true;
  }
  return isCalled;
}

/** The code has an object of the class from its own caller, and so may make an injector only when it is run from there. */
export function isGiven(code: JavaCode, declaration: JavaClass): boolean {
  const held = code.isStatic ? [] : ownLineage(code.owner).flatMap(({ fields }) => fields);
  const variables = [...(code.kind === 'method' ? code.parameters : []), ...held];
  return variables.some(
    ({ type }) => type.kind === 'class' && type.declaration.isInWorkspace && declaration.isSubclassOf(type.declaration),
  );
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
