import { lazy, reachable } from '../../model/collections';
import type { Gap } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import { JavaClass } from './java-class';
import type { JavaProgram } from './program';
import type { SourceFile } from './source-files';
import type { ImportSyntax } from './syntax/declarations';

/** A source file in one program. */
export class JavaFile {
  /** What simple class names mean at its top level, as far as they were asked for. */
  readonly knownNames = new Map<string, JavaClass | undefined>();
  /** Its top-level classes. */
  readonly classes = lazy(() => this.source.syntax().classes.map((syntax) => new JavaClass(this.program, {
    id: `${this.path}#${syntax.name}`, packageName: this.packageName, simpleName: syntax.name, sourceSet: this.sourceSet, isInWorkspace: true,
  }, () => ({ syntax, file: this, origin: 'workspace' }))));
  /** Member classes too. */
  readonly allClasses = lazy(() => [...reachable(this.classes(), ({ nested }) => nested)]);

  constructor(readonly program: JavaProgram, readonly source: SourceFile, readonly sourceSet: SourceSet) {}

  get path(): string {
    return this.source.path;
  }

  get packageName(): string {
    return this.source.packageName();
  }

  get imports(): readonly ImportSyntax[] {
    return this.source.syntax().imports;
  }

  get damage(): Gap | undefined {
    const span = this.source.syntax().error;
    return span && { reason: `${this.path.slice(this.path.lastIndexOf('/') + 1)} has a syntax error`, span };
  }
}
