import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { topLevelClassOf } from '../../../shared/jvm/callers';
import { ownLineage } from '../../../shared/jvm/jsr330';
import { LIBRARIES } from '../../libraries';

// A Dropwizard bundle of the workspace gets its modules where it is added, and makes its injector when Dropwizard runs it.

const { types, adder, method } = LIBRARIES.bundle;

/** The method that Dropwizard calls, if the class is a bundle in a file that makes an injector. */
export function startOfBundle({ index }: JavaProgram, bundle: JavaClass): JavaMethod | undefined {
  if (!bundle.isInWorkspace || !types.some((type) => bundle.isSubclassOf(type))) return undefined;
  const start = ownLineage(bundle)
    .flatMap(({ methods }) => methods)
    .find(({ name, isStatic }) => name === method && !isStatic);
  const file = start?.owner.definition?.file;
  return file && index.fileHas(file, { names: 'createInjector' }) ? start : undefined;
}

/** The production code that may add the bundle that this code starts. */
export function addersOf(program: JavaProgram, code: JavaCode): JavaCode[] {
  if (code.kind !== 'method' || code.name !== method || startOfBundle(program, code.owner) !== code) return [];
  const { index } = program;
  const files = index.productionFilesWhere({ calls: adder }, topLevelClassOf(code.owner).name);
  return index.codeWhere({ calls: adder }, program.classesIn(files));
}
