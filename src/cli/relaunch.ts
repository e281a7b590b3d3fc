import { spawn } from 'node:child_process';
import { HEAP_ARGS } from '../server/engine';

/** How many threads Node gives its compiler and collector, however few cores there are. */
const DEFAULT_HELPER_THREADS = 4;
const ANALYZING_COMMANDS = new Set(['check', 'graph', 'why']);
const PASSED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Launch {
  readonly args: readonly string[];
  /** What Node itself was given on the command line. */
  readonly nodeArgs: readonly string[];
  readonly cores: number;
}

/**
 * With few cores, Node's helper threads take turns with the analysis, which costs a large check a fifth of its time.
 * Their number can be set only at the start of a process. Empty if this process should do the work, as it should under a debugger.
 */
export function betterNodeArgs({ args: [command = ''], nodeArgs, cores }: Launch): string[] {
  const isWorthIt = cores < DEFAULT_HELPER_THREADS && nodeArgs.length === 0 && ANALYZING_COMMANDS.has(command);
  return isWorthIt ? [`--v8-pool-size=${Math.max(1, cores - 1)}`, ...HEAP_ARGS] : [];
}

/** Runs this command again in a process of its own, and ends as that does. False if none can be started. */
export function relaunch(nodeArgs: readonly string[]): Promise<boolean> {
  return new Promise((resolve) => {
    const child = spawn(process.execPath, [...nodeArgs, ...process.argv.slice(1)], { stdio: 'inherit' });
    const pass = (signal: NodeJS.Signals): boolean => child.kill(signal);
    child.on('error', () => resolve(false));
    child.on('spawn', () => PASSED_SIGNALS.forEach((signal) => process.on(signal, pass)));
    child.on('exit', (code, signal) => {
      for (const passed of PASSED_SIGNALS) process.off(passed, pass);
      process.exitCode = code ?? 2;
      if (signal) process.kill(process.pid, signal);
      resolve(true);
    });
  });
}
