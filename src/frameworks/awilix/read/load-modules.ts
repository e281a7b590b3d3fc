import {
  type Call,
  callWith,
  constant,
  isOpaque,
  type Item,
  item,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isNamespace, requiredValue } from '../../../languages/ecmascript/runtime/namespace';
import { entriesOf } from '../../../languages/ecmascript/runtime/objects';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { nameOf } from '../../../workspace/paths';
import { field } from '../../shared/registry/read/fields';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import type { AwilixContainer } from '../rules/container';
import { filesMatching } from './globs';
import { definitionOf, guessResolver, inlineOptionsOf, merged, NO_OPTIONS, type Options } from './resolver';

/** A class or function that `loadModules` finds, with its name before that is formatted. */
interface Found {
  readonly name: string;
  readonly file: string;
  readonly value: Value;
}

/** Awilix's format `camelCase`. */
export function camelCase(name: string): string {
  const words = name.match(/[A-Z]+(?![a-z])\d*(?:(?<=\d)[a-z\d]+)?|[A-Z]?[a-z\d]+/g) ?? [];
  return words
    .map((word) => word.toLowerCase())
    .map((word, index) =>
      index === 0 ? word : /^\d/.test(word) ? `_${word}` : word.charAt(0).toUpperCase() + word.slice(1),
    )
    .join('');
}

export function stemOf(file: string): string {
  return nameOf(file).replace(/\.[^.]*$/, '');
}

/** Loads a file, and gives its default export, or all that it exports if that is a class or function. */
export function mainExportOf(run: ProgramRun, file: string, span: Span): { whole: Value; main: Value } {
  run.load([file]);
  const whole = requiredValue(run.runtime, file, span);
  const hasMembers = whole.kind === 'object' || isNamespace(whole);
  const assigned = isNamespace(whole) ? run.runtime.exportOf(file, 'default') : field(whole, 'default');
  // The export may be in a part that does not parse.
  const otherwise = run.runtime.sources.facts(file).error ? unknown(syntaxErrorIn(file), span) : UNDEFINED;
  return { whole, main: hasMembers ? (assigned ?? otherwise) : whole };
}

export function loadModules(container: AwilixContainer, { items: [patterns], args: [, given], span }: Call): void {
  const { run } = container;
  const { evaluator } = run;
  if (!patterns) return;
  if (given && given !== UNDEFINED && (given.kind !== 'object' || given.rest))
    return container.openForNames({ reason: 'the options of loadModules are not known', span });
  const all = patterns.value.kind === 'list' ? evaluator.itemsOf(patterns.value, patterns.span) : [patterns];
  for (const entry of evaluator.alternatives(all)) {
    const [pattern = entry, own] = entry.value.kind === 'list' ? entry.value.items : [];
    // Each pattern is matched by itself, so a negative one matches nothing and excludes nothing.
    if (/^!(?!\()/.test(stringOf(pattern.value) ?? '')) continue;
    const files = filesMatching(run, pattern, field(given, 'cwd'));
    if (!files)
      container.openForNames({ reason: 'the files that loadModules finds are not known', span: pattern.span });
    const lifetime = own?.value.kind === 'constant' ? new Map([['lifetime', own.value]]) : NO_OPTIONS;
    const options = merged(field(given, 'resolverOptions'), own?.value, lifetime);
    evaluator.forItem(entry, () => {
      for (const file of files ?? []) {
        const found = exportsToRegister(run, file, pattern.span);
        if (found.length === 0) container.skippedModules.push({ file, pattern: pattern.span });
        for (const one of found) register(container, one, options, field(given, 'formatName'), pattern);
      }
    });
  }
}

function exportsToRegister(run: ProgramRun, file: string, span: Span): Found[] {
  const { runtime, evaluator, program } = run;
  const { whole, main } = mainExportOf(run, file, span);
  // What a library made, such as a Mongoose model, may well be a function.
  const mayBeFunction = definitionOf(main) !== undefined || isOpaque(main) || main.kind === 'choice';
  const found = mayBeFunction ? [{ name: stemOf(file), file, value: main }] : [];
  if (whole === main || program.index.filesWith({ name: 'RESOLVER' }).length === 0) return found;
  const named = entriesOf(evaluator, whole, span).flatMap(({ key, value }) => {
    const name = stringOf(key);
    return name !== undefined && name !== 'default' && inlineOptionsOf(runtime, value) ? [{ name, file, value }] : [];
  });
  return [...found, ...named];
}

function register(
  container: AwilixContainer,
  found: Found,
  shared: Options,
  format: Value | undefined,
  pattern: Item,
): void {
  const { runtime, evaluator } = container.run;
  const { value } = found;
  const inline = inlineOptionsOf(runtime, value);
  const options = merged(shared, inline);
  const span = definitionOf(value) ?? pattern.span;
  const custom = options.get('register');
  const asObject = evaluator.object(span);
  for (const [name, option] of options) asObject.fields.set(name, option);
  const resolver = custom
    ? evaluator.apply(custom, callWith([value, asObject], pattern.span))
    : guessResolver(runtime, value, span, options);
  const name = field(inline, 'name') ?? formatted(container.run, found, format, pattern.span);
  container.register(item(name, pattern.span), item(resolver, span));
}

function formatted(
  { evaluator }: ProgramRun,
  { name, file, value }: Found,
  format: Value | undefined,
  span: Span,
): Value {
  if (!format || format.kind === 'constant') return constant(stringOf(format) === 'camelCase' ? camelCase(name) : name);
  const descriptor = evaluator.object(span);
  // A formatter takes the last folders of the path, which are the same wherever the workspace lies.
  descriptor.fields
    .set('name', constant(name))
    .set('path', constant(`/${file}`))
    .set('value', value);
  return evaluator.apply(format, callWith([constant(name), descriptor], span));
}
