import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { Exploration, JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { limitMet } from '../limit-notices';

export function isMainMethod(code: JavaCode): boolean {
  return code.kind === 'method' && code.isMain;
}

/** The classes that `di-graph.json` lists as entry points: by qualified name, by binary name, or as `file#Name`. */
export function configuredEntryPoints(java: JavaProgram): JavaClass[] {
  return java.workspace.configuration.entryPoints.flatMap(({ name }) => {
    const simpleName = name.slice(name.search(/[^.$#]*$/));
    return java
      .classesNamed(simpleName)
      .filter(({ qualifiedName, binaryName, nameSpan }) =>
        [qualifiedName, binaryName, `${nameSpan.file}#${simpleName}`].includes(name),
      );
  });
}

/** Runs a member as an entry point, with unknown arguments. `limit` is what to tell the user if it was not followed in full. */
export function exploreMember(runtime: JavaRuntime, code: JavaCode): Exploration & { readonly limit?: Gap } {
  const { evaluator } = runtime;
  runtime.fields.forgetVariables();
  runtime.sourceSet = code.owner.sourceSet;
  return evaluator.run(() => ({
    value: runtime.enter(code),
    cutShort: evaluator.cutShort,
    limit: limitMet(evaluator),
  }));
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
  const mains = java.index.mains((file) => java.index.fileHas(file, { names }));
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
