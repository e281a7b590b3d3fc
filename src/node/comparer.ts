import { createAnalyzer } from '../analysis/analyzer';
import type { Analysis, AnalysisOptions, Analyzer } from '../analysis/types';
import type { Sides } from '../ide/diff/model';
import type { FileSystem } from '../workspace/types';
import { createNodeFileSystem } from './file-system';
import type { Revision } from './git/revision';
import { RevisionFileSystem } from './git/revision-file-system';
import { readAsset } from './open-folder';

/** A revision by itself, in a database of its own: for a host that keeps it while the working side is edited. */
export async function analyzeRevision(root: string, revision: Revision, options?: AnalysisOptions): Promise<Analysis> {
  const files = new RevisionFileSystem(root, revision, createNodeFileSystem(root));
  const analysis = await createAnalyzer(files, readAsset).analyze(options);
  files.requireAllFound();
  return analysis;
}

/** Analyzes a folder and its revisions in one database, so that a revision costs only what its other files change. */
export class Comparer {
  readonly analyzer: Analyzer;
  private side: FileSystem;
  private readonly listed = new Set<string>();
  private readonly probed = new Set<string>();
  private readonly read = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly disk: FileSystem = createNodeFileSystem(root),
  ) {
    this.side = disk;
    const noting = (asked: Set<string>, path: string): FileSystem => {
      asked.add(path);
      return this.side;
    };
    this.analyzer = createAnalyzer(
      {
        list: (directory) => noting(this.listed, directory).list(directory),
        stat: (path) => noting(this.probed, path).stat(path),
        read: (path) => noting(this.read, path).read(path),
        readPart: disk.readPart,
        realPath: (path) => this.side.realPath(path),
        libraryCaches: disk.libraryCaches,
      },
      readAsset,
    );
  }

  /** Nothing else may be asked of the analyzer meanwhile. */
  async compare(revision: Revision, options?: AnalysisOptions): Promise<Sides> {
    const after = await this.analyzer.analyze(options);
    const files = new RevisionFileSystem(this.root, revision, this.disk);
    files.preload([...this.read]);
    const changed = new Set<string>();
    const checked = { listed: new Set<string>(), probed: new Set<string>() };
    const findChanges = (): void => {
      for (const file of this.read) if (files.hasOtherContent(file)) changed.add(file);
      for (const path of this.probed)
        if (!this.read.has(path) && isNew(checked.probed, path) && files.hasOtherKind(path)) changed.add(path);
      for (const folder of this.listed)
        if (isNew(checked.listed, folder)) for (const path of otherEntries(files, folder)) changed.add(path);
    };

    findChanges();
    this.switchTo(files, changed);
    try {
      const before = changed.size > 0 ? await this.analyzer.analyze(options) : after;
      if (changed.size > 0) findChanges();
      files.requireAllFound();
      const changedFiles = [...changed].filter((path) => this.read.has(path)).sort();
      // An analysis reads a text when it first needs it, and by then the working side is back.
      for (const file of changedFiles) before.sources.text(file);
      return { before, after, changedFiles };
    } catch (error) {
      changed.add('');
      throw error;
    } finally {
      this.switchTo(this.disk, changed);
    }
  }

  private switchTo(side: FileSystem, changed: Iterable<string>): void {
    this.side = side;
    for (const path of changed) this.analyzer.changedOnDisk(path);
  }
}

function isNew(seen: Set<string>, path: string): boolean {
  return seen.size < seen.add(path).size;
}

/** A folder that cannot be read is closed to both sides, and the analysis says so. */
function otherEntries(files: RevisionFileSystem, folder: string): string[] {
  try {
    return files.otherEntries(folder);
  } catch {
    return [];
  }
}
