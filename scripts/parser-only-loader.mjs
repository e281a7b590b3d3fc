// The product only parses, and loading the rest of the TypeScript compiler would be a tenth of a check of a thousand files.
// The compiler is one file with its sources in order, so this webpack loader cuts out those that are needed, as ts-morph's `ts`.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export const COMPILER_FILE = createRequire(import.meta.url).resolve('@ts-morph/common/dist/typescript.js');

const EXPORT_LIST = ['// src/typescript/typescript.ts', '// src/compiler/corePublic.ts'];
/** Its bundler's helpers, all up to the parser, and the methods of nodes, such as `getText`, with their scanner. */
const KEPT = [
  ['var __defProp', EXPORT_LIST[0]],
  [EXPORT_LIST[1], '// src/compiler/commandLineParser.ts'],
  ['// src/services/utilities.ts', 'var SemanticMeaning'],
  ['// src/services/services.ts', 'function toEditorSettings'],
];

export default function parserOnlyLoader(code) {
  const between = (marks) => code.slice(...marks.map((mark) => offsetOf(mark, code)));
  const kept = KEPT.map(between).join('');
  const declared = new Set(namesIn(kept, /^(?:function\*?|var) (\w+)/gm));
  const exported = namesIn(between(EXPORT_LIST), /^ {2}(\w+): \(\) => \1\b/gm).filter((name) => declared.has(name));
  return `'use strict';\n${kept}setObjectAllocator(getServicesObjectAllocator());\nexports.ts = { ${exported.join(', ')} };\n`;
}

/** The same cut as a file, so that the tests and the benchmark's yardstick use the parser that ships. */
export function writeParser() {
  const file = path.resolve(import.meta.dirname, '../node_modules/.cache/typescript-parser.cjs');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, parserOnlyLoader(fs.readFileSync(COMPILER_FILE, 'utf8')));
  return file;
}

function offsetOf(mark, code) {
  const offset = code.indexOf(mark);
  if (offset < 0) throw new Error(`The TypeScript compiler is laid out in a new way: it has no "${mark}".`);
  return offset;
}

function namesIn(code, pattern) {
  return Array.from(code.matchAll(pattern), ([, name]) => name);
}
