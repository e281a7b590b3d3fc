import fs from 'node:fs';
import type { Sources } from '../analysis/types';
import { type Fingerprint, fingerprintId, fingerprintOf } from '../ide/fingerprint';
import { groupBy } from '../model/collections';
import type { Finding } from '../model/finding';

const VERSION = 1;

/** Accepted findings. One that occurs twice is listed twice. */
export type Baseline = readonly Fingerprint[];

export function readBaseline(file: string): Baseline {
  let content: { version?: unknown; findings?: unknown } | null;
  try {
    // Unlike readFileSync's decoding, this drops a byte order mark.
    content = JSON.parse(new TextDecoder().decode(fs.readFileSync(file)));
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const reason = isAbsent ? 'there is no such file; make it with --write-baseline' : (error as Error).message;
    throw new Error(`cannot read the baseline '${file}': ${reason}`, { cause: error });
  }
  if (typeof content?.version === 'number' && content.version !== VERSION) {
    throw new Error(
      `the baseline '${file}' has version ${content.version}, not ${VERSION}; make it again with --write-baseline`,
    );
  }
  if (content?.version !== VERSION || !Array.isArray(content.findings) || !content.findings.every(isFingerprint)) {
    throw new Error(`'${file}' is not a baseline; make one with --write-baseline`);
  }
  return content.findings;
}

export function writeBaseline(file: string, findings: readonly Finding[], sources: Sources): Baseline {
  const baseline = findings.map((finding) => fingerprintOf(finding, sources));
  try {
    fs.writeFileSync(file, `${JSON.stringify({ version: VERSION, findings: baseline }, undefined, 2)}\n`);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      `cannot write the baseline '${file}': ${code === 'ENOENT' ? 'its folder does not exist' : message}`,
      { cause: error },
    );
  }
  return baseline;
}

export function newFindings(findings: readonly Finding[], baseline: Baseline, sources: Sources): readonly Finding[] {
  if (baseline.length === 0) return findings;
  const unspent = groupBy(baseline, fingerprintId);
  const spend = (finding: Finding): boolean =>
    unspent.get(fingerprintId(fingerprintOf(finding, sources)))?.pop() !== undefined;
  return (
    findings
      .filter((finding) => !spend(finding))
      // A fault is reported at one of its consumers, and a new consumer may take that place.
      .filter((finding) => !finding.alsoAt?.some((span) => spend({ ...finding, span })))
  );
}

function isFingerprint(entry: Partial<Record<keyof Fingerprint, unknown>> | null): entry is Fingerprint {
  return [entry?.code, entry?.severity, entry?.file, entry?.source].every((field) => typeof field === 'string');
}
