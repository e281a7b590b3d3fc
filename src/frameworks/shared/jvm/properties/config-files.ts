import { SAME_VALUE } from '../../../../db/equality';
import { query } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { SyntaxProblem } from '../../../../languages/markup/problems';
import { type PropertyEntry, parseProperties, problemInProperties } from '../../../../languages/markup/properties';
import { attributeOf, childrenAt, parseXml } from '../../../../languages/markup/xml';
import { type YamlNode, type YamlScalar, parseYaml } from '../../../../languages/markup/yaml';
import type { Span } from '../../../../model/span';
import { workspaceOf } from '../../../../workspace/workspace';
import { type Property, type PropertySource, UNREAD, relaxed, sourceOf } from './property-source';

/** `documents` is Spring Boot's form of a properties file, with `#---` lines and `name[]` lists. `lenient-yaml` may repeat a key. */
export type Format = 'yaml' | 'lenient-yaml' | 'xml' | 'properties' | 'documents';

export interface ConfigFile {
  /** In the file's order, so the last is the strongest. */
  readonly documents: readonly PropertySource[];
  readonly problem?: SyntaxProblem;
}

/** The plain words to which YAML 1.1 gives a meaning, and the text that a container makes of it. */
const YAML_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(yes|Yes|YES|true|True|TRUE|on|On|ON)$/, 'true'],
  [/^(no|No|NO|false|False|FALSE|off|Off|OFF)$/, 'false'],
  [/^(~|null|Null|NULL)$/, ''],
];

/** A Gradle build treats resources as templates. */
const expandsResources = query(
  'expanded resources',
  (db): boolean => workspaceOf(db).filesContaining(['.gradle', '.gradle.kts'], /\bexpand\b/).length > 0,
  SAME_VALUE,
);

const configFile = query(
  'configuration file',
  (db, { file, format }: { file: string; format: Format }): ConfigFile => {
    const written = workspaceOf(db).text(file);
    if (written === undefined) return { documents: [UNREAD] };
    const text = written.includes('\\$') && db.get(expandsResources) ? expanded(written) : written;
    if (format === 'yaml' || format === 'lenient-yaml') return readYaml(file, text, format === 'yaml');
    return format === 'xml' ? readXml(file, text) : readProperties(file, text, format === 'documents');
  },
  { identify: ({ file, format }) => `${format} ${file}` },
);

export function readConfigFile({ db }: JavaProgram, file: string, format: Format): ConfigFile {
  return db.get(configFile, { file, format });
}

/** What Gradle's `expand` makes of a template, with Maven's form of a token for each value of the build. Lines keep their lengths. */
function expanded(template: string): string {
  return template.replace(/^.*$/gm, (line) =>
    line
      .replace(/\\\$|\$\{([\w.]+)\}/g, (_, name?: string) => (name === undefined ? '$' : `@${name}@`))
      .padEnd(line.length),
  );
}

function readYaml(file: string, text: string, isStrict: boolean): ConfigFile {
  const { documents: nodes, problem = isStrict ? nodes.flatMap(repeatedKeysIn)[0] : undefined } = parseYaml(file, text);
  const documents = nodes.map((node) => sourceOf(node.kind === 'map' ? flatten(node, '', node.span) : []));
  return problem ? damaged(documents, problem, spelledIn(text)) : { documents };
}

/** Spring refuses them, where other readers let the last one win. */
function repeatedKeysIn(node: YamlNode): SyntaxProblem[] {
  if (node.kind !== 'map') return node.kind === 'list' ? node.items.flatMap(repeatedKeysIn) : [];
  const seen = new Set<string>();
  return node.entries.flatMap(({ key, value }) => {
    if (seen.has(key.value)) return [{ reason: 'a key is there twice', span: key.span }];
    seen.add(key.value);
    return repeatedKeysIn(value);
  });
}

