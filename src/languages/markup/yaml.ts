import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type ParsedNode } from 'yaml';
import type { Span } from '../../model/span';
import type { SyntaxProblem } from './xml';

/** Aliases share their node, so these limits are what keeps a walk over the tree short. */
const MAX_ALIASED_NODES = 100_000;
const MAX_DEPTH = 200;

export interface YamlScalar {
  readonly kind: 'scalar';
  /** As text, whatever it looks like: `8080`, `true`. Empty where no value is written. */
  readonly value: string;
  /** Without quotes. */
  readonly span: Span;
}

export interface YamlList {
  readonly kind: 'list';
  readonly items: readonly YamlNode[];
  readonly span: Span;
}

export interface YamlMap {
  readonly kind: 'map';
  /** With `<<` merged in. */
  readonly entries: readonly YamlEntry[];
  readonly span: Span;
}

export interface YamlEntry {
  readonly key: YamlScalar;
  readonly value: YamlNode;
}

export type YamlNode = YamlScalar | YamlList | YamlMap;

export interface YamlFile {
  /** One for each part between `---` lines. */
  readonly documents: readonly YamlNode[];
  /** The first error. The documents hold what could be read despite it. */
  readonly problem?: SyntaxProblem;
}

/** Never throws. */
export function parseYaml(file: string, source: string): YamlFile {
  const anchors = new Map<string, { node: YamlNode; size: number }>();
  let problem: SyntaxProblem | undefined;
  let nodes = 0;
  let aliasedNodes = 0;

  const empty = (offset: number): YamlScalar => ({
    kind: 'scalar',
    value: '',
    span: { file, start: offset, end: offset },
  });
  const giveUp = (reason: string, span: Span): YamlScalar => {
    problem ??= { reason, span };
    return empty(span.start);
  };

  function convert(node: ParsedNode, depth: number): YamlNode {
    const span = { file, start: node.range[0], end: node.range[1] };
    if (depth > MAX_DEPTH) return giveUp(`values are nested more than ${MAX_DEPTH} deep`, span);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target) return giveUp(`the anchor ${node.source} is not defined before its use`, span);
      if ((aliasedNodes += target.size) > MAX_ALIASED_NODES)
        return giveUp(`aliases expand to more than ${MAX_ALIASED_NODES} values`, span);
      nodes += target.size;
      return target.node;
    }
    const before = nodes++;
    const converted = convertContent(node, span, depth);
    if (node.anchor) anchors.set(node.anchor, { node: converted, size: nodes - before });
    return converted;
  }

  function convertContent(node: ParsedNode, span: Span, depth: number): YamlNode {
    if (isSeq<ParsedNode>(node))
      return { kind: 'list', items: node.items.map((item) => convert(item, depth + 1)), span };
    if (isMap<ParsedNode | null, ParsedNode | null>(node)) {
      const entries = node.items.flatMap((pair) => {
        const key = pair.key && convert(pair.key, depth + 1);
        return key?.kind === 'scalar'
          ? [{ key, value: pair.value ? convert(pair.value, depth + 1) : empty(key.span.end) }]
          : [];
      });
      return { kind: 'map', entries: withMerges(entries), span };
    }
    if (!isScalar(node)) return empty(span.start);
    const quote = node.type?.startsWith('QUOTE') && span.end - span.start > 1 ? 1 : 0;
    return { kind: 'scalar', value: node.source, span: { file, start: span.start + quote, end: span.end - quote } };
  }

  const documents: YamlNode[] = [];
  try {
    for (const { errors, contents } of parseAllDocuments(source, {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
    })) {
      if (errors[0]) giveUp(errors[0].message, { file, start: errors[0].pos[0], end: errors[0].pos[1] });
      if (contents) documents.push(convert(contents, 0));
    }
  } catch (error) {
    giveUp((error as Error).message, empty(0).span);
  }
  return { documents, problem };
}

function withMerges(entries: YamlEntry[]): YamlEntry[] {
  const merged = entries.filter(({ key }) => key.value !== '<<');
  const names = new Set(merged.map(({ key }) => key.value));
  const sources = entries.flatMap(({ key, value }) =>
    key.value !== '<<' ? [] : value.kind === 'list' ? value.items : [value],
  );
  for (const entry of sources.flatMap((map) => (map.kind === 'map' ? map.entries : []))) {
    if (!names.has(entry.key.value)) merged.push(entry);
    names.add(entry.key.value);
  }
  return merged;
}

/** The value at the end of a path of keys. */
export function valueAt(node: YamlNode | undefined, ...path: string[]): YamlNode | undefined {
  let found = node;
  for (const name of path)
    found = found?.kind === 'map' ? found.entries.findLast(({ key }) => key.value === name)?.value : undefined;
  return found;
}
