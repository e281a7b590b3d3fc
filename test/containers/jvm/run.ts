import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../src/model/collections';
import type { Case } from '../../support/case-file';
import type { Observation } from '../judge';
import { CONTAINERS_FOLDER, NOT_RUN, cacheFolder, digest, filesUnder, inTemporaryFolder, writeFiles } from '../support';
import { classPathsOf } from './class-path';
import { jdkFinder } from './jdks';
import { hasKotlin, kotlinArguments, kotlinCompilerJars, standardLibraryAmong } from './kotlin';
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

/** The classes of a folder of the harness, compiled once for each state of its sources. */
async function compiled(folder: string, classPath: string[] = []) {
  const sources = filesUnder(path.join(CONTAINERS_FOLDER, 'jvm', folder));
  const texts = sources.map((file) => fs.readFileSync(file, 'utf8'));
  const classes = path.join(cacheFolder('jvm'), digest(...texts, ...classPath));
  const complete = path.join(classes, 'complete');
  if (!fs.existsSync(complete)) {
    const options = ['-proc:none', '-cp', [classes, ...classPath].join(path.delimiter), '-d', classes];
    await runTool('javac', [...QUICK_START.map((flag) => `-J${flag}`), ...options, ...sources]);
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
    compiled('harness'),
    classPathsOf(
      programs.map(({ files }) => files['pom.xml'] ?? ''),
      options.libraries,
    ),
  ]);
  const kotlinJars = programs.some(hasKotlin) ? await kotlinCompilerJars() : [];
  const kotlin = kotlinJars.length > 0 ? [await compiled('kotlin', [harness, ...kotlinJars]), ...kotlinJars] : [];
  return inTemporaryFolder(async (folder) => {
    programs.forEach((program, index) => {
      writeFiles(path.join(folder, String(index)), program.files);
      if (!hasKotlin(program)) return;
      writeFiles(path.join(folder, String(index)), kotlinArguments(program.files['pom.xml'] ?? '', kotlinJars));
      if (!classPaths[index]!.includes('kotlin-stdlib'))
        classPaths[index] += path.delimiter + standardLibraryAmong(kotlinJars);
    });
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
        ...kotlin,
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
