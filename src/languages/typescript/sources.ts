import { cached, flatMap, lazy } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { Span } from '../../model/span';
import type { Workspace } from '../../workspace/types';
import type { TextChange } from '../front-end';
import { type Search, findAlike, idOf, occursIn } from '../search';
import type { FileFacts } from './syntax/facts';
import { type Outline, outlineOf } from './syntax/outline';
import { readFile, unreadableFile } from './syntax/read-file';
import { shapeOf } from './syntax/shape';
import { valueUses } from './syntax/value-uses';

/** One text of one file, and what was worked out from it. */
export class SourceFile {
  readonly outline = lazy(() => outlineOf(this.text));
  readonly shape = lazy(() => shapeOf(this.file, this.text));
  readonly facts = lazy(() => this.read());
  readonly importUses = lazy(() => this.readImportUses());
  isTooDeep = false;
  private readonly found = new Map<string, boolean>();
  private foundWithin?: Map<string, Map<number, boolean>>;

  constructor(readonly file: string, readonly text: string) {}

  has(search: Search, id = idOf(search)): boolean {
    let isFound = this.found.get(id);
    if (isFound === undefined) this.found.set(id, isFound = occursIn(this.text, search));
    return isFound;
  }

  /** Patterns are kept as constants and asked of the same functions by every program, so their answers are remembered. */
  hasWithin({ start, end }: Span, search: Search): boolean {
    if (!(search instanceof RegExp)) return occursIn(this.text.slice(start, end), search);
    const answers = cached(this.foundWithin ??= new Map<string, Map<number, boolean>>(), idOf(search), () => new Map<number, boolean>());
    return cached(answers, start * (this.text.length + 1) + end, () => search.test(this.text.slice(start, end)));
  }

  private readImportUses(): Map<string, boolean> {
    const { imports } = this.facts();
    try {
      return new Map([...valueUses(this.file, this.text)].filter(([name]) => imports.has(name)).sort());
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return new Map([...imports.keys()].map((name) => [name, true]));
    }
  }

  private read(): FileFacts {
    try {
      return readFile(this.file, this.text);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.isTooDeep = true;
      return unreadableFile(this.file, this.text);
    }
  }
}

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts'];

/** The files as one program sees them. It notes what was asked, so as to tell which edits matter, and what it can keep through them. */
export class Sources {
  readonly notices: Finding[] = [];
  readonly files = lazy(() => flatMap(ENDINGS, (ending) => this.workspace.files(ending)).filter((file) => !/\.d\.[cm]?ts$/.test(file)).sort());
  /** Grows with each `moveOn`. */
  revision = 0;
  /** How often all files have been searched. */
  wideSearchCount = 0;
  private all?: readonly SourceFile[];
  private readonly editedAt = new Map<string, number>();
  private readonly opened = new Map<string, SourceFile>();
  private readonly parsed = new Map<string, FileFacts>();
  private readonly outlined = new Set<string>();
  private readonly askedForUses = new Set<string>();
  private readonly searches = new Map<string, Search>();
  private readonly localSearches = new Map<string, Map<string, Search>>();

  /** `kept` outlives the program. */
  constructor(private readonly workspace: Workspace, private readonly kept: Map<string, SourceFile>) {}

  /** Takes on the edited texts. False if an import of some file may now lead elsewhere, so that a new program is needed. */
  moveOn(): boolean {
    if (this.notices.length > 0) return false;
    this.revision++;
    this.searches.clear();
    for (const [file, before] of this.opened) {
      const text = this.workspace.text(file) ?? '';
      if (text === before.text) continue;
      const after = this.version(file, text);
      if (!this.linksAlike(before, after)) return false;
      this.opened.set(file, after);
      this.editedAt.set(file, this.revision);
      if (this.parsed.has(file)) this.parsed.set(file, after.facts());
      this.all = undefined;
    }
    return true;
  }

  editedSince(revision: number): string[] {
    return [...this.editedAt].filter(([, editedAt]) => editedAt > revision).map(([file]) => file);
  }

  facts(file: string): FileFacts {
    return this.parsed.get(file) ?? this.parse(file);
  }

  /** See `valueUses`. It parses the whole file, bodies too. */
  importUses(file: string): ReadonlyMap<string, boolean> {
    this.askedForUses.add(file);
    return this.open(file).importUses();
  }

