import type { Analysis, Sources } from '../analysis/types';
import type { Finding, Note } from '../model/finding';
import type { CheckedGraph, GraphNode } from '../model/graph';
import type { Span } from '../model/span';

/** The analysis of one root. */
export interface Part {
  /** Turns a path in the root into one from the folder that all paths are to start from. */
  pathOf(file: string): string;
  readonly analysis: Analysis;
}

/** Several analyses as one, for a report. In its graphs, only the ids and the unknown points are moved. */
export function combined(parts: readonly Part[]): Analysis {
  const origins = new Map<string, { sources: Sources; file: string }>();
  const moved = parts.map(({ pathOf, analysis }): Analysis => {
    const { graphs, findings, incomplete, unread, sources } = analysis;
    const fileOf = (file: string): string => {
      const whole = pathOf(file);
      origins.set(whole, { sources, file });
      return whole;
    };
    const move = (span: Span): Span => ({ ...span, file: fileOf(span.file) });
    const idOf = (id: string): string => (parts.length > 1 ? `${pathOf('')} ${id}` : id);
    const moveNote = ({ text, span }: Note): Note => ({ text, span: span && move(span) });
    const moveFinding = (finding: Finding): Finding => ({
      ...finding,
      span: move(finding.span),
      notes: finding.notes?.map(moveNote),
      path: finding.path?.map(moveNote),
      alsoAt: finding.alsoAt?.map(move),
      containers: finding.containers?.map(idOf),
    });
    const moveNode = (node: GraphNode): GraphNode => ({
      ...node,
      needs: node.needs.map((need) => {
        const { point, answer } = need;
        if (answer.status !== 'unknown') return need;
        return {
          ...need,
          point: { ...point, span: move(point.span) },
          answer: { ...answer, span: answer.span && move(answer.span) },
        };
      }),
    });
    const moveGraph = (graph: CheckedGraph): CheckedGraph => ({
      ...graph,
      container: { ...graph.container, id: idOf(graph.container.id) },
      nodes: new Map([...graph.nodes].map(([binding, node]) => [binding, moveNode(node)])),
    });
    return {
      ...analysis,
      graphs: graphs.map(moveGraph),
      findings: findings.map(moveFinding),
      incomplete: incomplete.map(moveFinding),
      unread: unread.map((one) => ({ ...one, files: one.files.map(fileOf) })),
    };
  });

  const at = <Result>(whole: string, ask: (sources: Sources, file: string) => Result): Result => {
    const origin = origins.get(whole);
    if (!origin) throw new Error(`no analysis has named ${whole}`);
    return ask(origin.sources, origin.file);
  };
  return {
    graphs: moved.flatMap(({ graphs }) => graphs),
    findings: moved.flatMap(({ findings }) => findings),
    incomplete: moved.flatMap(({ incomplete }) => incomplete),
    unread: moved.flatMap(({ unread }) => unread),
    fileCount: moved.reduce((sum, { fileCount }) => sum + fileCount, 0),
    sources: {
      text: (whole) => at(whole, (sources, file) => sources.text(file)),
      rangeOf: (span) => ({ ...at(span.file, (sources, file) => sources.rangeOf({ ...span, file })), file: span.file }),
      placeOf: (span) => ({ ...at(span.file, (sources, file) => sources.placeOf({ ...span, file })), file: span.file }),
      rangeAt: (whole, line, column) => ({
        ...at(whole, (sources, file) => sources.rangeAt(file, line, column)),
        file: whole,
      }),
    },
  };
}
