import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis, Analyzer } from '../../src/analysis/types';
import type { Finding } from '../../src/model/finding';
import { readAsset } from '../../src/node/open-folder';
import { createMemoryFileSystem } from './memory-file-system';

export const openFiles = (files: Record<string, string | Uint8Array>) =>
  createAnalyzer(createMemoryFileSystem(files), readAsset);

/** Analyzes a workspace that holds just these files. An exception in a framework fails the test instead of becoming a notice. */
export async function analyzeFiles(files: Record<string, string | Uint8Array>): Promise<Analysis> {
  const analyzer = openFiles(files);
  const analysis = await analyzer.analyze();
  const crash = analysis.findings.find(({ stack }) => /^(Type|Reference)Error|needs its own result/.test(stack ?? ''));
  if (crash) throw new Error(crash.stack);
  for (const finding of analysis.findings) analyzers.set(finding, analyzer);
  return analysis;
}

const analyzers = new WeakMap<Finding, Analyzer>();

/** For a finding of `analyzeFiles`. */
export const fixesOf = (finding: Finding | undefined) => analyzers.get(finding!)!.fixesFor(finding!);
