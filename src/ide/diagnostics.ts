import type { Analysis } from '../analysis/types';
import type { Finding, Note } from '../model/finding';
import type { TextRange } from '../model/span';
import { shortened } from './wording';

const MAX_OTHER_PLACES = 20;

/** A finding as an editor shows it: a text, and places to jump to. */
export interface Presentation {
  readonly message: string;
  readonly related: readonly Required<Note>[];
}

/** The names along the finding's path; none if there is no step to take, or if its message spells them out. */
export function untoldPath({ message, path = [] }: Finding): string[] {
  const names = path.map(({ text }) => text);
  return names.length < 2 || message.includes(names.join(' -> ')) ? [] : names;
}

export function present(finding: Finding): Presentation {
  const { message, notes = [], path = [], alsoAt = [] } = finding;
  const numbered = path.map(({ text, span }, index) => ({ text: `Path ${index + 1}/${path.length}: ${text}`, span }));
  const names = untoldPath(finding);
  // Notes follow from each other, so none moves into the message ahead of one that has a place.
  const firstPlaced = notes.findIndex((note) => note.span);
  const leading = firstPlaced < 0 ? notes : notes.slice(0, firstPlaced);
  const lines = [
    message,
    ...leading.map(({ text }) => text),
    // The message itself names both ends of a single step.
    ...(names.length > 2 ? [`Path: ${shortened(names, (gap) => gap).join(' → ')}`] : []),
  ];
  const related = [
    ...notes.slice(leading.length).map(({ text, span = finding.span }) => ({ text, span })),
    ...(path.length > 1 ? shortened<Note>(numbered, (text) => ({ text })) : []),
    ...alsoAt.slice(0, MAX_OTHER_PLACES).map((span) => ({ text: 'The same fault is met here.', span })),
  ];
  return { message: lines.join('\n'), related: related.flatMap(({ text, span }) => (span ? [{ text, span }] : [])) };
}

/** The findings whose place touches the selection. */
export function findingsAt({ findings, sources }: Analysis, selection: TextRange): Finding[] {
  return findings.filter(({ span }) => {
    const range = span.file === selection.file ? sources.rangeOf(span) : undefined;
    return range && range.start <= selection.end && selection.start <= range.end;
  });
}
