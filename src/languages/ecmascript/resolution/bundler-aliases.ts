import { flatMap } from '../../../model/collections';
import { childOf, resolvePath } from '../../../workspace/paths';
import { ts } from '../syntax/compiler';
import type { Files } from './json-files';

interface Alias {
  readonly alias: string;
  readonly path: string;
}

/** Where else than in `node_modules` a package's imports are looked for. */
export interface SearchPaths {
  readonly roots: readonly string[];
  readonly aliases: readonly Alias[];
}

const CONFIGURATION_FILES = [
  ...flatMap(['babel', 'webpack', 'vite', 'rollup'], (tool) =>
    ['js', 'cjs', 'mjs', 'ts'].map((ending) => `${tool}.config.${ending}`),
  ),
  ...['babel.config.json', '.babelrc', '.babelrc.json', '.babelrc.js', 'package.json'],
];
const SETS_PATHS = /\balias\b|\bmodule-resolver\b|\bmodules\b/;

/**
 * The aliases and roots that a package gives Babel's `module-resolver` or a bundler. Running a configuration needs the resolver, so
 * it is only parsed: a path is the strings in its expression, joined, as in `path.resolve(__dirname, 'src')`.
 */
export function bundlerPaths(files: Files, directory: string): SearchPaths {
  const roots: string[] = [];
  const aliases: Alias[] = [];
  const pathIn = (node: ts.Node): string => resolvePath(directory, ['.', ...stringsIn(node)].join('/'));
  const visit = (node: ts.Node): void => {
    if (!ts.isPropertyAssignment(node)) return ts.forEachChild(node, visit);
    const { initializer } = node;
    const name = nameOf(node);
    if (name === 'alias')
      aliases.push(...entriesIn(initializer).map(([alias, target]) => ({ alias, path: pathIn(target) })));
    else if ((name === 'root' || name === 'modules') && ts.isArrayLiteralExpression(initializer))
      roots.push(...initializer.elements.map(pathIn).filter((path) => !path.includes('node_modules')));
    // Vitest's aliases hold only in tests.
    else if (name !== 'test') visit(initializer);
  };
  for (const name of CONFIGURATION_FILES) {
    const file = childOf(directory, name);
    const text = files.isFile(file) ? (files.text(file) ?? '') : '';
    if (!SETS_PATHS.test(text)) continue;
    visit(/[jt]s$/.test(name) ? ts.createSourceFile(file, text, ts.ScriptTarget.Latest) : ts.parseJsonText(file, text));
  }
  return { roots, aliases };
}

/** A table of aliases, or a list of objects with `find` and `replacement`. */
function entriesIn(node: ts.Expression): [alias: string, target: ts.Expression][] {
  if (!ts.isArrayLiteralExpression(node)) return [...propertiesOf(node)];
  return node.elements.map(propertiesOf).flatMap((entry) => {
    const [find, replacement] = [entry.get('find'), entry.get('replacement')];
    return find && replacement && ts.isStringLiteralLike(find) ? [[find.text, replacement]] : [];
  });
}

function propertiesOf(node: ts.Expression): Map<string, ts.Expression> {
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  return new Map(properties.map((property) => [nameOf(property), property.initializer]));
}

function nameOf({ name }: ts.PropertyAssignment): string {
  return 'text' in name ? name.text : '';
}

/** Of a call only the arguments count, since the callee may be `require('path').join`. */
function stringsIn(node: ts.Node): string[] {
  if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) return [node.text];
  if (ts.isCallExpression(node)) return flatMap(node.arguments, stringsIn);
  const found: string[] = [];
  ts.forEachChild(node, (child) => void found.push(...stringsIn(child)));
  return found;
}
