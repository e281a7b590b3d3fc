// The yardstick: reads and parses each file that is named on standard input, and keeps nothing.
import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const files = fs.readFileSync(0, 'utf8').split('\n');
const java = files.filter((file) => file.endsWith('.java'));
const typescript = files.filter((file) => !file.endsWith('.java'));

if (java.length > 0) {
  const { Language, Parser } = require('web-tree-sitter');
  await Parser.init();
  const parser = new Parser().setLanguage(
    await Language.load(require.resolve('tree-sitter-java/tree-sitter-java.wasm')),
  );
  for (const file of java) parser.parse(fs.readFileSync(file, 'utf8')).delete();
}
if (typescript.length > 0) {
  const { ts } = require('@ts-morph/common');
  for (const file of typescript) ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
}
