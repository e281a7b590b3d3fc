import { SAME_VALUE } from '../db/equality';
import { type Db, query } from '../db/query';
import type { Finding } from '../model/finding';
import { filesEndingIn } from './file-lists';
import { fileExists, fileStore, fileText } from './inputs';
import { isOfNpm, jvmProjects, npmProjects } from './project-models';
import type { JvmProjects } from './projects/jvm-projects';
import type { NpmProjects } from './projects/npm-projects';
import { settings, walk } from './root-files';
import { filesContaining } from './search';
import type { Configuration, FileSystem, LibraryFiles, Project, Search, SourceSet, Workspace } from './types';

const isExcluded = query('excluded', (db, path: string) => db.get(walk).isExcluded(path), SAME_VALUE);

/** The workspace as one query sees it: all that is asked of it is recorded as read by that query. */
export function workspaceOf(db: Db): Workspace {
  return new WorkspaceView(db);
}

/** Mistakes in `di-graph.json` and in build files, and the files and folders that were asked for and could not be read. */
export function workspaceNotices(db: Db): Finding[] {
  const ofProjects = [...db.get(jvmProjects).notices, ...db.get(npmProjects).notices];
  return [
    ...db.get(settings).notices,
    ...ofProjects.filter(({ span }) => db.get(fileText, span.file) !== undefined),
    ...db
      .get(fileStore)
      .notices()
      .filter(({ span }) => db.get(walk).reaches(span.file)),
  ];
}

class WorkspaceView implements Workspace {
  constructor(private readonly db: Db) {}

  get fileSystem(): FileSystem {
    return this.db.get(fileStore).fileSystem;
  }

  get configuration(): Configuration {
    return this.db.get(settings).configuration;
  }

  files(suffix: string): readonly string[] {
    return this.db.get(filesEndingIn, suffix);
  }

  filesContaining(suffixes: readonly string[], ...searches: readonly Search[]): readonly string[] {
    return this.db.get(filesContaining, { suffixes, searches });
  }

  text(file: string): string | undefined {
    return this.db.get(fileText, file);
  }

  isFile(path: string): boolean {
    return this.db.get(fileExists, path);
  }

  isExcluded(path: string): boolean {
    return this.db.get(isExcluded, path);
  }

  sourceSetOf(file: string): SourceSet {
    return this.projectsOf(file).sourceSetOf(file);
  }

  npmPackage(name: string): Project | undefined {
    return this.db.get(npmProjects).packageNamed(name);
  }

  versionOf(file: string, library: string): string | undefined {
    return this.projectsOf(file).versionOf(file, library);
  }

  resolvedVersionOf(file: string, library: string): string | undefined {
    return this.db.get(npmProjects).resolvedVersionOf(file, library);
  }

  dependenciesOfLibrary(file: string, library: string): readonly string[] | undefined {
    return this.db.get(npmProjects).dependenciesOfLibrary(file, library);
  }

  libraryFilesOf(sourceSet: SourceSet): readonly LibraryFiles[] {
    return this.db.get(jvmProjects).libraryFilesOf(sourceSet);
  }

  private projectsOf(file: string): JvmProjects | NpmProjects {
    return isOfNpm(file) ? this.db.get(npmProjects) : this.db.get(jvmProjects);
  }
}
