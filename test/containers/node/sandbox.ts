import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'di-graph-tests', 'npm');

/** A folder whose `node_modules` holds these packages. It is installed on first use, and kept. */
export async function sandboxWith(dependencies: Record<string, string>): Promise<string> {
  const manifest = JSON.stringify({ private: true, dependencies: Object.fromEntries(Object.entries(dependencies).sort()) });
  const folder = path.join(CACHE, createHash('sha256').update(manifest).digest('hex').slice(0, 16));
  if (fs.existsSync(folder)) return folder;

  // Installed aside and then renamed, so that a run beside this one never sees half a sandbox.
  fs.mkdirSync(CACHE, { recursive: true });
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
