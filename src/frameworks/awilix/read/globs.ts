import picomatch from 'picomatch';
import { type Item, UNDEFINED, type Value } from '../../../evaluator/values';
import { isJavaScript } from '../../../languages/ecmascript/javascript-files';
import { followPath, workingFolderOf } from '../../../languages/ecmascript/runtime/paths';
import { below, childOf } from '../../../workspace/paths';
import type { ProgramRun } from '../../shared/registry/read/program-run';

/**
 * The source files that a pattern names, by their own paths or by those of their compiled copies. Undefined if the pattern is not
 * known, or starts in a folder that holds no source: the program may then be started somewhere else, or make its files itself.
 */
export function filesMatching(run: ProgramRun, pattern: Item, cwd: Value = UNDEFINED): string[] | undefined {
  const start = workingFolderOf(run.runtime, pattern.span.file);
  const glob = followPath(cwd === UNDEFINED ? start : followPath(start, cwd), pattern.value);
  if (glob === undefined) return undefined;
  const { base } = picomatch.scan(glob);
  const isMatch = picomatch(glob);
  const candidates = run.program
    .files()
    .map((file) => ({ file, paths: pathsOf(run, file).filter((path) => below(base, path) !== undefined) }))
    .filter(({ paths }) => paths.length > 0);
  if (candidates.length === 0) return undefined;
  return candidates.filter(({ paths }) => paths.some((path) => isMatch(path))).map(({ file }) => file);
}

function pathsOf({ runtime }: ProgramRun, file: string): string[] {
  if (isJavaScript(file)) return [file];
  const compiled = file.replace(/tsx?$/, 'js');
  const { outDir, rootDir } = runtime.linker.optionsFor(file);
  if (outDir === undefined) return [file, compiled];
  const home = workingFolderOf(runtime, file);
  const rests = (rootDir === undefined ? [childOf(home, 'src'), home] : [rootDir]).flatMap(
    (root) => below(root, compiled) ?? [],
  );
  return [file, compiled, ...rests.map((rest) => childOf(outDir, rest))];
}
