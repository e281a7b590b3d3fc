import path from 'node:path';
import { createAnalyzer } from '../analysis/analyzer';
import type { Analysis, AnalysisOptions } from '../analysis/types';
import { createNodeFileSystem } from './file-system';
import { readAsset } from './open-folder';
import { CheckPool } from './threads/check-pool';
import { staffingByWorkLeft } from './threads/staffing';

/** For a command that reads a folder once. It uses more threads where they are worth their start. */
export async function analyzeOnce(root: string, options: AnalysisOptions): Promise<Analysis> {
  const sharing = new CheckPool(root, path.join(__dirname, 'check-worker.js'), staffingByWorkLeft());
  try {
    return await createAnalyzer(createNodeFileSystem(root), readAsset, { sharing }).analyze(options);
  } finally {
    sharing.close();
  }
}
