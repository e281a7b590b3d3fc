import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';

/** Git sets these for its hooks. They speak of the hook's folder, which need not be the one that is asked about. */
const LOCATING_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

/**
 * A repository's configuration can name programs. The commands used here never compare or convert a working file, so they
 * start no filter, and they write nothing, so they start no hook. That leaves the file monitor and the fetch of a partial clone.
 */
function invocation(folder: string, args: readonly string[]): [string[], Launch] {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLE.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none', LC_ALL: 'C' };
  // Windows looks for a program in the current folder first.
  const cwd = path.dirname(process.execPath);
  return [['-C', folder, '-c', 'core.fsmonitor=', ...args], { env, cwd, maxBuffer: Infinity, windowsHide: true }];
}

interface Launch {
  readonly env: NodeJS.ProcessEnv;
  readonly cwd: string;
  readonly maxBuffer: number;
  readonly windowsHide: boolean;
}

/** What the command prints. Rejects with Git's own complaint. */
export function git(folder: string, args: readonly string[], input = ''): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile('git', ...invocation(folder, args), (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (error.code === 'ENOENT') reject(new Error('cannot run git; install it, or put it on the PATH'));
      else reject(new Error(`git: ${stderr.replace(/^fatal: /, '').trim() || error.message}`));
    });
    // A command that fails reads no input, and has told why.
    child.stdin?.on('error', () => undefined).end(input);
  });
}

/** The id of the commit that a name stands for. The name goes in as data, so it can never be an option. */
export async function commitNamed(repository: string, name: string): Promise<string | undefined> {
  if (name === '' || /\p{Cc}/u.test(name)) return undefined;
  const lookUp = async (object: string): Promise<string | undefined> =>
    /^([\da-f]{40,})\n$/.exec(await git(repository, ['cat-file', '--batch-check=%(objectname)'], `${object}\n`))?.[1];
  const object = await lookUp(name).catch(() => undefined);
  return object && lookUp(`${object}^{commit}`);
}

/** By id, in one run of Git. Those that the clone lacks are left out. */
export function readBlobs(repository: string, ids: readonly string[]): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  if (ids.length === 0) return blobs;
  const [args, launch] = invocation(repository, ['cat-file', '--batch', '--buffer']);
  const { stdout, error } = spawnSync('git', args, { ...launch, input: `${ids.join('\n')}\n` });
  if (error && !stdout) throw error;
  for (let start = 0, end; (end = stdout.indexOf('\n', start)) >= 0;) {
    const [id = '', , size] = stdout.toString('latin1', start, end).split(' ');
    start = end + 1;
    if (size === undefined) continue;
    if (start + Number(size) < stdout.length) blobs.set(id, stdout.subarray(start, start + Number(size)));
    start += Number(size) + 1;
  }
  return blobs;
}
