import type { Analysis } from '../analysis/types';
import { linksOf, providersOf } from '../graph/paths';
import { groupBy, uniqueBy } from '../model/collections';
import type { ContainerGraph, Injection, Missing } from '../model/graph';
import { withCommas } from '../model/numbers';
import type { Span, TextRange } from '../model/span';
import type { Binding, Container } from '../model/wiring';
import { findingsAt } from './diagnostics';
import { factsOf, REFUSALS, refusalOf, shortTitleOf, type Style, titleOf } from './facts';
import { chainFrom, consumerCount, consumersByRole, homeOf } from './links';
import { code, escaped, link } from './markdown';
import { type BindingOccurrence, type PointOccurrence, targetAt } from './occurrences';
import { byRole, compareRoles } from './roles';
import { counted, firstFew } from './wording';

const MAX_SECTIONS = 5;
const MAX_ITEMS = 12;
const MAX_CONTAINERS = 3;

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

interface HoverStyle extends Style {
  /** What follows "is missing". */
  cause(answer: Missing): string;
}

/** `uriOf` gives the address of a link to a place. */
export function hoverAt(
  analysis: Analysis,
  cursor: TextRange,
  uriOf: (span: Span) => string | undefined,
): Hover | undefined {
  const target = targetAt(analysis, cursor);
  if (!target) return undefined;
  // The editor shows these in the same hover.
  const told = new Set(findingsAt(analysis, cursor).map(({ message }) => message));
  const style: HoverStyle = {
    text: escaped,
    code,
    link: (text, span) => link(text, span && uriOf(span)),
    arrow: '→',
    cause: ({ explanation }) =>
      explanation && !told.has(explanation.message) ? `: ${escaped(explanation.message)}` : '.',
  };
  const sections =
    target.points.length > 0 ? pointSections(target.points, style) : bindingSections(target.bindings, style);
  return { span: target.span, markdown: sections.join('\n\n') };
}

function pointSections(points: readonly PointOccurrence[], style: HoverStyle): string[] {
  return byContainer(
    points,
    ({ graph, injection }) => answerText(graph, injection, style),
    ({ graph, injection }) => answerInBrief(graph, injection, style),
    style,
  );
}

function bindingSections(occurrences: readonly BindingOccurrence[], style: HoverStyle): string[] {
  const bindings = uniqueBy(occurrences, ({ node }) => node);
  // A class that an alias here leads to is already told as the end of that chain.
  const linked = new Set(bindings.flatMap(({ graph, node }) => chainFrom(graph, node.binding).slice(1)));
  const heads = bindings.filter(({ node }) => !linked.has(node.binding));
  const provided = byContainer(
    heads,
    ({ graph, node: { binding } }) => providedText(graph, binding.key.label, [binding], style),
    ({ graph, node: { binding } }) => style.text(shortTitleOf(chainFrom(graph, binding).at(-1) ?? binding)),
    style,
  );

  const consumers = consumersByRole(bindings);
  const listed = consumers.own.length > 0 ? consumers.own : consumers.ofTests;
  const isStarted = bindings.some(({ node }) => node.binding.selfStarting);
  const none = isStarted ? 'No consumer: the container uses it by itself.' : 'No consumer was found.';
  const items = firstFew(
    listed,
    MAX_ITEMS,
    ({ consumer, point }) => style.link(titleOf(consumer), point.span) + (point.name ? ` as ${code(point.name)}` : ''),
  );
  return [...provided, listed.length === 0 ? none : `${consumerCount(consumers)}:\n${list(items)}`];
}

