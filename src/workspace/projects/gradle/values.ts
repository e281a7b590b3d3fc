import { chainOf, isSymbol, type Link, parseScript, splitAt, type Token } from './script';

/** Stands for the part of a text that only running the build would tell. */
export const UNKNOWN = '\0';
const MAX_TEXT = 2000;
const MAX_ITEMS = 20_000;

/** What a `dependencies` block can name besides a library's coordinates. */
export class Reference {
  constructor(
    readonly kind: 'project' | 'platform',
    /** The project's path, or the BOM's coordinates. */
    readonly target: string,
    /** The source set or configuration that is asked for. */
    readonly part?: string,
  ) {}
}

/** Lists are flat. Undefined is a value that cannot be read. */
export type Value = string | Reference | readonly Value[] | ReadonlyMap<string, Value> | undefined;

export interface Scope {
  /** The path of the project that the script configures. */
  readonly projectPath: string;
  variable(name: string): Value;
  /** An entry of a version catalog, by its accessor: `['libs', 'guice', 'core']`. */
  catalogEntry(accessor: readonly string[]): Value;
}

const HOLDERS = new Set([
  'project',
  'rootProject',
  'parent',
  'ext',
  'extra',
  'properties',
  'providers',
  'gradle',
  'settings',
  'this',
  'target',
]);
const PROPERTY_READERS = new Set(['property', 'findProperty', 'getProperty', 'gradleProperty', 'get']);
const CONVERSIONS = new Set(['get', 'toString', 'trim', 'asProvider', 'absolutePath', 'path', 'asFile', 'values']);
/** Where a plugin's class finds the entries of a version catalog. */
const CATALOG_SECTIONS = new Map([
  ['findBundle', 'bundles.'],
  ['findPlugin', 'plugins.'],
  ['findVersion', 'versions.'],
]);

export function evaluate(tokens: readonly Token[], scope: Scope): Value {
  const alternatives = splitAt(tokens, '?:');
  if (alternatives.length > 1)
    return alternatives.map((alternative) => evaluate(alternative, scope)).find((value) => value !== undefined);
  const terms = splitAt(tokens, '+').map((term) => evaluateTerm(term, scope));
  if (terms.length < 2) return terms[0];
  return terms.some(Array.isArray) ? listOf(terms) : bounded(terms.map(textOrUnknown).join(''));
}

/** Arguments, or the items of a list: the named ones form one map, which comes last. */
export function evaluateAll(tokens: readonly Token[], scope: Scope): Value[] {
  const named = new Map<string, Value>();
  const positional: Value[] = [];
  for (const item of splitAt(tokens, ',')) {
    const [key, separator] = item;
    const isNamed = isSymbol(separator, ':', '=') || (separator?.kind === 'word' && separator.text === 'to');
    if (isNamed && key?.text !== undefined) named.set(key.text, evaluate(item.slice(2), scope));
    else positional.push(evaluate(item, scope));
  }
  return named.size > 0 ? [...positional, named] : positional;
}

export function listOf(values: readonly Value[]): Value[] {
  const items = values.flatMap((value): readonly Value[] => (Array.isArray(value) ? (value as Value[]) : [value]));
  return items.length > MAX_ITEMS ? [...items.slice(0, MAX_ITEMS), undefined] : items;
}

/** Scripts can double a value in each line. What is cut off is unknown, not absent. */
function bounded(text: string): string {
  return text.length > MAX_TEXT ? text.slice(0, MAX_TEXT) + UNKNOWN : text;
}

/** What a loop runs over, if all of it is known. An enum class stands for its constants. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  const items = entryOf(value, 'entries') ?? value;
  return Array.isArray(items) && items.length > 0 && !items.includes(undefined) ? (items as Value[]) : undefined;
}

export function textsOf(values: readonly Value[]): string[] {
  return listOf(values).filter((value) => typeof value === 'string');
}

export function entryOf(value: Value, key: string): Value {
  return value instanceof Map ? (value.get(key) as Value) : undefined;
}

export function knownText(value: Value): string | undefined {
  return typeof value === 'string' && !value.includes(UNKNOWN) ? value : undefined;
}

function textOrUnknown(value: Value): string {
  return typeof value === 'string' ? value : UNKNOWN;
}

function evaluateTerm(tokens: readonly Token[], scope: Scope): Value {
  const [first] = tokens;
  if (first?.kind === 'string') return first.interpolated ? interpolate(first.text, scope) : first.text;
  if (first?.kind === '(') return evaluate(first.tokens, scope);
  if (first?.kind === '[') return collectionOf(first.tokens, scope);
  if (first?.kind !== 'word') return undefined;
  if (first.text === 'new') return evaluateTerm(tokens.slice(1), scope);
  return /^\d/.test(first.text) ? first.text : evaluateChain(chainOf(tokens).links, scope);
}

function collectionOf(tokens: readonly Token[], scope: Scope): Value {
  const items = evaluateAll(tokens, scope);
  return items.length === 1 && items[0] instanceof Map ? items[0] : listOf(items);
}

function interpolate(template: string, scope: Scope): string {
  return bounded(
    template
      .replace(/\$\{([^{}]*)\}|\$(\w+(?:\.[A-Za-z_]\w*)*)/g, (_, braced?: string, bare?: string) =>
        textOrUnknown(evaluate(parseScript(braced ?? bare ?? '').statements[0] ?? [], scope)),
      )
      .replace(/\$\{[^]*/, UNKNOWN),
  );
}

