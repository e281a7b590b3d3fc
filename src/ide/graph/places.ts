import { cached, groupBy } from '../../model/collections';

/** Where a file lies, in the terms of the team that keeps it. */
export interface CodePlace {
  /** The folder of its build module or package; empty for the root's own. */
  readonly project: string;
  /** Its Java package, or its folders among that module's sources. */
  readonly folders: readonly string[];
  readonly isPackage: boolean;
}

/** A folder with this share of its parent, such as `app/`, only wraps the real parts, so they take its place. */
export const WRAPPER_SHARE = 0.8;

/** Maven, Gradle, OSGi, npm and Nx all keep a module's code in `src`. The first two go on with a source set and a language. */
const SOURCES = 'src';
const JVM_ROOTS: ReadonlySet<string | undefined> = new Set(['java', 'kotlin', 'scala', 'groovy', 'resources']);
const JVM_FILE = /\.(java|kt)$/;
const BUILD_FILES = ['package.json', 'project.json', 'pom.xml', 'build.gradle', 'build.gradle.kts'];

/** Outside `src`, a file belongs to the nearest folder that `isProject`. */
export function placeOf(file: string, isProject: (folder: string) => boolean): CodePlace {
  const path = file.split('/').slice(0, -1);
  const sources = path.indexOf(SOURCES);
  const depth =
    sources >= 0 ? sources : path.findLastIndex((_, last) => isProject(path.slice(0, last + 1).join('/'))) + 1;
  const skipped = sources < 0 ? 0 : JVM_ROOTS.has(path[sources + 2]) ? 3 : 1;
  return {
    project: path.slice(0, depth).join('/'),
    folders: path.slice(depth + skipped),
    isPackage: sources >= 0 && JVM_FILE.test(file),
  };
}

/** Finds build modules by their build files. */
export class Projects {
  private readonly known = new Map<string, boolean>();

  constructor(private readonly textOf: (file: string) => string | undefined) {}

  /** Those that a file outside `src` has led to. */
  get found(): string[] {
    return [...this.known].flatMap(([folder, isProject]) => (isProject ? folder : []));
  }

  of(file: string): string {
    const hasBuildFile = (folder: string): boolean =>
      BUILD_FILES.some((name) => this.textOf(`${folder}/${name}`) !== undefined);
    return placeOf(file, (folder) => cached(this.known, folder, hasBuildFile)).project;
  }
}

/** How many segments the paths all begin with. */
export function sharedLength(paths: readonly (readonly string[])[]): number {
  const first = paths[0] ?? [];
  const differs = first.findIndex((segment, depth) => paths.some((path) => path[depth] !== segment));
  return differs < 0 ? first.length : differs;
}

/** Names build modules without a folder that nearly all lie in, such as `packages/`, or that their own name repeats. */
export function projectNamer(projects: Iterable<string>): (project: string) => string {
  const all = [...new Set(projects)].filter(Boolean);
  const isWrapper = (folder: string): boolean =>
    all.filter((project) => project.startsWith(`${folder}/`)).length >= WRAPPER_SHARE * all.length;
  const shortOf = (project: string): string => {
    const path = project.split('/');
    const dropped = path.findLastIndex(
      (folder, depth) =>
        depth < path.length - 1 &&
        (path[depth + 1]?.startsWith(folder) || isWrapper(path.slice(0, depth + 1).join('/'))),
    );
    return path.slice(dropped + 1).join('/');
  };
  const names = new Map([...groupBy(all, shortOf)].map(([short, alike]) => [alike.length === 1 && alike[0], short]));
  return (project) => names.get(project) ?? project;
}
