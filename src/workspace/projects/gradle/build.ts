import { cached } from '../../../model/collections';
import { ABOVE_ROOT, below, childOf, nameOf, parentOf, upward } from '../../paths';
import type { BuildFiles } from '../build-files';
import type { Modules } from '../modules';
import type { Repository } from '../repository';
import { BuildLogic } from './build-logic';
import { Configurer } from './configure';
import { ANY_GROUP, GradleDependencies } from './dependencies';
import { GradleBuild, type GradleProject } from './projects';
import { includeListedProjects, readSettings } from './settings';
import { knownText } from './values';

/** A deeper project without a script counts as a part of the one around it. */
const MAX_PROJECT_DEPTH = 8;

/** Adds a module for each Gradle project. What it returns adds their dependencies. */
export function addGradleModules(files: BuildFiles, repository: Repository, modules: Modules): () => void {
  const scripts = [...files.files('.gradle'), ...files.files('.gradle.kts')];
  const conventionScripts = scripts.filter((file) => /\/src\/main\/(groovy|kotlin)\//.test(file));
  const all: GradleDependencies[] = [];

  const builds = findBuilds(scripts, files, modules);
  const included = new Set(builds.flatMap(({ includedBuilds }) => includedBuilds));
  for (const build of builds) {
    build.logic = new BuildLogic(build, builds);
    const dependencies = new Map<GradleProject, GradleDependencies>();
    const projects = [...build.projects.values()].sort((a, b) => a.path.length - b.path.length);
    for (const project of projects) {
      const module = modules.add({
        name: project.name,
        directory: project.directory,
        build: 'gradle',
        manifest: project.script,
      });
      dependencies.set(project, new GradleDependencies(project, module, repository));
    }
    const configurer = new Configurer(dependencies, conventionScripts);
    for (const project of projects) if (project.script) configurer.applyScript(project.script, project);
    for (const [project, declared] of dependencies) {
      const isIncluded = included.has(build.directory) || included.has(project.directory);
      const group = knownText(project.variable('group')) ?? (isIncluded ? ANY_GROUP : '');
      modules.publish(declared.module, `${group}:${project.name}`);
      all.push(declared);
    }
  }
  for (const { library, build: folder, project: path } of builds.flatMap(({ substitutions }) => substitutions)) {
    const build = builds.find(({ directory }) => directory === folder);
    // An included build of one project needs no settings.
    for (const { directory } of build?.find(path, build.root) ?? [{ directory: folder }]) {
      const module = modules.byDirectory.get(directory);
      if (module) modules.publish(module, library);
    }
  }
  return () => all.forEach((declared) => declared.finish());
}

function findBuilds(scripts: readonly string[], files: BuildFiles, modules: Modules): GradleBuild[] {
  const settingsIn = (directory: string): string | undefined =>
    ['settings.gradle', 'settings.gradle.kts']
      .map((name) => childOf(directory, name))
      .find((file) => files.isFile(file));
  const builds = new Map<string, GradleBuild>();
  const buildAt = (directory: string): GradleBuild =>
    cached(builds, directory, () => {
      const build = new GradleBuild(directory, files, modules);
      const settings = settingsIn(directory);
      const script = settings === undefined ? undefined : build.script(settings);
      if (script) includeListedProjects(build, script.statements);
      if (script && (readSettings(build, script.statements) || script.problem)) {
        build.hasOpaqueSettings = true;

        for (const folder of foldersWithSources(directory, files)) includeFolder(build, folder);
      }
      return build;
    });

  for (const file of scripts) {
    const directory = parentOf(file);
    if (!['build', 'settings', nameOf(directory)].includes(nameOf(file).replace(/\.gradle(\.kts)?$/, ''))) continue;
    const home = [...upward(directory), ...ABOVE_ROOT].find((folder) => settingsIn(folder) !== undefined);
    includeFolder(buildAt(home ?? directory), directory);
  }
  return [...builds.values()];
}

/** For a project that the settings do not name in so many words. */
function includeFolder(build: GradleBuild, folder: string): void {
  if ([...build.projects.values()].some(({ directory }) => directory === folder)) return;
  const path = `:${(below(build.directory, folder) ?? folder).replaceAll('/', ':')}`;
  build.include(build.projects.has(path) ? `${path}:` : path).directory = folder;
}

/** Projects need no script of their own, so these are known by their `src` folder. */
function foldersWithSources(directory: string, files: BuildFiles, depth = 0): string[] {
  const names = files.folders(directory);
  const inner = names
    .filter((name) => depth < MAX_PROJECT_DEPTH && !/^(\.|(src|build|node_modules)$)/.test(name))
    .flatMap((name) => foldersWithSources(childOf(directory, name), files, depth + 1));
  return names.includes('src') && files.folders(childOf(directory, 'src')).includes('main')
    ? [directory, ...inner]
    : inner;
}
