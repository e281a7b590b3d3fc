import type { Command } from 'commander';
import { factsOf, type Style } from '../ide/facts';
import { chainFrom, partsOf } from '../ide/links';
import { pathThrough, similarKeys, type Why, why, withTestsFolded } from '../ide/why';
import { firstFew } from '../ide/wording';
import type { Answer, Injection } from '../model/graph';
import type { Span } from '../model/span';
import type { Binding } from '../model/wiring';
import { analyzeFolder } from './analyze-folder';
import { folderArgument } from './arguments';
import { ExitCode } from './exit-code';
import { warnOfOmissions } from './omissions';
import { printable, type Terminal } from './terminal';
import { pathText, placeText } from './text-report';

const MAX_CONTAINERS = 10;
const MAX_PATHS = 20;

export function addWhyCommand(program: Command, terminal: Terminal, end: (code: ExitCode) => void): void {
  program
    .command('why')
    .description('print what provides a key, and the paths that need it')
    .argument('<key>', 'a type, token, class or provider method, by its name')
    .addArgument(folderArgument())
    .option(
      '--all',
      `print the containers of tests, more than ${MAX_CONTAINERS} containers, and more than ${MAX_PATHS} paths in each`,
    )
    .action(async (key: string, directory: string, { all }: { all?: boolean }) => {
      const analysis = await analyzeFolder(directory, terminal);
      warnOfOmissions(analysis, directory, terminal);
      const stories = why(analysis, key);
      if (stories.length === 0) {
        const similar = similarKeys(analysis, key);
        terminal.warn(
          printable(
            `Nothing provides or needs '${key}'.${similar.length > 0 ? ` Similar keys: ${similar.join(', ')}` : ''}`,
          ),
        );
        return end(ExitCode.failed);
      }
      const at = (span: Span): string => placeText(span, analysis.sources, directory);
      const { told, folded } = all ? { told: stories, folded: undefined } : withTestsFolded(stories);
      const blocks = firstFew(told, all ? Infinity : MAX_CONTAINERS, (story) =>
        storyText(story, all ? Infinity : MAX_PATHS, at),
      );
      if (folded) blocks.push(`${folded} --all prints them.`);
      terminal.print(blocks.join('\n\n'));
    });
}

function storyText({ graph, providers, consumers }: Why, maxPaths: number, at: (span: Span) => string): string {
  const style: Style = {
    text: printable,
    code: printable,
    link: (text, span) => printable(text) + (span ? ` (${at(span)})` : ''),
    arrow: '->',
  };
  const factLines = (binding: Binding, lead: string, indent: string): string[] =>
    factsOf(chainFrom(graph, binding), style).map(
      (fact, index) => indent + (index === 0 ? `${lead} ${fact}` : `  ${fact}`),
    );

  const provided = providers.flatMap(({ binding }) => {
    const parts = partsOf(graph, binding);
    const lead = `${printable(binding.key.label)} is provided by`;
    return [...factLines(binding, lead, '  '), ...parts.flatMap((part) => factLines(part, '-', '    '))];
  });
  const paths = firstFew(
    consumers,
    maxPaths,
    (injection) =>
      `${pathText(pathThrough(graph, injection))} (${at(injection.point.span)})${printable(troubleOf(injection.answer))}`,
  );
  const { name, framework, role } = graph.container;
  return [
    `In ${printable(name)} (${framework} ${role}):`,
    ...(provided.length > 0 ? provided : absenceLines(consumers, style)),
    paths.length > 0 ? '  Needed by:' : '  No consumer was found.',
    ...paths.map((line) => `    ${line}`),
  ].join('\n');
}

/** Why nothing serves the first point that is refused, with the near matches. */
function absenceLines(consumers: readonly Injection[], style: Style): string[] {
  const refusal = consumers.map(({ answer }) => answer).find((answer) => answer.status === 'missing');
  if (!refusal) return ['  No provider was found.'];
  if (!refusal.explanation) return [];
  const { message, notes = [] } = refusal.explanation;
  return [`  ${style.text(message)}`, ...notes.map(({ text, span }) => `    ${style.link(text, span)}`)];
}

function troubleOf(answer: Answer): string {
  if (answer.status === 'unknown') return ` is unknown: ${answer.reason}`;
  if (answer.status === 'missing') return answer.candidates?.length ? ' is ambiguous' : ' is missing';
  return answer.bindings.length === 0 ? ' is optional' : '';
}
