import type { Finding } from '../model/finding';
import { CONFIGURATION_FILE, readConfiguration } from './configuration';
import { derived, type Observe } from './derived';
import { FileStore } from './file-store';
import type { FileSystem, SourceSet, Workspace } from './types';
import { Walk } from './walk';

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

  const visible = new Set<SourceSet>();
  const root: SourceSet = { id: 'main', project: { name: '', directory: '', build: 'none' }, test: false, visible, libraries: [] };
  visible.add(root);

  let notices: readonly Finding[] = [];
  return {
    fileSystem,
    get configuration() {
      return settings().configuration;
    },
    get notices() {
      const leftOut = store.notices().filter(({ span }) => walk().keeps(span.file));
      return (notices = keepIfSame(notices, [...settings().notices, ...leftOut]));
    },
    files,
    text: (file) => store.text(file),
    isFile: (path) => store.isFile(path),
    sourceSetOf: () => root,
    npmPackage: () => undefined,
    versionOf: () => undefined,
    setUnsaved: (file, text) => store.setUnsaved(file, text),
    changedOnDisk: (path) => store.changedOnDisk(path),
  };
}

/** Callers tell by identity whether a list has changed. */
function keepIfSame<V>(old: readonly V[] | undefined, fresh: readonly V[]): readonly V[] {
  return old?.length === fresh.length && old.every((value, index) => value === fresh[index]) ? old : fresh;
}
