import { cached, lazy } from '../../model/collections';
import { parentOf } from '../../workspace/paths';
import type { SourceSet, Workspace } from '../../workspace/types';
import type { SourceFile, SourceFiles } from './source-files';

const CONVENTIONAL_ROOT = /(?:^|\/)src\/[^/]+\/java\//;

/** Tells the files that a build compiles from fragments in docs and templates, which need not be valid Java. */
export class SourceRoots {
  /** The folders under which packages have folders of their names. Each is empty or ends in a slash. */
  private readonly roots = lazy(() => {
    const roots = new Map<SourceSet, Set<string>>();
    for (const [packageName, files] of this.sources.byPackage()) {
      const ending = `/${packageName.replaceAll('.', '/')}`;
      for (const { path } of packageName ? files : []) {
        const folder = `/${parentOf(path)}`;
        if (folder.endsWith(ending) && !isAmongResources(path, packageName))
          cached(roots, this.workspace.sourceSetOf(path), () => new Set()).add(folder.slice(1, 1 - ending.length));
      }
    }
    return roots;
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly sources: SourceFiles,
  ) {}

  hold({ path, packageName }: SourceFile): boolean {
    const conventional = CONVENTIONAL_ROOT.exec(path);
    if (isAmongResources(conventional ? path.slice(0, conventional.index + 1) : path, packageName())) return false;
    if (conventional) return true;
    const sourceSet = this.workspace.sourceSetOf(path);
    // Files that no build claims see the projects, and so have to compete with their roots.
    const seen = sourceSet.project.build === 'none' ? [...sourceSet.visible] : [sourceSet];
    const roots = seen.flatMap((one) => [...(this.roots().get(one) ?? [])]);
    return roots.length === 0 || roots.some((root) => path.startsWith(root));
  }
}

/** A package may have that name too. */
function isAmongResources(path: string, packageName: string): boolean {
  return `/${path}`.includes('/resources/') && !packageName.split('.').includes('resources');
}
