import path from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { openFolder } from '../node/open-folder';
import { Session } from './session';

export function serveOverStdio(): void {
  // The bundle lies in dist, beside docs.
  const productUri = URI.file(path.dirname(__dirname)).toString();
  new Session(createConnection(process.stdin, process.stdout), { openFolder, productUri }).listen();
}
