import { isDeepStrictEqual } from 'node:util';
import type { MessageConnection } from 'vscode-jsonrpc/node';
import { paced } from '../../analysis/pacing';
import type { Analysis, EarlyFindings, Sources } from '../../analysis/types';
import { finish } from '../../db/query';
import { append } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import type { Span } from '../../model/span';
import { PlaceSender } from './place-sender';
import { EARLY_FINDINGS, GRAPH, PLACES, type SentAnalysis } from './protocol';
import { type SpansByFile, byFile, spansOfFinding, spansOfGraph } from './spans';

interface SentGraph {
  readonly id: number;
  readonly graph: CheckedGraph;
  readonly spans: SpansByFile;
}

/** Sends the server what it does not have yet of each result. What a cancelled run has sent still counts. */
export class ResultSender {
  private readonly places: PlaceSender;
  /** By their nodes, which stay the same object for as long as the container is not checked again. */
  private graphs = new Map<CheckedGraph['nodes'], SentGraph>();
  private graphCount = 0;
  /** The files whose texts have changed since the last whole result, so that older graphs need new offsets in them. */
  private readonly moved = new Set<string>();

  constructor(private readonly connection: MessageConnection) {
    this.places = new PlaceSender((update) => void connection.sendNotification(PLACES, update));
  }

  /** Whether a graph that was sent has a part in one of the files. */
  touches({ nodes }: CheckedGraph, files: ReadonlySet<string>): boolean {
    const spans = this.graphs.get(nodes)?.spans;
    return [...files].some((file) => spans?.has(file));
  }

  sendEarly({ sources, ...early }: EarlyFindings): void {
    this.noteTexts(sources);
    this.sendPlaces(early.findings.flatMap(spansOfFinding), sources);
    void this.connection.sendNotification(EARLY_FINDINGS, early);
  }

  sendPlaces(spans: readonly (Span | undefined)[], sources: Sources): void {
    finish(this.places.place(byFile(spans), sources));
  }

  async sendAnalysis({ graphs, sources, ...rest }: Analysis, signal: AbortSignal): Promise<SentAnalysis> {
    this.noteTexts(sources);
    const place = (spans: SpansByFile): Promise<unknown> =>
      paced(this.places.place(spans, sources), () => false, signal);
    const current: SentGraph[] = [];
    const shifted = new Map<string, Span[]>();
    for (const graph of graphs) {
      let sent = this.graphs.get(graph.nodes);
      // The rules of `di-graph.json` make a new object around the same nodes. Parts that are the same object compare at once.
      if (sent && isDeepStrictEqual(sent.graph, graph)) {
        for (const file of this.moved) for (const span of sent.spans.get(file) ?? []) append(shifted, file, span);
      } else {
        const spans = spansOfGraph(graph);
        await place(spans);
        sent = { id: await this.sendGraph(graph), graph, spans };
        this.graphs.set(graph.nodes, sent);
      }
      current.push(sent);
    }
    await place(shifted);
    await place(byFile([...rest.findings, ...rest.incomplete].flatMap(spansOfFinding)));
    this.moved.clear();
    this.graphs = new Map(current.map((sent) => [sent.graph.nodes, sent]));
    return { ...rest, graphs: current.map(({ id }) => id) };
  }

  async sendGraph(graph: CheckedGraph): Promise<number> {
    const id = ++this.graphCount;
    await this.connection.sendRequest(GRAPH, { id, graph });
    return id;
  }

  private noteTexts(sources: Sources): void {
    for (const file of this.places.dropChanged(sources)) this.moved.add(file);
  }
}
