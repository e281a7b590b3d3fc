import { chainOf, flatten, type Statement, type Token } from './script';
import type { Command } from './statements';
import { evaluateAll, knownText, type Scope } from './values';

const CONTAINER_METHODS = new Set(['create', 'register', 'named', 'getByName', 'findByName', 'maybeCreate', 'group']);
/** They run their block on the object before them, so they are no part of a path. */
const SCOPE_FUNCTIONS = new Set(['apply', 'run', 'also', 'let']);

/** The blocks of a script, by the types that a plugin's class asks for in their place. */
const EXTENSION_TYPES: readonly (readonly [RegExp, string])[] = [
  [/AndroidComponentsExtension$/, 'androidComponents'],
  [/^(Application|App|BaseAppModule|Base|Common|DynamicFeature|Library|Test|Tested)Extension$/, 'android'],
  [/^Kotlin\w*Extension$/, 'kotlin'],
  [/^AllOpenExtension$/, 'allOpen'],
  [/^NoArgExtension$/, 'noArg'],
  [/^DependencyHandler(Scope)?$/, 'dependencies'],
];

/** The names that a statement goes through, with `create("x")` and `val x by creating` both read as `x`. */
export function namesOf(statement: Statement, { links, rest }: Command, scope: Scope): string[] {
  if (links[0]?.name === 'val' && rest[1]?.text === 'by') {
    return [
      ...chainOf(statement.slice(3))
        .links.slice(0, -1)
        .map(({ name }) => name),
      rest[0]?.text ?? '',
    ];
  }
  return links.flatMap(({ name, call = [] }, index) => {
    if (name === 'with') return chainOf(call).links.map((link) => link.name);
    if (index > 0 && SCOPE_FUNCTIONS.has(name)) return [];
    return call.length > 0 && CONTAINER_METHODS.has(name) ? (knownText(evaluateAll(call, scope)[0]) ?? 'all') : name;
  });
}

/** The blocks that a statement or a signature opens by naming their types, as in `configure<LibraryExtension> { }`. */
export function extensionsIn(tokens: readonly Token[]): string[] {
  const words = flatten(tokens.filter(({ kind }) => kind !== '{')).filter(({ kind }) => kind === 'word');
  const types = words.flatMap(({ text = '' }) => (/Extension$|^DependencyHandler/.test(text) ? text : []));
  return types.flatMap((type) => EXTENSION_TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? []);
}
