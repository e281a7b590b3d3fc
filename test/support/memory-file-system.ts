import { below, resolvePath } from '../../src/workspace/paths';
import type { DirectoryEntry, FileSystem } from '../../src/workspace/types';

export interface MemoryFileSystem extends FileSystem {
  write(path: string, content: string | Uint8Array): void;
  /** Removes a file, or a folder with all in it. */
  remove(path: string): void;
}

/** Paths may start with `../`. Downloaded JVM libraries go under `/m2` and `/gradle`. */
export function createMemoryFileSystem(initial: Record<string, string | Uint8Array> = {}): MemoryFileSystem {
  const files = new Map<string, Uint8Array>();
  let folders: Map<string, Map<string, DirectoryEntry>> | undefined;
  const normal = (path: string) => resolvePath('', path);

  function folder(path: string) {
    if (!folders) {
      folders = new Map([['', new Map()]]);
      for (const file of files.keys()) {
        const parts = file.split('/');
        parts.forEach((name, depth) => {
          if (name === '' || name === '..') return;
          const parent = parts.slice(0, depth).join('/') || (depth > 0 ? '/' : '');
          const entry = { name, kind: depth === parts.length - 1 ? 'file' : 'directory', isLink: false } as const;
          folders!.set(parent, (folders!.get(parent) ?? new Map()).set(name, entry));
        });
      }
    }
    return folders.get(normal(path));
  }

  const fileSystem: MemoryFileSystem = {
    libraryCaches: { maven: '/m2', gradle: '/gradle' },
    list: (directory) => [...(folder(directory)?.values() ?? [])],
    stat(path) {
      const bytes = files.get(normal(path));
      if (bytes) return { kind: 'file', size: bytes.length };
      return folder(path) && { kind: 'directory', size: 0 };
    },
    read(path) {
      const bytes = files.get(normal(path));
      if (!bytes) throw new Error('no such file');
      return bytes;
    },
    readPart: (path, start, length) => fileSystem.read(path).subarray(start, start + length),
    realPath: normal,
    write(path, content) {
      if (!files.has(normal(path))) folders = undefined;
      files.set(normal(path), typeof content === 'string' ? new TextEncoder().encode(content) : content);
    },
    remove(path) {
      for (const file of files.keys()) if (below(normal(path), file) !== undefined) files.delete(file);
      folders = undefined;
    },
  };
  for (const [path, content] of Object.entries(initial)) fileSystem.write(path, content);
  return fileSystem;
}
