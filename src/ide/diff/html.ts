import { escapeMarkup } from '../graph/export/markup';
import {
  caveatsOf,
  colourOf,
  type Section,
  type Comparison,
  type Line,
  outlineOf,
  revisionText,
  type Row,
  verdictOf,
  type Wording,
} from './outline';
import { pictureAsDot, pictureOf } from './picture';

const MAX_NODES = 80;
/** A longer section starts closed. */
const MAX_OPEN_ROWS = 30;

const STYLE: Wording = { text: escapeMarkup, code: (text) => `<code>${escapeMarkup(text)}</code>`, arrow: '→' };

const MEANINGS = { '+': 'added', '-': 'removed', '~': 'changed' };

const STYLES = `
:root { color-scheme: light dark; --muted: #59636e; --border: #c8ced6; --green: #1a7f37; --red: #d1242f; --yellow: #9a4d0b; }
@media (prefers-color-scheme: dark) {
  :root { --muted: #9aa4af; --border: #3d444d; --green: #57c46b; --red: #ff7b72; --yellow: #e3a04a; }
}
body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; margin: 0; }
code { font: 0.9em ui-monospace, monospace; }
details { border-top: 1px solid var(--border); padding: 0.6rem 0; }
summary { font-weight: 600; cursor: pointer; }
ul { list-style: none; margin: 0.3rem 0; padding: 0; }
details > ul > li { position: relative; padding: 0.2rem 0 0.2rem 1.4rem; }
li ul { padding-left: 1rem; border-left: 2px solid var(--border); }
.sign { position: absolute; left: 0.1rem; font-family: ui-monospace, monospace; }
.green { color: var(--green); } .red { color: var(--red); } .yellow { color: var(--yellow); }
.place, figcaption, h1 + p { color: var(--muted); }
.caveat { border-left: 3px solid var(--yellow); padding-left: 0.8rem; }
figure { margin: 1rem 0; overflow: auto; max-height: 70vh; }
svg text { fill: CanvasText; }
`;

/** One page that loads and runs nothing. */
export async function diffAsHtml(comparison: Comparison): Promise<string> {
  const verdict = verdictOf(comparison.diff);
  const sections = outlineOf(comparison, STYLE);
  const faults = sections.filter(({ isOfFaults }) => isOfFaults);
  const changes = sections.filter(({ isOfFaults }) => !isOfFaults);
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${verdict} – DI Graph</title>
<style>${STYLES}</style>
</head>
<body>
<h1>${verdict}</h1>
<p>The wiring of the working tree, compared with ${revisionText(comparison, STYLE)}.</p>
${caveatsOf(comparison, STYLE)
  .map((caveat) => `<p class="caveat">${caveat}</p>`)
  .join('\n')}
${faults.map(sectionHtml).join('\n')}
${await figureHtml(comparison)}
${changes.map(sectionHtml).join('\n')}
</body>
</html>
`;
}

async function figureHtml({ diff }: Comparison): Promise<string> {
  const picture = pictureOf(diff, MAX_NODES);
  if (picture.edges.length === 0) return '';
  const graphviz = await (await import('@hpcc-js/wasm-graphviz')).Graphviz.load();
  const svg = graphviz.layout(pictureAsDot(picture), 'svg', 'dot');
  const caption = picture.isPartial ? '<figcaption>The picture shows only some of the changes.</figcaption>' : '';
  // Graphviz gives each part its id as a tooltip.
  const drawing = svg.slice(svg.indexOf('<svg')).replace(/<title>.*?<\/title>/g, '');
  return `<figure tabindex="0" aria-label="The changes as a graph">${caption}${drawing}</figure>`;
}

function sectionHtml(section: Section): string {
  const { title, rows, isOfFaults } = section;
  const open = isOfFaults || rows.length <= MAX_OPEN_ROWS ? ' open' : '';
  const items = rows.map((row) => rowHtml(row, section)).join('\n');
  return `<details${open}><summary>${title} (${rows.length})</summary><ul>\n${items}\n</ul></details>`;
}

function rowHtml({ sign, details = [], ...line }: Row, section: Section): string {
  const more = details.length > 0 ? `<ul>${details.map((detail) => `<li>${lineHtml(detail)}</li>`).join('')}</ul>` : '';
  return `<li><b class="sign ${colourOf(sign, section)}" title="${MEANINGS[sign]}">${sign}</b>${lineHtml(line)}${more}</li>`;
}

function lineHtml({ text, place }: Line): string {
  return place ? `${text} <code class="place">${escapeMarkup(`${place.file}:${place.line}`)}</code>` : text;
}
