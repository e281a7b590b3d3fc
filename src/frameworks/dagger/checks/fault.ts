import type { JavaClass } from '../../../languages/java/java-class';
import type { Finding, FindingCode } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Element } from '../model';

/** From the first annotation to the name. */
export function headerOf({ span, nameSpan }: Element | JavaClass): Span {
  return { ...span, end: nameSpan.end };
}

/** A rule of Dagger's compiler: whether it is broken, and the sentence that says so. */
export type Rule = readonly [isBroken: unknown, message: string];

/** An error for the first broken rule. Libraries have passed the compiler, and a file with a syntax error may be misread. */
export function firstBroken(code: FindingCode, at: Element | JavaClass, rules: readonly Rule[]): Finding[] {
  const owner = 'owner' in at ? at.owner : at;
  const message = rules.find(([isBroken]) => isBroken)?.[1];
  return message && owner.isInWorkspace && !owner.damage ? [{ code, severity: 'error', span: headerOf(at), message }] : [];
}
