import { cached, lazy } from '../../model/collections';
import type { SourceSet, Workspace } from '../../workspace/types';
import type { SourceFile } from './syntax/source-file';

const CONVENTIONAL_ROOT = /(?:^|\/)src\/[^/]+\/(?:java|kotlin)\//;

/** Tells the files that a build compiles from fragments in docs and templates, which need not be valid. */
export class SourceRoots {
  /** The folders under which packages have folders of their names. Each is empty or ends in a slash. */
  private readonly roots = lazy(() =>
    this.foldersOf((folder, source) => {
      const packageName = source.packageName();
      const ending = `${packageName.replaceAll('.', '/')}/`;
      return packageName && `/${folder}`.endsWith(`/${ending}`) ? folder.slice(0, -ending.length) : undefined;
    }),
  );
  /** Where folders do not follow packages: those that hold a well-formed class. */
  private readonly flatRoots = lazy(() =>
    this.foldersOf((folder, source) =>
      source.survey().isPlain && source.survey().declaredNames.length > 0 ? folder : undefined,
    ),
  );

  constructor(
    private readonly workspace: Workspace,
    private readonly sources: readonly SourceFile[],
  ) {}

  hold(source: SourceFile): boolean {
    const { path } = source;
    const sourceSet = this.workspace.sourceSetOf(path);
    if (sourceSet.uncompiled) return false;
    const conventional = CONVENTIONAL_ROOT.exec(path);
    if (isAmongResources(conventional ? path.slice(0, conventional.index + 1) : path, source.packageName()))
      return false;
    if (conventional) return true;
    // Files that no build claims see the projects, and so have to compete with their roots.
    const seen = sourceSet.project.build === 'none' ? [...sourceSet.visible] : [sourceSet];
    const among = (all: Map<SourceSet, Set<string>>): string[] => seen.flatMap((one) => [...(all.get(one) ?? [])]);
    const usual = among(this.roots());
    const roots = usual.length > 0 ? usual : among(this.flatRoots());
    return roots.length === 0 || roots.some((root) => path.startsWith(root));
  }

  private foldersOf(rootOf: (folder: string, file: SourceFile) => string | undefined): Map<SourceSet, Set<string>> {
    const roots = new Map<SourceSet, Set<string>>();
    for (const file of this.sources) {
      const { path } = file;
      const root = isAmongResources(path, file.packageName())
        ? undefined
        : rootOf(path.slice(0, path.lastIndexOf('/') + 1), file);
      if (root !== undefined) cached(roots, this.workspace.sourceSetOf(path), () => new Set()).add(root);
    }
    return roots;
  }
}

/** A package may have that name too. */
function isAmongResources(path: string, packageName: string): boolean {
  return `/${path}`.includes('/resources/') && !packageName.split('.').includes('resources');
}
