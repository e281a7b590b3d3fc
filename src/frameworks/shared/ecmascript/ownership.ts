import { cached, reachable } from '../../../model/collections';
import type { Workspace } from '../../../workspace/types';

/** What a framework tells about its libraries. */
export interface Ecosystem {
  /** The framework's own packages, one of which each library for it names in its manifest. */
  readonly core: readonly string[];
  /** From the summaries, for a library that is neither installed nor in the lock file. */
  dependenciesOf(library: string): readonly string[] | undefined;
}

/**
 * A key that a package declares can be provided by that package, by a package that depends on it, or by code that is handed the
 * key. This answers the first two, as the project of one file gets its libraries.
 */
export class Ownership {
  private readonly direct = new Map<string, readonly string[] | undefined>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
    private readonly ecosystem: Ecosystem,
  ) {}

  /** Whether a library's code can name the keys of `owner`. Undefined where nothing tells what the library depends on. */
  mayProvide(library: string, owner: string): boolean | undefined {
    if (library === owner) return true;
    // A manifest that leaves out the framework may leave out other peers too.
    if (!this.isForFramework(library)) return this.dependenciesOf(library)?.includes(owner) || undefined;
    return cached(this.reached, library, () => reachable([library], (one) => this.passedOnBy(one, library))).has(owner);
  }

  /** Whether it is known to be one of the framework's packages, or to depend on one. */
  isForFramework(library: string): boolean {
    const { core } = this.ecosystem;
    return core.includes(library) || (this.dependenciesOf(library)?.some((one) => core.includes(one)) ?? false);
  }

  dependenciesOf(library: string): readonly string[] | undefined {
    return cached(
      this.direct,
      library,
      () => this.workspace.dependenciesOfLibrary(this.file, library) ?? this.ecosystem.dependenciesOf(library),
    );
  }

  /** Only a library for the framework has providers to pass on, and the framework does not load its optional peers for others. */
  private passedOnBy(dependency: string, start: string): readonly string[] {
    const isFollowed =
      dependency === start || (!this.ecosystem.core.includes(dependency) && this.isForFramework(dependency));
    return (isFollowed && this.dependenciesOf(dependency)) || [];
  }
}
