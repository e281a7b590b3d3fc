import { expect, test } from 'vitest';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { pick, shuffled } from '../support/random';
import { analyzerOn, isSource, outputOf, randomFor, sampleCases } from './samples';

const STEPS = 12;

type Edit = (lines: string[], at: number) => string[];

const EDITS: Edit[] = [
  (lines, at) => lines.toSpliced(at, 1),
  (lines, at) => lines.toSpliced(at, 0, lines[at]!),
  (lines, at) => lines.toSpliced(at, 0, '// a note', ''),
  (lines, at) => lines.with(at, `  ${lines[at]}`),
  (lines, at) => lines.with(at, `// ${lines[at]}`),
  (lines, at) => lines.with(at, lines[at]!.replace(/\{\s*\}/, '{ /* empty */ }')),
  (lines, at) => lines.with(at, lines[at]!.replace(/[A-Z]\w+/, '$&2')),
  (lines, at) => lines.with(at, lines[at]!.slice(0, lines[at]!.length >> 1)),
];

test.each(sampleCases('edits', 3))('after any edits the result equals a fresh one: $name', async ({ name, files: original }) => {
  const random = randomFor(name);
  const files = { ...original };
  const disk = createMemoryFileSystem(files);
  const analyzer = analyzerOn(disk);
  await analyzer.analyze();
  const save = (file: string, text: string | undefined) => {
    if (text === undefined) Reflect.deleteProperty(files, file);
    else files[file] = text;
    if (text === undefined) disk.remove(file);
    else disk.write(file, text);
    analyzer.changedOnDisk(file);
    analyzer.setUnsaved(file, undefined);
  };

  for (let step = 0; step < STEPS; step++) {
    const file = pick(Object.keys(original), random);
    const [text, action] = [files[file], random()];
    if (text === undefined || action < 0.15) {
      save(file, original[file]);
    } else if (action < 0.3) {
      save(file, undefined);
      if (action < 0.22 && isSource(file)) save(file.replace(/\.\w+$/, 'Moved$&'), text);
    } else {
      const lines = text.split('\n');
      const edited = pick(EDITS, random)(lines, Math.floor(random() * lines.length)).join('\n');
      if (action < 0.45) save(file, edited);
      else analyzer.setUnsaved(file, files[file] = edited);
    }
    expect(outputOf(await analyzer.analyze())).toEqual(outputOf(await analyzerOn(createMemoryFileSystem(files)).analyze()));
  }
});

test.each(sampleCases('order', 3))('the order in which the disk lists files does not matter: $name', async ({ name, files }) => {
  const disk = createMemoryFileSystem(files);
  const random = randomFor(name);
  const scrambled = { ...disk, list: (directory: string) => shuffled(disk.list(directory), random) };
  expect(outputOf(await analyzerOn(scrambled).analyze())).toEqual(outputOf(await analyzerOn(disk).analyze()));
});
