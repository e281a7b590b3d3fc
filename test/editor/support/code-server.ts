import { type ChildProcessByStdio, execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { codeServerCommand } from './code-server-install';
import { createProfile, type Settings } from './profile';

const START_TIMEOUT_MS = 120_000;

export interface CodeServer {
  readonly origin: string;
  stop(): void;
}

/** Starts VS Code's server with a new profile. It asks for no password, so it listens on the loopback address only. */
export async function startCodeServer(options: {
  vsix?: string;
  settings?: Settings;
  flags?: readonly string[];
}): Promise<CodeServer> {
  const [program, ...launch] = codeServerCommand();
  const profile = createProfile(options.settings);
  const config = path.join(profile.home, 'config.yaml');
  fs.writeFileSync(config, 'auth: none\n');
  const args = [...launch, '--config', config, ...profile.args];
  // Inherited, these would change the address, or send the command to an editor that is already open.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PORT$|CODE_SERVER_|VSCODE_|XDG_)/.test(name));
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', HOME: profile.home, TMPDIR: profile.home };

  if (options.vsix) execFileSync(program, [...args, '--install-extension', path.resolve(options.vsix)], { env });
  const server = spawn(
    program,
    [
      ...args,
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-getting-started-override',
      '--disable-proxy',
      ...(options.flags ?? []),
    ],
    { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] },
  );

  const stop = (): void => {
    process.off('exit', stop);
    if (server.pid && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.prependOnceListener('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  return { origin: await originOf(server), stop };
}

function originOf(server: ChildProcessByStdio<null, Readable, Readable>): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    setTimeout(() => reject(new Error(`code-server did not start:\n${log}`)), START_TIMEOUT_MS).unref();
    server.once('exit', () => reject(new Error(`code-server ended:\n${log}`)));
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk;
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
        if (origin) resolve(origin);
      });
    }
  });
}
