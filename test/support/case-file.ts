import fs from 'node:fs';
import path from 'node:path';

const CASES_FOLDER = path.resolve('test/cases');
const MARKER = /[ \t]*(?:\/\/|<!--|#) (expect|warn|resolves): (.*?)(?: -->)?[ \t]*$/;

export interface Marker {
  kind: 'expect' | 'warn' | 'resolves';
  value: string;
  file: string;
  line: number;
}

/** A complete program with the real container's verdict. The format is in test/cases/README.md. */
export interface Case {
  /** `framework/kebab-name` */
  name: string;
  framework: string;
  about: string;
  /** Name and version of the container that gave the verdict. */
  container: string;
  verdict: 'starts' | 'fails';
  /** For a program that fails: the telling line of the container's error. */
  observed?: string;
  /** It may get no warning either, but for those that it marks. */
  isQuiet?: boolean;
  /** Without markers. */
  files: Record<string, string>;
  markers: Marker[];
}

export function parseCase(name: string, text: string): Case {
  const [header = '', ...parts] = text.split(/^-- (.+) --\n/m);
  const field = (key: string) => new RegExp(`^${key}: (.*)$`, 'm').exec(header)?.[1] ?? '';
  const files: Record<string, string> = {};
  const markers: Marker[] = [];
  for (let i = 0; i < parts.length; i += 2) {
    const file = parts[i]!;
    files[file] = parts[i + 1]!.split('\n')
      .map((line, index) => {
        const found = MARKER.exec(line);
        if (found) markers.push({ kind: found[1] as Marker['kind'], value: found[2]!, file, line: index + 1 });
        return line.replace(MARKER, '');
      })
      .join('\n');
  }
  const verdict = field('verdict') as Case['verdict'];
  return {
    name,
    framework: name.split('/')[0]!,
    about: field('about'),
    container: field('container'),
    verdict,
    observed: field('observed'),
    isQuiet: field('quiet') === 'yes',
    files,
    markers,
  };
}

/** The cases whose name starts with any of the prefixes; all if there are none. */
export function loadCases(...prefixes: string[]): Case[] {
  return fs
    .readdirSync(CASES_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.txtar'))
    .map((file) => file.replaceAll(path.sep, '/').slice(0, -'.txtar'.length))
    .filter((name) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix)))
    .sort()
    .map((name) => parseCase(name, fs.readFileSync(path.join(CASES_FOLDER, `${name}.txtar`), 'utf8')));
}
