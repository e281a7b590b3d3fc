import { keepIfSame } from '../../model/collections';
import { type Search, findJointlyAlike } from '../search';
import type { SourceFile } from './source-files';

/** What one framework's reading has looked at. */
interface Basis {
  /** Those whose classes it took directly. `Dependents` knows the files that these rest on. */
  readonly files: Set<string>;
  /** Each for the files that match all its parts. */
  readonly searches: Map<string, readonly Search[]>;
}

interface Kept extends Basis {
  readonly inputs: readonly unknown[];
  readonly result: unknown;
}

/** Each framework's last result, for as long as no edit can have changed it. */
export class KeptResults {
  private readonly kept = new Map<string, Kept>();
  private underWay?: Basis;

  noteFile(path: string): void {
    this.underWay?.files.add(path);
  }

  noteSearch(id: string, joint: readonly Search[]): void {
    this.underWay?.searches.set(id, joint);
  }

  find(id: string, inputs: readonly unknown[]): Kept | undefined {
    const known = this.kept.get(id);
    return known && keepIfSame(known.inputs, inputs) === known.inputs ? known : undefined;
  }

  async make<Result>(id: string, inputs: readonly unknown[], work: () => Promise<Result>): Promise<Result> {
    this.kept.delete(id);
    const basis: Basis = (this.underWay = { files: new Set(), searches: new Map() });
    try {
      const result = await work();
      if (this.underWay === basis) this.kept.set(id, { ...basis, inputs, result });
      return result;
    } finally {
      this.underWay = undefined;
    }
  }

  /** `outdated` are the files whose classes the edits have dropped. */
  dropOutdated(
    edits: readonly (readonly [before: SourceFile, after: SourceFile])[],
    outdated: ReadonlySet<string>,
  ): void {
    this.underWay = undefined;
    for (const [id, { files, searches }] of this.kept) {
      const outlasts =
        [...outdated].every((file) => !files.has(file)) &&
        edits.every(
          ([before, after]) =>
            before.isIndexedLike(after) && findJointlyAlike(searches.values(), before.text, after.text),
        );
      if (!outlasts) this.kept.delete(id);
    }
  }
}
