import path from 'node:path';

/** What the workspace tells about the specifiers that lead to its own files. */
export interface Resolving {
  /** The workspace file that an import would load. */
  resolve(importer: string, specifier: string): string | undefined;
  /** The file that declares what another exports under a name. */
  declarerOf(file: string, exported: string): string | undefined;
  /** The specifiers of the files that mention a name, if it is declared in another package than the importer's. */
  specifiersAcrossPackages(importer: string, file: string, name: string): readonly string[];
}

const SCRIPT_SUFFIX = /\.[cm]?[jt]sx?$/;

/**
 * A specifier for a file by a path alias or package name that the importer uses already: one of a barrel that passes the name on,
 * or one made like the others. Files beside or below the importer are left to relative paths if it has any of those.
 */
export function aliasFor(
  resolving: Resolving,
  importer: string,
  used: readonly string[],
  { file, name }: { readonly file: string; readonly name: string },
): string | undefined {
  const isRelative = (specifier: string): boolean => specifier.startsWith('.');
  const isBelow = !path.posix.relative(`/${path.posix.dirname(importer)}`, `/${file}`).startsWith('..');
  if (isBelow && used.some(isRelative)) return undefined;
  const samples = [...new Set([...used, ...resolving.specifiersAcrossPackages(importer, file, name)])]
    .filter((specifier) => !isRelative(specifier))
    .flatMap((specifier) => {
      const target = resolving.resolve(importer, specifier);
      return target === undefined ? [] : [{ specifier, target }];
    });
  const barrel = samples.find(({ target }) => target === file || resolving.declarerOf(target, name) === file);
  return (
    barrel?.specifier ??
    samples
      .flatMap(({ specifier, target }) => alike(specifier, target, file))
      .filter((specifier) => resolving.resolve(importer, specifier) === file)
      .sort((a, b) => a.length - b.length)[0]
  );
}

/** Each way to split a specifier into an alias and a path below the alias's folder gives one for another file in that folder. */
function alike(specifier: string, target: string, file: string): string[] {
  const suffix = SCRIPT_SUFFIX.exec(specifier)?.[0] ?? '';
  const written = specifier.replace(SCRIPT_SUFFIX, '').split('/');
  const real = target.replace(SCRIPT_SUFFIX, '').split('/');
  if (real.at(-1) === 'index' && written.at(-1) !== 'index') real.pop();
  const made: string[] = [];
  for (;;) {
    const folder = real.map((part) => `${part}/`).join('');
    const rest = file.slice(folder.length).replace(SCRIPT_SUFFIX, suffix);
    if (file.startsWith(folder)) made.push([...written, rest].join('/'));
    if (written.length === 0 || written.pop() !== real.pop()) return made;
  }
}
