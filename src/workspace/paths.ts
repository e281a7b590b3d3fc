/** Paths as `FileSystem` takes them: forward slashes, and `''` for the root. */

/** An empty part, or one that is `.` or `..`. */
const NEEDS_TIDYING = /(?:^|\/)\.{0,2}(?:\/|$)/;

export function isAbsolute(path: string): boolean {
  return /^(\/|[A-Za-z]:\/)/.test(path);
}

export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '' : path.slice(0, slash || 1);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(directory: string, name: string): string {
  return directory === '' || directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** Follows `path`, as a build file writes it, from `directory`. */
export function resolvePath(directory: string, path: string): string {
  const written = path.includes('\\') ? path.replaceAll('\\', '/') : path;
  const whole = isAbsolute(written)
    ? written
    : childOf(directory, written.startsWith('./') && written[2] !== '/' ? written.slice(2) : written);
  if (!NEEDS_TIDYING.test(whole)) return whole;
  const parts: string[] = [];
  for (const part of whole.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return (/^\/{1,2}/.exec(whole)?.[0] ?? '') + parts.join('/');
}

export function isOutsideRoot(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}

/** The rest of `path` below `directory`; undefined if it is not there. */
export function below(directory: string, path: string): string | undefined {
  if (directory === '') return isOutsideRoot(path) ? undefined : path;
  if (path === directory) return '';
  return path.startsWith(directory) && path[directory.length] === '/' ? path.slice(directory.length + 1) : undefined;
}

/** The folder and those around it, nearest first, up to the root or to where the path begins. */
export function* upward(directory: string): Generator<string> {
  for (let current = directory; ; current = parentOf(current)) {
    yield current;
    if (current === '' || current === '/' || nameOf(current) === '..' || /^[A-Za-z]:$/.test(current)) return;
  }
}

/** The folders around the root in which an enclosing monorepo or multi-module build is looked for. */
export const ABOVE_ROOT: readonly string[] = Array.from({ length: 6 }, (_, up) => '..' + '/..'.repeat(up));
