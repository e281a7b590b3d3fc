import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { DirectoryEntry, FileSystem } from '../workspace/types';

/** Nearly all paths are plain and below the root, and resolving thousands of them is slow. */
const NEEDS_RESOLVING = /^[./\\]|^$|:|\/\./;

const NO_SUCH_FOLDER: ReadonlySet<unknown> = new Set([
  'ENOENT',
  'ENOTDIR',
  'ENAMETOOLONG',
  'ELOOP',
  'ERR_INVALID_ARG_VALUE',
]);

export function createNodeFileSystem(root: string): FileSystem {
  const realRoot = attempt(() => fs.realpathSync.native(root)) ?? path.resolve(root);
  const inside = path.join(realRoot, path.sep);
  const onDisk = (file: string): string => (NEEDS_RESOLVING.test(file) ? path.resolve(realRoot, file) : inside + file);

  const stat: FileSystem['stat'] = (file) => {
    const stats = attempt(() => fs.statSync(onDisk(file), { throwIfNoEntry: false }));
    const kind = stats && kindOf(stats);
    return kind && { kind, size: stats.size };
  };

  return {
    stat,
    list(directory) {
      const entries: DirectoryEntry[] = [];
      for (const entry of readFolder(onDisk(directory))) {
        const isLink = entry.isSymbolicLink();
        const kind = isLink ? stat(path.join(directory, entry.name))?.kind : kindOf(entry);
        if (kind) entries.push({ name: entry.name, kind, isLink });
      }
      return entries;
    },
    read: (file) => withOpenFile(onDisk(file), (descriptor) => fs.readFileSync(descriptor)),
    readPart: (file, start, length) =>
      withOpenFile(onDisk(file), (descriptor) => {
        const bytes = Buffer.allocUnsafe(length);
        return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, start));
      }),
    realPath(file) {
      const real = attempt(() => fs.realpathSync.native(onDisk(file)));
      if (real === undefined) return file;
      const relative = path.relative(realRoot, real);
      return withForwardSlashes(path.isAbsolute(file) ? real : relative);
    },
    libraryCaches: {
      maven: withForwardSlashes(mavenRepository()),
      gradle: withForwardSlashes(gradleCache()),
    },
  };
}

function withOpenFile(file: string, read: (descriptor: number) => Uint8Array): Uint8Array {
  let descriptor: number | undefined;
  try {
    return read((descriptor = fs.openSync(file, 'r')));
  } catch (error) {
    throw withoutPath(error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function readFolder(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    if (NO_SUCH_FOLDER.has((error as NodeJS.ErrnoException).code)) return [];
    throw withoutPath(error);
  }
}

/** Node's message ends with the absolute path, which does not belong in a report. */
function withoutPath(error: unknown): Error {
  return new Error((error as Error).message.replace(/, \w+ '.*$/s, ''), { cause: error });
}

/** Pipes, sockets and devices are neither: reading one could block. */
function kindOf(entry: fs.Dirent | fs.Stats): DirectoryEntry['kind'] | undefined {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'directory' : undefined;
}

function mavenRepository(): string {
  const home = path.join(os.homedir(), '.m2');
  const settings = attempt(() => fs.readFileSync(path.join(home, 'settings.xml'), 'utf8'))?.replace(/<!--.*?-->/gs, '');
  const chosen =
    /-Dmaven\.repo\.local=(\S+)/.exec(process.env.MAVEN_OPTS ?? '') ?? /<localRepository>([^<]+)</.exec(settings ?? '');
  return path.resolve(home, chosen?.[1]?.trim().replace('${user.home}', os.homedir()) ?? 'repository');
}

function gradleCache(): string {
  return path.resolve(process.env.GRADLE_USER_HOME ?? path.join(os.homedir(), '.gradle'), 'caches/modules-2/files-2.1');
}

function withForwardSlashes(file: string): string {
  return file.replaceAll(path.sep, '/');
}

function attempt<V>(action: () => V): V | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
