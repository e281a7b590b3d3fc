import { expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Job } from '../../src/analysis/containers';
import { readAsset } from '../../src/node/open-folder';
import { loadCases } from '../support/case-file';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { isSource, outputOf } from './samples';

/** Two working programs of each framework, as the projects `one` and `two` of a workspace. */
function twoPrograms(framework: string) {
  const cases = loadCases(`${framework}/`).filter(({ verdict, markers }) => verdict === 'starts' && markers.length > 0);
  const [one, two] = [...cases.filter(({ name }) => name.includes('/core-')), ...cases];
  const placed = (folder: string, files: Record<string, string>) =>
    Object.entries(files).map(([file, text]): [string, string] => [`${folder}/${file}`, text]);
  return {
    files: Object.fromEntries([...placed('one', one!.files), ...placed('two', two!.files)]),
    marked: `one/${one!.markers[0]!.file}`,
  };
}

async function open(files: Record<string, string>) {
  const checks: Job[] = [];
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset, {
    onRun: (name, key) => name === 'check' && checks.push(key as Job),
  });
  let { graphs } = await analyzer.analyze();
  /** The projects whose containers were built again, and how many checks ran. */
  return async (file: string, text: string) => {
    checks.length = 0;
    analyzer.setUnsaved(file, (files[file] = text));
    const analysis = await analyzer.analyze();
    expect(outputOf(analysis)).toEqual(
      outputOf(await createAnalyzer(createMemoryFileSystem(files), readAsset).analyze()),
    );
    const rebuilt = analysis.graphs.filter(({ nodes }) => !graphs.some((old) => old.nodes === nodes));
    ({ graphs } = analysis);
    return {
      projects: [...new Set(rebuilt.map(({ container }) => container.span?.file.split('/')[0]))],
      checks: checks.length,
    };
  };
}

const NOTHING = { projects: [], checks: 0 };

test.each(['guice', 'dagger', 'spring', 'e4', 'camel', 'nest', 'angular', 'inversify', 'tsyringe'])(
  'in %s, a change reruns only what read it',
  async (framework) => {
    const { files, marked } = twoPrograms(framework);
    const edit = await open(files);
    const isJava = marked.endsWith('.java');
    for (const file of Object.keys(files).filter(isSource)) {
      expect(await edit(file, `// A note.\n\n${files[file]}`)).toEqual(NOTHING);
    }

    const idle = (body: string) =>
      isJava ? `\nclass Idle { int count() { ${body} } }\n` : `\nfunction count() { ${body} }\n`;
    const original = files[marked]!;
    expect((await edit(marked, original + idle('return 1;'))).projects).toEqual(['one']);
    expect(await edit(marked, original + idle('return 20 + 3;'))).toEqual(NOTHING);

    const added = isJava
      ? await edit('one/src/main/java/elsewhere/Added.java', 'package elsewhere;\nclass Added {}\n')
      : await edit('one/src/added.ts', 'export class Added {}\n');
    expect(added).toEqual(NOTHING);
  },
);

test('a changed template reruns only the application that shows it', async () => {
  const application = (folder: string) => ({
    [`${folder}/package.json`]: JSON.stringify({ name: folder, dependencies: { '@angular/core': '20.3.0' } }),
    [`${folder}/src/app.html`]: '<p>Hello</p>',
    [`${folder}/src/main.ts`]: `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
@Component({ selector: 'app-clock', template: '' }) class Clock {}
@Component({ selector: 'app-root', imports: [Clock], templateUrl: './app.html' }) class App {}
bootstrapApplication(App);`,
  });
  const edit = await open({ ...application('one'), ...application('two') });
  expect(await edit('one/src/app.html', '<app-clock />')).toEqual({ projects: ['one'], checks: 1 });
});
