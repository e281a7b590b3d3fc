import type { Finding } from '../../model/finding';

/** What the project model reads through. It is made anew when one of these answers changes. */
export interface BuildFiles {
  files(suffix: string): readonly string[];
  text(file: string): string | undefined;
  isFile(path: string): boolean;
  /** The names of the folders in a folder. */
  folders(directory: string): readonly string[];
  /** The one name of a folder: `../app` may be the root itself. */
  canonical(directory: string): string;
}

/** For a build file that could be read only in part. */
export function brokenBuildFile(file: string, offset: number, reason: string, consequence: string): Finding {
  const message = `This build file cannot be read in full: ${reason}. ${consequence}`;
  return { code: 'not-analyzed', severity: 'info', message, span: { file, start: offset, end: offset } };
}

export const SEES_EVERYTHING = 'Its sources are taken to see every other project.';
