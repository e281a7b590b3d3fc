import { createHash } from 'node:crypto';
import type { Location, Log, Result } from 'sarif';
import manifest from '../../package.json';
import type { Analysis, Sources } from '../analysis/types';
import { FINDING_CODES, type Finding, type Note, type Severity } from '../model/finding';
import { CODE_SUMMARIES, pageOf } from './finding-codes';
import { fingerprintId, fingerprintOf } from './fingerprint';
import { shortened } from './wording';

const LEVELS: Readonly<Record<Severity, Result.level>> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};

/** The findings as SARIF 2.1.0, with paths relative to the folder that was checked. */
export function sarifReport({ findings, sources }: Analysis): Log {
  const rules = FINDING_CODES.map((code) => ({
    id: code,
    shortDescription: { text: CODE_SUMMARIES[code] },
    help: { text: `${CODE_SUMMARIES[code]} See ${pageOf(code)} in the di-graph package.` },
  }));
  const occurrences = new Map<string, number>();
  const results = findings.map((finding) => {
    const hash = createHash('sha256')
      .update(fingerprintId(fingerprintOf(finding, sources)))
      .digest('hex')
      .slice(0, 32);
    const occurrence = (occurrences.get(hash) ?? 0) + 1;
    occurrences.set(hash, occurrence);
    return { ...resultOf(finding, sources), partialFingerprints: { 'diGraph/v1': `${hash}:${occurrence}` } };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: manifest.name, version: manifest.version, rules } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

function resultOf(
  { code, severity, message, span, notes = [], path = [], alsoAt = [] }: Finding,
  sources: Sources,
): Result {
  const related = [
    ...notes.filter((note) => note.span),
    ...alsoAt.map((other) => ({ text: 'Also here.', span: other })),
  ];
  const steps = shortened(path, (text): Note => ({ text })).map((step) => ({ location: locationOf(step, sources) }));
  return {
    ruleId: code,
    ruleIndex: FINDING_CODES.indexOf(code),
    level: LEVELS[severity],
    message: { text: plain([message, ...notes.map(({ text }) => text)].join('\n')) },
    locations: [{ physicalLocation: locationOf({ text: message, span }, sources).physicalLocation }],
    relatedLocations: related.map((note, id) => ({ id, ...locationOf(note, sources) })),
    codeFlows: steps.length > 0 ? [{ threadFlows: [{ locations: steps }] }] : undefined,
  };
}

function locationOf({ text, span }: Note, sources: Sources): Location {
  const message = { text: plain(text) };
  if (!span) return { message };
  const { file, line, column, endLine, endColumn } = sources.placeOf(span);
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { message, physicalLocation: { artifactLocation: artifactOf(file), region } };
}

function artifactOf(file: string): { uri: string; uriBaseId?: string } {
  const encoded = file.split('/').map(encodeURIComponent).join('/');
  if (/^(\/|[A-Za-z]:\/)/.test(file)) return { uri: `file:///${encoded.replace(/^\//, '').replace(/^(.)%3A/, '$1:')}` };
  return { uri: encoded, uriBaseId: '%SRCROOT%' };
}

/** SARIF reads `[text](target)` in a message as a link. */
function plain(text: string): string {
  return text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
}
