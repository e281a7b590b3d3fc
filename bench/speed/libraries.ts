import path from 'node:path';

/**
 * Makes this process and its children look for jars in the project's own `.m2/repository` and `.gradle` alone. So a figure does not
 * depend on what else the machine has built.
 */
export function useLibrariesOf(folder: string): void {
  process.env.MAVEN_OPTS = `-Dmaven.repo.local=${path.resolve(folder, '.m2/repository')}`;
  process.env.GRADLE_USER_HOME = path.resolve(folder, '.gradle');
}
