import { createAnalyzer } from '../../src/analysis/analyzer';
import type { Analysis } from '../../src/analysis/types';
import { readAsset } from '../../src/node/open-folder';
import { createMemoryFileSystem } from './memory-file-system';

/** Analyzes a workspace that holds just these files. An exception in a framework fails the test instead of becoming a notice. */
export async function analyzeFiles(files: Record<string, string | Uint8Array>): Promise<Analysis> {
  const analysis = await createAnalyzer(createMemoryFileSystem(files), readAsset).analyze();
  const crash = analysis.findings.find(({ cause }) => cause instanceof TypeError || cause instanceof ReferenceError);
  if (crash) throw crash.cause;
  return analysis;
}
