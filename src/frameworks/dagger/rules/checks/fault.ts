import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { classOf } from '../../../../languages/jvm/types';
import type { FindingCode } from '../../../../model/finding';
import type { Span } from '../../../../model/span';
import type { Element } from '../../model';

/** From the first annotation to the name. */
export function headerOf({ span, nameSpan }: Element | JavaClass): Span {
  return { ...span, end: nameSpan.end };
}

export function namesOf(types: readonly JavaClass[]): string {
  return types.map(({ name }) => name).join(', ');
}

/** A rule of Dagger's compiler: whether it is broken, and the sentence that says so. */
export type Rule = readonly [isBroken: unknown, message: string];

/** An error for the first broken rule. Libraries have passed the compiler, and a file with a syntax error may be misread. */
export function firstBroken(code: FindingCode, at: Element | JavaClass, rules: readonly Rule[]): Report[] {
  const owner = 'owner' in at ? at.owner : at;
  const message = rules.find(([isBroken]) => isBroken)?.[1];
  return message && owner.isInWorkspace && !owner.damage
    ? [{ code, severity: 'error', span: headerOf(at), message }]
    : [];
}

/** Dagger's generated code declares no exceptions. */
export function throwsRule(method: JavaMethod, subject: string): Rule {
  const checked = method.syntax.throws
    ?.map((thrown) => classOf(method.resolveType(thrown)))
    .find((thrown) => thrown && isChecked(thrown));
  return [checked, `${subject} cannot throw the checked ${checked?.name}.`];
}

function isChecked(thrown: JavaClass): boolean {
  if (thrown.isSubclassOf('java.lang.RuntimeException', 'java.lang.Error')) return false;
  return (
    thrown.isHierarchyKnown ||
    thrown.isSubclassOf('java.io.IOException', 'java.lang.InterruptedException', 'java.sql.SQLException')
  );
}
