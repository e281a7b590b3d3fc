import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Generator, Judge, Observation } from './judge';

export const CONTAINERS_FOLDER = path.resolve('test/containers');
const FRAMEWORKS_AT_ONCE = 2;

/** Starts the error of a program that the container never judged: it did not compile, or ran out of time. */
export const NOT_RUN = 'Not run: ';

export const wasRun = ({ error }: Observation) => !error?.startsWith(NOT_RUN);

export function cacheFolder(name: string) {
  const folder = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'di-graph-tests', name);
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

export const digest = (...texts: string[]) => createHash('sha256').update(texts.join('\0')).digest('hex').slice(0, 20);

export function filesUnder(folder: string) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((file) => path.join(folder, file))
    .filter((file) => fs.statSync(file).isFile());
}

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
}

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'di-graph-'));
  try {
    return await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export const frameworksWith = (file: string) =>
  fs
    .readdirSync(CONTAINERS_FOLDER)
    .filter((name) => fs.existsSync(path.join(CONTAINERS_FOLDER, name, file)))
    .sort();

async function load(framework: string, name: string) {
  const file = path.join(CONTAINERS_FOLDER, framework, `${name}.ts`);
  if (!fs.existsSync(file)) throw new Error(`There is no test/containers/${framework}/${name}.ts.`);
  return (await import(pathToFileURL(file).href))[name];
}

export const judgeOf = (framework: string): Promise<Judge> => load(framework, 'judge');
export const generatorOf = (framework: string): Promise<Generator> => load(framework, 'generator');

/** Names as a set, in a form that can be compared and printed. */
export const nameList = (names: string[]) => [...new Set(names)].sort().join(', ');

export function wholeNumber(option: string, written: string | undefined, otherwise: number) {
  if (written === undefined) return otherwise;
  if (/^\d+$/.test(written)) return Number(written);
  console.error(`${option} takes a whole number, not "${written}".`);
  return process.exit(2);
}

export interface Outcome {
  name: string;
  /** Empty if it passed. */
  problems: string[];
}

/** Runs each framework's part, prints what failed and the closing count, and sets the exit code. */
export async function runSuite(frameworks: string[], run: (framework: string) => Promise<Outcome[]>) {
  const waiting = [...frameworks];
  const total = { passed: 0, failed: 0 };
  const work = async () => {
    for (let framework = waiting.shift(); framework; framework = waiting.shift()) {
      const started = Date.now();
      const outcomes = await run(framework).catch((error): Outcome[] => [
        { name: framework, problems: [error.stack ?? error] },
      ]);
      const failed = outcomes.filter(({ problems }) => problems.length > 0);
      for (const { name, problems } of failed) console.log([`FAIL ${name}`, ...problems].join('\n  '));
      const passed = outcomes.length - failed.length;
      console.log(`${framework}: ${passed} of ${outcomes.length} in ${Math.round((Date.now() - started) / 1000)} s`);
      total.passed += passed;
      total.failed += failed.length;
    }
  };
  await Promise.all(Array.from({ length: FRAMEWORKS_AT_ONCE }, work));
  if (frameworks.length === 0) console.error('Nothing has such a name.');
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.failed > 0 || frameworks.length === 0 ? 1 : 0;
}
