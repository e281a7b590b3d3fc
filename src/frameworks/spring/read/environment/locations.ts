import { SAME_DATA } from '../../../../db/equality';
import { input } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { append } from '../../../../model/collections';
import { fileStore } from '../../../../workspace/inputs';
import { childOf, isOutsideRoot, nameOf, parentOf, resolvePath } from '../../../../workspace/paths';
import type { SourceSet } from '../../../../workspace/types';
import { findResources, resourceFolderOf } from '../../../shared/jvm/resources';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import type { Format } from '../../../shared/jvm/properties/config-files';
import { EVERY_RUN, OTHER_RUNS, type Setting, USUAL_RUN } from '../../../shared/jvm/properties/property-source';

/** Weakest first. */
const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.xml', 'xml'],
  ['.properties', 'documents'],
]);

/** One file that Boot looks for, with the files of its profiles: `stem`, then `-profile`, then `extension`. */
export interface Reference {
  readonly scheme: 'classpath' | 'file';
  readonly stem: string;
  readonly extension: string;
  readonly format: Format;
}

export interface Location {
  /** Weakest first. Undefined if it is no place in the workspace: a server, an absolute path. */
  readonly references?: readonly Reference[];
  readonly isOptional: boolean;
  readonly isServer: boolean;
}

export interface Found {
  readonly file: string;
  readonly applies: Setting<boolean>;
}

/** Reads `optional:classpath:config/` or `file:.env[.properties]`. A folder stands for the files of these names in it. */
export function parseLocation(written: string, names: readonly string[], importer?: Reference): Location {
  const [, optional, prefix, given = '', hints = ''] =
    /^(optional:)?(?:resource:)?(?:([a-zA-Z][\w*-]+):)?(.*?)((?:\[[^\]]*\])*)$/s.exec(written.trim()) ?? [];
  const isRelative = prefix === undefined && !given.startsWith('/');
  const scheme = prefix ?? (isRelative ? importer?.scheme : undefined) ?? 'classpath';
  const isOptional = optional !== undefined;
  if (scheme !== 'classpath' && scheme !== 'file') return { isOptional, isServer: scheme !== 'classpath*' };
  if (scheme === 'file' && /^([/\\~]|\w:)/.test(given)) return { isOptional, isServer: false };

  const path = resolvePath(isRelative && importer ? parentOf(importer.stem) : '', given.replace(/^\/+/, ''));
  if (given.endsWith('/')) {
    const references = names.flatMap((name) =>
      [...FORMATS].map(([extension, format]): Reference => ({ scheme, stem: childOf(path, name), extension, format })),
    );
    return { references, isOptional, isServer: false };
  }
  const hint = /\[(?:extension=)?\.?(\w+)\]/.exec(hints)?.[1];
  const extension = hint ? '' : (/\.\w+$/.exec(path)?.[0] ?? '');
  const format = FORMATS.get((hint ? `.${hint}` : extension).toLowerCase());
  const stem = path.slice(0, path.length - extension.length);
  return { references: format && [{ scheme, stem, extension, format }], isOptional, isServer: false };
}

/** By what follows the stem in the name. */
type Variants = ReadonlyMap<string, readonly Found[]>;

const variantsOf = classPathQuery(
  'Spring configuration files',
  (program, sourceSet, reference: Pick<Reference, 'scheme' | 'stem'>) =>
    new Locator(program, sourceSet).search(reference),
  SAME_DATA,
);

/** Finds the files of references for one application, those that Git ignores too. */
export class Locator {
  constructor(
    private readonly program: JavaProgram,
    private readonly sourceSet: SourceSet,
  ) {}

  /** Weakest first. */
  find(reference: Reference, profile?: string): readonly Found[] {
    return this.variants(reference).get(`${profile === undefined ? '' : `-${profile}`}${reference.extension}`) ?? [];
  }

  /** The profiles that have a file. */
  profilesOf(reference: Reference): string[] {
    const { extension } = reference;
    return [...this.variants(reference).keys()]
      .filter((rest) => rest.startsWith('-') && rest.endsWith(extension))
      .map((rest) => rest.slice(1, rest.length - extension.length));
  }

  private variants({ scheme, stem }: Reference): Variants {
    return variantsOf(this.program, this.sourceSet, { scheme, stem });
  }

  search({ scheme, stem }: Pick<Reference, 'scheme' | 'stem'>): Variants {
    const byRest = new Map<string, string[]>();
    const files = scheme === 'file' ? this.inWorkingDirectory(stem) : this.onClassPath(stem);
    for (const file of new Set(files)) append(byRest, nameOf(file).slice(nameOf(stem).length), file);
    return new Map(
      [...byRest].map(([rest, same]) => [
        rest,
        // An application may also be started in another directory.
        scheme === 'file' ? same.map((file) => ({ file, applies: USUAL_RUN })) : this.firstOf(same),
      ]),
    );
  }

  private inWorkingDirectory(stem: string): string[] {
    const { program } = this;
    const folder = resolvePath(this.sourceSet.project.directory, parentOf(stem));
    if (isOutsideRoot(folder) && folder !== this.sourceSet.project.directory) return [];
    const folders = nameOf(folder) === '*' ? entriesOf(program, parentOf(folder), 'directory').sort() : [folder];
    return folders.flatMap((one) => filesStartingWith(program, childOf(one, nameOf(stem))));
  }

  /** Nearest first, and of one source set those in the usual folder first. */
  private onClassPath(stem: string): string[] {
    const { workspace } = this.program;
    const listed = findResources(this.program, `classpath*:${stem}*`, this.sourceSet);
    return [...this.sourceSet.visible].flatMap((sourceSet) => {
      const usual = resourceFolderOf(sourceSet);
      const isInAnotherRoot = (file: string): boolean =>
        workspace.sourceSetOf(file) === sourceSet &&
        !file.startsWith(`${usual}/`) &&
        ![stem, `config/${stem}`].some((path) => file.startsWith(childOf(sourceSet.project.directory, path)));
      const own = filesStartingWith(this.program, resolvePath(usual, stem));
      return [...own.filter((file) => workspace.sourceSetOf(file) === sourceSet), ...listed.filter(isInAnotherRoot)];
    });
  }

  /** The class loader gives the first file of a name. Only the build knows which, where one source set has several. */
  private firstOf(files: readonly string[]): Found[] {
    const { workspace } = this.program;
    const rivals = files.filter((file) => workspace.sourceSetOf(file) === workspace.sourceSetOf(files[0] ?? ''));
    return rivals.map((file, index) => ({
      file,
      applies: rivals.length === 1 ? EVERY_RUN : index === 0 ? USUAL_RUN : OTHER_RUNS,
    }));
  }
}

/** The listing lacks the files that Git ignores. */
function filesStartingWith(program: JavaProgram, prefix: string): string[] {
  const folder = parentOf(prefix);
  return entriesOf(program, folder, 'file')
    .filter((file) => file.startsWith(prefix))
    .sort();
}

const folderEntries = input(
  'folder entries',
  (db, folder: string) => db.get(fileStore).entries(folder),
  SAME_DATA.equals,
);

function entriesOf({ db }: JavaProgram, folder: string, kind: 'file' | 'directory'): string[] {
  return db.get(folderEntries, folder).flatMap((entry) => (entry.kind === kind ? [childOf(folder, entry.name)] : []));
}
