import { stringOf } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { uniqueBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import type { Span } from '../../../model/span';
import { bareName, nearStrings } from '../../shared/ecmascript/token-names';
import {
  addStatement,
  anchorAtLookup,
  declaredAs,
  moveBeforeLookup,
  type Portable,
  portableClass,
  spell,
} from '../../shared/registry/explain/fixes';
import type { Edge } from '../../shared/registry/model';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import type { Known } from '../../shared/registry/rules/catalogue';
import { AWILIX } from '../libraries';
import { camelCase } from '../read/load-modules';
import type { AwilixContainer } from '../rules/container';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const CHOICE_LIMIT = 3;

export function fixesFor(edge: Edge, elsewhere: readonly Known[]): Fix[] {
  return [...askForNearName(edge), ...moveBeforeLookup(edge, elsewhere), ...registrations(edge)];
}

/** Appends `.scoped()` or the like, if the place is the call that makes a resolver. */
export function callOnResolver({ program }: ProgramRun, span: Span, method: string, title: string): Fix[] {
  const written = program.writtenTextOf(span);
  if (!/^([\w$]+\.)?as(Class|Function)\b[^]*\)$/.test(written)) return [];
  const kept = method === 'classic' ? written : written.replace(/\s*\.(singleton|scoped|transient)\(\)$/, '');
  return [{ title, edits: [{ span: program.rangeOf(span), text: `${kept}.${method}()` }] }];
}

export function wrapInResolver({ program }: ProgramRun, span: Span, wrapper: string): Fix[] {
  const {
    texts: [name],
    edits,
  } = spell(program, span.file, [exported(wrapper)]);
  return [{ title: `Wrap it in ${wrapper}`, edits: [...edits, ...program.editing.wrap(span, `${name}(`, ')')] }];
}

function askForNearName({ key, tokenSpan, registry }: Edge): Fix[] {
  const { program } = registry.run;
  const keys = registry.chain().flatMap((one) => one.present().map((registration) => registration.key));
  const old = bareName(key);
  const alike = keys.filter((other) => other.id !== key.id && camelCase(bareName(other)) === camelCase(old));
  const written = program.writtenTextOf(tokenSpan);
  const range = program.rangeOf(tokenSpan);
  const isRenamed = /^\s*:/.test(program.workspace.text(range.file)?.slice(range.end) ?? '');
  return uniqueBy([...alike, ...nearStrings(key, keys)], ({ id }) => id)
    .slice(0, CHOICE_LIMIT)
    .flatMap((other): Fix[] => {
      const name = bareName(other);
      const literal = program.editing.quote(range.file, name);
      const isPlain = IDENTIFIER.test(name);
      let text: string | undefined;
      if (/^['"`]/.test(written)) text = literal;
      else if (written.endsWith(`.${old}`))
        text = written.slice(0, -old.length - 1) + (isPlain ? `.${name}` : `[${literal}]`);
      else if (program.editing.isDestructured(tokenSpan))
        text = (isPlain ? name : literal) + (isRenamed ? '' : `: ${written}`);
      return text === undefined ? [] : [{ title: `Ask for ${other.label} instead`, edits: [{ span: range, text }] }];
    });
}

/** Of the classes and functions that are named after the key; or else of a placeholder. */
function registrations(edge: Edge): Fix[] {
  const {
    key: { label },
    token,
    registry,
  } = edge;
  const name = stringOf(token);
  if (name === undefined) return [];
  const capital = camelCase(name).replace(/^./, (first) => first.toUpperCase());
  const makers = declaredAs(registry.run, [capital, `make${capital}`, `create${capital}`]);
  const fixes = makers.slice(0, CHOICE_LIMIT).flatMap((maker) => {
    if (isClass(maker))
      return register(edge, name, `Register ${maker.name} as ${label}`, 'asClass', portableClass(maker));
    if (maker.kind !== 'function') return [];
    const root = { name: maker.routine.name, file: maker.routine.span.file };
    return register(edge, name, `Register ${root.name} as ${label}`, 'asFunction', { root, members: '' });
  });
  if (fixes.length > 0) return fixes;
  const placeholders = register(edge, name, `Register a placeholder value as ${label}`, 'asValue', { literal: '{}' });
  return placeholders.map((fix) => ({ ...fix, isPlaceholder: true }));
}

/** In the last table that the container has been given, or else just before the lookup. */
function register(edge: Edge, name: string, title: string, wrapper: string, target: Portable): Fix[] {
  const { registry, askedAt } = edge;
  const { program } = registry.run;
  const values = [exported(wrapper), target];
  const property = (file: string): string => (IDENTIFIER.test(name) ? name : program.editing.quote(file, name));
  const table = (registry as AwilixContainer)
    .family()
    .flatMap(({ tables }) => tables)
    .findLast(({ madeAt }) => madeAt < askedAt)?.span;
  if (table) {
    const { texts, edits } = spell(program, table.file, values);
    const added = program.editing.addProperty(table, property(table.file), `${texts[0]}(${texts[1]})`);
    return added ? [{ title, edits: [...edits, ...added] }] : [];
  }
  const anchor = anchorAtLookup(edge);
  if (!anchor) return [];
  return addStatement(
    program,
    anchor,
    title,
    values,
    (texts) => `register({ ${property(anchor.span.file)}: ${texts[0]}(${texts[1]}) })`,
  );
}

function exported(name: string): Portable {
  return { root: { name, package: AWILIX }, members: '' };
}
