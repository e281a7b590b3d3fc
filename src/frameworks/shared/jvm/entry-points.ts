import type { JavaClass } from '../../../languages/jvm/java-class';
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
