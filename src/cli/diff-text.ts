import picocolors from 'picocolors';
import {
  caveatsOf,
  colourOf,
  type Comparison,
  type Line,
  outlineOf,
  revisionText,
  verdictOf,
  type Wording,
} from '../ide/diff/outline';
import { firstFew } from '../ide/wording';
import { printable } from './terminal';
import { pathFromHere } from './text-report';

const STYLE: Wording = { text: printable, code: printable, arrow: '->' };

export interface DiffTextOptions {
  readonly directory: string;
  readonly usesColour: boolean;
  /** In each section. */
  readonly maxRows: number;
}

export function diffAsText(comparison: Comparison, { directory, usesColour, maxRows }: DiffTextOptions): string {
  const colours = picocolors.createColors(usesColour);
  const lineText = ({ text, place }: Line): string =>
    place
      ? text + colours.dim(printable(` (${pathFromHere(place.file, directory)}:${place.line}:${place.column})`))
      : text;
  const sections = outlineOf(comparison, STYLE).map((section) => {
    const { title, rows } = section;
    const items = firstFew(rows, maxRows, ({ sign, details = [], ...line }) =>
      [`${colours[colourOf(sign, section)](sign)} ${lineText(line)}`, ...details.map(lineText)].join('\n      '),
    );
    return [colours.bold(`${title}:`), ...items].join('\n  ');
  });
  const summary = `${verdictOf(comparison.diff)} Compared with ${revisionText(comparison, STYLE)}.`;
  return [...sections, [...caveatsOf(comparison, STYLE).map(colours.yellow), summary].join('\n')].join('\n\n');
}
