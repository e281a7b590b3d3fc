import fs from 'node:fs';
import path from 'node:path';

/** The files of a folder in `examples`. */
export function exampleFiles(name: string): Record<string, string> {
  const root = path.join('examples', name);
  const files = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => !/node_modules|target/.test(file) && fs.statSync(path.join(root, file)).isFile());
  return Object.fromEntries(
    files.map((file) => [file.replaceAll(path.sep, '/'), fs.readFileSync(path.join(root, file), 'utf8')]),
  );
}
