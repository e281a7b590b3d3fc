import type { Framework } from '../frameworks/framework';
import { checkContainer } from '../graph/check';
import { unusedBindings } from '../graph/checks/unused-bindings';
import { mergeFindings } from '../graph/merge-findings';
import type { Wiring } from '../graph/wiring';
import type { Program } from '../languages/front-end';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import type { Span } from '../model/span';
import type { Workspace } from '../workspace/types';
import type { Language, OpenLanguage } from './languages';
import { withProvided } from './provided';
import type { AnalysisOptions } from './types';

/** The longest that other work, such as a hover, waits between two steps of a framework. */
const SLICE_MILLISECONDS = 30;

/** What one pass over one language's files found, before the user's filters. */
export interface Run {
  readonly graphs: readonly CheckedGraph[];
  readonly findings: readonly Finding[];
  readonly fileCount: number;
  /** Absent if none of the language's frameworks is in use. */
  readonly program?: Program;
}

export async function runLanguage(workspace: Workspace, language: Language, { signal, onProgress }: AnalysisOptions): Promise<Run> {
  const graphs: CheckedGraph[] = [];
  const notices: Finding[] = [];
  const ids = new Set<string>();
  let pausedAt = performance.now();

  const isPauseDue = (): boolean => signal?.aborted === true || performance.now() - pausedAt > SLICE_MILLISECONDS;

  async function pause(): Promise<void> {
    if (isPauseDue()) {
      await new Promise((resume) => setImmediate(resume));
      pausedAt = performance.now();
    }
    signal?.throwIfAborted();
  }

  function check(wiring: Wiring, fallback: Span): void {
    try {
      const graph = checkContainer(withProvided(wiring, workspace.configuration.provided));
      let { id } = graph.container;
      for (let copy = 2; ids.has(id); copy++) id = `${graph.container.id}~${copy}`;
      ids.add(id);
      graphs.push(id === graph.container.id ? graph : { ...graph, container: { ...graph.container, id } });
    } catch (error) {
      notices.push(notAnalyzed(`The container ${wiring.container.name}`, error, wiring.container.span ?? fallback));
    }
  }

  async function read(opened: OpenLanguage, framework: Framework, file: string): Promise<void> {
    const start = { file, start: 0, end: 0 };
    onProgress?.(`Reading ${framework.name}`);
    try {
      for (const wiring of opened.read(framework, [...graphs])) {
        if (isPauseDue()) await pause();
        if (!wiring) continue;
        onProgress?.(`Checking ${wiring.container.name}`);
        check(wiring, start);
        await pause();
      }
    } catch (error) {
      signal?.throwIfAborted();
      notices.push(notAnalyzed(`Part of the ${framework.name} wiring`, error, start));
    }
  }

  const fileCount = language.files().length;
  let opened: OpenLanguage | undefined;
  for (const framework of language.frameworks) {
    const user = language.userOf(framework);
    await pause();
    if (user !== undefined) await read(opened ??= await language.open(), framework, user);
  }
  if (opened?.program.hasKeptTooMuch?.()) {
    language.startAfresh();
    return runLanguage(workspace, language, { signal, onProgress });
  }
  // A failure may have left half of something behind.
  if (notices.length > 0) language.startAfresh();
  const findings = [...mergeFindings(graphs), ...unusedBindings(graphs), ...notices, ...opened?.program.notices ?? []];
  return { graphs, findings, fileCount, program: opened?.program };
}

function notAnalyzed(what: string, error: unknown, span: Span): Finding {
  const cause = error instanceof RangeError && error.message.includes('call stack') ? 'it nests too deeply' : (error as Error).message;
  return { code: 'not-analyzed', severity: 'info', span, message: `${what} was not analyzed: ${cause}.`, cause: error };
}
