import { cached, flatMap, groupBy, lazy } from '../../../model/collections';
import { nameOf } from '../../../workspace/paths';
import type { Workspace } from '../../../workspace/types';
import { SOURCE_EXTENSIONS } from './json-files';

/** Gives a file one path, whether it is reached through a link or by leaving the root and coming back. */
export class CanonicalPaths {
  private readonly listed = lazy(() => new Set(flatMap(SOURCE_EXTENSIONS, (ending) => this.workspace.files(ending))));
  private readonly byName = lazy(() => groupBy(this.listed(), nameOf));
  private readonly realPaths = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  /** The path under which the workspace lists the file, or else its real one. */
  of(file: string): string {
    if (this.listed().has(file) || file.includes('node_modules/')) return file;
    const real = this.realPathOf(file);
    if (this.listed().has(real)) return real;
    // A file outside the root is listed under the link that leads to it.
    const namesakes = this.byName().get(nameOf(real));
    return namesakes?.find((other) => this.realPathOf(other) === real) ?? real;
  }

  private realPathOf(file: string): string {
    return cached(this.realPaths, file, () => this.workspace.fileSystem.realPath(file));
  }
}
