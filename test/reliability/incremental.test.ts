import { expect, test } from 'vitest';
import type { Analyzer } from '../../src/analysis/types';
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

test.each(sampleCases('edits', 3))(
  'after any edits the result equals a fresh one: $name',
  async ({ name, files: original }) => {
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
        else analyzer.setUnsaved(file, (files[file] = edited));
      }
      expect(outputOf(await analyzer.analyze())).toEqual(
        outputOf(await analyzerOn(createMemoryFileSystem(files)).analyze()),
      );
    }
  },
);

test.each(sampleCases('layout', 2))(
  'places stay right when whole files are indented anew: $name',
  async ({ files: original }) => {
    const files = { ...original };
    const analyzer = analyzerOn(createMemoryFileSystem(original));
    await analyzer.analyze();
    for (const file of Object.keys(files).filter(isSource)) {
      analyzer.setUnsaved(file, (files[file] = original[file]!.replace(/^ +/gm, '$&$&')));
      expect(outputOf(await analyzer.analyze())).toEqual(
        outputOf(await analyzerOn(createMemoryFileSystem(files)).analyze()),
      );
    }
  },
);

test.each(sampleCases('fixes', 3))(
  'after edits to comments, the fixes equal fresh ones: $name',
  async ({ name, files: original }) => {
    const random = randomFor(name);
    const files = { ...original };
    const analyzer = analyzerOn(createMemoryFileSystem(original));
    const fixesOf = async (asked: Analyzer) =>
      Promise.all((await asked.analyze()).findings.map((one) => asked.fixesFor(one)));
    await analyzer.analyze();
    for (const file of Object.keys(files).filter(isSource)) {
      const lines = files[file]!.split('\n');
      const at = Math.floor(random() * lines.length);
      analyzer.setUnsaved(file, (files[file] = lines.with(at, `  /* a note */ ${lines[at]}`).join('\n')));
      await analyzer.analyze();
    }
    expect(await fixesOf(analyzer)).toEqual(await fixesOf(analyzerOn(createMemoryFileSystem(files))));
  },
);

const JAVA_SAMPLES = sampleCases('mixed', 4).filter(({ files }) =>
  Object.keys(files).some((file) => file.endsWith('.java')),
);

test.each([0, 1, 2, 3])(
  'after edits among several Java frameworks the result equals a fresh one: mix %i',
  async (mix) => {
    const random = randomFor(`mix ${mix}`);
    const original = Object.fromEntries(
      JAVA_SAMPLES.filter((_, index) => index % 4 === mix).flatMap(({ files }, index) =>
        Object.entries(files).map(([file, text]) => [`part${index}/${file}`, text]),
      ),
    );
    const files = { ...original };
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    await analyzer.analyze();
    for (let step = 0; step < STEPS; step++) {
      const file = pick(Object.keys(files).filter(isSource), random);
      const lines = original[file]!.split('\n');
      analyzer.setUnsaved(
        file,
        (files[file] = pick(EDITS, random)(lines, Math.floor(random() * lines.length)).join('\n')),
      );
      expect(outputOf(await analyzer.analyze())).toEqual(
        outputOf(await analyzerOn(createMemoryFileSystem(files)).analyze()),
      );
    }
  },
);

test.each(sampleCases('order', 3))(
  'the order in which the disk lists files does not matter: $name',
  async ({ name, files }) => {
    const disk = createMemoryFileSystem(files);
    const random = randomFor(name);
    const scrambled = { ...disk, list: (directory: string) => shuffled(disk.list(directory), random) };
    expect(outputOf(await analyzerOn(scrambled).analyze())).toEqual(outputOf(await analyzerOn(disk).analyze()));
  },
);
