import type { Mutable } from '../../../model/collections';
import { resolvePath } from '../../../workspace/paths';
import { asObject, asStrings, type JsonObject } from './json-files';

/** The compiler options that change what a program does, with defaults filled in and paths from the workspace root. */
export interface CompilerOptions {
  readonly baseUrl?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  readonly rootDir?: string;
  readonly outDir?: string;
  /** In lower case. */
  readonly module?: string;
  readonly emitDecoratorMetadata?: boolean;
  readonly strictNullChecks?: boolean;
  /** Imports are kept in the output even if nothing uses them as values. */
  readonly keepsImports?: boolean;
  /** A file is malformed or not on disk, so an option that is not set here may be set there. */
  readonly partial?: boolean;
}

const OPTION_NAMES = [
  'baseUrl',
  'paths',
  'rootDir',
  'outDir',
  'module',
  'target',
  'emitDecoratorMetadata',
  'strict',
  'strictNullChecks',
  'verbatimModuleSyntax',
  'importsNotUsedAsValues',
] as const;

type OptionName = (typeof OPTION_NAMES)[number];

/** Each with the folder of the file that sets it. A `null` takes back an inherited value. */
export type WrittenOptions = { readonly partial?: boolean } & {
  readonly [Name in OptionName]?: { readonly value: unknown; readonly directory: string };
};

interface Defaults {
  readonly strict?: boolean;
  readonly target?: string;
  readonly rootDir?: string;
}

const DEFAULTS_UP_TO_5: Defaults = { strict: false, target: 'es5' };
const DEFAULTS_FROM_6: Defaults = { strict: true, target: 'es2025', rootDir: '.' };
const COMMONJS_TARGETS = ['es3', 'es5'];
const CONFIG_DIR = '${configDir}';

export function writtenOptions(json: JsonObject, directory: string): WrittenOptions {
  const options: Mutable<WrittenOptions> = {};
  for (const name of OPTION_NAMES) if (name in json) options[name] = { value: json[name], directory };
  return options;
}

/** `configDir` is the folder of the configuration that the compiler is started with, not of those that it extends. */
export function effectiveOptions(
  written: WrittenOptions,
  configDir: string,
  compilerVersion: () => number | undefined,
): CompilerOptions {
  const { partial } = written;
  const defaults = (): Defaults => {
    if (partial) return {};
    return (compilerVersion() ?? 0) >= 6 ? DEFAULTS_FROM_6 : DEFAULTS_UP_TO_5;
  };
  const flag = (name: OptionName): boolean | undefined => {
    const value = written[name]?.value;
    return typeof value === 'boolean' ? value : undefined;
  };
  const text = (name: OptionName): string | undefined => asStrings(written[name]?.value)[0];
  const resolve = (directory: string, path: string): string =>
    path.startsWith(CONFIG_DIR)
      ? resolvePath(configDir, `./${path.slice(CONFIG_DIR.length)}`)
      : resolvePath(directory, path);
  const folder = (name: OptionName, path = text(name)): string | undefined =>
    path === undefined ? undefined : resolve(written[name]?.directory ?? configDir, path);

  const baseUrl = folder('baseUrl');
  const aliases = Object.entries(asObject(written.paths?.value) ?? {}).map(([pattern, targets]): [string, string[]] => [
    pattern,
    asStrings(targets).map((target) => resolve(baseUrl ?? written.paths?.directory ?? configDir, target)),
  ]);
  return {
    baseUrl,
    paths: aliases.length > 0 ? Object.fromEntries(aliases) : undefined,
    rootDir: folder('rootDir', text('rootDir') ?? defaults().rootDir),
    outDir: folder('outDir'),
    module: text('module')?.toLowerCase() ?? (partial ? undefined : moduleFor(text('target') ?? defaults().target)),
    emitDecoratorMetadata: flag('emitDecoratorMetadata'),
    strictNullChecks: flag('strictNullChecks') ?? flag('strict') ?? defaults().strict,
    keepsImports: flag('verbatimModuleSyntax') === true || text('importsNotUsedAsValues') === 'preserve',
    partial,
  };
}

function moduleFor(target = ''): string {
  return COMMONJS_TARGETS.includes(target.toLowerCase()) ? 'commonjs' : 'esnext';
}
