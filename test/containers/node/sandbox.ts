import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { cacheFolder, digest } from '../support';

/** A folder whose `node_modules` holds these packages. It is installed on first use, and kept. */
export async function sandboxWith(dependencies: Record<string, string>): Promise<string> {
  const manifest = JSON.stringify({
    private: true,
    dependencies: Object.fromEntries(Object.entries(dependencies).sort()),
  });
  const folder = path.join(cacheFolder('npm'), digest(manifest));
  if (fs.existsSync(folder)) return folder;

  // Installed aside and then renamed, so that a run beside this one never sees half a sandbox.
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    fs.writeFileSync(path.join(draft, 'package.json'), manifest);
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--legacy-peer-deps', '--prefer-offline'];
    await promisify(execFile)('npm', ['install', ...flags], { cwd: draft, shell: process.platform === 'win32' });
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
