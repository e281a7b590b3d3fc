import type { Analysis } from '../analysis/types';
import { factsOf, type Style } from '../ide/facts';
import { type Dependent, impactOf } from '../ide/impact';
import { chainFrom, homeOf, partsOf } from '../ide/links';
import { byRole } from '../ide/roles';
import { pathThrough, similarKeys, type Why, withTestsFolded } from '../ide/why';
import { counted, firstFew } from '../ide/wording';
import type { Answer, Injection } from '../model/graph';
import type { Span } from '../model/span';
import type { Binding } from '../model/wiring';
import { printable } from './terminal';
import { pathText, placeText } from './text-report';

const MAX_SOURCES = 3;

export interface WhyTextOptions {
  readonly directory: string;
  readonly maxContainers: number;
  /** In each list of a container. */
  readonly maxLines: number;
  /** Follows the sentence that stands for the containers of tests. Without it, they are printed like the others. */
  readonly afterFoldedTests?: string;
}

export function whyText(stories: readonly Why[], analysis: Analysis, options: WhyTextOptions): string {
  const { maxContainers, maxLines, afterFoldedTests } = options;
  const style = styleOf(analysis, options);
  const { told, folded } =
    afterFoldedTests === undefined ? { told: stories, folded: undefined } : withTestsFolded(stories);
  const blocks = firstFew(told, maxContainers, (story) =>
    [headingOf(story), ...(story.module ? moduleLines : keyLines)(story, maxLines, style)].join('\n'),
  );
  return [...blocks, ...(folded ? [folded + afterFoldedTests] : [])].join('\n\n');
}

export function impactText(stories: readonly Why[], analysis: Analysis, options: WhyTextOptions): string {
  const { maxContainers, maxLines } = options;
  const style = styleOf(analysis, options);
  const lineOf = ({ binding, through }: Dependent): string =>
    `${style.link(binding.name, homeOf(binding))}${inModule(binding)} needs ${printable(through)}`;
  const { own, ofTests } = byRole(stories);
  const blocks = firstFew(own.length > 0 ? own : ofTests, maxContainers, (story) => {
    const { dependents } = impactOf(story);
    const entryPoints = dependents.filter(({ isEntryPoint }) => isEntryPoint);
    return [
      headingOf(story),
      ...(dependents.length === 0 ? ['  Nothing that was found depends on it.'] : []),
      ...listed(
        'Directly affected',
        dependents.filter(({ distance }) => distance === 1),
        maxLines,
        lineOf,
      ),
      ...listed(
        'Indirectly affected',
        dependents.filter(({ distance }) => distance > 1),
        maxLines,
        lineOf,
      ),
      ...listed('Entry points among them', entryPoints, maxLines, ({ binding }) => printable(binding.name)),
    ].join('\n');
  });
  const tests = [...new Set(ofTests.map(({ graph }) => graph.container))];
  const testLines = firstFew(tests, maxLines, ({ name, span }) => style.link(name, span));
  if (own.length > 0 && tests.length > 0)
    blocks.push([`In ${counted(tests.length, 'test container')}:`, ...testLines].join('\n  '));
  return blocks.join('\n\n');
}

export function notFoundText(analysis: Analysis, name: string): string {
  const similar = similarKeys(analysis, name);
  return printable(
    `Nothing provides or needs '${name}'.${similar.length > 0 ? ` Similar keys: ${similar.join(', ')}` : ''}`,
  );
}

function styleOf({ sources }: Analysis, { directory }: WhyTextOptions): Style {
  const link = (text: string, span: Span | undefined): string =>
    printable(text) + (span ? ` (${placeText(span, sources, directory)})` : '');
  return { text: printable, code: printable, link, arrow: '->' };
}

function headingOf({ graph: { container } }: Why): string {
  return `In ${printable(container.name)} (${container.framework} ${container.role}):`;
}

function listed<V>(title: string, values: readonly V[], limit: number, describe: (value: V) => string): string[] {
  return values.length > 0 ? [`  ${title}:`, ...firstFew(values, limit, describe).map((line) => `    ${line}`)] : [];
}

function inModule({ module }: Binding): string {
  return module ? ` in ${printable(module.name)}` : '';
}

function keyLines(story: Why, maxLines: number, style: Style): string[] {
  const { graph, providers, consumers } = story;
  const factLines = (binding: Binding, lead: string, indent: string): string[] =>
    factsOf(chainFrom(graph, binding), style).map(
      (fact, index) => indent + (index === 0 ? `${lead} ${fact}` : `  ${fact}`),
    );
  const provided = providers.flatMap(({ binding }) => {
    const parts = partsOf(graph, binding);
    const lead = `${printable(binding.key.label)} is provided by`;
    return [...factLines(binding, lead, '  '), ...parts.flatMap((part) => factLines(part, '-', '    '))];
  });
  return [
    ...(provided.length > 0 ? provided : absenceLines(consumers, style)),
    ...(consumers.length > 0 ? consumerLines(story, maxLines, style) : ['  No consumer was found.']),
  ];
}

function moduleLines(story: Why, maxLines: number, style: Style): string[] {
  const { module, providers, consumers, needs = [] } = story;
  const parent = module?.parent ? `, in ${printable(module.parent.name)}` : '';
  const titleOf = ({ name, key }: Binding): string => (name === key.label ? name : `${name} as ${key.label}`);
  const sourceOf = (need: Injection): string => {
    const modules = [
      ...new Set(
        (need.answer.status === 'resolved' ? need.answer.bindings : []).flatMap((target) => target.module?.name ?? []),
      ),
    ];
    return modules.length > 0
      ? ` from ${firstFew(modules, MAX_SOURCES, printable).join(', ')}`
      : printable(troubleOf(need.answer));
  };
  return [
    `  ${style.link(module?.name ?? '', module?.span)} is a module${parent}.`,
    ...listed('Binds', providers, maxLines, ({ binding }) => style.link(titleOf(binding), binding.span)),
    ...listed(
      'Needs',
      needs,
      maxLines,
      (need) => style.link(`${need.consumer.name} -> ${need.point.key.label}`, need.point.span) + sourceOf(need),
    ),
    ...(consumers.length > 0 ? consumerLines(story, maxLines, style) : ['  No consumer was found outside it.']),
  ];
}

function consumerLines({ graph, consumers, providers }: Why, maxLines: number, style: Style): string[] {
  const homes = new Set(providers.map(({ binding }) => binding.module?.name));
  return listed('Needed by', consumers, maxLines, (injection) => {
    const { consumer, point, answer } = injection;
    const elsewhere = homes.size > 0 && !homes.has(consumer.module?.name) ? inModule(consumer) : '';
    return style.link(pathText(pathThrough(graph, injection)), point.span) + elsewhere + printable(troubleOf(answer));
  });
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
