import { posix } from 'node:path';
import { URI } from 'vscode-uri';
import { isAbsolute } from '../workspace/paths';

const DRIVE = /^\/([a-z]):(?=\/|$)/i;

/** The name that the analysis of a root folder has for a file. Undefined if the URI is no file's. */
export function fileOf(root: string, uri: string): string | undefined {
  const [from, to] = [URI.parse(root), URI.parse(uri)];
  if (to.scheme !== 'file') return undefined;
  const [rootPath, path] = [pathOf(from), pathOf(to)];
  if (volumeOf(from) !== volumeOf(to)) return to.authority ? `//${to.authority}${path}` : path.replace(DRIVE, '$1:');
  // Windows gives one folder in several spellings.
  const isInside = volumeOf(from) !== '' && path.toLowerCase().startsWith(`${rootPath.toLowerCase()}/`);
  return isInside ? path.slice(rootPath.length + 1) : posix.relative(rootPath || '/', path || '/');
}

export function uriOf(root: string, file: string): string {
  if (isAbsolute(file)) return URI.file(file).toString();
  const folder = URI.parse(root);
  return folder.with({ path: posix.join(folder.path, file) }).toString();
}

function pathOf({ path }: URI): string {
  return path.replace(DRIVE, (drive) => drive.toLowerCase()).replace(/\/+$/, '');
}

/** A Windows drive or file server; empty elsewhere. */
function volumeOf({ authority, path }: URI): string {
  return (authority || (DRIVE.exec(path)?.[1] ?? '')).toLowerCase();
}
