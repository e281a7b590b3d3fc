import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Analysis, Analyzer } from '../src/analysis/types';
import { injectionsOf } from '../src/ide/report';
import { groupBy } from '../src/model/collections';
import type { Finding } from '../src/model/finding';
import { type Span, spanId } from '../src/model/span';
import { openFolder } from '../src/node/open-folder';
import type { Deletion } from './accuracy/deletions';
import { productionTexts, sampleDeletions } from './accuracy/sample';

/** `npm run bench:accuracy -- DIR [NAME...] [--deletions N] [--seed S]`: see docs/measurements.md. */
const {
  values: options,
  positionals: [root, ...only],
} = parseArgs({
  allowPositionals: true,
  options: { deletions: { type: 'string', default: '20' }, seed: { type: 'string', default: '1' } },
});

const isFault = ({ severity }: Finding) => severity === 'error' || severity === 'warning';
const percent = (part: number, whole: number) => (whole === 0 ? 'none' : `${((100 * part) / whole).toFixed(1)}%`);

async function measure(folder: string) {
  const analyzer = openFolder(folder);
  const analysis = await analyzer.analyze();
  const at = (span: Span) => `${span.file}:${analysis.sources.placeOf(span).line}`;
  console.log(`\n## ${path.basename(folder)}`);
  for (const { severity, span, message } of analysis.findings
    .filter((finding) => finding.severity !== 'hint')
    .slice(0, 12)) {
    console.log(`${severity}: ${at(span)} ${message}`);
  }

  const injections = analysis.graphs.flatMap((graph) => [...injectionsOf(graph)]);
  const own = injections.filter(({ point }) => point.key.declaredAt);
  const unknown = groupBy(
    own.flatMap(({ answer, point }) => (answer.status === 'unknown' ? [{ ...answer, point }] : [])),
    ({ reason }) => reason,
  );
  for (const [reason, found] of [...unknown].sort((a, b) => b[1].length - a[1].length).slice(0, 5)) {
    console.log(
      `unknown ${found.length} times: ${reason} (${found[0]!.point.key.label} at ${at(found[0]!.point.span)})`,
    );
  }

  const { tried, caught } = await deleteBindings(folder, analyzer, analysis);
  const count = (wanted: string) => analysis.findings.filter(({ severity }) => severity === wanted).length;
  return {
    project: path.basename(folder),
    containers: analysis.graphs.length,
    'points in source': new Set(injections.map(({ point }) => spanId(point.span))).size,
    'in all containers': injections.length,
    errors: count('error'),
    warnings: count('warning'),
    'all resolved': percent(injections.filter(({ answer }) => answer.status === 'resolved').length, injections.length),
    'own keys resolved': percent(own.filter(({ answer }) => answer.status === 'resolved').length, own.length),
    'deletions caught': `${caught} of ${tried}`,
  };
}

async function deleteBindings(folder: string, analyzer: Analyzer, baseline: Analysis) {
  const texts = productionTexts(folder);
  const known = new Set(baseline.findings.filter(isFault).map(({ message }) => message));
  const isReported = async ({ file, start, end, names }: Deletion) => {
    const text = texts.get(file)!;
    analyzer.setUnsaved(file, text.slice(0, start) + text.slice(end));
    const { findings } = await analyzer.analyze();
    analyzer.setUnsaved(file, undefined);
    return findings.some(
      (finding) =>
        isFault(finding) && !known.has(finding.message) && names.some((name) => finding.message.includes(name)),
    );
  };

  const deletions = sampleDeletions(texts, baseline, Number(options.deletions), options.seed);
  let caught = 0;
  for (const deletion of deletions) {
    if (await isReported(deletion)) caught++;
    else console.log(`not caught: ${deletion.names[0]} in ${deletion.file}`);
  }
  return { tried: deletions.length, caught };
}

async function main() {
  if (!root) throw new Error('Give the folder that holds the checkouts.');
  const names =
    only.length > 0
      ? only
      : fs
          .readdirSync(root, { withFileTypes: true })
          .filter((entry) => entry.isDirectory())
          .map(({ name }) => name);
  const rows = [];
  for (const name of names) rows.push(await measure(path.resolve(root, name)));
  console.table(rows);
}

void main();
