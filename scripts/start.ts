// Opens the examples in VS Code with the extension loaded. Without VS Code, checks them here and draws their graph.
import { spawnSync, type StdioOptions } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const PAGE = path.resolve('out/examples.html');

function openInVsCode(): boolean {
  const args = ['--new-window', `--extensionDevelopmentPath=${path.resolve()}`, path.resolve('examples')];
  // On Windows `code` is a batch file, which only a shell can start.
  const { status } =
    process.platform === 'win32'
      ? spawnSync(`code ${args.map((arg) => `"${arg}"`).join(' ')}`, { shell: true })
      : spawnSync('code', args);
  return status === 0;
}

function diGraph(args: readonly string[], stdio: StdioOptions): void {
  const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio });
  // 1 only says that the examples' deliberate faults were found.
  if (status !== 0 && status !== 1) process.exit(2);
}

if (openInVsCode()) {
  console.log('Opened the examples in VS Code. See the Problems panel, and run "DI Graph: Show Graph".');
} else {
  console.log(
    'VS Code did not start with the command `code`, so the examples are checked here. Their faults are deliberate.\n',
  );
  diGraph(['check', 'examples'], 'inherit');
  fs.mkdirSync(path.dirname(PAGE), { recursive: true });
  diGraph(['graph', 'examples', '--format', 'html'], ['ignore', fs.openSync(PAGE, 'w'), 'inherit']);
  console.log(`\nTheir graph is in ${pathToFileURL(PAGE).href}`);
}
