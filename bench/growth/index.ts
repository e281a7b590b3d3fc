import { inTemporaryFolder, writeFiles } from '../../test/containers/support';
import { branching, guiceProject, nestProject } from '../../test/support/large-projects';
import { type Usage, check, describe, runOnce } from '../speed/processes';
import { SOAKS, memoryOverEdits } from '../speed/soak';
import { springTestsProject } from '../speed/spring-tests';

const coldCheck = (folder: string) => runOnce(check(folder));

function inProject<T>(files: Record<string, string>, work: (folder: string) => T | Promise<T>): Promise<T> {
  return inTemporaryFolder(async (folder) => {
    writeFiles(folder, files);
    return work(folder);
  });
}

async function springTests() {
  const small = await inProject(springTestsProject(400), coldCheck);
  const large = await inProject(springTestsProject(4000), coldCheck);
  const usage = ({ cpuSeconds, megabytes }: Usage) => `${cpuSeconds.toFixed(2)} s of CPU, ${Math.round(megabytes)} MB`;
  const growth = `time ${(large.cpuSeconds / small.cpuSeconds).toFixed(1)} times, memory ${(large.megabytes / small.megabytes).toFixed(1)} times`;
  console.log(`Spring: 80 tests over 400 beans ${usage(small)}; 800 over 4,000 ${usage(large)}; ${growth}`);
}

export async function growth(names?: readonly string[]): Promise<void> {
  const isWanted = (name: string) => names?.includes(name.toLowerCase()) ?? true;
  if (isWanted('Spring')) await springTests();
  for (const [name, project] of Object.entries({ Guice: guiceProject, NestJS: nestProject })) {
    if (!isWanted(name)) continue;
    const small = await inProject(project(2000, branching(2000)), coldCheck);
    const large = await inProject(project(20_000, branching(20_000)), coldCheck);
    const growth = `time ${(large.seconds / small.seconds).toFixed(1)} times, memory ${(large.megabytes / small.megabytes).toFixed(1)} times`;
    console.log(`${name}: 2,000 files ${describe(small)}; 20,000 files ${describe(large)}; ${growth}`);
    for (const [kind, edited] of Object.entries(SOAKS)) {
      const [early, late] = await inProject(project(200, branching(200)), (folder) => memoryOverEdits(folder, edited));
      console.log(
        `${name}, adding ${kind}: ${early.toFixed(1)} MB after 100 edits, ${late.toFixed(1)} MB after 1,000; ratio ${(late / early).toFixed(2)}`,
      );
    }
  }
}
