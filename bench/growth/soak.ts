import fs from 'node:fs';
import path from 'node:path';
import { pick, seededRandom } from '../../test/support/random';
import { openFolder } from '../speed/built';
import { sourceFiles } from '../speed/processes';

const SOAK_EDITS = 1000;

const readTexts = (folder: string) =>
  new Map(sourceFiles(folder).map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]));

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
    analyzer.setUnsaved(file, edited(file, texts.get(file)!, count));
    await analyzer.analyze();
    if (count === SOAK_EDITS / 10) early = inUse();
  }
  return [early, inUse()];
}
