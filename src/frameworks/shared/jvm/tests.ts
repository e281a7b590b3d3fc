import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated, JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { findComposed } from './annotations';
import { TEST_LIBRARIES } from './libraries';

const { tests, testNgTest, testCase, setUps, switchesOff, expectingAttributes } = TEST_LIBRARIES;

export function isTest(code: JavaCode): boolean {
  if (code.kind !== 'method' || code.isConstructor) return false;
  if (findComposed(code, marksTest)) return true;
  if (code.name.startsWith('test') && code.owner.isSubclassOf(testCase)) return true;
  const isPlain = code.visibility === 'public' && !code.isStatic && code.annotations.length === 0;
  return isPlain && code.owner.annotation(testNgTest) !== undefined;
}

export function isSetUp(code: JavaCode): boolean {
  return code.kind === 'method' && findComposed(code, (annotation) => annotation.is(...setUps)) !== undefined;
}

/** The test passes only if it throws. */
export function declaresFailure(test: Annotated): boolean {
  const mark = test.annotation(...tests);
  return mark !== undefined && expectingAttributes.some((name) => mark.isWritten(name));
}

/** The runner skips the class's tests. A subclass does not inherit that; a `@Nested` class does. */
export function isClassSwitchedOff(declaration: JavaClass): boolean {
  const { isInner, outer } = declaration;
  return isMarkedOff(declaration) || (isInner && outer !== undefined && isClassSwitchedOff(outer));
}

/** No test runner runs the code for objects of `owner`: it is switched off, or prepares tests that do not exist. */
export function isNeverRun(program: JavaProgram, code: JavaCode, owner: JavaClass = code.owner): boolean {
  if (!owner.sourceSet.test) return false;
  if (code.kind === 'method' && isMarkedOff(code)) return true;
  const subclasses = (): readonly JavaClass[] => program.subclassesOf(owner);
  // Any other test may use a static member.
  if (isClassSwitchedOff(owner) && (!code.isStatic || isSetUp(code))) return subclasses().every(isClassSwitchedOff);
  if (isSetUp(code)) return !hasTests(owner, isLiveTest) && subclasses().length === 0;
  const preparesObject = !code.isStatic && (code.kind !== 'method' || code.isConstructor);
  return preparesObject && hasTests(owner, isTest) && !hasTests(owner, isLiveTest) && subclasses().length === 0;
}

/** Libraries compose test annotations of their own, whose declarations are seldom on disk; by convention they end in `Test`. */
function marksTest(annotation: Annotation): boolean {
  const { name } = annotation;
  return annotation.is(...tests) || (/^(?!Before|After)\w*Test$/.test(name) && !annotation.type.isInWorkspace);
}

function isMarkedOff(element: Annotated): boolean {
  const isOff = (mark: Annotation): boolean =>
    mark.is(...switchesOff) || (mark.is(testNgTest) && mark.boolean('enabled') === false);
  return findComposed(element, isOff) !== undefined;
}

function isLiveTest(method: JavaMethod): boolean {
  return isTest(method) && !isMarkedOff(method);
}

function hasTests(owner: JavaClass, counts: (method: JavaMethod) => boolean): boolean {
  return (
    [owner, ...owner.ancestors.map(({ declaration }) => declaration)].some(
      (type) => findComposed(type, marksTest) !== undefined || type.methods.some(counts),
    ) || owner.nested.some((nested) => hasTests(nested, counts))
  );
}
