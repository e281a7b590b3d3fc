import type { Analysis } from '../../src/analysis/types';
import { createNodeFileSystem } from '../../src/node/file-system';
import { seededRandom, shuffled } from '../../test/support/random';
import { createWorkspace } from '../../test/support/workspace';
import { type Deletion, type Texts, candidateDeletions } from './deletions';

export function productionTexts(folder: string): Texts {
  const workspace = createWorkspace(createNodeFileSystem(folder));
  return new Map(
    ['.java', '.kt', '.ts', '.js', '.xml', '.yaml']
      .flatMap((suffix) => workspace.files(suffix))
      .filter((file) => !/(^|\/)(tests?|e2e|testing|__tests__)\/|\.(spec|test|e2e)\.[jt]s$/.test(file))
      .filter((file) => !/(^|\/)(src\/(test|androidTest)\w*|[\w-]+-test(ing)?)\/.*\.kt$/.test(file))
      .map((file) => [file, workspace.text(file) ?? '']),
  );
}

/** Up to `count` needed bindings. The analysis says only which frameworks are in use, since their annotations look alike. */
export function sampleDeletions(texts: Texts, { graphs }: Analysis, count: number, seed: string): Deletion[] {
  const inUse = [...new Set(graphs.map(({ container }) => container.framework))];
  const deletions: Deletion[] = [];
  for (const { framework, ifNeeded } of shuffled(candidateDeletions(texts), seededRandom(seed))) {
    if (deletions.length === count) break;
    const deletion = inUse.some((name) => name.includes(framework)) ? ifNeeded() : undefined;
    if (deletion) deletions.push(deletion);
  }
  return deletions;
}
