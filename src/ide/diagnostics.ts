import type { Finding, Note } from '../model/finding';
import type { Span } from '../model/span';
import { shortened } from './wording';

const MAX_OTHER_PLACES = 20;

/** A finding as an editor shows it: a text, and places to jump to. */
export interface Presentation {
  readonly message: string;
  readonly related: readonly Required<Note>[];
}

export function present({ message, notes = [], path = [], alsoAt = [] }: Finding): Presentation {
  const numbered = path.map(({ text, span }, index) => ({ text: `Path ${index + 1}/${path.length}: ${text}`, span }));
  const hasPath = path.length > 1;
  const lines = [
    message,
    ...notes.filter(({ span }) => !span).map(({ text }) => text),
    ...hasPath ? [`Path: ${shortened(path.map(({ text }) => text), (gap) => gap).join(' → ')}`] : [],
  ];
  const related = [
    ...notes,
    ...hasPath ? shortened<Note>(numbered, (text) => ({ text })) : [],
    ...alsoAt.slice(0, MAX_OTHER_PLACES).map((span) => ({ text: 'The same fault is met here.', span })),
  ];
  return { message: lines.join('\n'), related: related.flatMap(({ text, span }) => (span ? [{ text, span }] : [])) };
}

/** The findings whose place touches the selection. */
export function findingsAt(findings: readonly Finding[], selection: Span): Finding[] {
  return findings.filter(({ span }) => span.file === selection.file && span.start <= selection.end && selection.start <= span.end);
}
