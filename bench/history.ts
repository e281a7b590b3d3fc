import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

/** A commit that fixed a failure of the container. `key` is model-labelled from its message and diff. */
interface Fix {
  readonly repo: string;
  readonly fix: string;
  readonly parent: string;
  readonly subdir: string;
  readonly framework: string;
  readonly where: string;
  readonly key: string;
}

interface Diagnostic {
  readonly severity: string;
  readonly code: string;
  readonly message: string;
  readonly key?: string;
  readonly file: string;
  readonly containers?: readonly string[];
  readonly related?: readonly { readonly file: string }[];
}

/** `npx tsx bench/history.ts LIST DIR [PART-OF-A-NAME] [--cli FILE]`: see docs/measurements.md. */
const {
  values: { cli },
  positionals: [list, clones, only = ''],
} = parseArgs({ allowPositionals: true, options: { cli: { type: 'string', default: 'dist/cli.js' } } });
if (!list || !clones) throw new Error('Name a list from bench/history, and a folder for the clones.');

/** A bare clone in a folder named `owner+name`. */
function cloneOf(repo: string): string {
  const clone = path.resolve(clones!, repo.replace('/', '+'));
  if (!fs.existsSync(clone)) {
    // Some of the commits are reachable only from pull requests, which a mirror includes.
    execFileSync('git', ['clone', '--mirror', '--filter=blob:none', `https://github.com/${repo}`, clone]);
  }
  return clone;
}

function diagnosticsAt({ repo, subdir }: Fix, commit: string): Diagnostic[] {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'di-graph-history-'));
  const tree = path.join(scratch, 'tree');
  try {
    fs.mkdirSync(tree);
    const env = { ...process.env, GIT_DIR: cloneOf(repo), GIT_WORK_TREE: tree, GIT_INDEX_FILE: `${tree}.index` };
    const checkout = spawnSync('git', ['read-tree', '--reset', '-u', commit], { env, cwd: tree, encoding: 'utf8' });
    if (checkout.status !== 0) console.error(`${repo} at ${commit} is incomplete: ${checkout.stderr.split('\n')[0]}`);
    const args = [cli, 'check', path.join(tree, subdir), '--format', 'json'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    if (!stdout) throw new Error(`${repo} at ${commit} could not be checked: ${stderr}`);
    return JSON.parse(stdout).diagnostics;
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

/** The errors and warnings that name the key, once for each container and file that they concern. */
function faultsAt(entry: Fix, commit: string): string[] {
  return diagnosticsAt(entry, commit)
    .filter(({ severity, code }) => ['error', 'warning'].includes(severity) && code !== 'not-analyzed')
    .filter(({ message, key = '' }) => message.includes(entry.key) || key.includes(entry.key))
    .flatMap(({ code, file, containers = [''], related = [] }) =>
      containers.flatMap((container) => [{ file }, ...related].map((place) => `${code} ${container} ${place.file}`)),
    );
}

/** A bug is caught if the commit before the fix has such a fault, and the fix removes it. */
function isCaught(entry: Fix): boolean {
  const before = faultsAt(entry, entry.parent);
  const after = before.length > 0 ? faultsAt(entry, entry.fix) : [];
  return before.some((fault) => !after.includes(fault));
}

const listed: Fix[] = JSON.parse(fs.readFileSync(list, 'utf8'));
const fixes = listed.filter(({ repo, fix }) => `${repo} ${fix}`.includes(only));
let caught = 0;
for (const entry of fixes) {
  const { repo, fix, framework, where, key } = entry;
  const wasCaught = isCaught(entry);
  if (wasCaught) caught++;
  console.log(wasCaught ? 'caught' : 'MISSED', repo, fix.slice(0, 10), framework, where, key);
}
console.log(`${caught} of ${fixes.length} caught`);
