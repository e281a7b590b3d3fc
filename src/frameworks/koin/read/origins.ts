import type { LibraryCall, Value } from '../../../evaluator/values';
import type { JavaProgram } from '../../../languages/jvm/program';
import { cached } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import type { Omission } from '../model';

/** Remembers which libraries the calls that cannot be read may belong to. An unknown value has the place of its call. */
export class Origins {
  private readonly libraries = new Map<string, Set<string>>();

  constructor(
    private readonly java: JavaProgram,
    private readonly view: SourceSet,
  ) {}

  add(call: Span, library: string): void {
    cached(this.libraries, spanId(call), () => new Set<string>()).add(library);
  }

  note({ library, receiver, span }: LibraryCall): void {
    if (library === '') for (const one of receiver ? this.behind(receiver) : []) this.add(span, one);
    else if (!this.isOwn(library)) this.add(span, library);
  }

  /** The packages and classes that may have made a value. */
  behind(value: Value): string[] {
    if (value.kind === 'library') return [value.library];
    if (value.kind === 'function') return ['kotlin'];
    const span = value.kind === 'unknown' || value.kind === 'object' ? value.span : undefined;
    return [...((span && this.libraries.get(spanId(span))) ?? [])];
  }

  omission(gap: Gap): Omission {
    return { ...gap, isOfLibrary: gap.span !== undefined && this.libraries.has(spanId(gap.span)) };
  }

  /** A generated class is in a package of the workspace, but counts as a library's. */
  private isOwn(name: string): boolean {
    return /(^|\.)\p{Lu}/u.test(name)
      ? this.java.classNamed(name, this.view).isInWorkspace
      : this.java.hasPackage(name);
  }
}
