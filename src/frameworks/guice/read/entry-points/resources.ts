import { SAME_DATA } from '../../../../db/equality';
import { query } from '../../../../db/query';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import type { SourceSet } from '../../../../workspace/types';
import { type ClassRef, refToClass, requireClass } from '../../../shared/jvm/declaration-refs';
import { LIBRARIES } from '../../libraries';

// The JAX-RS resources and providers that a container builds with an injector's help.

const markedClasses = query(
  'JAX-RS classes',
  (db): ClassRef[] => {
    const program = javaProgram(db);
    const { index } = program;
    const files = index.productionFilesWhere({ annotation: ['Path', 'Provider'] });
    return program
      .classesIn(files)
      .filter((one) => !one.isAbstract && one.annotation(...LIBRARIES.resourceAnnotations))
      .map(refToClass);
  },
  SAME_DATA,
);

/** Those on a class path, without those that some code makes by hand. */
export function resourceClasses(program: JavaProgram, from: SourceSet): JavaClass[] {
  return program.db
    .get(markedClasses)
    .filter(({ file }) => from.visible.has(program.workspace.sourceSetOf(file)))
    .map((ref) => requireClass(program, ref))
    .filter(({ name }) => program.index.productionFilesWhere({ constructs: name }).length === 0);
}

export function bridgeFiles({ index }: JavaProgram): JavaFile[] {
  return index.filesUsing(...LIBRARIES.jerseyBridges).filter(({ sourceSet }) => !sourceSet.test);
}

/** Those that Jersey is told of: by a class literal, or by a scan of packages. */
export function jerseyResources(program: JavaProgram, from: SourceSet): JavaClass[] {
  const { index } = program;
  const isVisible = ({ sourceSet }: JavaFile): boolean => !sourceSet.test && from.visible.has(sourceSet);
  const setUps = index.filesUsing(...LIBRARIES.jersey).filter(isVisible);
  const scanners = setUps.filter((file) => index.fileHas(file, { names: LIBRARIES.jerseyScans }));
  return resourceClasses(program, from).filter(
    ({ name, packageName }) =>
      setUps.some((file) => index.fileHas(file, { classLiteral: name })) ||
      scanners.some((file) => namesPackage(program, file, packageName)),
  );
}

/** The file has the package or one around it as a string, or the literal of a class from which to take it. */
function namesPackage(program: JavaProgram, file: JavaFile, packageName: string): boolean {
  const { index } = program;
  const around = packageName.split('.').map((_, at, parts) => parts.slice(0, at + 1).join('.'));
  if (index.fileHas(file, { string: around })) return true;
  if (!index.fileHas(file, { calls: ['getPackage', 'getPackageName'] })) return false;
  const names = program.classesIn(program.filesInPackages((name) => name === packageName)).map(({ name }) => name);
  return index.fileHas(file, { classLiteral: names });
}

/** HK2 may have the class by itself, and then does not ask Guice. */
export function mayBeInHk2({ index }: JavaProgram, declaration: JavaClass): boolean {
  return (
    declaration.annotation(...LIBRARIES.resourceAnnotations) !== undefined ||
    index
      .filesUsing(...LIBRARIES.hk2)
      .some((file) => !file.sourceSet.test && index.fileHas(file, { names: declaration.name }))
  );
}
