import { openFiles } from './analyze';
import { applyEdits } from './apply-edits';

type Files = Record<string, string>;

export async function cleanUpOf(files: Files) {
  const analyzer = openFiles(files);
  const { findings, unjudged } = await analyzer.cleanUp();
  const crash = findings.find(({ stack }) => stack);
  if (crash) throw new Error(crash.stack);
  return { analyzer, findings, unjudged };
}

/** Takes one fix after the other, until none is offered. */
export async function cleanedUp(original: Files): Promise<{ files: Files; titles: string[] }> {
  let files = original;
  const titles: string[] = [];
  for (;;) {
    const { analyzer, findings } = await cleanUpOf(files);
    let fix;
    for (const finding of findings) fix ??= (await analyzer.fixesFor(finding))[0];
    if (!fix) return { files, titles };
    files = applyEdits(files, fix.edits);
    titles.push(fix.title);
  }
}
