import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { append, cached, lazy, reachable } from '../../model/collections';
import { contains, type Span } from '../../model/span';
import { parentOf } from '../../workspace/paths';
import type { Linker } from './resolution/linker';
import { follow } from './resolution/links';
import { compilerOptions, filesBehind, importedFiles, moduleFormat } from './resolution/queries';
import type { Sources } from './sources';
import { fileFacts } from './syntax/read-file';
import { valueUses } from './syntax/value-uses';
import { fileSkeleton, writtenText } from './text/queries';
import { isJavaScript } from './javascript-files';

/** A name that is used before the file that declares it has run. */
export interface EarlyUse {
  readonly name: string;
  /** The files that import each other, from the one that is still loading to the one with the use. Empty within one file. */
  readonly cycle: readonly string[];
  /** The use throws, as it does within one file and between ES modules. Under CommonJS it gives `undefined`. */
  readonly throws: boolean;
}

/** See `valueUses`. It parses the whole file, bodies too. */
const importUses = query(
  'import uses',
  (db, file: string): ReadonlyMap<string, boolean> => {
    const { imports } = db.get(fileFacts, file);
    try {
      return new Map([...valueUses(file, writtenText(db, file))].filter(([name]) => imports.has(name)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return new Map([...imports.keys()].map((name) => [name, true]));
    }
  },
  SAME_DATA,
);

/** For each of a file's requests, the workspace file that it leads to. */
const requestedFiles = query(
  'requested files',
  (db, file: string) => db.get(fileFacts, file).requests.map(({ specifier }) => filesBehind(db, file, [specifier])[0]),
  SAME_ITEMS,
);

/** Whether the compiler keeps a file's request with this number. */
const survives = query(
  'import survives',
  (db, { file, index }: { file: string; index: number }): boolean => {
    const { specifier = '', names } = db.get(fileFacts, file).requests[index] ?? {};
    const { keepsImports, emitDecoratorMetadata, partial } = db.get(compilerOptions, parentOf(file));
    if (!names || keepsImports || isJavaScript(file)) return true;
    return names.some(({ name, local }) => {
      const isInCode = local === undefined || db.get(importUses, file).get(local);
      const onlyAsMetadata = isInCode === false;
      if (isInCode === undefined || (onlyAsMetadata && !(emitDecoratorMetadata ?? partial))) return false;
      const { origin, typeOnly } = follow(db, file, { specifier, name, typeOnly: false });
      if (origin.kind !== 'declared') return !typeOnly;
      const { values, namespaces } = db.get(fileFacts, origin.file).block;
      const kind = values.get(origin.name)?.kind;
      return (
        !typeOnly && (onlyAsMetadata ? kind === 'class' : kind ? kind !== 'const enum' : namespaces.has(origin.name))
      );
    });
  },
  { ...SAME_VALUE, identify: ({ file, index }) => `${index} ${file}` },
);

/** Only the imports that survive compilation. Finding out parses the imported file, which is spared where it does not `matter`. */
function keptImports(db: Db, file: string, matters: (target: string) => boolean = () => true): readonly string[] {
  return db
    .get(requestedFiles, file)
    .filter(
      (target, index): target is string =>
        target !== undefined && (!matters(target) || db.get(survives, { file, index })),
    );
}

const loadedFiles = query('loaded files', (db, file: string) => keptImports(db, file), SAME_ITEMS);

/** A depth-first load, as `require` does it, that goes only as far as it is asked to. */
class Loading {
  /** When each file's own statements ran, and when each import returned, on one clock. */
  readonly ranAt = new Map<string, number>();
  readonly returnedAt = new Map<string, number>();
  readonly loadedBy = new Map<string, string | undefined>();
  private readonly stack: { readonly file?: string; readonly imports: readonly string[]; next: number }[];
  private clock = 0;

  constructor(
    entries: readonly string[],
    private readonly importsOf: (file: string) => readonly string[],
  ) {
    this.stack = [{ imports: entries, next: 0 }];
  }

  /** To the end, if no file is given. */
  runThrough(file?: string): this {
    for (let top = this.stack.at(-1); top && (file === undefined || !this.ranAt.has(file)); top = this.stack.at(-1)) {
      const target = top.imports[top.next];
      if (target === undefined) {
        if (top.file !== undefined) this.ranAt.set(top.file, this.clock++);
        this.stack.pop();
      } else if (this.loadedBy.has(target)) {
        cached(this.returnedAt, `${top.file}>${target}`, () => this.clock++);
        top.next++;
      } else {
        this.loadedBy.set(target, top.file);
        this.stack.push({ file: target, imports: this.importsOf(target), next: 0 });
      }
    }
    return this;
  }
}

/** What runs when a program is started from some files, one after the other. */
export class LoadOrder {
  /** Every workspace file that gets loaded, in the order in which their statements run. Parses them all. */
  readonly files = lazy((): readonly string[] => [
    ...new Loading(this.entries, (file) => this.sources.db.get(loadedFiles, file)).runThrough().ranAt.keys(),
  ]);
  private readonly tangles = lazy(() => this.findTangles());
  private readonly loadings = new Map<string, Loading>();

  constructor(
    private readonly sources: Sources,
    private readonly linker: Linker,
    private readonly entries: readonly string[],
  ) {}

  /**
   * Tells whether the expression or type at a span, outside any function, starts with a name that is not yet defined when its
   * file runs: a class further down, or an import from a file that a cycle has not let finish.
   */
  earlyUseAt(span: Span): EarlyUse | undefined {
    const { sources, linker } = this;
    const { file } = span;
    const { block, bodies, initializers } = sources.facts(file);
    if (bodies.some((body) => contains(body, span)) || initializers.some((late) => contains(late, span)))
      return undefined;
    const name =
      /^[\p{ID_Continue}$]+/u.exec(sources.db.get(fileSkeleton, file).text.slice(span.start, span.end))?.[0] ?? '';
    const own = block.values.get(name);
    if (own) return own.kind === 'class' && own.span.start >= span.end ? { name, cycle: [], throws: true } : undefined;
    const link = linker.importOf(file, name);
    const [first] = link?.hops ?? [];
    if (!first || link?.origin.kind !== 'declared' || link.typeOnly) return undefined;
    const { tangleOf, importers } = this.tangles();
    const tangle = tangleOf.get(file);
    if (tangle === undefined || tangle !== tangleOf.get(first.to)) return undefined;
    const kind = sources.facts(link.origin.file).block.values.get(link.origin.name)?.kind;
    const format = sources.db.get(moduleFormat, file);
    if (!format || kind === undefined || kind === 'function' || kind === 'const enum') return undefined;

    const { ranAt, returnedAt, loadedBy } = cached(this.loadings, tangle, () => {
      // Files that do not lead into the tangle have no say in its order.
      const wanted = reachable([tangle], (member) => importers.get(member) ?? []);
      const matters = (member: string): boolean => wanted.has(member);
      return new Loading(this.entries, (member) => (matters(member) ? keptImports(sources.db, member, matters) : []));
    }).runThrough(file);
    const now = ranAt.get(file);
    if (now === undefined) return undefined;
    const isPending = (other: string): boolean => loadedBy.has(other) && (ranAt.get(other) ?? Infinity) > now;
    // ES modules link their re-exports before anything runs.
    const barrels = format === 'commonjs' ? link.hops.slice(1) : [];
    const blocked =
      barrels.find(({ from, to }) => isPending(from) && (returnedAt.get(`${from}>${to}`) ?? Infinity) > now)?.from ??
      (isPending(link.origin.file) ? link.origin.file : undefined);
    if (blocked === undefined) return undefined;
    const chain = [...reachable([file], (member) => (member === blocked ? [] : [loadedBy.get(member) ?? blocked]))];
    return { name, cycle: chain.reverse(), throws: format === 'module' };
  }

  /** Groups the files that import each other, by Kosaraju's algorithm. A group is known by one of its files. */
  private findTangles(): { tangleOf: Map<string, string>; importers: Map<string, string[]> } {
    const finished = [
      ...new Loading(this.entries, (file) => this.sources.db.get(importedFiles, file)).runThrough().ranAt.keys(),
    ];
    const importers = new Map<string, string[]>();
    for (const file of finished)
      for (const target of this.sources.db.get(importedFiles, file)) append(importers, target, file);
    const tangleOf = new Map<string, string>();
    for (const leader of finished.reverse()) {
      if (tangleOf.has(leader)) continue;
      const members = reachable(
        [leader],
        (file) => importers.get(file)?.filter((importer) => !tangleOf.has(importer)) ?? [],
      );
      for (const member of members) tangleOf.set(member, leader);
    }
    return { tangleOf, importers };
  }
}