function evaluateChain(chain: readonly Link[], scope: Scope): Value {
  const start = chain.findIndex(({ name, call }) => call !== undefined || !HOLDERS.has(name));
  const links = chain.slice(start);
  const [first, ...following] = links;
  if (!first) return undefined;
  if (first.name === 'projectDir' && chain[0]?.name === 'rootProject') return scope.variable('rootDir');
  if (first.name === 'rootProject') return new Reference('project', ':');
  if (first.name === 'project' && !first.call) return new Reference('project', scope.projectPath);
  if (first.name === 'projects') return new Reference('project', following.map(({ name }) => `:${name}`).join(''));
  if (first.name === 'sourceSets') return new Reference('project', scope.projectPath, sourceSetIn(links, scope));

  const value = first.call
    ? call(first.name, first.call, chain[0]?.name === 'rootProject', scope)
    : scope.variable(first.name);
  if (value instanceof Reference)
    return new Reference(value.kind, value.target, sourceSetIn(following, scope) ?? value.part);
  if (/^(getP|p)luginId$/.test(following.at(-1)?.name ?? ''))
    return knownText(evaluateChain(links.slice(0, -1), scope))?.split(':')[0];
  const members = following
    .filter(({ name, call }) => !CONVERSIONS.has(name) || (call?.length ?? 0) > 0)
    .map(({ name, call }) => (call ? (CATALOG_SECTIONS.get(name) ?? '') + textOrUnknown(evaluate(call, scope)) : name));
  if (value === undefined) return scope.catalogEntry([first.name, ...members]) ?? namedCoordinates(members.at(-1));
  return members.reduce<Value>(entryOf, value) ?? namedCoordinates(members.at(-1));
}

/** Builds look libraries up in maps of their own by `group:artifact`, which is then all there is to know. */
function namedCoordinates(key: string | undefined): Value {
  return key && /^[\w.-]+:[\w.-]+$/.test(key) ? key : undefined;
}

/** The `x` of `sourceSets.x` or `sourceSets.getByName('x')`. */
function sourceSetIn(links: readonly Link[], scope: Scope): string | undefined {
  const link = links.find((_, index) => links[index - 1]?.name === 'sourceSets');
  return link?.call ? knownText(evaluate(link.call, scope)) : link?.name;
}

function call(name: string, tokens: readonly Token[], onRoot: boolean, scope: Scope): Value {
  if (['listOf', 'setOf', 'arrayOf', 'mapOf', 'mutableListOf', 'files'].includes(name))
    return collectionOf(tokens, scope);
  const values = evaluateAll(tokens, scope);
  const [first, second] = values;
  if (PROPERTY_READERS.has(name)) return scope.variable(textOrUnknown(first));
  switch (name) {
    case 'project':
    case 'findProject': {
      if (values.length === 0) return new Reference('project', scope.projectPath);
      const configuration = knownText(entryOf(values.at(-1), 'configuration') ?? second);
      return new Reference('project', textOrUnknown(entryOf(first, 'path') ?? first), configuration);
    }
    case 'testFixtures':
      return first instanceof Reference ? new Reference('project', first.target, 'testFixtures') : undefined;
    case 'platform':
    case 'enforcedPlatform':
      return first instanceof Reference ? first : new Reference('platform', textOrUnknown(first));
    case 'file':
    case 'File':
      return [...(onRoot ? [scope.variable('rootDir')] : []), ...values].map(textOrUnknown).join('/');
    case 'kotlin':
      return `org.jetbrains.kotlin:kotlin-${textOrUnknown(first)}:${knownText(second) ?? ''}`;
    case 'extra':
    case 'create':
      return first;
    default:
      return undefined;
  }
}
