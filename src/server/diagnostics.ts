import { type Connection, type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import { present } from '../ide/diagnostics';
import { pageOf } from '../ide/finding-codes';
import { CLEAN_UP_CODES } from '../model/clean-up';
import { groupBy, uniqueBy } from '../model/collections';
import type { Finding, Severity } from '../model/finding';
import type { FaultCounts } from './protocol';
import type { Settings } from './settings';
import type { Snapshot } from './snapshot';
import { uriOf } from './uris';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export class Diagnostics {
  counts: FaultCounts = { errors: 0, warnings: 0 };
  /** What each document was last sent, as JSON. */
  private readonly sent = new Map<string, string>();

  /** `productUri` is the folder that holds the product's docs. */
  constructor(
    private readonly connection: Connection,
    private readonly productUri: string,
  ) {}

  /** Sends the documents whose diagnostics have changed. A fault that two folders see is shown once. */
  publish(snapshots: readonly Snapshot[], { fadeUnused }: Settings, typedIn: readonly string[]): void {
    const beingWritten = new Set(typedIn.map((uri) => uriOf(uri, '')));
    const all = snapshots.flatMap((snapshot) =>
      snapshot.analysis.findings
        .filter(({ code, severity }) => fadeUnused || !CLEAN_UP_CODES.includes(code) || severity !== 'hint')
        .map((finding) => {
          const uri = uriOf(snapshot.uri, finding.span.file);
          // Half-typed code is no news to its writer. A hint is not listed in Problems, but still shows on hover.
          const isHalfTyped = finding.omission === 'input' && beingWritten.has(uri);
          return { uri, diagnostic: this.of(isHalfTyped ? { ...finding, severity: 'hint' } : finding, snapshot) };
        }),
    );
    const byUri = groupBy(all, ({ uri }) => uri);
    const counts = { errors: 0, warnings: 0 };

    for (const uri of new Set([...this.sent.keys(), ...byUri.keys()])) {
      const diagnostics = uniqueBy(
        (byUri.get(uri) ?? []).map(({ diagnostic }) => diagnostic),
        identityOf,
      );
      counts.errors += diagnostics.filter(({ severity }) => severity === SEVERITIES.error).length;
      counts.warnings += diagnostics.filter(({ severity }) => severity === SEVERITIES.warning).length;
      const json = JSON.stringify(diagnostics);
      if (json !== this.sent.get(uri)) void this.connection.sendDiagnostics({ uri, diagnostics });
      if (diagnostics.length > 0) this.sent.set(uri, json);
      else this.sent.delete(uri);
    }
    this.counts = counts;
  }

  /** An editor moves the marks of a document as it is edited, so what was sent no longer says what is shown. */
  edited(uri: string): void {
    const known = uriOf(uri, '');
    if (this.sent.has(known)) this.sent.set(known, '');
  }

  of(finding: Finding, snapshot: Snapshot): Diagnostic {
    const { message, related } = present(finding);
    return {
      source: 'di-graph',
      code: finding.code,
      codeDescription: { href: uriOf(this.productUri, pageOf(finding.code)) },
      severity: SEVERITIES[finding.severity],
      tags: finding.code.startsWith('unused-') ? [DiagnosticTag.Unnecessary] : undefined,
      range: snapshot.rangeOf(finding.span),
      message,
      relatedInformation: related.map(({ text, span }) => ({ message: text, location: snapshot.locationOf(span) })),
    };
  }
}

function identityOf({ code, range, message }: Diagnostic): string {
  return JSON.stringify([code, range, message]);
}
