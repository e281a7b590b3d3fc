import os from 'node:os';
import { tuneCompiler } from '../server/engine';
import { betterNodeArgs, relaunch } from './relaunch';
import { processTerminal } from './terminal';

async function main(): Promise<void> {
  const args = process.argv.slice(2);
  const nodeArgs = betterNodeArgs({ args, nodeArgs: process.execArgv, cores: os.availableParallelism() });
  if (nodeArgs.length > 0 && (await relaunch(nodeArgs).catch(() => false))) return;

  tuneCompiler();
  const { run } = await import('./program');
  // Setting the code, rather than exiting, lets a large result drain into a slow pipe.
  process.exitCode = await run(args, processTerminal());
}

void main();
