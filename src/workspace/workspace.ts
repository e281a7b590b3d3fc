import { keepIfSame, reachable } from '../model/collections';
import type { Finding } from '../model/finding';
import { CONFIGURATION_FILE, readConfiguration } from './configuration';
import { derived, type Observe } from './derived';
import { FileStore } from './file-store';
import { childOf, isOutsideRoot } from './paths';
import type { BuildFiles } from './projects/build-files';
import { JvmProjects } from './projects/jvm-projects';
import { NpmProjects } from './projects/npm-projects';
import type { FileSystem, Workspace } from './types';
import { Walk } from './walk';

const NPM_SOURCE = /\.([cm]?[jt]sx?|html)$|(^|\/)package\.json$/;

export function createWorkspace(fileSystem: FileSystem): Workspace {
  const store = new FileStore(fileSystem);
  const revision = (): number => store.revision;
  const textOf = (observe: Observe) => (file: string) => observe(`text ${file}`, () => store.text(file));

  const settings = derived(revision, (observe) => readConfiguration(textOf(observe)(CONFIGURATION_FILE)));
  const walk = derived(revision, (observe) => {
    observe('tree', () => store.treeRevision);
    return new Walk(store, textOf(observe), observe('settings', settings).configuration.exclude);
  });

  const lists = new Map<string, { walk: Walk; files: readonly string[] }>();
  function files(suffix: string): readonly string[] {
    const current = walk();
    const known = lists.get(suffix);
    if (known?.walk === current) return known.files;
    const listed = keepIfSame(known?.files, current.files(suffix));
    lists.set(suffix, { walk: current, files: listed });
    return listed;
  }

  const outside = derived(revision, (observe) => {
    observe('tree', () => store.treeRevision);
    const pathsIn = (folder: string, wanted: string): string[] =>
      store
        .entries(folder)
        .filter(
          ({ name, kind, isLink }) => kind === wanted && !isLink && !name.startsWith('.') && name !== 'node_modules',
        )
        .map(({ name }) => childOf(folder, name));
    const folders = reachable(observe('projects', jvm).foldersOutsideRoot(), (folder) => pathsIn(folder, 'directory'));
    return [...folders]
      .flatMap((folder) => pathsIn(folder, 'file'))
      .filter((file) => !NPM_SOURCE.test(file))
      .sort();
  });
  const joinedLists = new Map<string, { own: readonly string[]; others: readonly string[]; all: readonly string[] }>();
  /** With the sources of the projects outside the root that those inside depend on. */
  function allFiles(suffix: string): readonly string[] {
    const [own, others, known] = [files(suffix), outside(), joinedLists.get(suffix)];
    if (others.length === 0) return own;
    if (known?.own === own && known.others === others) return known.all;
    const all = keepIfSame(known?.all, [...others.filter((file) => file.endsWith(suffix)), ...own]);
    joinedLists.set(suffix, { own, others, all });
    return all;
  }

  const buildFiles = (observe: Observe): BuildFiles => ({
    files: (suffix) => observe(`files ${suffix}`, () => files(suffix)),
    text: textOf(observe),
    isFile: (path) => observe(`isFile ${path}`, () => store.isFile(path)),
    // Observed as one text, so that a new file beside the folders changes nothing.
    folders: (directory) =>
      observe(`folders ${directory}`, () => folderNames(store, directory).join('/'))
        .split('/')
        .filter(Boolean),
    canonical: (directory) => (isOutsideRoot(directory) ? fileSystem.realPath(directory) : directory),
  });
  const jvm = derived(revision, (observe) => new JvmProjects(buildFiles(observe), fileSystem));
  const npm = derived(revision, (observe) => new NpmProjects(buildFiles(observe)));
  const projectsOf = (file: string): JvmProjects | NpmProjects => (NPM_SOURCE.test(file) ? npm() : jvm());

  let notices: readonly Finding[] = [];
  return {
    fileSystem,
    get configuration() {
      return settings().configuration;
    },
    get notices() {
      const projectNotices = [...jvm().notices, ...npm().notices].filter(
        ({ span }) => store.text(span.file) !== undefined,
      );
      const leftOut = store.notices().filter(({ span }) => walk().reaches(span.file));
      return (notices = keepIfSame(notices, [...settings().notices, ...projectNotices, ...leftOut]));
    },
    get revision() {
      return store.revision;
    },
    changedSince: (earlier) => store.changedSince(earlier),
    files: allFiles,
    text: (file) => store.text(file),
    isFile: (path) => store.isFile(path),
    isExcluded: (path) => walk().isExcluded(path),
    sourceSetOf: (file) => projectsOf(file).sourceSetOf(file),
    npmPackage: (name) => npm().packageNamed(name),
    versionOf: (file, library) => projectsOf(file).versionOf(file, library),
    libraryFilesOf: (sourceSet) => jvm().libraryFilesOf(sourceSet),
    setUnsaved: (file, text) => store.setUnsaved(file, text),
    dependsOn: (path) => store.dependsOn(path),
    changedOnDisk: (path) => store.changedOnDisk(path),
  };
}

function folderNames(store: FileStore, directory: string): string[] {
  return store
    .entries(directory)
    .filter(({ kind }) => kind === 'directory')
    .map(({ name }) => name);
}
