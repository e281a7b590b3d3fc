import { cached } from '../../model/collections';

/**
 * What is known of a library without its jar, by package. An entry is either class names between spaces, which only tells a wildcard
 * import what it brings, or one Java declaration, which is used in place of the class file. A declaration needs only the supertypes,
 * annotations and members that matter, and names classes of other packages in full:
 * `'public abstract class AbstractModule implements Module {}'`.
 */
export type Outlines = Readonly<Record<string, readonly string[]>>;

const DECLARED_NAME = /\b(?:class|interface|enum|record)\s+(\w+)/;

export class OutlineIndex {
  private readonly packages = new Map<string, Map<string, string | undefined>>();

  constructor(private readonly outlines: readonly Outlines[]) {}

  has(packageName: string, name: string): boolean {
    return this.entriesOf(packageName).has(name);
  }

  packageNames(): string[] {
    return this.outlines.flatMap((outline) => Object.keys(outline));
  }

  declarationOf(packageName: string, name: string): string | undefined {
    return this.entriesOf(packageName).get(name);
  }

  private entriesOf(packageName: string): Map<string, string | undefined> {
    return cached(this.packages, packageName, () => {
      const entries = new Map<string, string | undefined>();
      for (const entry of this.outlines.flatMap((outline) =>
        Object.hasOwn(outline, packageName) ? (outline[packageName] ?? []) : [],
      )) {
        const declared = DECLARED_NAME.exec(entry)?.[1];
        if (declared) entries.set(declared, entry);
        else for (const name of entry.split(' ')) entries.set(name, entries.get(name));
      }
      return entries;
    });
  }
}
