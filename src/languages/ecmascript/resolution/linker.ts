import { append, cached, reachable, remembered } from '../../../model/collections';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import type { Sources } from '../sources';
import { ASSIGNED_EXPORT, type BlockFacts, type ImportFacts, WHOLE_MODULE } from '../syntax/facts';
import type { Resolver } from './resolver';

/** Where an imported name comes from, at the end of all re-exports. */
export type Origin =
  /** A name at the top level of a file: a value, a type, a namespace, or several of these. */
  | { readonly kind: 'declared'; readonly file: string; readonly name: string }
  | { readonly kind: 'module'; readonly file: string }
  | { readonly kind: 'library'; readonly importer: string; readonly specifier: string; readonly name: string }
  | { readonly kind: 'unknown'; readonly reason: string; readonly symbol: string };

export interface Link {
  readonly origin: Origin;
  /** Some step on the way is marked `type`. */
  readonly typeOnly: boolean;
  /** The import and the re-exports that lead there. */
  readonly hops: readonly { readonly from: string; readonly to: string }[];
}

/** Follows imports to declarations, parsing only the files on the way. What it remembers holds for as long as the sources can move on. */
export class Linker {
  private readonly imports = new WeakMap<ImportFacts, Link>();
  private readonly exports = new Map<string, Map<string, Link | undefined>>();
  private readonly starIndexes = new Map<string, Map<string, ImportFacts[]>>();

  /** For the runtimes to note, once for all of them, which names in a block turned out to be imports. */
  readonly originsIn = remembered<BlockFacts, Map<string, Origin>>(() => new Map());

  constructor(
    private readonly sources: Sources,
    readonly resolver: Resolver,
  ) {}

  /** Undefined if the file imports nothing under this name. */
  importOf(file: string, local: string): Link | undefined {
    const written = this.sources.facts(file).imports.get(local);
    return written && cached(this.imports, written, () => this.follow(file, written));
  }

  follow(importer: string, written: ImportFacts): Link {
    return (
      this.tryFollow(importer, written) ??
      unknownLink(`${written.specifier} has no export ${written.name}`, `${importer}#${written.name}`)
    );
  }

  exportOf(file: string, name: string): Link | undefined {
    const known = cached(this.exports, file, () => new Map<string, Link | undefined>());
    return cached(known, name, () => {
      // Ends a loop of re-exports.
      known.set(name, undefined);
      return this.findExport(file, name);
    });
  }

  /** `isComplete` is false if it also passes on a module that is not read. */
  exportedNames(file: string): { readonly names: readonly string[]; readonly isComplete: boolean } {
    let isComplete = true;
    const files = reachable([file], (barrel) =>
      this.sources.facts(barrel).stars.flatMap(({ specifier }) => {
        const targets = this.filesOf(barrel, [specifier]);
        isComplete &&= targets.length > 0;
        return targets;
      }),
    );
    const all = [...files].map((member) => this.sources.facts(member));
    const names = all.flatMap(({ exports }, index) =>
      [...exports.keys()].filter((name) => index === 0 || name !== 'default'),
    );
    return { names: [...new Set(names)], isComplete: isComplete && all.every(({ error }) => !error) };
  }

  /** The workspace files among what some specifiers lead to. */
  filesOf(importer: string, specifiers: readonly string[]): string[] {
    const files: string[] = [];
    for (const specifier of specifiers) {
      const target = this.resolver.resolve(importer, specifier);
      if (target.kind === 'file') files.push(target.file);
    }
    return files;
  }

  private tryFollow(importer: string, { specifier, name, typeOnly }: ImportFacts): Link | undefined {
    const target = this.resolver.resolve(importer, specifier);
    if (target.kind === 'library')
      return { origin: { kind: 'library', importer, specifier, name }, typeOnly, hops: [] };
    if (target.kind === 'absent')
      return unknownLink(`the source of ${specifier} is not in the workspace`, `${target.path}#${name}`);
    const link = this.exportOf(target.file, name);
    return (
      link && {
        origin: link.origin,
        typeOnly: typeOnly || link.typeOnly,
        hops: [{ from: importer, to: target.file }, ...link.hops],
      }
    );
  }

  private findExport(file: string, name: string): Link | undefined {
    const { imports, exports, stars, error } = this.sources.facts(file);
    const own =
      exports.get(name) ?? (name === WHOLE_MODULE || name === 'default' ? exports.get(ASSIGNED_EXPORT) : undefined);
    if (own && 'specifier' in own) return this.follow(file, own);
    if (own) {
      // Not through `importOf`, which would remember what a loop of re-exports gives while it is still open.
      const imported = imports.get(own.local);
      const link: Link = imported
        ? this.follow(file, imported)
        : { origin: { kind: 'declared', file, name: own.local }, typeOnly: false, hops: [] };
      return own.typeOnly ? { ...link, typeOnly: true } : link;
    }
    if (name === WHOLE_MODULE) return { origin: { kind: 'module', file }, typeOnly: false, hops: [] };
    const assigned = exports.has(ASSIGNED_EXPORT) ? this.exportOf(file, ASSIGNED_EXPORT) : undefined;
    if (assigned?.origin.kind === 'library') return { ...assigned, origin: { ...assigned.origin, name } };
    const passedOn = name === 'default' || stars.length === 0 ? undefined : this.throughStars(file, stars, name);
    return passedOn ?? (error && unknownLink(syntaxErrorIn(file), `${file}#${name}`));
  }

  /** The stars whose outlines show the name come first. A library's star claims any name, so it comes last. */
  private throughStars(file: string, stars: readonly ImportFacts[], name: string): Link | undefined {
    const attempt = (candidates: readonly ImportFacts[]): Link | undefined => {
      let doubtful: Link | undefined;
      for (const star of candidates) {
        const link = this.tryFollow(file, { ...star, name });
        if (link?.origin.kind === 'declared' || link?.origin.kind === 'module') return link;
        doubtful ??= link;
      }
      return doubtful;
    };
    return (
      attempt(this.starIndex(file, stars).get(name) ?? []) ??
      attempt(
        stars.filter(({ specifier }) => {
          const [target] = this.filesOf(file, [specifier]);
          return (
            target === undefined || this.sources.outline(target).stars.length > 0 || this.sources.mentions(target, name)
          );
        }),
      )
    );
  }

  private starIndex(file: string, stars: readonly ImportFacts[]): Map<string, ImportFacts[]> {
    return cached(this.starIndexes, file, () => {
      const index = new Map<string, ImportFacts[]>();
      for (const star of stars) {
        const behind = reachable(this.filesOf(file, [star.specifier]), (barrel) =>
          this.filesOf(barrel, this.sources.outline(barrel).stars),
        );
        for (const member of behind)
          for (const name of this.sources.outline(member).exported) append(index, name, star);
      }
      return index;
    });
  }
}

function unknownLink(reason: string, symbol: string): Link {
  return { origin: { kind: 'unknown', reason, symbol }, typeOnly: false, hops: [] };
}
