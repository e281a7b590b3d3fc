import { cached } from '../../../model/collections';
import { matchesAny } from '../../../workspace/projects/class-path';
import type { Library, LibraryFiles, SourceSet, Workspace } from '../../../workspace/types';
import type { Archive } from './archive';
import { Jar } from './jar';
import type { Summary } from './summary';

export interface Download {
  readonly library: Library;
  readonly jar: Archive;
}

export interface OpenClassPath {
  readonly downloads: readonly Download[];
  readonly unread: readonly Library[];
  /** In the order of the class path. */
  holdersOf(packageName: string): readonly Download[];
}

/** Gives each library of a class path its jar, or else its summary, with the libraries that the summary says it brings along. */
export class ClassPaths {
  readonly byPath = new Map<string, Download>();
  private readonly opened = new WeakMap<SourceSet, OpenClassPath>();

  constructor(
    private readonly workspace: Workspace,
    private readonly summaryOf: (sourceSet: SourceSet) => Summary | undefined,
  ) {}

  of(sourceSet: SourceSet): OpenClassPath {
    return cached(this.opened, sourceSet, () => this.open(sourceSet));
  }

  private open(sourceSet: SourceSet): OpenClassPath {
    const pending: LibraryFiles[] = [...this.workspace.libraryFilesOf(sourceSet)];
    const seen = new Set(pending.map(({ name }) => name));
    const downloads: Download[] = [];
    const unread: Library[] = [];
    for (const { name, version, jar, sourceJar, unresolvedWithout: exclusions } of pending) {
      const library = { name, version };
      const path = jar ?? sourceJar;
      const summary = path === undefined || exclusions ? this.summaryOf(sourceSet) : undefined;
      const listed = summary?.index.libraries[name];
      const entry = listed?.major && version && !version.startsWith(listed.major) ? undefined : listed;
      const archive = path === undefined && entry ? summary?.archiveOf(name) : undefined;
      if (archive) downloads.push(cached(this.byPath, archive.path, () => ({ library: { name }, jar: archive })));
      else if (path !== undefined)
        downloads.push(cached(this.byPath, path, () => ({ library, jar: new Jar(this.workspace.fileSystem, path) })));
      if (!entry && (path === undefined || exclusions)) unread.push(library);
      for (const [needed, ...more] of (exclusions && entry?.dependencies) ?? []) {
        if (seen.has(needed) || matchesAny(needed, exclusions ?? [])) continue;
        seen.add(needed);
        pending.push({ name: needed, unresolvedWithout: [...(exclusions ?? []), ...more] });
      }
    }
    const holders = new Map<string, Download[]>();
    return {
      downloads,
      unread,
      holdersOf: (name) => cached(holders, name, () => downloads.filter(({ jar }) => jar.hasPackage(name))),
    };
  }
}
