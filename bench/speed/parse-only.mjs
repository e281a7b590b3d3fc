// The yardstick: reads and parses each file that is named on standard input, and keeps nothing.
// Its argument is the path of Kotlin's grammar.
import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const files = fs.readFileSync(0, 'utf8').split('\n');
const java = files.filter((file) => file.endsWith('.java'));
const kotlin = files.filter((file) => file.endsWith('.kt'));
const typescript = files.filter((file) => /\.tsx?$/.test(file));

async function parseAll(sources, grammar) {
  if (sources.length === 0) return;
  const { Language, Parser } = require('web-tree-sitter');
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(grammar));
  for (const file of sources) parser.parse(fs.readFileSync(file, 'utf8')).delete();
}

await parseAll(java, require.resolve('tree-sitter-java/tree-sitter-java.wasm'));
await parseAll(kotlin, process.argv[2]);
if (typescript.length > 0) {
  const { ts } = require('@ts-morph/common');
  for (const file of typescript) ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
}
