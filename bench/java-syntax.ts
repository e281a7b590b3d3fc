/**
 * Parses and lowers every declaration and body in an archive of valid Java, such as a JDK's lib/src.zip, and lists what is
 * taken for a syntax error. Usage: npx tsx bench/java-syntax.ts ARCHIVE [PART-OF-A-PATH]
 */
import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import type { Statement } from '../src/evaluator/code';
import { JavaSource } from '../src/languages/jvm/syntax/java/java-source';
import type { ClassSyntax } from '../src/languages/jvm/syntax/declarations';
import type { JavaForm } from '../src/languages/jvm/syntax/forms';
import { loadJavaParser } from '../src/languages/jvm/syntax/java/parser';
import type { Span } from '../src/model/span';
import { readAsset } from '../src/node/open-folder';

const counts = { files: 0, lines: 0, classes: 0, bodies: 0, failures: 0 };

function fail(source: JavaSource, span: Span | undefined, problem: string) {
  const { path, text } = source;
  const start = span ? source.rangeOf(span).start : 0;
  counts.failures++;
  const line = text.slice(0, start).split('\n').length;
  console.log(`${path}:${line}: ${problem}: ${JSON.stringify(text.slice(start, start + 80))}`);
}

/** Looks through lowered code, lambdas and local classes included. */
function inspect(source: JavaSource, code: unknown) {
  if (typeof code !== 'object' || code === null) return;
  const { form, span, reason, routine } = code as {
    form?: JavaForm;
    span: Span;
    reason?: string;
    routine?: { body(): readonly Statement[] };
  };
  if (form?.kind === 'syntax-error') fail(source, span, 'syntax error');
  if (reason === 'the expression is not understood') fail(source, span, reason);
  if (routine) return inspect(source, routine.body());
  if (form?.kind === 'local-class') return readBodies(source, form.syntax);
  if (form?.kind === 'new' && form.body) readBodies(source, form.body);
  for (const [name, inner] of Object.entries(code)) if (name !== 'span' && name !== 'form') inspect(source, inner);
}

function readBodies(source: JavaSource, { name, fields, methods, constructors, initializers, nested }: ClassSyntax) {
  const bodies = [
    ...[...methods, ...constructors, ...initializers].flatMap(({ body }) =>
      body ? [source.lowered(body, { kind: 'block' })] : [],
    ),
    ...fields.flatMap(({ initializer: span, isEnumConstant }) =>
      span
        ? [source.lowered(span, isEnumConstant ? { kind: 'enum-constant', enumName: name } : { kind: 'initializer' })]
        : [],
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
  const parser = await loadJavaParser(readAsset);
  const entries = unzipSync(fs.readFileSync(archive), {
    filter: ({ name }) => name.endsWith('.java') && name.includes(part),
  });
  for (const [path, bytes] of Object.entries(entries)) {
    const source = new JavaSource(path, strFromU8(bytes), parser);
    const { fault, declaredNames } = source.survey();
    const { classes, error } = source.syntax();
    counts.files++;
    counts.lines += source.text.split('\n').length - 1;
    if (fault) fail(source, fault.span, fault.cause);
    else if (error) fail(source, error, 'syntax error in a declaration');
    else if (namesIn(classes).join() !== declaredNames.join())
      fail(source, undefined, 'the lexer finds other classes than the parser');
    try {
      for (const declared of classes) readBodies(source, declared);
    } catch (failure) {
      fail(source, undefined, String(failure));
    }
  }
  console.log(counts);
  process.exitCode = counts.failures > 0 ? 1 : 0;
}

void main(process.argv.slice(2));
