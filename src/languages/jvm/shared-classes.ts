import { cached } from '../../model/collections';
import type { Library, SourceSet } from '../../workspace/types';
import type { JavaClass } from './java-class';
import type { LibraryClasses } from './library-classes';

/**
 * A library class is read once, from the class path of the first source set to name it. An edit can make another the first,
 * which matters if that one has another version of the class, or none.
 */
export class SharedClasses {
  private readonly askers = new Map<JavaClass, Set<SourceSet>>();
  private readonly readFrom = new Map<JavaClass, Library | undefined>();
  /** For each class that was read, how many of its askers are known to agree. */
  private readonly agreeing = new Map<JavaClass, number>();

  constructor(private readonly libraries: LibraryClasses) {}

  noteAsked(declaration: JavaClass, from: SourceSet): void {
    cached(this.askers, declaration, () => new Set()).add(from);
  }

  noteRead(declaration: JavaClass, library: Library | undefined): void {
    this.readFrom.set(declaration, library);
  }

  /** Whether each source set would have read the same as the first did. It may open jars, so a first analysis does not ask. */
  areAgreed(): boolean {
    for (const [declaration, library] of this.readFrom) {
      const askers = this.askers.get(declaration);
      if (!askers || askers.size === (this.agreeing.get(declaration) ?? 1)) continue;
      const { packageName, name } = declaration;
      if ([...askers].some((from) => this.libraries.find(from, packageName, [name])?.library !== library)) return false;
      this.agreeing.set(declaration, askers.size);
    }
    return true;
  }
}
