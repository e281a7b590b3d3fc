import semver from 'semver';
import type { JavaProgram } from '../../../languages/jvm/program';

const ARTIFACTS = ['dagger', 'hilt-android', 'dagger-android'].map((name) => `com.google.dagger:${name}`);

/** Whether the build names a version of Dagger in the range for a file. If it names none, no range holds. */
export function usesDagger(range: string, program: JavaProgram, file: string): boolean {
  return semver.satisfies(ARTIFACTS.map((name) => program.workspace.versionOf(file, name)).find(Boolean) ?? '', range);
}
