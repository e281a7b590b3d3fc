import { describe, expect, test } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';
import { loadCases } from '../support/case-file';
import { grade } from '../support/grade';
import { isSource, sampleCases } from './samples';

const NOTE = '/* déjà vu */ ';

const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

async function reportOf(files: Record<string, string>, save: (text: string) => string | Uint8Array) {
  const { diagnostics, injections } = graphReport(
    await analyzeFiles(
      Object.fromEntries(Object.entries(files).map(([file, text]) => [file, isSource(file) ? save(text) : text])),
    ),
  );
  return { diagnostics, injections };
}

describe.each(sampleCases('encodings', 2))('$name', ({ files }) => {
  test.each(Object.entries(ENCODINGS))('gives the same result with %s', async (_, encode) => {
    expect(await reportOf(files, (text) => encode(NOTE + text))).toEqual(await reportOf(files, (text) => NOTE + text));
  });

  test('counts columns past emoji and tabs as the editor does', async () => {
    const indented = (prefix: string) => (text: string) => text.replace(/^ {2}(?=[@a-z])/gm, prefix);
    expect(await reportOf(files, indented('\t/* 🧩é */'))).toEqual(await reportOf(files, indented(' /* abc */')));
  });
});

test.each(loadCases())("$name keeps its verdict with a comment before each file's first token", async (program) => {
  const files = Object.entries(program.files).map(([file, text]) => [file, isSource(file) ? NOTE + text : text]);
  expect(grade(program, graphReport(await analyzeFiles(Object.fromEntries(files))))).toEqual([]);
});
