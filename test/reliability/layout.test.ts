import ts from 'typescript';
import { expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { analyzerOn, isSource, outputOf, randomFor, sampleCases } from './samples';

const WORDS =
  'import com.google.inject.*; @Inject @Component class X { bind(A.class).to(B); inject(Y) new Container() "\' `';
const FILLERS = [' ', '\t  ', `/* ${WORDS} */`, '/**/'];
/** Only where a line already ends, since a new line end could end a Kotlin or TypeScript statement. */
const LINE_FILLERS = ['\n\n', ` // ${WORDS}\n`, `\n/** ${WORDS}\n */\n`];
const JAVA_TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"""(?:\\[^]|[^])*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\w.]*|non-sealed|@interface|[\w$\\\u0080-\uffff]+|[-+*/%&|^!~=<>?:.]+|\S/g;
/** What must touch its neighbour is part of it: a label, an annotation's sign and target, `!!`, `?.` and `as?`. */
const KOTLIN_TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|\$*"{3}[^]*?"{3,}|\$*"(?:\\.|\$\{[^}]*\}|[^"\\])*"|'(?:\\.|[^'\\])*'|`.*?`|\d[\w.]*|[-+*/%&|^!~=<>?:.@\w$\u0080-\uffff]+\(?|\S/g;

/** The offsets at which tokens end, found without the product's own lexers. */
function gapsIn(file: string, text: string): number[] {
  if (!/\.[jt]s$/.test(file)) {
    const tokens = [...text.matchAll(file.endsWith('.kt') ? KOTLIN_TOKEN : JAVA_TOKEN)].filter(
      ([token]) => !/^\/\/|\/$/.test(token),
    );
    return tokens.map(({ 0: token, index }) => index + token.length);
  }
  const ends = (node: ts.Node): number[] =>
    ts.isTemplateLiteral(node) || node.getChildCount() === 0 ? [node.end] : node.getChildren().flatMap(ends);
  const all = ends(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  return [...new Set(all)].filter((end) => end < text.length && text[end - 1] !== '/').sort((a, b) => a - b);
}

function padded(file: string, text: string, random: () => number): string {
  const gaps = gapsIn(file, text).filter(() => random() < 0.3);
  return gaps.reduceRight((result, at) => {
    const fillers = text[at] === '\n' ? LINE_FILLERS : FILLERS;
    return result.slice(0, at) + fillers[Math.floor(random() * fillers.length)]! + result.slice(at);
  }, text);
}

/** Findings, ids, labels and answers, without their lines and columns. */
function withoutPlaces(analysis: Analysis): unknown {
  const isPlace = (key: string) => ['line', 'column', 'endLine', 'endColumn'].includes(key);
  return JSON.parse(JSON.stringify(outputOf(analysis), (key, value) => (isPlace(key) ? undefined : value)));
}

test.each(sampleCases('padding', 12))('comments and blank space change nothing: $name', async ({ name, files }) => {
  const random = randomFor(name);
  const analyzer = analyzerOn(createMemoryFileSystem(files));
  const expected = withoutPlaces(await analyzer.analyze());
  const edited = { ...files };
  for (const file of Object.keys(files).filter(isSource)) {
    analyzer.setUnsaved(file, (edited[file] = padded(file, files[file]!, random)));
  }
  const fresh = await analyzerOn(createMemoryFileSystem(edited)).analyze();
  expect(withoutPlaces(fresh)).toEqual(expected);
  expect(outputOf(await analyzer.analyze())).toEqual(outputOf(fresh));
});
