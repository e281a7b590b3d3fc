import { cached } from '../../../model/collections';
import { ABOVE_ROOT, childOf, isOutsideRoot, parentOf, resolvePath, upward } from '../../../workspace/paths';
import { asObject, asStrings, type Files, type JsonObject, readJson, splitSpecifier } from './json-files';

/** The compiler options that change what a program does, with paths from the workspace root. */
export interface CompilerOptions {
  readonly baseUrl?: string;
  readonly paths?: { readonly table: JsonObject; readonly directory: string };
  readonly rootDir?: string;
  readonly outDir?: string;
  /** In lower case. */
  readonly module?: string;
  readonly emitDecoratorMetadata?: boolean;
  readonly strict?: boolean;
  readonly strictNullChecks?: boolean;
  /** Imports are kept in the output even if nothing uses them as values. */
  readonly keepsImports?: boolean;
  /** It extends a file that is not on disk, so an option that is not set here may be set there. */
  readonly partial?: boolean;
}

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json', 'tsconfig.base.json'];
const FLAGS = ['emitDecoratorMetadata', 'strict', 'strictNullChecks'] as const;

export class TsConfigs {
  private readonly byDirectory = new Map<string, CompilerOptions>();
  private readonly byFile = new Map<string, CompilerOptions>();

  constructor(private readonly files: Files) {}

  /** The options of the nearest configuration at or above a folder. */
  at(directory: string): CompilerOptions {
    return cached(this.byDirectory, directory, () => {
      for (const folder of foldersAround(directory)) {
        const file = CONFIG_NAMES.map((name) => childOf(folder, name)).find((candidate) =>
          this.files.isFile(candidate),
        );
        if (file) return this.withReferences(file);
      }
      return { partial: true };
    });
  }

  /** Nx and Angular keep the options in `tsconfig.app.json` and its like, beside a configuration that only refers to them. */
  private withReferences(file: string): CompilerOptions {
    const references = readJson(this.files, file)?.references;
    const siblings = (Array.isArray(references) ? references : [])
      .flatMap((reference) => asStrings(asObject(reference)?.path))
      .map((path) => resolvePath(parentOf(file), path))
      .filter(
        (path) =>
          path.endsWith('.json') &&
          parentOf(path) === parentOf(file) &&
          !/spec|test|e2e/.test(path.slice(parentOf(file).length)),
      );
    return siblings.slice(0, 1).reduce((options, sibling) => ({ ...options, ...this.read(sibling) }), this.read(file));
  }

  private read(file: string): CompilerOptions {
    return cached(this.byFile, file, () => {
      // Ends a loop of `extends`.
      this.byFile.set(file, {});
      const json = readJson(this.files, file) ?? {};
      const bases = asStrings(json.extends).map((name) => this.locate(parentOf(file), name));
      const inherited = bases.map((base): CompilerOptions => (base ? this.read(base) : { partial: true }));
      return Object.assign(
        {},
        ...inherited,
        ownOptions(asObject(json.compilerOptions) ?? {}, parentOf(file)),
      ) as CompilerOptions;
    });
  }

  private locate(directory: string, written: string): string | undefined {
    const { name, path } = splitSpecifier(written);
    const own = this.files.packageDirectory(name);
    const bases = /^[./]/.test(written)
      ? [resolvePath(directory, written)]
      : [
          ...(own === undefined ? [] : [resolvePath(own, path)]),
          ...foldersAround(directory).map((folder) => childOf(folder, `node_modules/${written}`)),
        ];
    return bases
      .flatMap((base) => [base, `${base}.json`, childOf(base, 'tsconfig.json')])
      .find((file) => this.files.isFile(file));
  }
}

/** A folder and those above it, the root's surroundings included. */
export function foldersAround(directory: string): string[] {
  const folders = [...upward(directory)];
  const top = folders.at(-1) ?? '';
  if (isOutsideRoot(top) && !ABOVE_ROOT.includes(top)) return folders;
  return [...folders, ...ABOVE_ROOT.slice(ABOVE_ROOT.indexOf(top) + 1)];
}

function ownOptions(written: JsonObject, directory: string): CompilerOptions {
  const options: { -readonly [K in keyof CompilerOptions]: CompilerOptions[K] } = {};
  for (const name of ['baseUrl', 'rootDir', 'outDir'] as const) {
    const path = written[name];
    if (typeof path === 'string') options[name] = resolvePath(directory, path.replace('${configDir}', '.'));
  }
  for (const name of FLAGS) if (typeof written[name] === 'boolean') options[name] = written[name];
  const table = asObject(written.paths);
  if (table) options.paths = { table, directory };
  if (typeof written.module === 'string') options.module = written.module.toLowerCase();
  if (written.verbatimModuleSyntax === true || written.importsNotUsedAsValues === 'preserve')
    options.keepsImports = true;
  return options;
}
