import path from 'node:path';
import { diffWiring } from '../ide/diff/diff';
import { diffAsHtml } from '../ide/diff/html';
import { diffAsMarkdown } from '../ide/diff/markdown';
import type { Comparison } from '../ide/diff/outline';
import { diffAsSarif, diffReport } from '../ide/diff/reports';
import { Comparer } from '../node/comparer';
import { readRevision } from '../node/git/revision';
import { requireReadableFolder, withProgress } from './analyze-folder';
import type { DiffOptions } from './diff-command';
import { diffAsText } from './diff-text';
import { ExitCode } from './exit-code';
import { warnIfIncomplete } from './omissions';
import type { Terminal } from './terminal';

export async function diff(
  name: string,
  directory: string,
  options: DiffOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  requireReadableFolder(directory);
  const revision = await readRevision(directory, name);
  const sides = await withProgress(terminal, (progress) =>
    new Comparer(path.resolve(directory)).compare(revision, progress),
  );
  const comparison: Comparison = { ...sides, revision, diff: diffWiring(sides) };
  const lacksContainer = sides.before.graphs.length + sides.after.graphs.length === 0 && !options.allowEmpty;
  const hasVerdict = sides.after.incomplete.length === 0 && !lacksContainer;

  const writers: Record<DiffOptions['format'], () => string | Promise<string>> = {
    text: () => diffAsText(comparison, { directory, usesColour: terminal.usesColour, maxRows: Infinity }),
    markdown: () => diffAsMarkdown(comparison),
    json: () => JSON.stringify(diffReport(comparison), undefined, 2),
    sarif: () => JSON.stringify(diffAsSarif(comparison, hasVerdict), undefined, 2),
    html: () => diffAsHtml(comparison),
  };
  terminal.print(await writers[options.format]());

  warnIfIncomplete(sides.after, directory, terminal);
  if (lacksContainer) {
    terminal.warn(
      `di-graph: found no container in '${directory}' on either side, so nothing was compared. ` +
        "Give the project's root folder, or pass --allow-empty.",
    );
  }
  if (!hasVerdict) return ExitCode.noVerdict;
  return comparison.diff.newFaults.some(({ severity }) => severity === 'error') ? ExitCode.failed : ExitCode.passed;
}
