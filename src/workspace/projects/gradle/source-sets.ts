import type { GradleDependencies } from './dependencies';
import { isMultiplatformSourceSet } from './multiplatform';
import type { GradleProject } from './projects';
import { flatten, splitAt, type Token } from './script';
import { argumentsOf, type Command } from './statements';
import { evaluate, knownText, Reference } from './values';

const NOT_CODE = new Set(['resources', 'res', 'assets', 'jniLibs']);
const NOT_SOURCE_SETS = new Set(['all', 'each', 'forEach', 'configureEach', 'matching', 'if', 'else', 'for', 'def']);

/** `path` is what follows `sourceSets`, as in `main.java.srcDirs`. */
export function readSourceSet(
  command: Command,
  path: readonly string[],
  project: GradleProject,
  dependencies: GradleDependencies,
): void {
  const [name] = path;
  if (!name || name === 'val' || NOT_SOURCE_SETS.has(name)) return;
  const sources = dependencies.module.sources(name);
  if (path.slice(0, -1).includes('dependencies'))
    return void dependencies.declare(command, path.findLast(isMultiplatformSourceSet) ?? name);
  const setsRoot = path[1] === 'setRoot' || path[1] === 'root';
  if (setsRoot || path.some((part) => /^((setS|s)rcDirs?|directories)$/.test(part))) {
    // Resources are often taken from a folder that holds other things, or from the project's own.
    for (const folder of path.some((part) => NOT_CODE.has(part)) ? [] : argumentsOf(command, project).map(knownText)) {
      if (folder === undefined) project.compilation.hasComputedFolders = true;
      else if (project.isAndroid && !project.multiplatform.isUsed)
        project.android.folders.push({
          sourceSet: name,
          folder: project.resolve(setsRoot ? `${folder}/java` : folder),
        });
      else project.build.modules.addSourceFolder(project.resolve(folder), sources);
    }
  } else if (/^(compile|runtime)Classpath$/.test(path.at(-1) ?? '')) {
    for (const term of splitAt(command.argumentTokens, '+'))
      dependencies.add(() => sources, outputIn(term, project), { passedOn: true });
  }
}

/** Inside `sourceSets`, `main.output` is short for `sourceSets.main.output`. */
function outputIn(term: readonly Token[], project: GradleProject): Reference | undefined {
  const value = evaluate(term, project);
  if (value instanceof Reference) return value;
  return flatten(term)[2]?.text === 'output' ? new Reference('project', project.path, term[0]?.text) : undefined;
}
