import type { Db } from '../../../db/query';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { fileOutline } from '../source-files';
import { countBefore, holeOf } from '../text/positions';
import { excerptOf, fileSkeleton } from '../text/queries';
import { ask, type Asking } from './asking';
import {
  classesUsing,
  type DeclaredClass,
  filesImporting,
  filesUsing,
  isImportedInFile,
  isUsedInFile,
  referencesInCode,
  usesInBody,
  usesInFile,
} from './queries';
import type { Reference } from './references';
import { listOf, type Uses } from './uses';

export type { DeclaredClass } from './queries';
export type { Reference, Role } from './references';
export type { Names, Use, Uses } from './uses';

const NAME = /^[\p{ID_Continue}$]+$/u;

type OneOrMore = string | readonly string[];

/**
 * Finds the code that is worth evaluating. Answers come from tokens and syntax, so comments, strings and layout have no say in them,
 * and whoever asks runs again only when the answer changes. Names are taken as they are written: what one means is for a `Runtime`
 * to tell. Lists of files are sorted, and leave out declaration files.
 */
export class CodeIndex {
  private readonly askings = new WeakMap<Uses, Asking<Uses>>();
  private readonly inBodies = new WeakMap<Uses, Map<string, readonly number[]>>();
  private latest?: { readonly uses: Uses; readonly file: string; readonly positions: readonly number[] };

  constructor(private readonly db: Db) {}

  /** Parses nothing. For the functions in one of them, see `Runtime.functionsWith`. */
  filesWith(uses: Uses): readonly string[] {
    return this.db.get(filesUsing, this.asking(uses));
  }

  /** Whether a file has one of the uses, or the code at a span does: a function, class, member, statement or expression. */
  has(place: Span | string, uses: Uses): boolean {
    if (typeof place === 'string') return this.db.get(isUsedInFile, this.asking(uses).in(place));
    const positions = this.positionsAround(place, uses);
    return (positions[countBefore(positions, place.start)] ?? Infinity) < place.end;
  }

  /** Whether a file has one of the uses outside the braces of its functions. */
  hasOutsideFunctions(file: string, uses: Uses): boolean {
    const positions = this.inFile(file, uses);
    return positions.some((position) => !this.db.get(fileSkeleton, file).holes.includes(position));
  }

  /** The uses in the code at a span, in order. `{ part: '', role: 'call' }` gives all that it calls. */
  referencesIn(code: Span, uses: Uses): readonly Reference[] {
    return this.has(code, uses) ? this.db.get(referencesInCode, { span: code, asking: this.asking(uses) }) : [];
  }

  /** The name that the code at a span consists of; undefined for any other code. */
  nameAt(code: Span): string | undefined {
    return NAME.exec(excerptOf(this.db, code).text)?.[0];
  }

  /**
   * The files that load a library, other than for types: by its name, a path in it, or a path that passes it on, such as
   * `@theia/core/shared/inversify`. With `names`, only those that take one of these exports, under any local name, or pass on all.
   */
  filesImporting(library: string, names?: OneOrMore): readonly string[] {
    return this.db.get(filesImporting, ask(this.db, { library, names: names === undefined ? names : listOf(names) }));
  }

  /** Whether `filesImporting` would list a file. */
  imports(file: string, library: string, names?: OneOrMore): boolean {
    const asking = ask(this.db, { library, names: names === undefined ? names : listOf(names) });
    return this.db.get(isImportedInFile, asking.in(file));
  }

  /** What a file imports, re-exports or loads, other than for types, as it is written. Parses nothing. */
  specifiersOf(file: string): readonly string[] {
    const { requests, lazyRequests } = this.db.get(fileOutline, file);
    return [...requests, ...lazyRequests];
  }

  /** The classes that have one of these decorators on themselves. Parses their files. */
  classesDecoratedWith(names: OneOrMore): readonly DeclaredClass[] {
    return this.db.get(classesUsing, this.asking({ name: names, role: 'decorator' }));
  }

  /** The classes that have one of these names right after `extends` or `implements`. Parses their files. */
  subtypesOf(names: OneOrMore): readonly DeclaredClass[] {
    return this.db.get(classesUsing, this.asking({ name: names, role: ['extends', 'implements'] }));
  }

  /** Tells a place from the other uses in its file, by how many come before it. Empty for the first. It makes ids that outlast edits. */
  ordinalOf(place: Span, uses: Uses): string {
    const inFile = countBefore(this.inFile(place.file, uses), Math.floor(place.start));
    const inBody = holeOf(place.start) === undefined ? 0 : countBefore(this.positionsAround(place, uses), place.start);
    return inBody > 0 ? `@${inFile}.${inBody}` : inFile > 0 ? `@${inFile}` : '';
  }

  /** Those in the body around a span, or else in its file. */
  private positionsAround({ file, start }: Span, uses: Uses): readonly number[] {
    const positions = this.inFile(file, uses);
    const hole = holeOf(start);
    if (hole === undefined) return positions;
    if (!positions.includes(hole)) return [];
    const known = cached(this.inBodies, uses, () => new Map<string, readonly number[]>());
    return cached(known, `${hole} ${file}`, () => usesInBody(this.db, { file, hole }, this.asking(uses)));
  }

  private inFile(file: string, uses: Uses): readonly number[] {
    // The members of one class are asked about one after the other.
    if (this.latest?.uses !== uses || this.latest.file !== file)
      this.latest = { uses, file, positions: this.db.get(usesInFile, this.asking(uses).in(file)) };
    return this.latest.positions;
  }

  private asking(uses: Uses): Asking<Uses> {
    return cached(this.askings, uses, () => ask(this.db, uses));
  }
}
