import { run } from './program';
import { processTerminal } from './terminal';

// Setting the code, rather than exiting, lets a large result drain into a slow pipe.
void run(process.argv.slice(2), processTerminal()).then((exitCode) => (process.exitCode = exitCode));
