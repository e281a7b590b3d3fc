import { expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { spanId } from '../../src/model/span';
import { loadCases } from '../support/case-file';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { shuffled } from '../support/random';
import { analyzerOn, isSource, randomFor, sampleCases } from './samples';

const CUTS = 40;
/** Their beans come from code alone, which few samples have. */
const ALWAYS_CUT = ['cdi/extension-adds-bean', 'spring/v7-registrar-generic-type'];

/** TypeScript, JavaScript or Kotlin that ends between two statements, or Java that ends before its class, may truly lack a binding. */
function isWholeProgram(file: string, text: string) {
  if (file.endsWith('.java')) return !/@|\b(class|interface|enum|record)\b/.test(text);
  const balance = [...text.replace(/\/\/.*|'[^'\n]*'/g, '')].reduce(
    (sum, sign) => sum + Number('{(['.includes(sign)) - Number('})]'.includes(sign)),
    0,
  );
  return /\.([jt]s|kt)$/.test(file) && balance === 0;
}

test.each([...sampleCases('cuts', 4), ...loadCases().filter(({ name }) => ALWAYS_CUT.includes(name))])(
  'a file that is cut off causes no crash, and no new error elsewhere: $name',
  async ({ name, files }) => {
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const errorsOf = ({ findings }: Analysis) => findings.filter(({ severity }) => severity === 'error');
    const known = new Set(
      errorsOf(await analyzer.analyze())
        .flatMap(({ span, alsoAt = [] }) => [span, ...alsoAt])
        .map(spanId),
    );
    const cuts = Object.entries(files)
      .filter(([file]) => isSource(file))
      .flatMap(([file, text]) =>
        [...text.matchAll(/\w+|\S/g)].map(({ index }) => ({ file, text: text.slice(0, index) })),
      );

    const faults: string[] = [];
    for (const { file, text } of shuffled(cuts, randomFor(name)).slice(0, CUTS)) {
      analyzer.setUnsaved(file, text);
      const analysis = await analyzer.analyze();
      const fresh = isWholeProgram(file, text)
        ? []
        : errorsOf(analysis).filter(({ span }) => span.file !== file && !known.has(spanId(span)));
      const crashes = analysis.findings.filter(({ stack }) => stack);
      faults.push(
        ...[...fresh, ...crashes].map(
          ({ message, stack }) => `${file} cut after ${JSON.stringify(text.slice(-40))}: ${stack ?? message}`,
        ),
      );
      analyzer.setUnsaved(file, undefined);
    }
    expect(faults).toEqual([]);
  },
);
