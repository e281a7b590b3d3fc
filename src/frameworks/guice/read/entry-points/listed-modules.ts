import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { SourceSet } from '../../../../workspace/types';
import { isInstallable } from './modules';
import { qualifiedNamesInSettings } from './settings-files';

/** The modules that an application's settings files name, and that no code of its own makes. */
export function listedModules(program: JavaProgram, from: SourceSet): { module: JavaClass; file: string }[] {
  const { index, workspace } = program;
  return qualifiedNamesInSettings(program.db).flatMap(({ name, file }) => {
    const home = workspace.sourceSetOf(file);
    const simpleName = name.slice(name.search(/[^.$]*$/));
    if (home.project !== from.project && !from.visible.has(home)) return [];
    return program
      .classesNamed(simpleName)
      .filter(
        (module) =>
          module.binaryName === name &&
          !module.sourceSet.test &&
          isInstallable(program, module) &&
          index.productionFilesWhere({ constructs: simpleName }).length === 0,
      )
      .map((module) => ({ module, file }));
  });
}
