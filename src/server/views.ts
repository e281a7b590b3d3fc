import type { Connection } from 'vscode-languageserver';
import { GRAPH_REQUEST, type GraphRequest, SEARCH_REQUEST, type SearchRequest } from '../ide/graph/protocol';
import { answerGraphRequest, answerSearch, containerIdAmong } from '../ide/graph/service';
import { tallyOf } from '../ide/tally';
import { treeEntries } from '../ide/tree';
import type { Finding } from '../model/finding';
import { Comparisons } from './comparisons';
import type { Folders } from './folders';
import { type FaultCounts, type Status, TREE_REQUEST, type TreeNode, type TreeRequest } from './protocol';
import type { Snapshot } from './snapshot';
import { fileOf } from './uris';
import type { OpenAnalyzer } from './worker/thread';

/** The data of the extension's own views: the graph and the tree. */
export function serveViews(connection: Connection, folders: Folders, open: OpenAnalyzer): void {
  const comparisons = new Comparisons(folders, open);
  comparisons.serve(connection);
  connection.onRequest(GRAPH_REQUEST, async (request: GraphRequest) => {
    // The view asks again after each analysis, so it waits only while there is nothing to show.
    await Promise.all(folders.all.map((folder) => folder.started));
    const failure = folders.all.find((folder) => folder.failure)?.failure;
    if (failure && folders.snapshots.length === 0) throw new Error(failure);
    const roots = folders.snapshots.map(({ uri, name, analysis }) => ({
      uri,
      name,
      analysis,
      base: comparisons.baseOf(uri),
    }));
    return { ...answerGraphRequest(roots, request), halfTyped: halfTypedFile(folders) };
  });
  connection.onRequest(SEARCH_REQUEST, (request: SearchRequest) => answerSearch(folders.snapshots, request));
  connection.onRequest(TREE_REQUEST, (request: TreeRequest) => treeNodes(folders.snapshots, request));
}

function halfTypedFile({ snapshots, typedIn }: Folders): string | undefined {
  const broken = snapshots.flatMap(({ uri, analysis: { findings, incomplete } }) => {
    const written = new Set(typedIn.map((document) => fileOf(uri, document)));
    return [...incomplete, ...findings].filter(({ omission, span }) => omission === 'input' && written.has(span.file));
  });
  return broken[0]?.span.file.split('/').at(-1);
}

function treeNodes(snapshots: readonly Snapshot[], { parent }: TreeRequest): TreeNode[] {
  const namesFolders = !parent && snapshots.length > 1;
  return snapshots
    .filter(({ uri }) => !parent || uri === parent.folder)
    .flatMap((snapshot) =>
      treeEntries(snapshot.analysis, parent?.address).map(({ span, ...entry }) => ({
        ...entry,
        description: namesFolders ? `${snapshot.name} · ${entry.description}` : entry.description,
        folder: snapshot.uri,
        container: containerIdAmong(snapshots, snapshot, (entry.address ?? parent?.address)?.container ?? ''),
        location: span && snapshot.locationOf(span),
      })),
    );
}

function causeText({ span: { file }, message }: Finding): string {
  return file ? `${file}: ${message}` : message;
}

export function statusOf({ all, snapshots }: Folders, counts: FaultCounts): Status {
  const graphs = snapshots.flatMap(({ analysis }) => analysis.graphs);
  return {
    activity: all.find(({ activity }) => activity)?.activity,
    failure: all.find(({ failure }) => failure)?.failure,
    ...counts,
    containers: graphs.length,
    tally: tallyOf(graphs),
    incomplete: [...new Set(snapshots.flatMap(({ analysis }) => analysis.incomplete.map(causeText)))],
    unread: [...new Set(snapshots.flatMap(({ analysis }) => analysis.unread.map(({ text }) => text)))],
  };
}
