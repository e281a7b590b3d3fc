import { SAME_DATA } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { append, cached, reachable } from '../../../model/collections';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { fileOutline } from '../source-files';
import { ASSIGNED_EXPORT, type ImportFacts, WHOLE_MODULE } from '../syntax/facts';
import { fileFacts } from '../syntax/read-file';
import { writtenText } from '../text/queries';
import { filesBehind, moduleTarget } from './queries';

/** Where an imported name comes from, at the end of all re-exports. */
export type Origin =
  /** A name at the top level of a file: a value, a type, a namespace, or several of these. */
  | { readonly kind: 'declared'; readonly file: string; readonly name: string }
  | { readonly kind: 'module'; readonly file: string }
  /** A member of a file's `module.exports`, or all of it as `default`. */
  | { readonly kind: 'commonjs'; readonly file: string; readonly name: string }
  | { readonly kind: 'library'; readonly importer: string; readonly specifier: string; readonly name: string }
  /** `brokenFile` has a syntax error where the name may be. */
  | { readonly kind: 'unknown'; readonly reason: string; readonly symbol: string; readonly brokenFile?: string };

export interface Link {
  readonly origin: Origin;
  /** Some step on the way is marked `type`. */
  readonly typeOnly: boolean;
  /** The import and the re-exports that lead there. */
  readonly hops: readonly { readonly from: string; readonly to: string }[];
}

/** Follows an export to its declaration, parsing only the files on the way. */
export const exportLink = query(
  'export link',
  (db, { file, name }: { file: string; name: string }) => new ExportSearch(db).exportOf(file, name),
  { ...SAME_DATA, identify: ({ file, name }) => `${name} ${file}` },
);

/** Gives the link of each name that a file imports, on first use. */
export const importLinks = query('import links', (db, file: string) => {
  const { imports } = db.get(fileFacts, file);
  const links = new Map<ImportFacts, Link>();
  const find = (written: ImportFacts): Link => follow(db, file, written);
  return (local: string): Link | undefined => {
    const written = imports.get(local);
    return written && cached(links, written, find);
  };
});

/** `isComplete` is false if it also passes on a module that is not read. */
export const exportedNames = query(
  'exported names',
  (db, file: string): { readonly names: readonly string[]; readonly isComplete: boolean } => {
    let isComplete = true;
    const files = reachable([file], (barrel) =>
      db.get(fileFacts, barrel).stars.flatMap(({ specifier }) => {
        const targets = filesBehind(db, barrel, [specifier]);
        isComplete &&= targets.length > 0;
        return targets;
      }),
    );
    const all = [...files].map((member) => db.get(fileFacts, member));
    const names = all.flatMap(({ exports }, index) =>
      [...exports.keys()].filter((name) => index === 0 || name !== 'default'),
    );
    return {
      names: [...new Set(names)],
      isComplete: isComplete && all.every(({ error, isCommonJs }) => !error && !isCommonJs),
    };
  },
  SAME_DATA,
);

/** For each name, the `export *` of a file behind which an outline shows it. */
const starIndex = query(
  'star exports',
  (db, file: string) => {
    const index = new Map<string, ImportFacts[]>();
    for (const star of db.get(fileFacts, file).stars) {
      const behind = reachable(filesBehind(db, file, [star.specifier]), (barrel) =>
        filesBehind(db, barrel, db.get(fileOutline, barrel).stars),
      );
      for (const member of behind) for (const name of db.get(fileOutline, member).exported) append(index, name, star);
    }
    return index;
  },
  SAME_DATA,
);

type ExportFinder = (file: string, name: string) => Link | undefined;

export function follow(
  db: Db,
  importer: string,
  written: ImportFacts,
  exportOf: ExportFinder = (file, name) => db.get(exportLink, { file, name }),
): Link {
  return (
    tryFollow(db, importer, written, exportOf) ??
    unknownLink(`${written.specifier} has no export ${written.name}`, `${importer}#${written.name}`)
  );
}

function tryFollow(
  db: Db,
  importer: string,
  { specifier, name, typeOnly }: ImportFacts,
  exportOf: ExportFinder,
): Link | undefined {
  const target = db.get(moduleTarget, { importer, specifier });
  if (target.kind === 'library') return { origin: { kind: 'library', importer, specifier, name }, typeOnly, hops: [] };
  if (target.kind === 'absent')
    return unknownLink(`the source of ${specifier} is not in the workspace`, `${target.path}#${name}`);
  const link = exportOf(target.file, name);
  return (
    link && {
      origin: link.origin,
      typeOnly: typeOnly || link.typeOnly,
      hops: [{ from: importer, to: target.file }, ...link.hops],
    }
  );
}

/** Re-exports may loop, so one search goes all the way by itself. */
class ExportSearch {
  private readonly known = new Map<string, Link | undefined>();

  constructor(private readonly db: Db) {}

  readonly exportOf: ExportFinder = (file, name) =>
    cached(this.known, `${name} ${file}`, (id) => {
      // Ends a loop.
      this.known.set(id, undefined);
      return this.findExport(file, name);
    });

  private findExport(file: string, name: string): Link | undefined {
    const { imports, exports, stars, error, isCommonJs } = this.db.get(fileFacts, file);
    if (isCommonJs && name !== WHOLE_MODULE)
      return { origin: { kind: 'commonjs', file, name }, typeOnly: false, hops: [] };
    const own =
      exports.get(name) ?? (name === WHOLE_MODULE || name === 'default' ? exports.get(ASSIGNED_EXPORT) : undefined);
    if (own && 'specifier' in own) return follow(this.db, file, own, this.exportOf);
    if (own) {
      const imported = imports.get(own.local);
      const link: Link = imported
        ? follow(this.db, file, imported, this.exportOf)
        : { origin: { kind: 'declared', file, name: own.local }, typeOnly: false, hops: [] };
      return own.typeOnly ? { ...link, typeOnly: true } : link;
    }
    if (name === WHOLE_MODULE) return { origin: { kind: 'module', file }, typeOnly: false, hops: [] };
    const assigned = exports.has(ASSIGNED_EXPORT) ? this.exportOf(file, ASSIGNED_EXPORT) : undefined;
    if (assigned?.origin.kind === 'library') return { ...assigned, origin: { ...assigned.origin, name } };
    const passedOn = name === 'default' || stars.length === 0 ? undefined : this.throughStars(file, stars, name);
    return passedOn ?? (error && unknownLink(syntaxErrorIn(file), `${file}#${name}`, file));
  }

  /** The stars whose outlines show the name come first. A library's star claims any name, so it comes last. */
  private throughStars(file: string, stars: readonly ImportFacts[], name: string): Link | undefined {
    const attempt = (candidates: readonly ImportFacts[]): Link | undefined => {
      let uncertain: Link | undefined;
      for (const star of candidates) {
        const link = tryFollow(this.db, file, { ...star, name }, this.exportOf);
        if (link?.origin.kind === 'declared' || link?.origin.kind === 'module') return link;
        uncertain ??= link;
      }
      return uncertain;
    };
    return (
      attempt(this.db.get(starIndex, file).get(name) ?? []) ??
      attempt(
        stars.filter(({ specifier }) => {
          const [target] = filesBehind(this.db, file, [specifier]);
          return (
            target === undefined ||
            this.db.get(fileOutline, target).stars.length > 0 ||
            writtenText(this.db, target).includes(name)
          );
        }),
      )
    );
  }
}

function unknownLink(reason: string, symbol: string, brokenFile?: string): Link {
  return { origin: { kind: 'unknown', reason, symbol, brokenFile }, typeOnly: false, hops: [] };
}
