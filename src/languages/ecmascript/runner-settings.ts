import { SAME_DATA, SAME_ITEMS } from '../../db/equality';
import { query } from '../../db/query';
import type { Evaluator } from '../../evaluator/evaluator';
import { callWith, constant, type LibraryCall, stringOf, type Value } from '../../evaluator/values';
import { typeScriptProgram } from './front-end';
import type { TypeScriptProgram } from './program';
import { asObject, asStrings, type JsonObject, splitSpecifier } from './resolution/json-files';
import { GLOBAL } from './runtime/library';
import { mapDefined } from '../../model/collections';
import { literally } from '../../model/patterns';
import { parseLeniently } from '../../workspace/json';
import { below, childOf, nameOf, parentOf, resolvePath, upward } from '../../workspace/paths';
import { workspaceOf } from '../../workspace/workspace';

const ENDINGS = ['.json', '.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];
const CONFIGURATION_NAME = /^(jest|vitest|vite)([.-][\w-]+)*?([.-](config|preset)\b.*|\.json)$/;
const MANUAL_MOCK = /(?:^|\/)__mocks__\/((?:@[^/]+\/)?[^/]+?)(?:\/.*|\.\w+)$/;
/** Their presets replace no file of a workspace. */
const PLAIN_PRESETS = ['jest-preset-angular', 'ts-jest'];
/** Stands for the folder of the configuration file. */
const HERE = '<here>';
const UNREAD = Symbol('unread');
const DEPTH_LIMIT = 6;

/** One entry of Jest's `moduleNameMapper` or Vite's `alias`. */
export interface Mapping {
  readonly pattern: string;
  /** With `$1` for the pattern's groups. A leading `/` is the workspace's root. Undefined if it cannot be read. */
  readonly target?: string;
}

/** What one configuration file of Jest or Vitest says about the files that tests load. */
export interface RunnerSettings {
  readonly file: string;
  readonly isJest: boolean;
  readonly root: string;
  /** By `automock`, or by a mapper that cannot be read. */
  readonly mayReplaceAnyFile: boolean;
  readonly mappings: readonly Mapping[];
  readonly setupFiles: readonly string[];
  /** The packages that supply set-up files or a preset. */
  readonly setupPackages: readonly string[];
}

/** Which of them a run uses is up to its command line, so all count that cover the test. */
export function runnerSettingsOf({ db, workspace }: TypeScriptProgram, test: string): RunnerSettings[] {
  const folders = [...upward(parentOf(test))];
  const { directory } = workspace.sourceSetOf(test).project;
  const isNear = (file: string): boolean =>
    folders.includes(parentOf(file)) || folders.includes(parentOf(parentOf(file))) || parentOf(file) === directory;
  const files = [...db.get(configurationFiles).filter(isNear), ...folders.map((one) => childOf(one, 'package.json'))];
  return mapDefined(files, (file) => db.get(settingsIn, file)).filter(
    ({ file, root }) => folders.includes(parentOf(file)) || below(root, test) !== undefined,
  );
}

/** Jest replaces a package by its namesake in a `__mocks__` folder without being asked. */
export const manuallyMockedPackages = query(
  'packages in __mocks__',
  (db): readonly string[] =>
    mapDefined(
      ENDINGS.flatMap((ending) => workspaceOf(db).files(ending)),
      (file) => MANUAL_MOCK.exec(file)?.[1],
    ),
  SAME_ITEMS,
);

const configurationFiles = query(
  'test runner configurations',
  (db): readonly string[] =>
    ENDINGS.flatMap((ending) => workspaceOf(db).files(ending)).filter((file) => CONFIGURATION_NAME.test(nameOf(file))),
  SAME_ITEMS,
);

const settingsIn = query(
  'test runner settings',
  (db, file: string): RunnerSettings | undefined => {
    const program = typeScriptProgram(db);
    const parts = withProjects(contentOf(program, file));
    if (parts.length === 0) return undefined;
    const here = parentOf(file);
    const all = (name: string): unknown[] => mapDefined(parts, (part) => part[name]);
    const [rootDir = '.'] = [...all('rootDir'), ...all('root')].flatMap(asStrings);
    const root = resolvePath(here, rootDir.replace(HERE, '.'));
    const placed = (path: string): string => path.replace('<rootDir>', `/${root}/`).replace(HERE, `/${here}/`);
    const entries = [...all('moduleNameMapper').flatMap(mapperEntries), ...all('alias').flatMap(aliasEntries)];
    const setups = [...all('setupFiles'), ...all('setupFilesAfterEnv')].flatMap(asStrings);
    return {
      file,
      root,
      isJest: !nameOf(file).startsWith('vite'),
      mayReplaceAnyFile: all('automock').includes(true) || entries.includes(undefined),
      mappings: mapDefined(entries, (entry) => entry && { ...entry, target: entry.target && placed(entry.target) }),
      setupFiles: mapDefined(setups, (path) => fileAt(program, root, placed(path))),
      setupPackages: [...setups, ...all('preset').flatMap(asStrings)]
        .filter((path) => !fileAt(program, root, placed(path)))
        .map((path) => path.replace(/^.*node_modules\//, ''))
        .filter((path) => /^[@\w]/.test(path))
        .map((path) => splitSpecifier(path).name),
    };
  },
  SAME_DATA,
);

/** The file at a path that starts at a folder, or with `/` at the workspace's root. */
export function fileAt(program: TypeScriptProgram, folder: string, path: string): string | undefined {
  return program.resolve('package.json', `./${resolvePath(path.startsWith('/') ? '' : folder, `./${path}`)}`);
}

/** An undefined entry could not be read. */
function mapperEntries(mapper: unknown): (Mapping | undefined)[] {
  const table = asObject(mapper);
  if (!table) return [undefined];
  const entries = Object.entries(table).map(([pattern, target]) => ({ pattern, target: asStrings(target)[0] }));
  return UNREAD in table ? [...entries, undefined] : entries;
}

function aliasEntries(alias: unknown): (Mapping | undefined)[] {
  const entryOf = (find: unknown, target: unknown): Mapping | undefined =>
    typeof find === 'string'
      ? { pattern: `^${literally(find)}(/.*)?$`, target: typeof target === 'string' ? `${target}$1` : undefined }
      : undefined;
  if (Array.isArray(alias)) return alias.map(asObject).map((entry) => entryOf(entry?.find, entry?.replacement));
  return mapperEntries(alias).map((entry) => entry && entryOf(entry.pattern, entry.target));
}

/** A configuration, with the sections and projects in it that hold settings of their own. */
function withProjects(content: unknown): JsonObject[] {
  return mapDefined([content].flat(), asObject).flatMap((part) => [
    part,
    ...[part.test, part.resolve, part.projects].flatMap(withProjects),
  ]);
}

function contentOf(program: TypeScriptProgram, file: string): unknown {
  if (file.endsWith('.json')) {
    const content = program.workspace.isFile(file) ? parseLeniently(program.workspace.text(file) ?? '') : undefined;
    return nameOf(file) === 'package.json' ? asObject(content)?.jest : content;
  }
  const span = { file, start: 0, end: 0 };
  const runtime = program.createRuntime({
    intercept: (call) => callHelper(evaluator, call),
    read: ({ library, name }) => {
      if (library === GLOBAL) return name === 'module' ? module : name === '__dirname' ? constant(HERE) : undefined;
      const isOfPreset = PLAIN_PRESETS.includes(splitSpecifier(library).name) && name.endsWith('.moduleNameMapper');
      return isOfPreset ? evaluator.object(span) : undefined;
    },
  });
  const evaluator: Evaluator = runtime.evaluator;
  const module = evaluator.object(span);
  runtime.runFile(file);
  const exported = module.fields.get('exports') ?? runtime.exportOf(file, 'default');
  const given =
    exported?.kind === 'function' ? evaluator.run(() => evaluator.apply(exported, callWith([], span))) : exported;
  return given && plain(given, 0);
}

/** The functions with which configurations are put together, and paths in them. */
function callHelper(evaluator: Evaluator, { name, args, items, span }: LibraryCall): Value | undefined {
  const texts = mapDefined(args, stringOf);
  const [first] = texts;
  if (['defineConfig', 'defineProject', 'fileURLToPath'].includes(name)) return args[0];
  if (name === 'mergeConfig') return evaluator.list(items, span);
  // It repeats the paths of tsconfig.json, which are followed anyway.
  if (name === 'pathsToModuleNameMapper') return evaluator.object(span);
  if (first === undefined) return undefined;
  if (name === 'URL') return constant(`${HERE}/${first}`);
  if (name === 'require.resolve') return constant(first.startsWith('.') ? `${HERE}/${first}` : first);
  if (!['resolve', 'join'].includes(name) || texts.length < args.length) return undefined;
  return constant((first.startsWith(HERE) ? texts : [HERE, ...texts]).join('/'));
}

function plain(value: Value, depth: number): unknown {
  if (value.kind === 'constant') return value.value;
  if (depth > DEPTH_LIMIT) return UNREAD;
  if (value.kind === 'list') return value.items.map((one) => plain(one.value, depth + 1));
  if (value.kind !== 'object') return UNREAD;
  const fields = Object.fromEntries([...value.fields].map(([name, field]) => [name, plain(field, depth + 1)]));
  return value.rest ? { ...fields, [UNREAD]: true } : fields;
}
