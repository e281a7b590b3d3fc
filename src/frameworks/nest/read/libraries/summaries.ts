import { type Db, query } from '../../../../db/query';
import { versionAt } from '../versions';
import summaries from './summaries.json';
import type { Summary } from './template';

/** By package, then by major version. Each is JSON text, so that only those in use are parsed. */
const TEXTS: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = summaries;

const parsedSummary = query(
  'NestJS summary',
  (_, { library, major }: { library: string; major: number }) => JSON.parse(TEXTS[library]?.[major] ?? '') as Summary,
  { identify: ({ library, major }) => `${library}@${major}` },
);

export interface ChosenSummary extends Summary {
  /** False if it is of another major version than the project has. */
  readonly isExact: boolean;
}

/** That of the nearest major version. Where the project names none, the last but one is the likeliest. */
export function summaryOf(db: Db, file: string, library: string): ChosenSummary | undefined {
  if (!Object.hasOwn(TEXTS, library)) return undefined;
  const majors = Object.keys(TEXTS[library] ?? {}).map(Number);
  const version = versionAt(db, file, library);
  const wanted = version === undefined ? (majors.at(-2) ?? majors.at(-1) ?? 0) : Number.parseInt(version);
  const [major = 0] = majors.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  return { ...db.get(parsedSummary, { library, major }), isExact: major === wanted };
}
