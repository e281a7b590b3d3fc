import fs from 'node:fs';
import path from 'node:path';
import { cached } from '../../model/collections';
import { commitNamed, git, readBlobs } from './commands';

export interface Blob {
  readonly id: string;
  /** The working folder of the repository or submodule that holds it. */
  readonly repository: string;
  /** The working tree no longer has the file. */
  readonly isDeleted: boolean;
}

/** The files of a commit, by the absolute paths that they would have in the checkout. The disk speaks for all other paths. */
export interface Revision {
  /** As the user wrote it. */
  readonly name: string;
  readonly commit: string;
  readonly files: Map<string, Blob>;
  /** The names in each folder. */
  readonly folders: Map<string, Set<string>>;
  /** The targets of the symbolic links that the working tree does not have as they were. */
  readonly links: Map<string, string>;
  /** What the working tree has and the commit has not, unless Git ignores it. */
  readonly added: Set<string>;
}

const MODES = { link: '120000', submodule: '160000' };

/** Installed libraries serve both sides, and so do the rules on what to ignore. A name that is not UTF-8 cannot be opened. */
const OF_BOTH_SIDES = /(^|\/)node_modules(\/|$)|\.jar$|(^|\/)\.gitignore$|\uFFFD/;

/** Lists a commit of the repository around a folder. It writes nothing, and runs no program that the repository names. */
export async function readRevision(folder: string, name: string): Promise<Revision> {
  const repository = await repositoryAround(folder);
  const commit = await commitNamed(repository, name);
  if (commit === undefined) throw await unknownRevision(repository, name);
  const revision: Revision = { name, commit, files: new Map(), folders: new Map(), links: new Map(), added: new Set() };
  await addCommit(revision, repository, commit);
  const inside = path.join(fs.realpathSync.native(folder), path.sep);
  // Both sides would be the disk, and no change could show.
  if (![...revision.files.keys(), ...revision.added].some((file) => file.startsWith(inside)))
    throw new Error(`'${folder}' is empty or ignored by Git, so there is nothing to compare it with`);
  return revision;
}

/** The names of the local and remote branches, the most recently changed first. */
export async function listBranches(folder: string): Promise<string[]> {
  const args = ['for-each-ref', '--sort=-committerdate', '--format=%(refname:short)', 'refs/heads', 'refs/remotes'];
  return (await git(await repositoryAround(folder), args)).split('\n').filter(Boolean);
}

async function repositoryAround(folder: string): Promise<string> {
  try {
    const top = await git(path.resolve(folder), ['rev-parse', '--show-toplevel']);
    return fs.realpathSync.native(top.replace(/\n$/, ''));
  } catch (error) {
    if (!(error as Error).message.includes('not a git repository')) throw error;
    throw new Error(`'${folder}' is not in a Git repository, so there is no revision to compare it with`, {
      cause: error,
    });
  }
}

async function unknownRevision(repository: string, name: string): Promise<Error> {
  const isShallow = (await git(repository, ['rev-parse', '--is-shallow-repository'])).trim() === 'true';
  return new Error(
    isShallow
      ? `this shallow clone has no revision '${name}'; fetch more history, as with 'git fetch --unshallow'`
      : `there is no revision '${name}'; give a commit, or a branch or tag that has been fetched`,
  );
}

async function addCommit(revision: Revision, repository: string, commit: string): Promise<void> {
  const [tree, working] = await Promise.all([
    git(repository, ['ls-tree', '-r', '-z', commit]),
    workingFiles(repository),
  ]);
  const links = new Map<string, string>();
  for (const line of tree.split('\0')) {
    const tab = line.indexOf('\t');
    const name = line.slice(tab + 1);
    const state = working.get(name);
    working.delete(name);
    if (tab < 0 || OF_BOTH_SIDES.test(name)) continue;
    const file = path.join(repository, name);
    if (state === 'sparse' && !fs.existsSync(file)) continue;
    const [mode, , id = ''] = line.slice(0, tab).split(' ');
    if (mode === MODES.submodule) await addSubmodule(revision, file, id);
    else if (mode === MODES.link) links.set(file, id);
    else addFile(revision, file, { id, repository, isDeleted: state !== 'present' });
  }
  const targets = readBlobs(repository, [...links.values()]);
  for (const [file, id] of links) {
    const target = targets.get(id)?.toString();
    if (target === undefined || isCheckedOutLink(file, target)) continue;
    revision.links.set(file, target);
    addName(revision, file);
  }
  for (const name of working.keys()) {
    const file = path.join(repository, name);
    if (!OF_BOTH_SIDES.test(name) && !revision.folders.has(file)) revision.added.add(file);
  }
}

type State = 'present' | 'deleted' | 'sparse';

const STATES: Readonly<Record<string, State>> = { R: 'deleted', S: 'sparse' };

/** Tracked or not, but for what Git ignores. */
async function workingFiles(repository: string): Promise<Map<string, State>> {
  const options = ['--cached', '--deleted', '--others', '--exclude-standard', '--exclude=node_modules'];
  const lines = (await git(repository, ['ls-files', '-t', '-z', ...options])).split('\0').filter(Boolean);
  return new Map(lines.map((line) => [line.slice(2).replace(/\/$/, ''), STATES[line.charAt(0)] ?? 'present']));
}

/** One that is not checked out, or lacks the commit, is the same on both sides. */
async function addSubmodule(revision: Revision, folder: string, commit: string): Promise<void> {
  if (fs.existsSync(path.join(folder, '.git')) && (await commitNamed(folder, commit)))
    await addCommit(revision, folder, commit);
}

function addFile(revision: Revision, file: string, blob: Blob): void {
  revision.files.set(file, blob);
  addName(revision, file);
}

function addName(revision: Revision, file: string): void {
  const folder = path.dirname(file);
  if (folder === file) return;
  if (!revision.folders.has(folder)) addName(revision, folder);
  cached(revision.folders, folder, () => new Set<string>()).add(path.basename(file));
}

/** Where there are no symbolic links, Git writes the target into a plain file. */
function isCheckedOutLink(file: string, target: string): boolean {
  try {
    const isLink = fs.lstatSync(file).isSymbolicLink();
    return path.normalize(isLink ? fs.readlinkSync(file) : fs.readFileSync(file, 'utf8')) === path.normalize(target);
  } catch {
    return false;
  }
}
