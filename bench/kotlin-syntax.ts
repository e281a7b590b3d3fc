/**
 * Parses and lowers every declaration and body in folders of valid Kotlin, and lists what is taken for a syntax error, and the
 * classes that a file's keywords show but its declarations lack. Usage: npx tsx bench/kotlin-syntax.ts FOLDER...
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Statement } from '../src/evaluator/code';
import { expressionsIn } from '../src/evaluator/parts';
import type { ClassSyntax } from '../src/languages/jvm/syntax/declarations';
import type { JavaForm } from '../src/languages/jvm/syntax/forms';
import type { KotlinForm } from '../src/languages/jvm/syntax/kotlin/forms';
import { KotlinSource } from '../src/languages/jvm/syntax/kotlin/kotlin-source';
import { lex } from '../src/languages/jvm/syntax/kotlin/lexer';
import type { CodeRole } from '../src/languages/jvm/syntax/source-file';
import type { Span } from '../src/model/span';

const counts = { files: 0, lines: 0, classes: 0, bodies: 0, failures: 0, declarationsMs: 0, bodiesMs: 0 };

function check(file: string, text: string): void {
  const source = new KotlinSource(file, text);
  const found = new Set<string>();

  function fail(span: Span | undefined, problem: string): void {
    const start = span ? source.rangeOf(span).start : 0;
    counts.failures++;
    console.log(
      `${file}:${text.slice(0, start).split('\n').length}: ${problem}: ${JSON.stringify(text.slice(start, start + 120))}`,
    );
  }

  function lower(span: Span | undefined, role: CodeRole = { kind: 'block' }): void {
    const statements: readonly Statement[] | undefined = span && source.lowered(span, role);
    if (statements) counts.bodies++;
    for (const part of expressionsIn(statements ?? [], true)) {
      const form = part.kind === 'intrinsic' ? (part.form as JavaForm | KotlinForm) : undefined;
      if (form?.kind === 'syntax-error') fail(part.span, 'syntax error');
      else if (form?.kind === 'local-class') read(form.syntax);
      else if (form?.kind === 'kotlin-new' && form.body) read(form.body);
    }
  }

  function read({ name, fields, methods, constructors, initializers, nested }: ClassSyntax): void {
    counts.classes++;
    found.add(name);
    for (const { body } of [...methods, ...constructors, ...initializers]) lower(body);
    for (const { parameters } of [...methods, ...constructors]) for (const one of parameters) lower(one.defaultValue);
    for (const { initializer, isEnumConstant } of fields)
      lower(initializer, isEnumConstant ? { kind: 'enum-constant', enumName: name } : undefined);
    nested.forEach(read);
  }

  const start = performance.now();
  const [{ fault }, { classes, error }] = [source.survey(), source.syntax()];
  const parsed = performance.now();
  if (fault ?? error) fail(fault?.span ?? error, fault?.cause ?? 'syntax error in a declaration');
  classes.forEach(read);
  counts.declarationsMs += parsed - start;
  counts.bodiesMs += performance.now() - parsed;
  counts.files++;
  counts.lines += text.split('\n').length - 1;
  const tokens = lex(text);
  for (let at = 0; at < tokens.length && !tokens.columns.words.includes('expect'); at++) {
    const declares = /^(class|interface|object)$/.test(tokens.text(at)) && tokens.text(at - 1) !== '::';
    if (declares && tokens.isName(at + 1) && !tokens.startsLine(at + 1) && !found.has(tokens.name(at + 1)))
      fail(undefined, `${tokens.name(at + 1)} is lost`);
  }
}

for (const folder of process.argv.slice(2))
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile() && file.endsWith('.kt')) check(file, fs.readFileSync(file, 'utf8'));
  }
console.log(counts);
process.exitCode = counts.failures > 0 ? 1 : 0;
