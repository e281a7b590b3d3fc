import v8 from 'node:v8';
import { run } from './program';
import { processTerminal } from './terminal';

// Most of our code is warm and little is hot, so compiling it with less inlining saves more than it costs: a tenth or more of a cold check.
v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');

// Setting the code, rather than exiting, lets a large result drain into a slow pipe.
void run(process.argv.slice(2), processTerminal()).then((exitCode) => {
  process.exitCode = exitCode;
});
