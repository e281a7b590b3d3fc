import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { classNames, type Observer } from './observer';

export const OUTCOME_FILE = 'outcome.json';
const TIME_LIMIT_MS = 60_000;

export interface Outcome {
  error?: string;
  /** Provider names, by the marker's index in its program. */
  served: Record<number, string[]>;
}

/** What one running program has done so far. */
class Run {
  errors: unknown[] = [];
  /** Entry files that have not printed `ready`. */
  waiting = 0;
  readings: { marker: number; read(): unknown }[] = [];
}

/**
 * The main function of the child process: runs the programs in these folders in turn, and writes each one's outcome there.
 * A program is over when the event loop is empty.
 */
export async function runPrograms(observer: Observer, folders: string[]): Promise<void> {
  let run = new Run();
  const exit = process.exit.bind(process);
  const fail = (error: unknown) => void run.errors.push(error);
  process.on('uncaughtException', fail).on('unhandledRejection', fail);
  process.exit = process.abort = () => {
    throw new Error('The program ended the process.');
  };
  console.log = (first: unknown) => void (String(first).includes('ready') && run.waiting--);
  Object.assign(globalThis, {
    __served(marker: number, value: unknown) {
      run.readings.push({ marker, read: () => value });
      return value;
    },
    __watch(marker: number, owner: Record<string, unknown>, property: string) {
      run.readings.push({ marker, read: () => owner[property] });
    },
  });

  for (const folder of folders) {
    run = new Run();
    const finish = () => fs.writeFileSync(path.join(folder, OUTCOME_FILE), JSON.stringify(outcomeOf(run, observer)));
    // What keeps the loop busy would spoil the later programs, so they get a new process.
    const limit = setTimeout(() => {
      finish();
      exit();
    }, TIME_LIMIT_MS).unref();
    const idle = new Promise((resolve) => process.once('beforeExit', () => setImmediate(resolve)));
    const mains = fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => path.basename(file) === 'main.js');
    run.waiting = mains.length;
    start(folder, mains, observer, fail).catch(fail);
    await idle;
    if (process.exitCode) fail(new Error(`The program set the exit code ${process.exitCode}.`));
    process.exitCode = undefined;
    clearTimeout(limit);
    finish();
  }
}

async function start(
  folder: string,
  mains: string[],
  observer: Observer,
  fail: (error: unknown) => void,
): Promise<void> {
  const load = createRequire(path.join(folder, 'package.json'));
  const stale = (observer.freshPackages ?? []).map((name) => path.join('node_modules', name, path.sep));
  for (const file of Object.keys(load.cache)) {
    if (!file.includes('node_modules') || stale.some((part) => file.includes(part)))
      Reflect.deleteProperty(load.cache, file);
  }
  process.chdir(folder);
  await observer.prepare?.(load, fail);
  for (const main of mains.map((file) => path.join(folder, file))) {
    if (load('./package.json').type === 'module') await import(pathToFileURL(main).href);
    else load(main);
  }
}

function outcomeOf({ errors, waiting, readings }: Run, observer: Observer): Outcome {
  const { awaitsReady, describe = firstLine, names = classNames } = observer;
  if (errors.length > 0) return { error: describe(errors[0]), served: {} };
  if (awaitsReady && waiting > 0)
    return { error: 'The program ended silently, before it printed "ready".', served: {} };
  const served: Outcome['served'] = {};
  for (const { marker, read } of readings)
    served[marker] = [...new Set([...(served[marker] ?? []), ...names(read())])].sort();
  return { served };
}

function firstLine(error: unknown): string {
  return String(error).trim().split('\n')[0]!;
}
