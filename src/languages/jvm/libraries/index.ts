import { cached } from '../../../model/collections';
import { notAnalyzed } from '../../../workspace/file-store';
import type { Library, SourceSet, Workspace } from '../../../workspace/types';
import type { LibraryClass, LibraryClasses } from '../library-classes';
import { Jar } from './jar';

interface Download {
  readonly library: Library;
  readonly jar: Jar;
  /** The first build file that led to it, where a notice about it is shown. */
  readonly buildFile: string;
}

export function createLibraryClasses(workspace: Workspace): LibraryClasses {
  const byPath = new Map<string, Download>();
  const classPaths = new WeakMap<SourceSet, readonly Download[]>();
  const classPathOf = (sourceSet: SourceSet): readonly Download[] =>
    cached(classPaths, sourceSet, () =>
      workspace.libraryFilesOf(sourceSet).flatMap(({ name, version, jar, sourceJar }) => {
        const path = jar ?? sourceJar;
        return path === undefined
          ? []
          : cached(byPath, path, () => ({
              library: { name, version },
              jar: new Jar(workspace.fileSystem, path),
              buildFile: sourceSet.project.manifest ?? path,
            }));
      }),
    );

  return {
    find(sourceSet, packageName, names): LibraryClass | undefined {
      const className = binaryName(packageName, names);
      const classFile = `${className}.class`;
      const sourceFile = `${binaryName(packageName, names.slice(0, 1))}.java`;
      for (const { library, jar } of classPathOf(sourceSet)) {
        const syntax = jar.has(classFile) ? jar.syntaxOf(className) : undefined;
        if (syntax) return { library, syntax };
        const source = jar.has(sourceFile) ? jar.text(sourceFile) : undefined;
        if (source !== undefined) return { library, file: `${jar.path}!/${sourceFile}`, source };
      }
      return undefined;
    },
    classNames: (sourceSet, packageName) =>
      sortedSet(classPathOf(sourceSet).flatMap(({ jar }) => jar.packages().get(packageName) ?? [])),
    packagesUnder(sourceSet, packageName) {
      const isUnder = (name: string): boolean =>
        packageName === '' || name === packageName || name.startsWith(`${packageName}.`);
      return sortedSet(classPathOf(sourceSet).flatMap(({ jar }) => [...jar.packages().keys()].filter(isUnder)));
    },
    resources: (sourceSet, path) =>
      classPathOf(sourceSet).flatMap(({ library, jar }) => {
        const text = jar.text(path);
        return text === undefined ? [] : { library, text };
      }),
    referencesOf(sourceSet, packageName, names) {
      const className = binaryName(packageName, names);
      return classPathOf(sourceSet)
        .find(({ jar }) => jar.has(`${className}.class`))
        ?.jar.referencesOf(className);
    },
    absent(sourceSet) {
      // A jar that cannot be opened hides as much as one that is not there.
      const readable = new Set(
        classPathOf(sourceSet)
          .filter(({ jar }) => jar.isReadable)
          .map(({ jar }) => jar.path),
      );
      return workspace
        .libraryFilesOf(sourceSet)
        .filter(({ jar, sourceJar }) => !readable.has(jar ?? sourceJar ?? ''))
        .map(({ name, version }) => ({ name, version }));
    },
    get notices() {
      return [...byPath.values()].flatMap(({ jar, buildFile }) =>
        jar.problem ? notAnalyzed(buildFile, jar.problem) : [],
      );
    },
  };
}

function binaryName(packageName: string, names: readonly string[]): string {
  return (packageName === '' ? '' : `${packageName.replaceAll('.', '/')}/`) + names.join('$');
}

function sortedSet(names: readonly string[]): string[] {
  return [...new Set(names)].sort();
}