  outline(file: string): Outline {
    this.outlined.add(file);
    return this.open(file).outline();
  }

  filesMentioning(searches: readonly Search[]): string[] {
    const named = searches.map((search) => ({ search, id: idOf(search) }));
    for (const { search, id } of named) this.searches.set(id, search);
    this.wideSearchCount++;
    this.all ??= this.files().map((file) => this.open(file));
    return this.all.filter((source) => named.some(({ search, id }) => source.has(search, id))).map(({ file }) => file);
  }

  mentions(place: Span | string, search: Search): boolean {
    const file = typeof place === 'string' ? place : place.file;
    const id = idOf(search);
    cached(this.localSearches, file, () => new Map()).set(id, search);
    return typeof place === 'string' ? this.open(file).has(search, id) : this.open(file).hasWithin(place, search);
  }

  textOf({ file, start, end }: Span): string {
    return this.open(file).text.slice(start, end);
  }

  isUnaffectedBy(change: TextChange): boolean {
    const { file } = change;
    const [before, after] = [this.version(file, change.before), this.version(file, change.after)];
    const searches = [...this.searches.values(), ...this.localSearches.get(file)?.values() ?? []];
    if (!findAlike(searches, before.text, after.text)) return false;
    if (this.outlined.has(file) && !areSame(before.outline(), after.outline())) return false;
    const read = this.parsed.get(file);
    if (!read) return true;
    const [old, fresh] = [before.facts(), after.facts()];
    if (old.error || fresh.error || !areSame(old.requests, fresh.requests)) return false;
    if (this.askedForUses.has(file) && !areSame([...before.importUses()], [...after.importUses()])) return false;
    return isInUnreadBody(change, read, old, fresh, searches) || before.shape() === after.shape();
  }

  private parse(file: string): FileFacts {
    const source = this.open(file);
    const facts = source.facts();
    const message = 'This file is nested too deeply to be read, so whatever it declares is unknown.';
    if (source.isTooDeep) this.notices.push({ code: 'not-analyzed', severity: 'info', span: { file, start: 0, end: 0 }, message });
    this.parsed.set(file, facts);
    return facts;
  }

  /** Whether the two texts are the same to every file that imports them, until it evaluates something of theirs. */
  private linksAlike(before: SourceFile, after: SourceFile): boolean {
    const { file } = before;
    const names = [...this.localSearches.get(file)?.values() ?? []].filter((search) => typeof search === 'string');
    if (!findAlike(names, before.text, after.text)) return false;
    const outlineOf = ({ outline }: SourceFile): unknown => [outline().stars, outline().exported];
    if (this.outlined.has(file) && !areSame(outlineOf(before), outlineOf(after))) return false;
    return !this.parsed.has(file) || (areSame(linkageOf(before.facts()), linkageOf(after.facts())) && !after.isTooDeep);
  }

  private open(file: string): SourceFile {
    return cached(this.opened, file, () => this.version(file, this.workspace.text(file) ?? ''));
  }

  private version(file: string, text: string): SourceFile {
    const known = this.kept.get(file);
    if (known?.text === text) return known;
    const source = new SourceFile(file, text);
    this.kept.set(file, source);
    return source;
  }
}

function linkageOf({ exports, imports, stars, error, block: { values, namespaces } }: FileFacts): unknown {
  const passedOn = [...exports.values()].map((written) => ('local' in written ? [imports.get(written.local), values.has(written.local), namespaces.has(written.local)] : []));
  return [[...exports], passedOn, stars, error !== undefined];
}

/** Bodies keep their numbers through the edits that a program has passed, so `read` tells of them even at other offsets. */
function isInUnreadBody(change: TextChange, read: FileFacts, old: FileFacts, fresh: FileFacts, searches: readonly Search[]): boolean {
  const index = old.bodies.findIndex(({ span }) => span.start < change.start && change.oldEnd < span.end);
  const [was, is] = [old.bodies[index]?.span, fresh.bodies[index]?.span];
  if (!was || !is || read.bodies[index]?.wasRead !== false) return false;
  if (is.start !== was.start || is.end - was.end !== change.newEnd - change.oldEnd) return false;
  return findAlike(searches, change.before.slice(was.start, was.end), change.after.slice(is.start, is.end));
}

function areSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