/** One section for each different text, naming the containers that it holds in. Beside others, all tests share one line. */
function byContainer<O extends { graph: ContainerGraph }>(
  occurrences: readonly O[],
  textOf: (occurrence: O) => string,
  briefOf: (occurrence: O) => string,
  style: Style,
): string[] {
  const { own, ofTests } = byRole(occurrences);
  const told = (own.length > 0 ? own : ofTests).sort((a, b) => compareRoles(a.graph.container, b.graph.container));
  const sections = firstFew([...groupBy(told, textOf)], MAX_SECTIONS, ([text, group]) => {
    const names = firstFew(containersOf(group), MAX_CONTAINERS, (container) => containerText(container, style));
    return `${text}\n\nIn ${names.join(', ')}`;
  });
  if (own.length === 0 || ofTests.length === 0) return sections;

  const answers = [...groupBy(ofTests, briefOf)]
    .map(([text, group]) => ({ text, count: containersOf(group).length }))
    .sort((a, b) => b.count - a.count);
  const briefs = firstFew(answers, MAX_CONTAINERS, ({ text, count }) =>
    answers.length > 1 ? `${text} (${withCommas(count)})` : text,
  );
  return [...sections, `In ${counted(containersOf(ofTests).length, 'test container')}: ${briefs.join(', ')}`];
}

function containersOf(occurrences: readonly { graph: ContainerGraph }[]): Container[] {
  return [...new Set(occurrences.map(({ graph }) => graph.container))];
}

function nameOf(binding: Binding, style: Style): string {
  return style.link(titleOf(binding), homeOf(binding));
}

/** Without links, so that the mocks of many tests count as one answer. */
function answerInBrief(graph: ContainerGraph, injection: Injection, style: Style): string {
  const { answer } = injection;
  if (answer.status === 'unknown') return '**unknown**';
  if (answer.status === 'missing') return `**${REFUSALS[refusalOf(answer)]}**`;
  const providers = providersOf(graph, injection);
  const [only] = providers;
  if (!only) return 'no provider';
  return providers.length > 1 ? counted(providers.length, 'binding') : style.text(shortTitleOf(only));
}

function containerText({ name, span, framework, role }: Container, style: Style): string {
  return `${style.link(name, span)} (${framework}${role === 'application' ? '' : `, ${role}`})`;
}

function answerText(graph: ContainerGraph, { point, answer, demand }: Injection, style: HoverStyle): string {
  const key = code(point.key.label);
  if (answer.status === 'unknown') {
    return `${key} is **unknown**: ${escaped(answer.reason)}${answer.span ? ` (${style.link('see where', answer.span)})` : ''}.`;
  }
  if (answer.status === 'resolved') {
    if (answer.bindings.length > 0) return providedText(graph, point.key.label, answer.bindings, style);
    return `${key} ${point.optional ? 'is optional, and nothing provides it' : 'has no provider, which the container allows here'}.`;
  }
  if (answer.candidates?.length) {
    return `${key} is **ambiguous** between:\n${list(firstFew(answer.candidates, MAX_ITEMS, (one) => nameOf(one, style)))}`;
  }
  if (demand === 'none' && graph.container.role === 'library')
    return `${key} is **required**: the application must provide it.`;
  const refusal = refusalOf(answer);
  return `${key} ${refusal === 'invalid' ? '' : 'is '}**${REFUSALS[refusal]}**${style.cause(answer)}`;
}

function providedText(graph: ContainerGraph, label: string, bindings: readonly Binding[], style: HoverStyle): string {
  const describe = (binding: Binding): string => factsOf(chainFrom(graph, binding), style).join(' · ');
  const [only] = bindings;
  if (!only || bindings.length > 1) {
    return `${code(label)} is provided by ${counted(bindings.length, 'binding')}:\n${list(firstFew(bindings, MAX_ITEMS, describe))}`;
  }
  const head = `${code(label)} is provided by ${describe(only)}`;
  const end = chainFrom(graph, only).at(-1) ?? only;
  const parts = linksOf(graph, end).flatMap((edge): (Binding | Injection)[] =>
    edge.answer.status === 'resolved' ? [...edge.answer.bindings] : [edge],
  );
  if (parts.length === 0) return end.kind === 'collection' ? `${head} · no elements` : head;
  const items = firstFew(parts, MAX_ITEMS, (part) =>
    'answer' in part ? answerText(graph, part, style) : describe(part),
  );
  return `${head} · ${end.kind === 'collection' ? counted(parts.length, 'element') : 'leads to'}:\n${list(items)}`;
}

function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}