function flatten(node: YamlNode, name: string, span: Span): Property[] {
  if (node.kind === 'scalar') return [{ name, value: textOf(node), span }];
  if (node.kind === 'map') {
    return node.entries.flatMap(({ key, value }) =>
      flatten(value, name === '' || key.value.startsWith('[') ? name + key.value : `${name}.${key.value}`, key.span),
    );
  }
  if (node.items.length === 0) return [{ name, value: '', span }];
  return node.items.flatMap((item, index) => flatten(item, `${name}[${index}]`, item.span));
}

/** SnakeYAML makes a boolean or a number of a plain scalar, and the container prints that. */
function textOf({ value, isPlain }: YamlScalar): string {
  if (!isPlain) return value;
  const [, sign, written] =
    /^([-+]?)(0x[\da-fA-F_]+|0b[01_]+|0[0-7_]*|[1-9][\d_]*|\d[\d_]*\.[\d_]*)$/.exec(value) ?? [];
  if (written === undefined) return YAML_WORDS.find(([pattern]) => pattern.test(value))?.[1] ?? value;
  const digits = written.replaceAll('_', '');
  if (/^0[xb]$/.test(digits)) return value;
  const number = digits.includes('.')
    ? String(Number(digits)).replace(/^\d+$/, '$&.0')
    : String(BigInt(digits.replace(/^0(?=\d)/, '0o')));
  return sign === '-' ? `-${number}` : number;
}

function readXml(file: string, text: string): ConfigFile {
  const { root, problem } = parseXml(file, text);
  if (root && root.name !== 'properties') return { documents: [] };
  const properties = childrenAt(root, 'entry').flatMap((entry) => {
    const key = attributeOf(entry, 'key');
    return key ? [{ name: key.value, value: entry.text.value, span: key.span }] : [];
  });
  const documents = [sourceOf(properties)];
  return problem ? damaged(documents, problem, spelledIn(text)) : { documents };
}

function readProperties(file: string, text: string, isBoot: boolean): ConfigFile {
  const entries = parseProperties(file, text);
  const parts: Property[][] = [[]];
  let end = 0;
  for (const entry of entries) {
    if (isBoot && separatesDocuments(text.slice(end, entry.keySpan.start))) parts.push([]);
    for (const property of propertiesOf(entry, isBoot)) parts.at(-1)?.push(property);
    ({ end } = entry.valueSpan);
  }
  const documents = parts.map(sourceOf);
  const problem = problemInProperties(file, text, entries);
  if (!problem) return { documents };
  const names = new Set(parts.flat().map(({ name }) => relaxed(name)));
  return damaged(documents, problem, (name) => names.has(relaxed(name)) || names.has(`${relaxed(name)}.0`));
}

/** Of the comments between two entries, the last must be `#---` and must not follow one of its own kind. */
function separatesDocuments(between: string): boolean {
  const [last = '', before = ''] = between
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '')
    .reverse();
  return /^[#!]---\s*$/.test(last) && !before.trimStart().startsWith(last.charAt(0));
}

function propertiesOf({ key, value, keySpan: span }: PropertyEntry, expandsLists: boolean): Property[] {
  return expandsLists && key.endsWith('[]')
    ? value.split(',').map((item, index) => ({ name: `${key.slice(0, -2)}[${index}]`, value: item.trimStart(), span }))
    : [{ name: key, value, span }];
}

/** Nothing that was recovered is sure, and the rest may set the names that `maySet` accepts. */
function damaged(documents: PropertySource[], problem: SyntaxProblem, maySet: (name: string) => boolean): ConfigFile {
  return { documents: [...documents, { ...UNREAD, maySet }], problem };
}

/** Where the structure is lost, a file can still set only a name whose parts are all words of it. */
function spelledIn(text: string): (name: string) => boolean {
  const words = new Set(relaxed(text).match(/[\p{L}\d]+/gu));
  return (name) => (relaxed(name).match(/[\p{L}\d]+/gu) ?? []).every((part) => words.has(part) || /^\d+$/.test(part));
}
