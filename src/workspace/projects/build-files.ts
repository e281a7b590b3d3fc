import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';

/** What the project model reads through. It is made anew when one of these answers changes. */
export interface BuildFiles {
  files(suffix: string): readonly string[];
  /** Those of them that are under a folder. */
  filesIn(directory: string, suffix: string): readonly string[];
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
  return unreadable({ file, start: offset, end: offset }, message);
}

/** The first of the markers that Git leaves in a file which it could not merge. */
export function conflictIn(text = ''): { readonly offset: number; readonly reason: string } | undefined {
  const offset = text.search(/^(<{7}|>{7})( |$)/m);
  return offset < 0 ? undefined : { offset, reason: 'it has merge conflict markers' };
}

export const SEES_EVERYTHING = 'Its sources are taken to see every other project.';
