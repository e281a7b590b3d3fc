import os from 'node:os';
import v8 from 'node:v8';
import { betterNodeArgs, relaunch } from './relaunch';
import { processTerminal } from './terminal';

async function main(): Promise<void> {
  const args = process.argv.slice(2);
  const nodeArgs = betterNodeArgs({ args, nodeArgs: process.execArgv, cores: os.availableParallelism() });
  if (nodeArgs.length > 0 && await relaunch(nodeArgs).catch(() => false)) return;

  // Most of our code is warm and little is hot, so compiling it with less inlining saves more than it costs: a tenth or more of a cold check.
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  const { run } = await import('./program');
  // Setting the code, rather than exiting, lets a large result drain into a slow pipe.
  process.exitCode = await run(args, processTerminal());
}

void main();
