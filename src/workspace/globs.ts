import picomatch from 'picomatch';

/** Tests a path from the root. As in `.gitignore`, a pattern without a slash holds at any depth, and a folder takes its contents with it. */
export function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  return patterns.length > 0 ? picomatch(patterns.flatMap(globsOf), { dot: true }) : () => false;
}

function globsOf(pattern: string): string[] {
  const trimmed = pattern.replace(/\/+$/, '');
  const glob = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
  return [glob, `${glob}/**`];
}
