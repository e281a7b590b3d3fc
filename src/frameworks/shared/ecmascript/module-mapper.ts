import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../languages/ecmascript/resolution/json-files';
import { fileAt, type Mapping, type RunnerSettings } from '../../../languages/ecmascript/runner-settings';
import { cached } from '../../../model/collections';
import { parentOf } from '../../../workspace/paths';

/** A workspace file, or else a package. */
export interface Replaced {
  readonly file?: string;
  readonly library?: string;
}

/** Jest's `moduleNameMapper` and Vitest's `alias`. */
export class ModuleMapper {
  private readonly mapped = new Map<string, Replaced[]>();

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly settings: readonly RunnerSettings[],
  ) {}

  get isIdle(): boolean {
    return this.settings.every(({ mappings }) => mappings.length === 0);
  }

  /** The imports of a file that are led elsewhere than the compiler leads them. */
  mappedIn(file: string): Replaced[] {
    if (this.isIdle) return [];
    return cached(this.mapped, file, () =>
      this.program.index
        .specifiersOf(file)
        .filter((specifier) => this.settings.some((one) => this.diverts(one, file, specifier)))
        .map((specifier) => targetOf(this.program, file, specifier)),
    );
  }

  private diverts({ mappings, root }: RunnerSettings, file: string, specifier: string): boolean {
    const { program } = this;
    for (const mapping of mappings) {
      const groups = groupsIn(specifier, mapping);
      if (!groups) continue;
      const own = program.resolve(file, specifier);
      if (mapping.target === undefined || own === undefined) return true;
      const path = mapping.target.replace(/\$(\d+)/g, (_, group: string) => groups[Number(group)] ?? '');
      const targets = path.startsWith('/')
        ? [fileAt(program, parentOf(file), path)]
        : [program.resolve(file, path), fileAt(program, root, path)];
      return !targets.includes(own) && targets.some(Boolean);
    }
    return false;
  }
}

export function targetOf(program: TypeScriptProgram, importer: string, specifier: string): Replaced {
  const file = program.resolve(importer, specifier);
  return file === undefined ? { library: splitSpecifier(specifier).name } : { file };
}

/** Jest refuses to start with a malformed pattern, so it maps nothing. */
function groupsIn(specifier: string, { pattern }: Mapping): RegExpExecArray | null {
  try {
    return new RegExp(pattern).exec(specifier);
  } catch {
    return null;
  }
}
