import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { Span } from '../../../model/span';

const MAIN_METHOD = /\bvoid\s+main\s*\(/;

export function isMainMethod(code: JavaCode): boolean {
  return code.kind === 'method' && code.isMain;
}

/** `Main.main`, or the class alone for a constructor or an initializer. */
export function nameOfCode(code: JavaCode): string {
  return code.kind === 'initializer' || code.name === code.owner.name
    ? code.owner.name
    : `${code.owner.name}.${code.name}`;
}

export function placeOfCode(code: JavaCode): Span {
  return code.kind === 'initializer' ? code.span : code.nameSpan;
}

/**
 * Explores the members that use a container's API, and the `main` methods that may lead to them. It keeps only what the outermost
 * ones gave, since a helper that is run without its caller knows less. `explore` adds to `entered` each method that it runs.
 */
export function exploreOutermost<Result>(
  java: JavaProgram,
  users: readonly JavaCode[],
  explore: (code: JavaCode, entered: Set<JavaMethod>) => Result,
): Result[] {
  const names = [...new Set(users.map(({ owner }) => owner.name))];
  const mains = java
    .filesMentioning(MAIN_METHOD)
    .filter((file) => names.some((name) => file.mentions(name)))
    .flatMap((file) => file.allClasses().flatMap(({ methods }) => methods.filter(isMainMethod)));
  const called = new Set<JavaCode>();
  const results = new Map<JavaCode, Result>();
  for (const code of new Set([...mains, ...users])) {
    if (called.has(code) && !isMainMethod(code)) continue;
    const entered = new Set<JavaMethod>();
    results.set(code, explore(code, entered));
    for (const method of entered) if (method !== code) called.add(method);
  }
  return [...results].filter(([code]) => isMainMethod(code) || !called.has(code)).map(([, result]) => result);
}
