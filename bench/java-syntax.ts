/**
 * Parses and lowers every declaration and body in an archive of valid Java, such as a JDK's lib/src.zip, and lists what is
 * taken for a syntax error. Usage: npx tsx bench/java-syntax.ts ARCHIVE [PART-OF-A-PATH]
 */
import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import type { Statement } from '../src/evaluator/code';
import { SourceFile } from '../src/languages/jvm/source-files';
import type { ClassSyntax } from '../src/languages/jvm/syntax/java/declarations';
import type { JavaForm } from '../src/languages/jvm/syntax/java/forms';
import { type JavaParser, loadJavaParser } from '../src/languages/jvm/syntax/java/parser';
import type { Span } from '../src/model/span';
import { readAsset } from '../src/node/open-folder';

let parser: JavaParser;
const counts = { files: 0, lines: 0, classes: 0, bodies: 0, failures: 0 };

function fail({ path, text }: SourceFile, start: number, problem: string) {
  counts.failures++;
  const line = text.slice(0, start).split('\n').length;
  console.log(`${path}:${line}: ${problem}: ${JSON.stringify(text.slice(start, start + 80))}`);
}

/** Looks through lowered code, lambdas and local classes included. */
function inspect(source: SourceFile, code: unknown) {
  if (typeof code !== 'object' || code === null) return;
  const { form, span, reason, routine } = code as {
    form?: JavaForm;
    span: Span;
    reason?: string;
    routine?: { body(): readonly Statement[] };
  };
  if (form?.kind === 'syntax-error') fail(source, span.start, 'syntax error');
  if (reason === 'the expression is not understood') fail(source, span.start, reason);
  if (routine) return inspect(source, routine.body());
  if (form?.kind === 'local-class') return readBodies(source, form.syntax);
  if (form?.kind === 'new' && form.body) readBodies(source, form.body);
  for (const [name, inner] of Object.entries(code)) if (name !== 'span' && name !== 'form') inspect(source, inner);
}

function readBodies(source: SourceFile, { name, fields, methods, constructors, initializers, nested }: ClassSyntax) {
  const { text } = source;
  const bodies = [
    ...[...methods, ...constructors, ...initializers].flatMap(({ body }) => (body ? [parser.block(body, text)] : [])),
    ...fields.flatMap(({ initializer: span, isEnumConstant }) =>
      span ? [isEnumConstant ? parser.enumConstant(span, text, name) : parser.initializer(span, text)] : [],
    ),
  ];
  counts.classes++;
  counts.bodies += bodies.length;
  inspect(source, bodies);
  for (const inner of nested) readBodies(source, inner);
}

const namesIn = (classes: readonly ClassSyntax[]): string[] =>
  classes.flatMap(({ name, nested }) => [name, ...namesIn(nested)]);

async function main([archive, part = '']: string[]) {
  if (!archive) throw new Error('Usage: npx tsx bench/java-syntax.ts ARCHIVE [PART-OF-A-PATH]');
  parser = await loadJavaParser(readAsset);
  const entries = unzipSync(fs.readFileSync(archive), {
    filter: ({ name }) => name.endsWith('.java') && name.includes(part),
  });
  for (const [path, bytes] of Object.entries(entries)) {
    const source = new SourceFile(path, strFromU8(bytes), parser);
    const { fault, declaredNames } = source.survey();
    const { classes, error } = source.syntax();
    counts.files++;
    counts.lines += source.text.split('\n').length - 1;
    if (fault) fail(source, fault.start, fault.problem);
    else if (error) fail(source, error.start, 'syntax error in a declaration');
    else if (namesIn(classes).join() !== declaredNames.join())
      fail(source, 0, 'the lexer finds other classes than the parser');
    try {
      for (const declared of classes) readBodies(source, declared);
    } catch (failure) {
      fail(source, 0, String(failure));
    }
  }
  console.log(counts);
  process.exitCode = counts.failures > 0 ? 1 : 0;
}

void main(process.argv.slice(2));
