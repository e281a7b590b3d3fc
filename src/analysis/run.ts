import type { Framework } from '../frameworks/framework';
import { checkContainer } from '../graph/check';
import { unusedBindings } from '../graph/checks/unused-bindings';
import { mergeFindings } from '../graph/merge-findings';
import type { Wiring } from '../graph/wiring';
import type { Program } from '../languages/front-end';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { failed } from '../model/omissions';
import type { Span } from '../model/span';
import { isOutsideRoot } from '../workspace/paths';
import type { Workspace } from '../workspace/types';
import { withoutDoubtfulFaults } from './half-typed';
import type { Language, OpenLanguage } from './languages';
import { Pacing } from './pacing';
import { withProvided } from './provided';
import type { AnalysisOptions } from './types';

/** What one pass over one language's files found, before the user's filters. */
export interface Run {
  readonly graphs: readonly CheckedGraph[];
  readonly findings: readonly Finding[];
  readonly fileCount: number;
  /** Absent if none of the language's frameworks is in use. */
  readonly program?: Program;
}

/** What one framework found. */
interface Reading {
  readonly graphs: CheckedGraph[];
  readonly notices: Finding[];
}

export async function runLanguage(workspace: Workspace, language: Language, options: AnalysisOptions): Promise<Run> {
  const pacing = new Pacing(options.signal);
  const readings = new Map<string | undefined, Reading>();

  async function read(
    opened: OpenLanguage,
    framework: Framework,
    file: string,
    base: Reading | undefined,
  ): Promise<Reading> {
    const reading: Reading = { graphs: [], notices: [] };
    const start = { file, start: 0, end: 0 };
    options.onProgress?.(`Reading ${framework.name}`);
    try {
      for (const step of await opened.read(framework, base?.graphs ?? [])) {
        if (pacing.isPauseDue) await pacing.pause();
        if (!step) continue;
        if ('code' in step) {
          reading.notices.push(step);
          continue;
        }
        options.onProgress?.(`Checking ${step.container.name}`);
        check(step, opened.program, start, reading);
        await pacing.pause();
      }
    } catch (error) {
      options.signal?.throwIfAborted();
      reading.notices.push(notAnalyzed(`Part of the ${framework.name} wiring`, error, start));
    }
    return reading;
  }

  const fileCount = language.files().length;
  let opened: OpenLanguage | undefined;
  for (const [framework, user] of language.users()) {
    await pacing.pause();
    const { program } = (opened ??= await language.open());
    const base = readings.get(framework.buildsOn);
    const work = read.bind(undefined, opened, framework, user, base);
    readings.set(framework.name, await (program.reuse?.(framework.name, [base], work) ?? work()));
  }
  if (opened?.program.hasKeptTooMuch?.()) {
    language.startAfresh();
    return runLanguage(workspace, language, options);
  }
  const graphs = withDistinctIds([...readings.values()].flatMap((reading) => reading.graphs));
  const notices = [...readings.values()].flatMap((reading) => reading.notices);
  // A failure may have left half of something behind.
  if (notices.some((notice) => 'cause' in notice)) language.startAfresh();
  const findings = [
    ...mergeFindings(graphs),
    ...unusedBindings(graphs),
    ...notices,
    ...(opened?.program.notices ?? []),
  ];
  return { graphs, findings, fileCount, program: opened?.program };
}

function check(wiring: Wiring, program: Program, fallback: Span, { graphs, notices }: Reading): void {
  try {
    const graph = checkContainer(withProvided(wiring, program.workspace.configuration.provided));
    // Projects outside the root are read only for what they give to those inside.
    const files = [graph.container, ...graph.nodes.keys()].flatMap(({ span }) => span?.file ?? []);
    if (files.length > 0 && files.every(isOutsideRoot)) return;
    graphs.push(withoutDoubtfulFaults(graph, program));
  } catch (error) {
    notices.push(notAnalyzed(`The container ${wiring.container.name}`, error, wiring.container.span ?? fallback));
  }
}

function withDistinctIds(graphs: readonly CheckedGraph[]): CheckedGraph[] {
  const ids = new Set<string>();
  return graphs.map((graph) => {
    let { id } = graph.container;
    for (let copy = 2; ids.has(id); copy++) id = `${graph.container.id}~${copy}`;
    ids.add(id);
    return id === graph.container.id ? graph : { ...graph, container: { ...graph.container, id } };
  });
}

function notAnalyzed(what: string, error: unknown, span: Span): Finding {
  const cause =
    error instanceof RangeError && error.message.includes('call stack')
      ? 'it nests too deeply'
      : (error as Error).message;
  return failed(span, `${what} was not analyzed: ${cause}.`, error);
}
