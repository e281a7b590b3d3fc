import { tuneCompiler } from '../server/engine';
import { processTerminal } from './terminal';

async function main(): Promise<void> {
  tuneCompiler();
  const { run } = await import('./program');
  // Setting the code, rather than exiting, lets a large result drain into a slow pipe.
  process.exitCode = await run(process.argv.slice(2), processTerminal());
}

void main();
