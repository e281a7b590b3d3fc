import type { Invocation, Location, Log, Notification, PhysicalLocation, ReportingDescriptor, Result } from 'sarif';
import manifest from '../../package.json';
import type { Analysis, Sources } from '../analysis/types';
import { FINDING_CODES, type Finding, type FindingCode, type Note, type Severity } from '../model/finding';
import type { Span } from '../model/span';
import { CODE_DESCRIPTIONS, pageOf } from './finding-codes';
import { countingFingerprints } from './fingerprint';
import { counted, shortened } from './wording';

const LEVELS: Readonly<Record<Severity, Result.level>> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};
const GRAVEST_FIRST: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

/** GitHub's code scanning rejects a log with more results, and shows no more locations of one. */
const MAX_RESULTS = 25_000;
const MAX_LOCATIONS = 100;

const ROOT = '%SRCROOT%';

/** The findings as SARIF 2.1.0, with paths relative to the folder that was checked. */
export function sarifReport(analysis: Analysis, isSuccessful: boolean): Log {
  const { findings, sources } = analysis;
  const kept = findings.length > MAX_RESULTS ? gravest(findings) : findings;
  const fingerprintOf = countingFingerprints(sources);
  const results = kept.map((finding) => {
    const { hash, occurrence } = fingerprintOf(finding);
    const partialFingerprints = {
      // The only one that GitHub reads.
      primaryLocationLineHash: `${hash.slice(0, 16)}:${occurrence}`,
      'diGraph/v1': `${hash}:${occurrence}`,
    };
    return { ...resultOf(finding, sources), partialFingerprints };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: manifest.name, version: manifest.version, rules: FINDING_CODES.map(ruleOf) } },
        invocations: [invocationOf(analysis, isSuccessful, findings.length - kept.length)],
        originalUriBaseIds: { [ROOT]: { description: { text: 'The folder that was checked.' } } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

function gravest(findings: readonly Finding[]): Finding[] {
  const rank = ({ severity }: Finding): number => GRAVEST_FIRST.indexOf(severity);
  return findings.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_RESULTS);
}

function ruleOf(code: FindingCode): ReportingDescriptor {
  const { summary, effect, remedy } = CODE_DESCRIPTIONS[code];
  const help = (page: string): string => `${summary} ${effect}\n\n${remedy} See ${page} in the di-graph package.`;
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${effect}` },
    help: { text: help(pageOf(code)), markdown: help(`\`${pageOf(code)}\``) },
  };
}

function invocationOf(
  { incomplete, unread, graphs, sources }: Analysis,
  executionSuccessful: boolean,
  resultsLeftOut: number,
): Invocation {
  const notifications: Notification[] = [];
  const notify = (level: Notification.level, text: string, places?: PhysicalLocation[]): void => {
    const locations = places?.map((physicalLocation) => ({ physicalLocation }));
    notifications.push({ level, message: { text: plain(text) }, locations });
  };
  for (const { message, span } of incomplete) notify('error', message, [physicalLocationOf(span, sources)]);
  for (const { text, files } of unread) {
    const places = files.slice(0, MAX_LOCATIONS).map((file) => ({ artifactLocation: artifactOf(file) }));
    notify('warning', `Not read: ${text}.`, places);
  }
  if (graphs.length === 0) notify(executionSuccessful ? 'note' : 'error', 'Found no dependency-injection container.');
  if (resultsLeftOut > 0)
    notify('warning', `Left out ${counted(resultsLeftOut, 'result')}; --format json lists them all.`);
  return { executionSuccessful, toolExecutionNotifications: notifications };
}

function resultOf(
  { code, severity, message, span, notes = [], path = [], alsoAt = [] }: Finding,
  sources: Sources,
): Result {
  const locationOf = (note: Note): Location => ({
    message: { text: plain(note.text) },
    // Every step needs a place. One that has none of its own is shown at the fault.
    physicalLocation: physicalLocationOf(note.span ?? span, sources),
  });
  const related = [
    ...notes.filter((note) => note.span),
    ...alsoAt.map((other) => ({ text: 'Also here.', span: other })),
  ].slice(0, MAX_LOCATIONS);
  const steps = shortened(path, (text): Note => ({ text })).map((step) => ({ location: locationOf(step) }));
  return {
    ruleId: code,
    ruleIndex: FINDING_CODES.indexOf(code),
    level: LEVELS[severity],
    message: { text: plain([message, ...notes.map(({ text }) => text)].join('\n')) },
    locations: [{ physicalLocation: physicalLocationOf(span, sources) }],
    relatedLocations: related.map((note, id) => ({ id, ...locationOf(note) })),
    codeFlows: steps.length > 0 ? [{ threadFlows: [{ locations: steps }] }] : undefined,
  };
}

function physicalLocationOf(span: Span, sources: Sources): PhysicalLocation {
  const { file, line, column, endLine, endColumn } = sources.placeOf(span);
  return { artifactLocation: artifactOf(file), region: { startLine: line, startColumn: column, endLine, endColumn } };
}

function artifactOf(file: string): { uri: string; uriBaseId?: string } {
  const encoded = file.split('/').map(encodeURIComponent).join('/');
  if (/^(\/|[A-Za-z]:\/)/.test(file)) return { uri: `file:///${encoded.replace(/^\//, '').replace(/^(.)%3A/, '$1:')}` };
  return { uri: encoded || '.', uriBaseId: ROOT };
}

/** SARIF reads `[text](target)` in a message as a link. */
function plain(text: string): string {
  return text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
}
