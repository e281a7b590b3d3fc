import { cached, flatMap, lazy, mapDefined, uniqueBy } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { compareSpans, type Span } from '../../model/span';
import type { Workspace } from '../../workspace/types';
import type { TextChange } from '../front-end';
import { type Search, findAlike, idOf } from '../search';
import { type TextFile, TextIndex } from '../text-index';
import { SOURCE_EXTENSIONS } from './resolution/json-files';
import { SourceFile } from './source-file';
import { plainNotice, SyntaxNotices } from './syntax-notices';
import type { FileFacts } from './syntax/facts';
import { allowsJsx, withoutComments } from './syntax/lexer';
import type { Outline } from './syntax/outline';

/** The files that have any of some searches. */
export interface WideSearch {
  readonly searches: readonly Search[];
  readonly found: readonly string[];
}

/** The files as one program sees them. It notes what was asked, so as to tell which edits matter, and what it can keep through them. */
export class Sources {
  readonly files = lazy(() =>
    flatMap(SOURCE_EXTENSIONS, (ending) => this.workspace.files(ending))
      .filter((file) => !/\.d\.[cm]?ts$/.test(file))
      .sort(),
  );
  /** Grows with each `moveOn`. */
  revision = 0;
  /** The searches of all files since the last `moveOn`, in order. */
  wideSearches: WideSearch[] = [];
  private readonly editedAt = new Map<string, number>();
  private readonly opened = new Map<string, SourceFile>();
  private readonly parsed = new Map<string, FileFacts>();
  private readonly outlined = new Set<string>();
  private readonly askedForUses = new Set<string>();
  private readonly syntaxNotices: SyntaxNotices;
  private texts: TextIndex<TextFile>;

  /** `kept` outlives the program. */
  constructor(
    private readonly workspace: Workspace,
    private readonly kept: Map<string, SourceFile>,
    previous?: Sources,
  ) {
    this.texts = this.indexAfter(previous?.texts);
    this.syntaxNotices = previous?.syntaxNotices ?? new SyntaxNotices();
    // This program may not read the part that failed, and a fresh one would then know nothing of it.
    for (const [file, { hasFailedToParse, isTooDeep }] of kept) if (hasFailedToParse || isTooDeep) kept.delete(file);
  }

  /** One for each file with a syntax error that a scan finds, or that lies in a part which was read. */
  notices(): Finding[] {
    const { syntaxNotices } = this;
    const notices = [
      ...mapDefined([...this.texts.byPath.values()], (file) => syntaxNotices.plainIn(file, this.opened.get(file.path))),
      ...mapDefined([...this.opened.values()], (source) => syntaxNotices.metIn(source)),
    ];
    return uniqueBy(notices, ({ span }) => span.file).sort((a, b) => compareSpans(a.span, b.span));
  }

  /** Takes on the edited texts. False if an import of some file may now lead elsewhere, so that a new program is needed. */
  moveOn(): boolean {
    if ([...this.opened.values()].some((source) => this.hasNoticeThatMayLapse(source))) return false;
    this.revision++;
    this.wideSearches = [];
    this.texts = this.indexAfter(this.texts);
    for (const [file, before] of this.opened) {
      const text = this.workspace.text(file) ?? '';
      if (text === before.text) continue;
      const after = this.version(file, text);
      if (!this.linksAlike(before, after)) return false;
      after.succeed(before);
      this.opened.set(file, after);
      this.editedAt.set(file, this.revision);
      if (this.parsed.has(file)) this.parsed.set(file, after.facts());
      if (this.hasNoticeThatMayLapse(after)) return false;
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

  filesMentioning(searches: readonly Search[]): readonly string[] {
    const found = [
      ...new Set(flatMap(searches, (search) => this.texts.mentioning(search)).map(({ path }) => path)),
    ].sort();
    this.wideSearches.push({ searches, found });
    return found;
  }

  mentions(place: Span | string, search: Search): boolean {
    return typeof place === 'string' ? this.open(place).has(search) : this.open(place.file).hasWithin(place, search);
  }

  textOf({ file, start, end }: Span): string {
    return this.open(file).text.slice(start, end);
  }

  variablesIn(file: string): ReadonlyMap<number, string> {
    return this.open(file).variables();
  }

  isUnaffectedBy(change: TextChange): boolean {
    const { file } = change;
    const [before, after] = [this.version(file, change.before), this.version(file, change.after)];
    if (plainNotice(before) ?? plainNotice(after)) return false;
    const searches = uniqueBy(
      [...flatMap(this.wideSearches, (wide) => wide.searches), ...(this.opened.get(file)?.searches ?? [])],
      idOf,
    );
    if (!findAlike(searches, before.text, after.text)) return false;
    if (this.outlined.has(file) && !areSame(before.outline(), after.outline())) return false;
    const read = this.parsed.get(file);
    if (!read) return true;
    const [old, fresh] = [before.facts(), after.facts()];
    if (old.error || fresh.error || !areSame(old.requests, fresh.requests)) return false;
    if (this.askedForUses.has(file) && !areSame([...before.importUses()], [...after.importUses()])) return false;
    return isInUnreadBody(change, read, old, fresh, searches) || before.shape() === after.shape();
  }

  private indexAfter(previous: TextIndex<TextFile> | undefined): TextIndex<TextFile> {
    return new TextIndex(this.workspace, this.files(), (path, text) => ({ path, text }), previous);
  }

  /** A notice that only reading found holds while that part is read, which any edit may end. It goes with its text. */
  private hasNoticeThatMayLapse(source: SourceFile): boolean {
    const { file, text } = source;
    return this.syntaxNotices.metIn(source) !== undefined && this.workspace.text(file) === text && !plainNotice(source);
  }

  private parse(file: string): FileFacts {
    const facts = this.open(file).facts();
    this.parsed.set(file, facts);
    return facts;
  }

  /** Whether the two texts are the same to every file that imports them, until it evaluates something of theirs. */
  private linksAlike(before: SourceFile, after: SourceFile): boolean {
    const { file } = before;
    const names = before.searches.filter((search) => typeof search === 'string');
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
  const passedOn = [...exports.values()].map((written) =>
    'local' in written ? [imports.get(written.local), values.has(written.local), namespaces.has(written.local)] : [],
  );
  return [[...exports], passedOn, stars, error !== undefined];
}

/** Bodies keep their numbers through the edits that a program has passed, so `read` tells of them even at other offsets. */
function isInUnreadBody(
  change: TextChange,
  read: FileFacts,
  old: FileFacts,
  fresh: FileFacts,
  searches: readonly Search[],
): boolean {
  const index = old.bodies.findIndex(({ span }) => span.start < change.start && change.oldEnd < span.end);
  const [was, is] = [old.bodies[index]?.span, fresh.bodies[index]?.span];
  if (!was || !is || read.bodies[index]?.wasRead !== false) return false;
  if (is.start !== was.start || is.end - was.end !== change.newEnd - change.oldEnd) return false;
  const [before, after] = [change.before.slice(was.start, was.end), change.after.slice(is.start, is.end)];
  const hasJsx = allowsJsx(change.file);
  return (
    findAlike(searches, before, after) &&
    findAlike(searches, withoutComments(before, hasJsx), withoutComments(after, hasJsx))
  );
}

function areSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
