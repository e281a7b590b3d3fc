import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { Annotated } from '../../../../languages/jvm/members';
import type { JavaCode } from '../../../../languages/jvm/program';

const isMarked = ({ annotations }: Annotated, pattern: RegExp): boolean =>
  annotations.some(({ name }) => pattern.test(name));

/** JUnit 3 knows its tests by their names. */
export function isTest(code: JavaCode): boolean {
  if (code.kind !== 'method') return false;
  return (
    isMarked(code, /^(?!Before|After)\w*Test$/) ||
    (code.name.startsWith('test') && code.owner.isSubclassOf('junit.framework.TestCase'))
  );
}

export function isSetUp(code: JavaCode): boolean {
  return code.kind === 'method' && isMarked(code, /^Before/);
}

/** A set-up method never runs in a class that has neither tests nor subclasses. */
export function isIdleFixture(code: JavaCode, owner: JavaClass): boolean {
  if (!isSetUp(code)) return false;
  const members = [owner, ...owner.nested, ...owner.ancestors.map(({ declaration }) => declaration)].flatMap((type) => [
    type,
    ...type.methods,
  ]);
  return (
    !members.some((member) => isMarked(member, /^(?!Before|After).*(Test|Theory|Nested)/)) &&
    owner.program.subclassesOf(owner).length === 0
  );
}
