import { runUiSuite } from './support/ui-suite';

const [, grep] = process.argv.slice(2);
void runUiSuite(grep).then((passed) => process.exit(passed ? 0 : 1));
