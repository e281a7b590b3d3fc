import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findProgram } from './programs';

/** The selectors in workbench.ts are VS Code's internals: run every editor test after a change of version. */
const VERSION = '4.114.0';
const INSTALLERS = ['micromamba', 'mamba', 'conda'];

const cache =
  process.env.VSCODE_HOST_DIR ??
  path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'di-graph-tests');
const home = path.resolve(cache, `code-server-${VERSION}`);
/** Written last, so that an interrupted installation is made again. */
const stamp = path.join(home, 'installed');

export const NO_CODE_SERVER =
  `These tests need code-server. Put ${INSTALLERS.join(' or ')} on the PATH, and it is installed from conda-forge; ` +
  `or install code-server ${VERSION} yourself, and set CODE_SERVER to its command.`;

export function canRunCodeServer(): boolean {
  return (
    Boolean(process.env.CODE_SERVER) ||
    fs.existsSync(stamp) ||
    (process.platform !== 'win32' && findProgram(INSTALLERS) !== undefined)
  );
}

/** The program that starts code-server, and its first arguments. Installs it on first use. */
export function codeServerCommand(): [program: string, ...args: string[]] {
  if (process.env.CODE_SERVER) return [process.env.CODE_SERVER];
  if (!fs.existsSync(stamp)) install();
  // The package's own launcher would take the project's Node, which code-server refuses.
  return [path.join(home, 'bin/node'), path.join(home, 'share/code-server/out/node/entry.js')];
}

function install(): void {
  const installer = findProgram(INSTALLERS);
  if (!installer) throw new Error(NO_CODE_SERVER);
  console.log(`Installing code-server ${VERSION} in ${home}, once.`);
  fs.rmSync(home, { recursive: true, force: true });
  const args = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    home,
    '--override-channels',
    '--channel',
    'conda-forge',
    `code-server=${VERSION}`,
  ];
  execFileSync(installer, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  fs.writeFileSync(stamp, '');
}
