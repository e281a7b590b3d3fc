import { lazy, mapDefined } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import type { Replaced } from '../../shared/ecmascript/module-mapper';
import { COMMON, CORE, TESTING } from '../libraries';
import type { Need, Recipe } from '../model';
import type { NestSources } from '../read/sources';
import type { TestRun } from '../read/test-run';
import { ownerOf, type Token } from '../tokens';
import { bindingsOf, type ModuleTree, type NestBinding } from './modules';

/** The parts of a test's container that its runner replaces by mocks, which have other metadata or none. */
export class Replacements {
  private readonly recipes = lazy(() => this.tree.nodes.flatMap(bindingsOf).map(({ recipe }) => recipe));
  private readonly replaced = lazy(() => {
    const importers = new Set([this.tree.root.importedAt.file, ...this.recipes().flatMap(filesOf)]);
    const targets = [...this.run.mocked(), ...[...importers].flatMap((file) => this.run.mappedIn(file))];
    return {
      files: new Set(mapDefined(targets, ({ file }) => file).flatMap((file) => this.withReexported(file))),
      libraries: new Set(mapDefined(targets, ({ library }) => library)),
    };
  });
  /** A replaced module or list of providers may hold anything. */
  private readonly isOpen = lazy(
    () =>
      this.run.mayReplaceAnyFile() ||
      [COMMON, CORE, TESTING].some((library) => this.has({ library })) ||
      this.tree.nodes.some(({ definition: { token } }) => this.hasToken(token)) ||
      this.recipes().some(({ span }) => this.has({ file: span?.file })),
  );

  constructor(
    private readonly sources: NestSources,
    private readonly tree: ModuleTree,
    private readonly run: TestRun,
  ) {}

  /** Why a need that the real code leaves unserved may be served, or absent, in the test. */
  gapAt({ key, type, span }: Need, consumer: NestBinding): Gap | undefined {
    const isReplaced =
      this.affects(consumer) ||
      this.hasToken(key) ||
      // The constant or the decorator that names the token may come from any import.
      (!type && this.run.importedBy(span.file).some((target) => this.has(target)));
    return isReplaced ? { reason: 'the test runner replaces code that it depends on', span } : undefined;
  }

  /** Of the container's modules, if no binding is given. */
  affects(binding?: NestBinding): boolean {
    if (this.isOpen()) return true;
    return binding !== undefined && (this.has(binding) || filesOf(binding.recipe).some((file) => this.has({ file })));
  }

  private has({ file, library }: Replaced): boolean {
    const { files, libraries } = this.replaced();
    return (file !== undefined && files.has(file)) || (library !== undefined && libraries.has(library));
  }

  private hasToken(token: Token): boolean {
    return this.has({ file: token.declaredAt?.file, library: ownerOf(token) });
  }

  private withReexported(file: string): string[] {
    const { linker } = this.sources.runtime;
    const origins = mapDefined(linker.exportedNames(file).names, (name) => linker.exportOf(file, name)?.origin);
    return [file, ...mapDefined(origins, (origin) => ('file' in origin ? origin.file : undefined))];
  }
}

function filesOf({ span, type }: Recipe): string[] {
  return mapDefined([span, ...(type?.lineage().map((owner) => owner.span) ?? [])], (one) => one?.file);
}
