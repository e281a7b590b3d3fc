import type { Finding } from '../model/finding';
import { compareSpans } from '../model/span';
import type { Configuration } from '../workspace/types';
import type { Sources } from './types';

const SUPPRESSION =
  /(\/\/|\/\*+|<!--|#)\s*di-graph-ignore\b:?[ \t]*\[?([a-z]+(?:-[a-z]+)+(?:[ \t]*,[ \t]*[a-z]+(?:-[a-z]+)+)*)?/;

/** Applies the severities of `di-graph.json` and the suppression comments, and sorts by place. */
export function filterFindings(findings: readonly Finding[], { severity }: Configuration, sources: Sources): Finding[] {
  return findings
    .flatMap((finding) => {
      const wanted = severity[finding.code] ?? finding.severity;
      return wanted === 'off' || isSuppressed(finding, sources) ? [] : [{ ...finding, severity: wanted }];
    })
    .sort((a, b) => compareSpans(a.span, b.span) || a.code.localeCompare(b.code) || a.message.localeCompare(b.message));
}

/** By a comment on the finding's first line, or alone on the line above. */
function isSuppressed({ span, code }: Finding, sources: Sources): boolean {
  const text = span.end > 0 ? sources.text(span.file) : undefined;
  if (!text?.includes('di-graph-ignore')) return false;
  const { line } = sources.placeOf(span);
  const lines = text.split(/\r\n?|\n/, line);
  const above = SUPPRESSION.exec(lines[line - 2]?.trimStart() ?? '');
  return [SUPPRESSION.exec(lines[line - 1] ?? ''), above?.index === 0 ? above : null].some(
    (comment) => comment && (comment[2]?.split(/\s*,\s*/).includes(code) ?? true),
  );
}
