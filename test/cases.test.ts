import { expect, test } from 'vitest';
import { graphReport } from '../src/ide/report';
import { analyzeFiles } from './support/analyze';
import { loadCases } from './support/case-file';
import { grade } from './support/grade';

for (const program of loadCases()) {
  test(program.name, async () => {
    expect(grade(program, graphReport(await analyzeFiles(program.files)))).toEqual([]);
  });
}
