// Usage: tsx test/editor/run.ts [api|ui] [part of a test's title]. Needs `npm run package` first.
import { runApiSuite } from './support/api-suite';
import { canRunCodeServer, NO_CODE_SERVER } from './support/code-server-install';
import { runUiSuite } from './support/ui-suite';

async function main([only, grep]: readonly string[]): Promise<boolean> {
  if (only !== undefined && only !== 'api' && only !== 'ui')
    throw new Error(`There is no suite '${only}': give api or ui.`);
  const apiPassed = only === 'ui' || (await runApiSuite(grep));
  if (only === 'api') return apiPassed;
  if (!canRunCodeServer() && only === undefined) {
    console.log(`The mouse-and-keyboard tests did not run. ${NO_CODE_SERVER}`);
    return apiPassed;
  }
  return (await runUiSuite(grep)) && apiPassed;
}

void main(process.argv.slice(2)).then((passed) => process.exit(passed ? 0 : 1));
