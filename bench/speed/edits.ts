import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import type { Analyzer } from '../../src/analysis/types';
import { graphReport } from '../../src/ide/report';
import { pick, seededRandom, shuffled } from '../../test/support/random';
import { candidateDeletions } from '../accuracy/deletions';
import { sourceFiles } from './processes';

const { openFolder }: { openFolder(root: string): Analyzer } = createRequire(__filename)('../../out/bench/analyzer.js');

const HARMLESS_EDITS = 100;
const WIRING_EDITS = 20;
const SOAK_EDITS = 1000;

interface Edit {
  file: string;
  text: string;
}

const readTexts = (folder: string) =>
  new Map(sourceFiles(folder).map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]));

/** A new statement at the start of a random method. */
function harmlessEdit(texts: Map<string, string>, random: () => number): Edit {
  for (;;) {
    const file = pick([...texts.keys()], random);
    const text = texts.get(file)!;
    const starts = [
      ...text.matchAll(/^ {2,4}(?!if|for|while|switch|try|constructor)[a-z][^\n=;(]* ?\w+\([^\n]*\)[^\n;=]* \{$/gm),
    ];
    if (starts.length === 0) continue;
    const { index, 0: header } = pick(starts, random);
    const statement = file.endsWith('.java') ? 'int tally = 1;' : 'const tally = 1;';
    return { file, text: `${text.slice(0, index + header.length)}\n${statement}${text.slice(index + header.length)}` };
  }
}

function wiringEdits(texts: Map<string, string>, count: number): Edit[] {
  const edits: Edit[] = [];
  for (const { ifNeeded } of shuffled(candidateDeletions(texts), seededRandom('wiring'))) {
    const cut = edits.length < count ? ifNeeded() : undefined;
    if (cut)
      edits.push({
        file: cut.file,
        text: texts.get(cut.file)!.slice(0, cut.start) + texts.get(cut.file)!.slice(cut.end),
      });
  }
  return edits;
}

async function secondsAfter(analyzer: Analyzer, { file, text }: Edit): Promise<number> {
  const start = performance.now();
  analyzer.setUnsaved(file, text);
  await analyzer.analyze();
  return (performance.now() - start) / 1000;
}

/**
 * Seconds from an edit to fresh findings, ascending. Edits pile up, as they do in an editor.
 * `longestWait` is the longest that a hover could have waited for its turn during the wiring edits.
 */
export async function editTimes(
  folder: string,
): Promise<{ harmless: number[]; wiring: number[]; longestWait: number }> {
  const texts = readTexts(folder);
  const analyzer = openFolder(folder);
  await analyzer.analyze();
  const random = seededRandom('harmless');
  const [harmless, wiring]: [number[], number[]] = [[], []];
  const [harmlessEdits, edits] = [
    Array.from({ length: HARMLESS_EDITS }, () => harmlessEdit(texts, random)),
    wiringEdits(texts, WIRING_EDITS),
  ];
  for (const edit of harmlessEdits) harmless.push(await secondsAfter(analyzer, edit));
  const waits = monitorEventLoopDelay();
  waits.enable();
  for (const edit of edits) wiring.push(await secondsAfter(analyzer, edit));
  waits.disable();
  // A quick result counts only if it is the right one.
  const fresh = openFolder(folder);
  for (const { file, text } of [...harmlessEdits, ...edits]) fresh.setUnsaved(file, text);
  assert.deepEqual(graphReport(await analyzer.analyze()), graphReport(await fresh.analyze()));
  return {
    harmless: harmless.sort((a, b) => a - b),
    wiring: wiring.sort((a, b) => a - b),
    longestWait: waits.max / 1e9,
  };
}

/** Each starts a new analysis. After a new member it takes over much of the one before, and after a new class only the syntax. */
export const SOAKS: Record<string, (file: string, text: string, count: number) => string> = {
  members: (file, text, count) =>
    text.replace(/\}\s*$/, file.endsWith('.java') ? `int added${count};\n}\n` : `added${count} = 1;\n}\n`),
  classes: (file, text, count) => `${text}\n${file.endsWith('.java') ? '' : 'export '}class Added${count} {\n}\n`,
};

/** Megabytes in use, WebAssembly's included, after a tenth of the edits and after all. */
export async function memoryOverEdits(
  folder: string,
  edited: (typeof SOAKS)[string],
): Promise<[early: number, late: number]> {
  const texts = readTexts(folder);
  const analyzer = openFolder(folder);
  const random = seededRandom('soak');
  const inUse = () => {
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  };
  let early = 0;
  for (let count = 1; count <= SOAK_EDITS; count++) {
    const file = pick([...texts.keys()], random);
    await secondsAfter(analyzer, { file, text: edited(file, texts.get(file)!, count) });
    if (count === SOAK_EDITS / 10) early = inUse();
  }
  return [early, inUse()];
}
