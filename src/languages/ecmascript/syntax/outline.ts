/** What a glance at a file's text tells of its imports and exports. It saves parsing files that cannot matter. */
export interface Outline {
  /** The specifiers of its imports and re-exports that are not marked `type`, in order. */
  readonly requests: readonly string[];
  /** The specifiers in `import()` and `require()`. */
  readonly lazyRequests: readonly string[];
  /** The specifiers after `export * from`. */
  readonly stars: readonly string[];
  /** Names that it seems to export. Unusual forms are missed. */
  readonly exported: readonly string[];
}

const REQUEST = joined(
  'gm',
  /(?:^|[;}]|\*\/)[ \t]*(import|export)\b\s*(type\s+)?/,
  // A default name, then `*` or a list of names.
  /(?:[^\s{*'",]+\s*,?\s*)?(\*(?:\s*as\s+\S+)?|\{[^{}]*\})?/,
  /\s*(?:from\s*|=\s*require\()?['"]([^'"\n]+)['"]/,
);
const DECLARATION = joined(
  'g',
  /\bexport\s+(?:(?:declare|abstract|async|const(?=\s+enum))\s+)*/,
  /(?:class|const|let|var|function|enum|interface|type|namespace|\*\s*as)\s+([\w$]+)/,
);
const LAZY_REQUEST = /\b(?:import|require)\(\s*['"`]([^'"`\n]+)['"`]/g;
const COMPILED_STAR = /__export(?:Star)?\(require\(['"]([^'"\n]+)/g;
const LIST = /\bexport\s+(?:type\s+|const\s+)?\{([^{}]*)\}/g;

export function outlineOf(text: string): Outline {
  const requests: string[] = [];
  const stars: string[] = [];
  for (const [, keyword, type, clause, specifier = ''] of text.matchAll(REQUEST)) {
    if (keyword === 'export' && clause === undefined) continue;
    if (!type) requests.push(specifier);
    if (keyword === 'export' && clause === '*') stars.push(specifier);
  }
  for (const [, specifier = ''] of text.includes('__export') ? text.matchAll(COMPILED_STAR) : []) stars.push(specifier);
  const declared = Array.from(text.matchAll(DECLARATION), ([, name = '']) => name);
  const listed = [...text.matchAll(LIST)].flatMap(([, names = '']) => names.match(/[\w$]+/g) ?? []);
  const lazyRequests = Array.from(text.matchAll(LAZY_REQUEST), ([, specifier = '']) => specifier);
  return { requests, lazyRequests, stars, exported: [...declared, ...listed] };
}

function joined(flags: string, ...parts: readonly RegExp[]): RegExp {
  return new RegExp(parts.map(({ source }) => source).join(''), flags);
}
