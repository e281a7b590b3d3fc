import { cached, uniqueBy } from '../../../model/collections';
import { notAnalyzed } from '../../../workspace/file-store';
import type { SourceSet, Workspace } from '../../../workspace/types';
import type { LibraryClass, LibraryClasses } from '../library-classes';
import { type Download, ClassPaths } from './class-paths';
import type { Summary } from './summary';

/** `summaryOf` gives what stands in for the libraries of a source set that are not on disk. */
export function createLibraryClasses(
  workspace: Workspace,
  summaryOf: (sourceSet: SourceSet) => Summary | undefined = () => undefined,
): LibraryClasses {
  const classPaths = new ClassPaths(workspace, summaryOf);
  const classPathOf = (sourceSet: SourceSet): readonly Download[] => classPaths.of(sourceSet).downloads;
  const holdersOf = (sourceSet: SourceSet, packageName: string): readonly Download[] =>
    classPaths.of(sourceSet).holdersOf(packageName);
  const jarsByClass = new WeakMap<SourceSet, Map<string, string | undefined>>();

  return {
    find(sourceSet, packageName, names) {
      for (const download of holdersOf(sourceSet, packageName)) {
        const found = classIn(download, packageName, names);
        if (found) return found;
      }
      return undefined;
    },
    jarOf(sourceSet, packageName, name) {
      const classPath = holdersOf(sourceSet, packageName);
      if (classPath.length === 0) return undefined;
      const known = cached(jarsByClass, sourceSet, () => new Map<string, string | undefined>());
      return cached(known, binaryName(packageName, [name]), (className) => {
        const [compiled, source] = [`${className}.class`, `${className}.java`];
        return classPath.find(({ jar }) => jar.has(compiled) || jar.has(source))?.jar.path;
      });
    },
    findInJar(jar, packageName, names) {
      const download = classPaths.byPath.get(jar);
      return download && classIn(download, packageName, names);
    },
    hasJar: (sourceSet, path) => classPathOf(sourceSet).some(({ jar }) => jar.path === path),
    classNames: (sourceSet, packageName) =>
      sortedSet(holdersOf(sourceSet, packageName).flatMap(({ jar }) => jar.packages().get(packageName) ?? [])),
    packagesUnder(sourceSet, packageName) {
      const isUnder = (name: string): boolean =>
        packageName === '' || name === packageName || name.startsWith(`${packageName}.`);
      return sortedSet(classPathOf(sourceSet).flatMap(({ jar }) => jar.packageNames().filter(isUnder)));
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
    linksOf(sourceSet, packageName, names) {
      const className = binaryName(packageName, names);
      return holdersOf(sourceSet, packageName)
        .find(({ jar }) => jar.has(`${className}.class`))
        ?.jar.linksOf(className);
    },
    holdersOf: (sourceSet, packageName) =>
      holdersOf(sourceSet, packageName).map(({ library, jar }) => ({ library, isSummary: jar.isSummary })),
    summaryOf: (sourceSet) => summaryOf(sourceSet)?.index,
    unread: (sourceSet) => [
      ...classPaths.of(sourceSet).unread,
      ...classPathOf(sourceSet).flatMap(({ library, jar }) => (jar.isReadable && !jar.problem ? [] : library)),
    ],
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
    hasMetDamage: () => [...classPaths.byPath.values()].some(({ jar }) => jar.problem),
    noticesFor(sourceSets) {
      const uses = sourceSets.flatMap((sourceSet) => classPathOf(sourceSet).map(({ jar }) => ({ jar, sourceSet })));
      return uniqueBy(uses, ({ jar }) => jar).flatMap(({ jar, sourceSet }) =>
        jar.isReadable && !jar.problem ? [] : notAnalyzed(sourceSet.project.manifest ?? jar.path, jar.problem ?? ''),
      );
    },
  };
}

function classIn({ library, jar }: Download, packageName: string, names: readonly string[]): LibraryClass | undefined {
  const className = binaryName(packageName, names);
  const syntax = jar.has(`${className}.class`) ? jar.syntaxOf(className) : undefined;
  if (syntax) return { library, syntax, isSummary: jar.isSummary };
  const sourceFile = `${binaryName(packageName, names.slice(0, 1))}.java`;
  const source = jar.has(sourceFile) ? jar.text(sourceFile) : undefined;
  return source === undefined ? undefined : { library, file: `${jar.path}!/${sourceFile}`, source };
}

function binaryName(packageName: string, names: readonly string[]): string {
  return (packageName === '' ? '' : `${packageName.replaceAll('.', '/')}/`) + names.join('$');
}

function sortedSet(names: readonly string[]): string[] {
  return [...new Set(names)].sort();
}
