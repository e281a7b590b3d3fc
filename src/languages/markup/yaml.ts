import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseAllDocuments,
  type ErrorCode,
  type ParsedNode,
  type YAMLError,
} from 'yaml';
import type { Span } from '../../model/span';
import { type SyntaxProblem, conflictIn } from './problems';

/** Aliases share their node, so these limits are what keeps a walk over the tree short. */
const MAX_ALIASED_NODES = 100_000;
const MAX_DEPTH = 200;
const PADDING = ' '.repeat(100);
const MAX_REPARSED_TEXT = 2_000_000;

/** In place of the parser's messages, some of which quote the text. */
const REASONS: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts no escape sequence',
  BAD_INDENT: 'a line is wrongly indented, or a bracket is not closed',
  BAD_SCALAR_START: 'a value starts with a character that needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a line is wrongly indented, or a value with a colon needs quotes',
  MISSING_CHAR: 'a quote, bracket, colon or comma is missing',
  MULTILINE_IMPLICIT_KEY: 'a key lacks its colon, or a line is wrongly indented',
  TAB_AS_INDENT: 'a line is indented with a tab',
};

export interface YamlScalar {
  readonly kind: 'scalar';
  /** As text, whatever it looks like: `8080`, `true`. Empty where no value is written. */
  readonly value: string;
  /** It has no quotes or tag, so a reader may take it for a boolean or a number. */
  readonly isPlain?: boolean;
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
  let problem = conflictIn(file, source);
  let nodes = 0;
  let aliasedNodes = 0;
  let paddedAt: readonly number[] = [];

  const spanOf = ([start, end]: readonly [number, number, ...number[]]): Span => {
    const unpadded = (offset: number): number => offset - PADDING.length * paddedAt.filter((at) => at < offset).length;
    return { file, start: unpadded(start), end: unpadded(end) };
  };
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
    const span = spanOf(node.range);
    if (depth > MAX_DEPTH) return giveUp(`values are nested more than ${MAX_DEPTH} deep`, span);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target) return giveUp('an anchor is not defined before its use', span);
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
    const isPlain = node.type === 'PLAIN' && !node.tag;
    return {
      kind: 'scalar',
      value: node.source,
      isPlain,
      span: { file, start: span.start + quote, end: span.end - quote },
    };
  }

  const documents: YamlNode[] = [];
  try {
    const { contents, error, padded } = parseLeniently(source);
    paddedAt = padded;
    if (error) giveUp(REASONS[error.code] ?? 'it is not valid YAML', spanOf(error.pos));
    for (const node of contents) documents.push(convert(node, 0));
  } catch (error) {
    giveUp((error as Error).message, empty(0).span);
  }
  return { documents, problem };
}

interface Parsed {
  readonly contents: readonly ParsedNode[];
  readonly error?: YAMLError;
  /** The offsets at which `PADDING` was put into the text. */
  readonly padded: readonly number[];
}

/** SnakeYAML, which the JVM's containers use, asks no indentation of the further lines of brackets and quotes. So they are given some. */
function parseLeniently(source: string): Parsed {
  const strict = parse(source, []);
  let [text, parsed] = [source, strict];
  for (let spent = 0; parsed.error && spent < MAX_REPARSED_TEXT; spent += text.length) {
    const { message, pos } = parsed.error;
    const blank = text.slice(pos[0]).search(/\S/);
    const at = pos[0] + blank;
    if (!/sufficiently indented|^Missing closing/.test(message) || blank < 0 || at <= (parsed.padded.at(-1) ?? -1))
      break;
    text = text.slice(0, at) + PADDING + text.slice(at);
    parsed = parse(text, [...parsed.padded, at]);
  }
  return parsed.error ? strict : parsed;
}

function parse(text: string, padded: readonly number[]): Parsed {
  const documents = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  return {
    contents: documents.flatMap(({ contents }) => contents ?? []),
    error: documents.flatMap(({ errors }) => errors).find((error) => !isHarmless(error, text)),
    padded,
  };
}

/** The build replaces a `@token@` before anything reads the file, and SnakeYAML wants no space before a comment. */
function isHarmless({ code, pos: [start] }: YAMLError, source: string): boolean {
  if (code === 'BAD_SCALAR_START') return /^@[\w.-]+@/.test(source.slice(start));
  return code === 'MISSING_CHAR' && source[start] === '#';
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
