import type { SourceSet } from '../types';

/** What one build file says about how a project is compiled and packed. Undefined stands for "cannot be told". */
export interface Compilation extends Pick<
  SourceSet,
  'keepsParameterNames' | 'keepsDebugInformation' | 'packaging' | 'kotlin'
> {
  /** Whether everything that could add a source folder was read. */
  readonly hasKnownFolders: boolean;
  /** Texts among the settings of plugins and tasks, any of which may be a path that is compiled. */
  readonly mentions: readonly string[];
}

const RESOURCES = /^src\/[^/]+\/(resources|webapp)(\/|$)/;
const DOCUMENTATION = /^(docs?|documentation)$/;
const SOURCES_OR_OUTPUT = /^(src|target|build)$/;

/** Whether no compiler gets the source files of a folder, which is relative to the project and in no declared source folder. */
export function isUncompiled(folder: string, compilation: Compilation, hasUsualSources: boolean): boolean {
  if (RESOURCES.test(folder)) return true;
  const [top = ''] = folder.split('/');
  if (SOURCES_OR_OUTPUT.test(top)) return false;
  if (top !== '' && compilation.mentions.some((text) => text.split(/[\\/,=\s]/).includes(top))) return false;
  return (compilation.hasKnownFolders && hasUsualSources) || (DOCUMENTATION.test(top) && !folder.includes('/src/'));
}

/** What the last `-g` option says about the names of local variables, if there is one. */
export function debugOptionIn(compilerArguments: readonly string[]): boolean | undefined {
  const option = compilerArguments.findLast((argument) => argument === '-g' || argument.startsWith('-g:'));
  return option === undefined ? undefined : option === '-g' || option.includes('vars');
}

/** The value that all have; undefined if they differ. */
export function agreed<V>(values: readonly V[]): V | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
