import { FileChangeType, type FileEvent, type WorkspaceFolder } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { mentions } from '../ide/occurrences';
import { isOutsideRoot } from '../workspace/paths';
import { pathToReread } from './disk-changes';
import { Folder, type FolderListener } from './folder';
import { Snapshot } from './snapshot';
import { Tab } from './tab';
import { fileOf } from './uris';
import type { OpenAnalyzer } from './worker/thread';

/** The workspace's root folders. Each hears of every file, since a project may read its neighbours in a monorepo. */
export class Folders {
  private readonly byUri = new Map<string, Folder>();
  private readonly tabs = new Map<string, Tab>();

  constructor(
    private readonly open: OpenAnalyzer,
    private readonly listener: FolderListener,
  ) {}

  get all(): Folder[] {
    return [...this.byUri.values()];
  }

  /** Of the folders that have a result. */
  get snapshots(): Snapshot[] {
    return this.all.flatMap(({ uri, name, analysis }) => (analysis ? [new Snapshot(uri, name, analysis)] : []));
  }

  /** Their findings are the ones to show, which may be newer than their graphs. A folder may have several. */
  get reported(): Snapshot[] {
    return this.all.flatMap(({ uri, name, reported }) => reported.map((analysis) => new Snapshot(uri, name, analysis)));
  }

  /** The URIs of the documents that the user is writing. */
  get typedIn(): string[] {
    return [...this.tabs].filter(([, tab]) => tab.isTypedIn).map(([uri]) => uri);
  }

  async settled(): Promise<void> {
    await Promise.all(this.all.map((folder) => folder.settled()));
  }

  /** The folder that answers for a document: of those whose wiring touches it, the innermost around it. */
  about(uri: string): { snapshot: Snapshot; file: string } | undefined {
    const distance = (file: string): number => (isOutsideRoot(file) ? Number.MAX_SAFE_INTEGER : file.length);
    return this.snapshots
      .flatMap((snapshot) => {
        const file = fileOf(snapshot.uri, uri);
        return file !== undefined && mentions(snapshot.analysis, file) ? [{ snapshot, file }] : [];
      })
      .sort((a, b) => distance(a.file) - distance(b.file))[0];
  }

  add({ uri, name }: WorkspaceFolder): void {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme !== 'file' || this.byUri.has(uri)) return;
    const folder = new Folder(uri, name, (onLost) => this.open(fsPath, onLost), this.listener);
    this.byUri.set(uri, folder);
    for (const [document, { overlay }] of this.tabs)
      if (overlay !== undefined) tell([folder], document, (_, file) => folder.edited(file, overlay));
  }

  remove({ uri }: { uri: string }): void {
    this.byUri.get(uri)?.dispose();
    this.byUri.delete(uri);
  }

  edited(uri: string, text: string): void {
    if (this.tabs.has(uri)) return this.update(uri, (tab) => tab.change(text));
    this.tabs.set(uri, new Tab(uri, text));
    tell(this.all, uri, (folder, file) => folder.edited(file, text));
  }

  saved(uri: string): void {
    this.update(uri, (tab) => tab.save());
  }

  closed(uri: string): void {
    this.tabs.delete(uri);
    tell(this.all, uri, (folder, file) => folder.closed(file));
  }

  changedOnDisk(events: readonly FileEvent[]): void {
    let matters = false;
    for (const { uri, type } of events) {
      tell(this.all, uri, (folder, file) => {
        const path = pathToReread(file, type);
        if (path === undefined) return;
        folder.changedOnDisk(path, type === FileChangeType.Created);
        matters = true;
      });
    }
    // One event may stand for a whole folder.
    if (matters) for (const uri of this.tabs.keys()) this.update(uri, (tab) => tab.compareWithDisk());
  }

  private update(uri: string, change: (tab: Tab) => void): void {
    const tab = this.tabs.get(uri);
    if (!tab) return;
    const before = tab.overlay;
    change(tab);
    const { overlay } = tab;
    if (overlay === before) return;
    tell(this.all, uri, (folder, file) => {
      if (overlay !== undefined) return folder.edited(file, overlay);
      folder.changedOnDisk(file);
      folder.closed(file);
    });
  }
}

function tell(folders: readonly Folder[], uri: string, action: (folder: Folder, file: string) => void): void {
  for (const folder of folders) {
    const file = fileOf(folder.uri, uri);
    if (file !== undefined) action(folder, file);
  }
}
