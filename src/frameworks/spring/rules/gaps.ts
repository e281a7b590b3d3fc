import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Gap } from '../../../model/wiring';
import type { Bean } from '../model';
import type { Launch } from '../read/launch/launch';

/** A bean that is looked for. With neither a type nor a name, it is one that only a library would define. */
export interface Wanted {
  readonly type?: JavaClass;
  /** Its name, or a qualifier's value. */
  readonly name?: string;
  readonly consumer?: Bean;
  /** Several beans fit, and the question is whether one may be preferred or gone. */
  readonly isChoice?: boolean;
}

/** A part of a context that is not read. */
export interface ContextGap extends Gap {
  /** What tells it from others with the same reason. */
  readonly id?: string;
  /** It is a test's mock or spy, of these classes. */
  readonly overridden?: readonly JavaClass[];
  /** Whether it may take a bean's place. */
  readonly replaces?: (bean: Bean) => boolean;
  /** The unread code defines beans itself, even of bare interfaces. */
  readonly registers?: boolean;
  /** Whether it could change the answer. Absent if it could change any. */
  readonly affects?: (wanted: Wanted) => boolean;
  /** Of the workspace's beans it can bring only those of these contexts, or only the components of the class path. */
  readonly bringsOnly?: readonly Launch[] | 'components';
}

/** Library code that is handed no class of the workspace cannot define a bean of one. */
export function isOfLibrary({ type }: Wanted): boolean {
  return !type?.isInWorkspace;
}

/** Libraries also implement interfaces that have no class, as they do for repositories and mappers. */
export function mayBeGenerated(program: JavaProgram, { type }: Wanted): boolean {
  return !type?.isInWorkspace || [type, ...program.subclassesOf(type)].every(({ isAbstract }) => isAbstract);
}

/** For one bean whose name is known, but not its class. */
export function isTypeOrName(name: string): (wanted: Wanted) => boolean {
  return (wanted) => wanted.type !== undefined || (wanted.name ?? name) === name;
}

/** An object of the one class may be of the other. */
export function mayBeOfClass({ type }: Wanted, declaration: JavaClass): boolean {
  if (!type || [type, declaration].some((one) => one.is('java.lang.Object'))) return true;
  return (
    declaration.isSubclassOf(type) ||
    type.isSubclassOf(declaration) ||
    (!type.isInWorkspace && !declaration.isHierarchyKnown)
  );
}
