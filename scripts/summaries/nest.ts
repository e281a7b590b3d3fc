// Writes the summaries of NestJS libraries: what the reader of installed packages makes of each export, for the kinds of
// argument that change its answer.
// Usage: npx tsx scripts/summaries/nest.ts [package...]
import { readFileSync, writeFileSync } from 'node:fs';
import major from 'semver/functions/major';
import { downloadGenerations } from './nest/packages';
import { openGeneration, summarize } from './nest/summarize';

const OUTPUT = 'src/frameworks/nest/read/libraries/summaries.json';

type Texts = Record<string, Record<string, string>>;

const wanted = process.argv.slice(2);
const texts = wanted.length > 0 ? (JSON.parse(readFileSync(OUTPUT, 'utf8')) as Texts) : {};
for (const { folder, packages } of downloadGenerations()) {
  const program = openGeneration(folder);
  for (const { name, version } of packages.filter((one) => wanted.length === 0 || wanted.includes(one.name))) {
    const summary = summarize(program, name, version);
    const text = JSON.stringify(summary);
    (texts[name] ??= {})[major(version)] = text;
    console.log(`${name} ${version}: ${Object.keys(summary.calls).length} calls, ${text.length} bytes`);
  }
}
writeFileSync(OUTPUT, `${JSON.stringify(texts, undefined, 1)}\n`);
