import { lazy } from '../../model/collections';

/** `major.minor.patch` of a version, or of the lower end of a range. */
export function plainVersion(declared: string | undefined): string | undefined {
  const [, major, minor = '0', patch = '0'] = /^[\s^~>=v[(\]]*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(declared ?? '') ?? [];
  return major && `${major}.${minor}.${patch}`;
}

const numericOrder = lazy(() => new Intl.Collator('en', { numeric: true }));

export function compareVersions(a: string, b: string): number {
  return a === b ? 0 : numericOrder().compare(a, b);
}

/** Whether Maven or Gradle could pick `version` for a range such as `[1.2,2)`, `1.+` or `latest.release`. */
export function inRange(version: string, range: string): boolean {
  const [, opening, low = '', high = low, closing] =
    /^([[(\]])\s*([^,]*?)\s*(?:,\s*(.*?)\s*)?([\])[])$/.exec(range) ?? [];
  if (!opening) return !range.endsWith('+') || version.startsWith(range.slice(0, -1));
  const aboveLow = low === '' || compareVersions(version, low) >= (opening === '[' ? 0 : 1);
  return aboveLow && (high === '' || compareVersions(high, version) >= (closing === ']' ? 0 : 1));
}

export function isRange(version: string): boolean {
  return /^[[(\]]|\+$|^(latest\.|LATEST$|RELEASE$)/.test(version);
}
