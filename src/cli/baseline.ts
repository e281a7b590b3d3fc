import fs from 'node:fs';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { Sources } from '../analysis/types';
import { excerptOf, fingerprintOf, markedText } from '../ide/fingerprint';
import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { decode } from '../workspace/decode';

const VERSION = 2;

export interface Entry {
  readonly code: string;
  readonly severity: string;
  readonly file: string;
  readonly key?: string;
  readonly digest?: string;
  /** What version 1 has in place of the digest: the start of the marked code. */
  readonly source?: string;
}

/** Accepted findings. One that occurs twice is listed twice. */
export interface Baseline {
  readonly version: number;
  readonly findings: readonly Entry[];
}

export function readBaseline(file: string): Baseline {
  let text: string;
  try {
    text = decode(fs.readFileSync(file));
  } catch (error) {
    const reason = isAbsence(error) ? 'there is no such file; make it with --write-baseline' : (error as Error).message;
    throw new Error(`cannot read the baseline '${file}': ${reason}`, { cause: error });
  }
  const content = parseJson(text);
  if (content === undefined) throw new Error(`cannot read the baseline '${file}': it is not valid JSON`);
  if (!isBaseline(content)) throw new Error(`'${file}' is not a baseline; make one with --write-baseline`);
  if (content.version !== 1 && content.version !== VERSION) {
    throw new Error(
      `the baseline '${file}' has version ${content.version}, not 1 or ${VERSION}; make it again with --write-baseline`,
    );
  }
  return content;
}

/** Throws unless a baseline can be written there with nothing lost: the file must be new, empty or a baseline. */
export function requireRoomForBaseline(file: string): void {
  explainingFailure(file, () => {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return fs.accessSync(path.dirname(file), fs.constants.W_OK);
    if (!stats.isFile() || (stats.size > 0 && !isBaseline(parseJson(decode(fs.readFileSync(file))))))
      throw new Error('it exists and is not a baseline; give another name, or delete it first');
    fs.accessSync(file, fs.constants.W_OK);
  });
}

export function writeBaseline(file: string, findings: readonly Finding[], sources: Sources): Baseline {
  const baseline = { version: VERSION, findings: findings.map((finding) => entryOf(finding, VERSION, sources)) };
  const text = `${JSON.stringify(baseline, undefined, 2)}\n`;
  requireRoomForBaseline(file);
  // The library's own write takes a short one, as on a full disk, for success.
  explainingFailure(file, () =>
    writeFileAtomic.sync(file, '', { tmpfileCreated: (temporary) => fs.writeFileSync(temporary, text) }),
  );
  return baseline;
}

/** The findings that the baseline does not list, and its entries that no finding matches. */
export function applyBaseline(
  findings: readonly Finding[],
  baseline: Baseline,
  sources: Sources,
): { fresh: readonly Finding[]; stale: readonly Entry[] } {
  const unspent = groupBy(baseline.findings, idOf);
  const spend = (finding: Finding): boolean =>
    unspent.get(idOf(entryOf(finding, baseline.version, sources)))?.pop() !== undefined;
  const fresh = findings
    .filter((finding) => !spend(finding))
    // A fault is reported at one of its consumers, and a new consumer may take that place.
    .filter((finding) => !finding.alsoAt?.some((span) => spend({ ...finding, span })));
  return { fresh, stale: [...unspent.values()].flat() };
}

function entryOf(finding: Finding, version: number, sources: Sources): Entry {
  const { code, severity, span, key } = finding;
  const mark =
    version === 1 ? { source: excerptOf(markedText(finding, sources)) } : { digest: fingerprintOf(finding, sources) };
  return { code, severity, file: span.file, key, ...mark };
}

function idOf({ code, severity, file, key, digest, source }: Entry): string {
  return JSON.stringify([code, severity, file, key, digest ?? source]);
}

function isBaseline(content: unknown): content is Baseline {
  const { version, findings } = (content ?? {}) as Record<string, unknown>;
  return typeof version === 'number' && Array.isArray(findings) && findings.every(isEntry);
}

function isEntry(entry: Partial<Record<keyof Entry, unknown>> | null): boolean {
  const fields = [entry?.code, entry?.severity, entry?.file, entry?.digest ?? entry?.source];
  return fields.every((field) => typeof field === 'string');
}

/** Undefined for malformed text, which the parser's own message would quote. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function explainingFailure(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const reason = isAbsence(error) ? 'its folder does not exist' : (error as Error).message;
    throw new Error(`cannot write the baseline '${file}': ${reason}`, { cause: error });
  }
}

function isAbsence(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}
