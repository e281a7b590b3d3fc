import { execFileSync } from 'node:child_process';
import { type Files, writeFiles } from '../fixtures/shops';
import { temporaryFolder } from '../fixtures/temporary-folder';

export function git(folder: string, ...args: string[]): string {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

/** Gives the folder back. */
export function commitAll(folder: string): string {
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'Change');
  return folder;
}

/** A repository with these files in its one commit. */
export function repositoryOf(files: Files, folder = temporaryFolder()): string {
  git(writeFiles(folder, files), 'init', '--quiet');
  return commitAll(folder);
}
