import type { TypeScriptEditing } from '../../../languages/ecmascript/editing';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Fix, TextEdit } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Snippet } from '../tokens';

/** How many fixes of one kind are offered. */
export const CHOICE_LIMIT = 3;

export type Edits = readonly TextEdit[] | undefined;

/** Puts snippets into files, with their imports. */
export class SnippetWriter {
  private readonly editing: TypeScriptEditing;

  constructor(private readonly program: TypeScriptProgram) {
    this.editing = program.editing;
  }

  addTo(holder: Span | undefined, list: string, snippet: Snippet): Edits {
    return holder && this.written(holder.file, snippet, (text) => this.editing.addToArrayProperty(holder, list, text));
  }

  decorate(target: Span, snippet: Snippet): Edits {
    return this.written(target.file, snippet, (text) => this.editing.addDecorator(target, text));
  }

  replace(old: Span, snippet: Snippet): Edits {
    return this.written(old.file, snippet, (text) => [{ span: this.program.rangeOf(old), text }]);
  }

  written(file: string, snippet: Snippet, place: (text: string) => Edits): Edits {
    const { names, edits } = this.editing.imports(file, snippet.imports);
    const placed = place(snippet.write(names, (text) => this.editing.quote(file, text)));
    return placed && [...edits, ...placed];
  }
}

export function fixOf(title: string, edits: Edits): Fix[] {
  return edits?.length ? [{ title, edits }] : [];
}
