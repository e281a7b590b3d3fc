import { cached, remembered } from '../model/collections';
import type { Workspace } from '../workspace/types';
import { type Search, idOf, occursIn } from './search';

export function jointIdOf(searches: readonly Search[]): string {
  return searches.map(idOf).join('\0');
}

/** For how many indexes a result is kept though nothing asks for it. While the user types, most analyses are aborted before they do. */
export const KEPT_GENERATIONS = 32;

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

type Texts = Pick<Workspace, 'text'>;

/** It holds paths, so that it keeps no old text alive. */
interface Result {
  readonly generation: number;
  readonly paths: readonly string[];
}

const positionsIn = remembered((paths: readonly string[]) => new Map(paths.map((path, position) => [path, position])));

/** Some files at one moment. It takes over the unchanged ones from the index before, and does not search them again. */
export class TextIndex<File extends TextFile> {
  readonly byPath: ReadonlyMap<string, File>;
  private readonly generation: number;
  /** The paths that were new or changed in each of the last generations, this one first. */
  private readonly changes: readonly (readonly string[])[];
  private readonly results = new Map<string, Result>();
  private readonly found = new Map<string, readonly File[]>();
  private readonly foundInChanges = new Map<string, readonly File[]>();
  private readonly changedPaths = new Map<number, ReadonlySet<string>>();

  constructor(
    workspace: Texts,
    private readonly paths: readonly string[],
    open: (path: string, text: string) => File,
    previous?: TextIndex<File>,
  ) {
    this.generation = (previous?.generation ?? 0) + 1;
    const byPath = (this.byPath = new Map<string, File>());
    const changed: string[] = [];
    for (const path of paths) {
      const text = workspace.text(path);
      if (text === undefined) continue;
      const known = previous?.byPath.get(path);
      if (known?.text !== text) changed.push(path);
      byPath.set(path, known?.text === text ? known : open(path, text));
    }
    this.changes = [changed, ...(previous?.changes ?? [])].slice(0, KEPT_GENERATIONS);
    for (const [id, result] of previous?.results ?? [])
      if (this.generation - result.generation <= KEPT_GENERATIONS) this.results.set(id, result);
  }

  /** The files that differ from those of the index just before; undefined if some came or went, or it is not that index. */
  editsSince(previous: TextIndex<File>): [before: File, after: File][] | undefined {
    if (previous.generation !== this.generation - 1 || previous.byPath.size !== this.byPath.size) return undefined;
    const edits = this.filesAt(this.changes[0] ?? []).map((file): [File | undefined, File] => [
      previous.byPath.get(file.path),
      file,
    ]);
    return edits.every((edit): edit is [File, File] => edit[0] !== undefined) ? edits : undefined;
  }

  /** The files that match all the searches, in order. Each search looks only at what those before it found. */
  mentioning(...searches: readonly Search[]): readonly File[] {
    const id = jointIdOf(searches);
    return cached(this.found, id, () => {
      const earlier = this.results.get(id);
      const found = earlier ? this.updated(earlier, searches) : this.searched(searches);
      this.results.set(id, { generation: this.generation, paths: found.map(({ path }) => path) });
      return found;
    });
  }

  private searched(searches: readonly Search[]): readonly File[] {
    const last = searches.at(-1);
    return last === undefined
      ? [...this.byPath.values()]
      : this.mentioning(...searches.slice(0, -1)).filter(({ text }) => occursIn(text, last));
  }

  private updated({ generation, paths }: Result, searches: readonly Search[]): readonly File[] {
    const changed = this.changedSince(generation);
    const kept = this.filesAt(paths.filter((path) => !changed.has(path)));
    const fresh = this.foundSince(generation, searches);
    const positionOf = ({ path }: File): number => positionsIn(this.paths).get(path) ?? 0;
    return fresh.length === 0 ? kept : [...kept, ...fresh].sort((a, b) => positionOf(a) - positionOf(b));
  }

  /** Remembered for the searches that many start with, since a change of branch may bring thousands of files. */
  private foundSince(generation: number, searches: readonly Search[]): readonly File[] {
    const last = searches.at(-1);
    return cached(this.foundInChanges, `${generation} ${jointIdOf(searches)}`, () =>
      last === undefined
        ? this.filesAt([...this.changedSince(generation)])
        : this.foundSince(generation, searches.slice(0, -1)).filter(({ text }) => occursIn(text, last)),
    );
  }

  private changedSince(generation: number): ReadonlySet<string> {
    return cached(
      this.changedPaths,
      generation,
      () => new Set(this.changes.slice(0, this.generation - generation).flat()),
    );
  }

  private filesAt(paths: readonly string[]): File[] {
    return paths.map((path) => this.byPath.get(path)).filter((file) => file !== undefined);
  }
}
