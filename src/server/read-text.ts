import fs from 'node:fs';
import { decode } from '../workspace/decode';

/** Undefined if the path is no file's, or cannot be read. */
export function readText(path: string): string | undefined {
  try {
    return fs.statSync(path).isFile() ? decode(fs.readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}
