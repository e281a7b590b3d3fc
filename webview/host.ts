import { type EmbeddedPageData, PAGE_DATA_ID } from '../src/ide/graph/export/html';
import {
  exportFileName,
  FILE_FORMATS,
  type FileFormat,
  type HostMessage,
  type ViewMessage,
} from '../src/ide/graph/protocol';
import { type Searchable, searchContainers } from '../src/ide/graph/search';
import { isOpenEnd, sourceOf, type ViewGraph } from '../src/ide/graph/view-graph';
import { lazy } from '../src/model/collections';

/** What the application runs in: the editor, or a page of its own. */
export interface Host {
  readonly opensSource: boolean;
  readonly formats: readonly FileFormat[];
  readonly workerScript: Promise<string>;
  readonly savedSession: string | undefined;
  saveSession(session: string): void;
  send(message: ViewMessage): void;
  listen(receive: (message: HostMessage) => void): void;
}

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): string | undefined;
  setState(state: string): void;
};

function editorHost(): Host {
  const editor = acquireVsCodeApi();
  return {
    opensSource: true,
    formats: FILE_FORMATS,
    workerScript: fetch(document.currentScript?.dataset.worker ?? '').then((response) => response.text()),
    savedSession: editor.getState(),
    saveSession: (session) => editor.setState(session),
    send: (message) => editor.postMessage(message),
    listen: (receive) => window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => receive(data)),
  };
}

function download(name: string, format: FileFormat, content: string): void {
  const url = URL.createObjectURL(
    new Blob([format === 'png' ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content]),
  );
  Object.assign(document.createElement('a'), { href: url, download: exportFileName(name, format) }).click();
  URL.revokeObjectURL(url);
}

function searchableNodes({ nodes, files }: ViewGraph): Searchable['nodes'] {
  return nodes
    .filter(({ kind }) => !isOpenEnd(kind))
    .map((node) => ({ ...node, file: files[sourceOf(node)?.[0] ?? -1], id: () => node.id }));
}

function pageHost({ containers, graphs, fileCount, worker, session }: EmbeddedPageData): Host {
  let receiver: ((message: HostMessage) => void) | undefined;
  let graph = graphs[0];
  const searchable = lazy(() =>
    containers.map((summary) => ({
      summary,
      nodes: graphs.filter(({ id }) => id === summary.id).flatMap(searchableNodes),
    })),
  );
  return {
    opensSource: false,
    formats: FILE_FORMATS.filter((format) => format !== 'html'),
    workerScript: Promise.resolve(worker),
    savedSession: session,
    saveSession: () => undefined,
    send(message) {
      if (message.type === 'save') download(graph?.name ?? '', message.format, message.content);
      if (message.type === 'search')
        receiver?.({ type: 'matches', query: message.query, matches: searchContainers(searchable(), message) });
      if (message.type !== 'load') return;
      graph = graphs.find(({ id }) => id === message.container) ?? graphs[0];
      receiver?.({ type: 'graph', reply: { containers, fileCount, graph } });
    },
    listen(receive) {
      receiver = receive;
    },
  };
}

export function connect(): Host {
  const embedded = document.getElementById(PAGE_DATA_ID)?.textContent;
  return embedded ? pageHost(JSON.parse(embedded) as EmbeddedPageData) : editorHost();
}
