import { expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import { readAsset } from '../../src/node/open-folder';
import { loadCases } from '../support/case-file';
import { createMemoryFileSystem } from '../support/memory-file-system';

test('a context in one Spring application is not checked again for a change to another', async () => {
  const [program] = loadCases('camel/spring-beans-serve-routes');
  const files = Object.fromEntries(
    ['one', 'two'].flatMap((folder) =>
      Object.entries(program!.files).map(([file, text]) => [`${folder}/${file}`, text]),
    ),
  );
  const analyzer = createAnalyzer(createMemoryFileSystem(files), readAsset);
  const contexts = async () =>
    (await analyzer.analyze()).graphs.filter(({ container }) => container.framework === 'Camel');
  const before = await contexts();
  expect(before).toHaveLength(2);

  for (const [file, text] of Object.entries(files))
    if (file.startsWith('one/') && file.endsWith('.java'))
      analyzer.setUnsaved(file, `${text}\nclass Idle${text.length} {}\n`);
  const rebuilt = (await contexts()).filter(({ nodes }) => !before.some((old) => old.nodes === nodes));
  expect(rebuilt.map(({ container }) => container.span?.file.split('/')[0])).toEqual(['one']);
});
