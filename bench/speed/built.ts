import { createRequire } from 'node:module';
import type { Analyzer } from '../../src/analysis/types';

/** The analyzer as it ships, in this process. `npm run bench` builds it. */
export const { openFolder }: { openFolder: (root: string) => Analyzer } =
  createRequire(__filename)('../../out/bench/analyzer.js');
