import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { readAsset } from '../../src/node/open-folder';
import { createMemoryFileSystem } from './memory-file-system';

export const openFiles = (files: Record<string, string | Uint8Array>) =>
  createAnalyzer(createMemoryFileSystem(files), readAsset);

/** Analyzes a workspace that holds just these files. An exception in a framework fails the test instead of becoming a notice. */
export async function analyzeFiles(files: Record<string, string | Uint8Array>): Promise<Analysis> {
  const analysis = await openFiles(files).analyze();
  const crash = analysis.findings.find(({ cause }) => cause instanceof TypeError || cause instanceof ReferenceError);
  if (crash) throw crash.cause;
  return analysis;
}
