// Paths that a program builds from `__dirname` or its working folder. Only their part inside the workspace is known.

import { posix } from 'node:path';
import { constant, HOLE, type LibraryCall, stringOf, unknown, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { parentOf, resolvePath } from '../../../workspace/paths';
import { workspaceOf } from '../../../workspace/workspace';
import { IMPORT_META } from '../syntax/facts';
import { GLOBAL } from './library';
import type { Runtime } from './runtime';

/** Stands for the workspace root at the start of a partly known string. */
const ROOT = `${HOLE}\uFFFB`;

const OWN_PATHS = new Map<string, (file: string) => string>([
  ['__dirname', parentOf],
  [`${IMPORT_META}.dirname`, parentOf],
  ['__filename', (file) => file],
  [`${IMPORT_META}.filename`, (file) => file],
  [`${IMPORT_META}.url`, (file) => file],
]);

function located(path: string, span: Span): Value {
  return { ...unknown('the path depends on where the program is installed', span), template: `${ROOT}/${path}` };
}

/** The path from the workspace root that a value is, if it is an absolute path and all of the rest is known. */
export function workspacePathOf(value: Value | undefined): string | undefined {
  const rest = value?.kind === 'unknown' && value.template?.startsWith(ROOT) && value.template.slice(ROOT.length);
  return rest && !rest.includes(HOLE) ? resolvePath('', `.${rest}`) : undefined;
}

/** The value of a global such as `__dirname` at a place; undefined for other names. */
export function ownPath(name: string, span: Span): Value | undefined {
  const path = OWN_PATHS.get(name)?.(span.file);
  return path === undefined ? undefined : located(path, span);
}

/** A program is taken to start in the folder of its package, as `npm start` does it. */
export function workingFolderOf({ sources }: Runtime, file: string): string {
  return workspaceOf(sources.db).sourceSetOf(file).project.directory;
}

/** Where a path leads from a folder of the workspace. Undefined if it is not known, or may lie anywhere. */
export function followPath(folder: string | undefined, path: Value): string | undefined {
  const written = stringOf(path);
  if (written === undefined) return workspacePathOf(path);
  return folder === undefined || written.startsWith('/') ? undefined : resolvePath(folder, written);
}

/** Node's functions for paths. Undefined for any other call, and for arguments that are not known. */
export function callOnPaths(runtime: Runtime, { library, name, args, span }: LibraryCall): Value | undefined {
  const called = library === GLOBAL ? name : `${library.replace('node:', '')}.${name}`;
  const [first] = args;
  const place = (path: string | undefined): Value | undefined => (path === undefined ? undefined : located(path, span));
  switch (called) {
    case 'process.cwd':
      return place(workingFolderOf(runtime, span.file));
    case 'url.fileURLToPath':
      return place(workspacePathOf(first));
    case 'path.dirname': {
      const path = workspacePathOf(first);
      return place(path && parentOf(path));
    }
    case 'path.resolve':
      return place(args.reduce<string | undefined>(followPath, workingFolderOf(runtime, span.file)));
    case 'path.join': {
      const start = workspacePathOf(first);
      const parts = args.slice(start === undefined ? 0 : 1).map(stringOf);
      if (!parts.every((part) => part !== undefined)) return undefined;
      return start === undefined
        ? constant(posix.join(...parts))
        : place(resolvePath(start, posix.join('.', ...parts)));
    }
    default:
      return undefined;
  }
}
