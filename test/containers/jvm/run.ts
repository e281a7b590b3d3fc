import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../src/model/collections';
import type { Case } from '../../support/case-file';
import type { Observation } from '../judge';
import { CONTAINERS_FOLDER, NOT_RUN, cacheFolder, digest, filesUnder, inTemporaryFolder, writeFiles } from '../support';
import { classPathsOf } from './class-path';
import { jdkFinder } from './jdks';
import { QUICK_START, runTool } from './tools';

export interface JvmOptions {
  /** A folder under test/containers. Its Java files are compiled against each class path, and go before the libraries. */
  sources: string;
  /** The qualified name of the class among them that implements `harness.Observer`. */
  observer: string;
  /** What the observer needs besides the program's own libraries, as `group:artifact:version`. */
  libraries?: string[];
  jvmArguments?: string[];
}

async function compiledHarness() {
  const sources = filesUnder(path.join(CONTAINERS_FOLDER, 'jvm/harness'));
  const classes = path.join(cacheFolder('jvm'), digest(...sources.map((file) => fs.readFileSync(file, 'utf8'))));
  const complete = path.join(classes, 'complete');
  if (!fs.existsSync(complete)) {
    await runTool('javac', [...QUICK_START.map((flag) => `-J${flag}`), '-d', classes, ...sources]);
    fs.writeFileSync(complete, '');
  }
  return classes;
}

/** Reads the rows that `harness.Runner` wrote for one program. */
function observationOf(program: Case, report: string): Observation {
  const [[outcome, error] = [], ...edges] = report
    .split('\n')
    .filter(Boolean)
    .map((row) => row.split('\t'));
  if (outcome !== 'starts')
    return { verdict: 'fails', error: outcome === 'fails' ? error : NOT_RUN + error, served: [] };
  const byPlace = groupBy(edges, ([place]) => place);
  const served = program.markers
    .filter(({ kind }) => kind === 'resolves')
    .map((marker) => ({
      marker,
      providers: (byPlace.get(`${marker.file}:${marker.line}`) ?? []).map(([, provider]) => provider!),
    }));
  return { verdict: 'starts', served };
}

/** Compiles and runs the programs, in one JVM for each JDK. Set DI_GRAPH_JVM_OUTPUT to see what they print, and their stack traces. */
export async function runOnJvm(programs: Case[], options: JvmOptions): Promise<Observation[]> {
  if (programs.length === 0) return [];
  const jdkFor = await jdkFinder();
  const observations = new Map<Case, Observation>();
  for (const [jdk, group] of groupBy(programs, ({ files }) => jdkFor(files['pom.xml'] ?? ''))) {
    const found = await runOnJdk(group, options, jdk);
    group.forEach((program, index) => observations.set(program, found[index]!));
  }
  return programs.map((program) => observations.get(program)!);
}

async function runOnJdk(programs: Case[], options: JvmOptions, jdk: string | undefined): Promise<Observation[]> {
  const [harness, classPaths] = await Promise.all([
    compiledHarness(),
    classPathsOf(
      programs.map(({ files }) => files['pom.xml'] ?? ''),
      options.libraries,
    ),
  ]);
  return inTemporaryFolder(async (folder) => {
    programs.forEach(({ files }, index) => writeFiles(path.join(folder, String(index)), files));
    fs.writeFileSync(path.join(folder, 'class-paths'), classPaths.join('\n'));
    const { stdout, stderr } = await runTool(
      'java',
      [
        ...QUICK_START,
        ...(options.jvmArguments ?? []),
        '-cp',
        harness,
        'harness.Runner',
        path.resolve(CONTAINERS_FOLDER, options.sources),
        options.observer,
      ],
      { cwd: folder, jdk },
    );
    if (process.env.DI_GRAPH_JVM_OUTPUT) console.log(stdout, stderr);
    return programs.map((program, index) => {
      const report = path.join(folder, String(index), 'report');
      if (!fs.existsSync(report)) throw new Error(`${program.name} ended the JVM.`);
      return observationOf(program, fs.readFileSync(report, 'utf8'));
    });
  });
}
