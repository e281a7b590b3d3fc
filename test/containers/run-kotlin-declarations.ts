/**
 * Compiles the Kotlin fixtures, and records what the class files declare, for the unit tests to compare with.
 * Given `group:artifact:version` of a Kotlin library, it compares what is read from its sources with its own class files instead.
 */
import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { FIXTURES, declaredInClassFiles, declaredInSources } from '../support/kotlin-declarations';
import { kotlinArguments, kotlinCompilerJars, standardLibraryAmong } from './jvm/kotlin';
import { QUICK_START, runTool } from './jvm/tools';
import { inTemporaryFolder } from './support';

async function record(folder: string) {
  const jars = await kotlinCompilerJars();
  const options = kotlinArguments(fs.readFileSync(path.join(FIXTURES, 'pom.xml'), 'utf8'), jars)['kotlinc-arguments']!;
  const compiler = [...QUICK_START, '-cp', jars.join(path.delimiter), 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler'];
  const jar = path.join(folder, 'classes.jar');
  await runTool('java', [...compiler, ...options.split('\n'), '-cp', standardLibraryAmong(jars), '-d', jar, FIXTURES]);
  fs.writeFileSync(path.join(FIXTURES, 'compiled.txt'), `${declaredInJar(jar).join('\n')}\n`);
}

const entriesOf = (jar: string, suffix: string) =>
  Object.entries(
    unzipSync(fs.readFileSync(jar), { filter: ({ name }) => name.endsWith(suffix) && !name.startsWith('META-INF') }),
  );

const declaredInJar = (jar: string) =>
  declaredInClassFiles(entriesOf(jar, '.class').map(([, bytes]) => Buffer.from(bytes)));

async function compare(library: string, folder: string) {
  const download = async (artifact: string, into: string) => {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';
    await runTool('mvn', ['-B', '-q', goal, `-Dartifact=${artifact}`, `-DoutputDirectory=${into}`], { cwd: folder });
    return path.join(into, fs.readdirSync(into)[0]!);
  };
  const sources = entriesOf(await download(`${library}:jar:sources`, path.join(folder, 'sources')), '.kt');
  const compiled = new Set(declaredInJar(await download(library, path.join(folder, 'classes'))));
  const read = new Set(
    await declaredInSources(Object.fromEntries(sources.map(([name, bytes]) => [name, strFromU8(bytes)]))),
  );
  const lost = [...compiled].filter((line) => !read.has(line)).map((line) => `${line} (compiled)`);
  const extra = [...read].filter((line) => !compiled.has(line)).map((line) => `${line} (read)`);
  console.log([...lost, ...extra].sort().join('\n'));
  console.log(`${library}: ${compiled.size - lost.length} of ${compiled.size} declarations agree.`);
}

const [library] = process.argv.slice(2);
void inTemporaryFolder((folder) => (library ? compare(library, folder) : record(folder)));
