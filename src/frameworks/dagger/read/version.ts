import satisfies from 'semver/functions/satisfies';
import type { JavaProgram } from '../../../languages/jvm/program';
import { LIBRARIES } from '../libraries';

/** Whether the build names a version of Dagger in the range for a file. If it names none, no range holds. */
export function usesDagger(range: string, program: JavaProgram, file: string): boolean {
  return satisfies(
    LIBRARIES.daggerArtifacts.map((name) => program.workspace.versionOf(file, name)).find(Boolean) ?? '',
    range,
  );
}
