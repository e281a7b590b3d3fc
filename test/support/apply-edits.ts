import type { TextEdit } from '../../src/model/finding';

/** The files after the edits. As in an editor, insertions at one place keep their order, and edits must not overlap. */
export function applyEdits(files: Record<string, string>, edits: readonly TextEdit[]) {
  const edited = { ...files };
  let later: TextEdit | undefined;
  const inOrder = edits.toSorted(
    (a, b) => a.span.file.localeCompare(b.span.file) || a.span.start - b.span.start || a.span.end - b.span.end,
  );
  for (const edit of inOrder.reverse()) {
    const { file, start, end } = edit.span;
    if (later?.span.file === file && later.span.start < end) throw new Error(`Two edits overlap in ${file}.`);
    const text = edited[file] ?? '';
    edited[file] = text.slice(0, start) + edit.text + text.slice(end);
    later = edit;
  }
  return edited;
}
