import { expect, test } from 'vitest';
import { analyzedSources } from '../../src/analysis/sources';
import type { Analysis } from '../../src/analysis/types';
import { sarifReport } from '../../src/ide/sarif';
import type { Finding } from '../../src/model/finding';

const span = { file: 'src/checkout.ts', start: 0, end: 14 };
const FAULT: Finding = { code: 'missing-binding', severity: 'error', key: 'Ledger', message: 'No Ledger.', span };

function runOf(findings: Finding[]) {
  const sources = analyzedSources(() => 'ledger: Ledger');
  const analysis: Analysis = {
    findings,
    sources,
    graphs: [],
    incomplete: [],
    unread: [],
    fileCount: 1,
  };
  return sarifReport(analysis, true).runs[0]!;
}

test('each rule has the texts that code scanning requires', () => {
  for (const { shortDescription, fullDescription, help } of runOf([]).tool.driver.rules!)
    for (const part of [shortDescription, fullDescription, help]) expect(part?.text).toMatch(/^.{1,1024}$/s);
});

test('each step of a code flow has a place', () => {
  const path = Array.from({ length: 30 }, (_, index) => ({ text: `Step${index}`, span: index % 2 ? span : undefined }));
  const steps = runOf([{ ...FAULT, path }]).results![0]!.codeFlows![0]!.threadFlows[0]!.locations;
  expect(steps).toHaveLength(13);
  for (const { location } of steps) expect(location?.physicalLocation?.region?.startLine).toBe(1);
});

test('equal findings get fingerprints of their own, and those of the first release stay', () => {
  const hash = '75b26954cd6df2118bb389262aed045e';
  expect(runOf([FAULT, FAULT]).results!.map((result) => result.partialFingerprints)).toEqual(
    [1, 2].map((count) => ({
      primaryLocationLineHash: `${hash.slice(0, 16)}:${count}`,
      'diGraph/v1': `${hash}:${count}`,
    })),
  );
});

test("past code scanning's limits the gravest results stay, and a notification counts the rest", () => {
  const warnings = Array<Finding>(25_001).fill({ ...FAULT, severity: 'warning' });
  const { results, invocations } = runOf([...warnings, { ...FAULT, alsoAt: Array(2000).fill(span) }]);
  expect(results).toHaveLength(25_000);
  expect([results![0]!.level, results![0]!.relatedLocations!.length]).toEqual(['error', 100]);
  expect(invocations![0]!.toolExecutionNotifications!.at(-1)!.message.text).toContain('Left out 2 results');
});
