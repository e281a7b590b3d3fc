import { cached, flatMap, mapDefined } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import { ABOVE_ROOT, childOf, isOutsideRoot, parentOf, resolvePath, upward } from '../../../workspace/paths';
import { readSettings } from '../../../workspace/projects/npm-settings';
import { type CompilerOptions, effectiveOptions, type WrittenOptions, writtenOptions } from './compiler-options';
import { asObject, asStrings, type Files, splitSpecifier } from './json-files';

/** Angular's CLI used to put `tsconfig.app.json` alone into `src`. */
const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json', 'tsconfig.base.json', 'tsconfig.app.json'];

/** One file, with all that it extends. */
interface Config {
  readonly options: WrittenOptions;
  readonly references: readonly string[];
  readonly notices: readonly Finding[];
}

const UNKNOWN_CONFIG: Config = { options: { partial: true }, references: [], notices: [] };

export class TsConfigs {
  private readonly byDirectory = new Map<string, CompilerOptions>();
  private readonly nearestFiles = new Map<string, string | undefined>();
  private readonly byFile = new Map<string, Config>();

  constructor(private readonly files: Files) {}

  /** The options of the nearest configuration at or above a folder. */
  at(directory: string): CompilerOptions {
    return cached(this.byDirectory, directory, () => {
      const file = this.nearest(directory);
      if (file === undefined) return { partial: true };
      const { options } = merged(this.withReference(file));
      return effectiveOptions(options, parentOf(file), () => this.files.compilerVersion(directory));
    });
  }

  /** One for each malformed file that has a say in the options of some folders. */
  noticesFor(directories: Iterable<string>): Finding[] {
    const files = new Set(mapDefined([...directories], (directory) => this.nearest(directory)));
    return [...new Set(flatMap(files, (file) => merged(this.withReference(file)).notices))];
  }

  private nearest(directory: string): string | undefined {
    return cached(this.nearestFiles, directory, () => {
      const own = CONFIG_NAMES.map((name) => childOf(directory, name)).find((file) => this.files.isFile(file));
      const outer = own === undefined ? foldersAround(directory)[1] : undefined;
      return outer === undefined ? own : this.nearest(outer);
    });
  }

  /** Nx and Angular keep the options in `tsconfig.app.json` and its like, beside a configuration that only refers to them. */
  private withReference(file: string): Config[] {
    const config = this.read(file);
    const sibling = config.references.find(
      (path) =>
        path.endsWith('.json') &&
        parentOf(path) === parentOf(file) &&
        !/spec|test|e2e/.test(path.slice(parentOf(file).length)),
    );
    return sibling === undefined ? [config] : [config, this.read(sibling)];
  }

  private read(file: string): Config {
    return cached(this.byFile, file, () => {
      // Ends a loop of `extends`.
      this.byFile.set(file, merged([]));
      const directory = parentOf(file);
      const text = (this.files.isFile(file) ? this.files.text(file) : undefined) ?? '';
      const { value, notice } = readSettings(file, text, 'Its path aliases and other options may be missed.');
      const json = asObject(value) ?? {};
      const bases = asStrings(json.extends)
        .map((name) => this.locate(directory, name))
        .map((base) => (base ? this.read(base) : UNKNOWN_CONFIG));
      const own: Config = {
        options: {
          ...writtenOptions(asObject(json.compilerOptions) ?? {}, directory),
          ...(notice && { partial: true }),
        },
        references: (Array.isArray(json.references) ? json.references : [])
          .flatMap((reference) => asStrings(asObject(reference)?.path))
          .map((path) => resolvePath(directory, path)),
        notices: notice ? [notice] : [],
      };
      return merged([...bases, own]);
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

/** Later options win, and references are not inherited. */
function merged(configs: readonly Config[]): Config {
  return {
    options: configs.reduce<WrittenOptions>((all, { options }) => ({ ...all, ...options }), {}),
    references: configs.at(-1)?.references ?? [],
    notices: configs.flatMap(({ notices }) => notices),
  };
}
