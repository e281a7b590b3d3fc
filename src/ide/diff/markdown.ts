import { code, escaped } from '../markdown';
import {
  caveatsOf,
  type Comparison,
  type Line,
  outlineOf,
  revisionText,
  type Section,
  verdictOf,
  type Wording,
} from './outline';
import { pictureAsMermaid, pictureOf } from './picture';

/** Lets a script find its earlier comment. */
const MARKER = '<!-- di-graph diff -->';
const MAX_ROWS = 10;
const MAX_NODES = 16;
/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_SECTION_LENGTH = 6000;

const STYLE: Wording = {
  // A code host turns these into mentions and references even after a backslash, but not in a code span.
  text: (text) =>
    text
      .split(/((?<!\w)@[\w/-]+|[#!]\d+)/)
      .map((part, index) => (index % 2 === 1 ? code(part) : part.replace(/\S(?:.*\S)?/s, escaped)))
      .join('')
      .replace(/\s+/g, ' ')
      .replace(/(?<!\\)``(?=[@#!])/g, '` `'),
  code,
  arrow: '→',
};

/** A short comment for a pull request. */
export function diffAsMarkdown(comparison: Comparison): string {
  const picture = pictureOf(comparison.diff, MAX_NODES);
  return [
    `${MARKER}\n### DI Graph: ${verdictOf(comparison.diff)}`,
    `Compared with ${revisionText(comparison, STYLE)}.`,
    ...caveatsOf(comparison, STYLE).map((caveat) => `> ${caveat}`),
    ...outlineOf(comparison, STYLE).map(sectionText),
    ...(picture.edges.length > 0 ? [`\`\`\`mermaid\n${pictureAsMermaid(picture)}\n\`\`\``] : []),
    ...(picture.isPartial ? ['The picture shows only some of the changes.'] : []),
  ].join('\n\n');
}

function sectionText({ title, rows }: Section): string {
  let room = MAX_SECTION_LENGTH;
  const items = rows
    .slice(0, MAX_ROWS)
    .map(({ sign, details = [], ...line }) =>
      [`- ${code(sign)} ${lineText(line)}`, ...details.map((detail) => `  - ${lineText(detail)}`)].join('\n'),
    )
    .filter(({ length }) => (room -= length) >= 0);
  const rest = rows.length - items.length;
  return [`**${title}**\n`, ...items, ...(rest > 0 ? [`- and ${rest} more`] : [])].join('\n');
}

function lineText({ text, place }: Line): string {
  // At the start of an item, these would start a list or a rule.
  const inert = text.replace(/^(\d*)([-+.)=])/, '$1\\$2');
  return place ? `${inert} (${code(`${place.file}:${place.line}`)})` : inert;
}
