// Tells the JavaScript that people write from what tools write. It needs no parser, so every project can ask.

import { SAME_VALUE } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { parseLeniently } from '../../workspace/json';
import { below, childOf, parentOf, resolvePath, upward } from '../../workspace/paths';
import { workspaceOf } from '../../workspace/workspace';
import { asObject, asStrings } from './resolution/json-files';

const TYPESCRIPT_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];
export const SOURCE_EXTENSIONS = [...TYPESCRIPT_EXTENSIONS, '.js', '.jsx', '.mjs', '.cjs'];
export const OUTPUT_FOLDER =
  /^(dist|lib|build|out|output|esm|cjs|es|es\d+|types|typings|main|module|commonjs|dist-\w+)$/;

const EXTENSION = /\.([cm]?js|jsx)$/;
const BUNDLE_NAME = /[.-](min|bundle|chunk|umd)\.[cm]?js$/;
const VENDOR_FOLDER = /(^|\/)(vendor|third[_-]party|bower_components|jspm_packages|web_modules)\//;
/** What compilers and bundlers leave in their output. */
const TOOL_MARK =
  /^\/\/# sourceMappingURL=|^Object\.defineProperty\(exports, ["']__esModule|^var __(defProp|create) = Object\.|\bfunction __webpack_require__\(|\.webpackChunk\w* ?=/m;
/** Code whose lines are longer than this on average is minified. */
const LINE_LENGTH = 500;

export function isJavaScript(file: string): boolean {
  return file.endsWith('js') || file.endsWith('.jsx');
}

/** False for declaration files, bundles, copies of libraries and build output. An import of one is followed all the same. */
export function isSource(db: Db, file: string): boolean {
  return isJavaScript(file) ? db.get(isHandwritten, file) : !/\.d\.[cm]?ts$/.test(file);
}

const isHandwritten = query(
  'handwritten JavaScript',
  (db, file: string): boolean => {
    if (BUNDLE_NAME.test(file) || VENDOR_FOLDER.test(file) || isCompiledCopy(db, file)) return false;
    const text = workspaceOf(db).text(file);
    return text !== undefined && !isMinified(text) && !TOOL_MARK.test(text);
  },
  SAME_VALUE,
);

function isMinified(text: string): boolean {
  const lines = Math.floor(text.length / LINE_LENGTH);
  return lines > 1 && text.split('\n', lines).length < lines;
}

function isCompiledCopy(db: Db, file: string): boolean {
  const workspace = workspaceOf(db);
  const stem = file.replace(EXTENSION, '');
  const exists = (path: string, endings: readonly string[]): boolean =>
    endings.some((ending) => workspace.isFile(path + ending));
  if (exists(stem, TYPESCRIPT_EXTENSIONS)) return true;
  return [...upward(parentOf(file))].some((folder) => {
    const output = db.get(outputFolder, folder);
    if (output !== undefined && below(output, file) !== undefined) return true;
    const [first = '', ...rest] = (below(folder, stem) ?? '').split('/');
    return (
      rest.length > 0 &&
      OUTPUT_FOLDER.test(first) &&
      workspace.isFile(childOf(folder, 'package.json')) &&
      exists(childOf(folder, `src/${rest.join('/')}`), SOURCE_EXTENSIONS)
    );
  });
}

/** The `outDir` of the `tsconfig.json` in a folder, unless it holds the sources too. */
const outputFolder = query(
  'compiler output folder',
  (db, folder: string): string | undefined => {
    const workspace = workspaceOf(db);
    const file = childOf(folder, 'tsconfig.json');
    const json = workspace.isFile(file) ? asObject(parseLeniently(workspace.text(file) ?? '')) : undefined;
    const [output] = asStrings(asObject(json?.compilerOptions)?.outDir).map((path) => resolvePath(folder, path));
    return output === folder || output === childOf(folder, 'src') ? undefined : output;
  },
  SAME_VALUE,
);
