import { providersOf } from '../../graph/paths';
import { targetsOf } from '../../graph/resolve';
import { cached } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import type { Span } from '../../model/span';
import type { Binding } from '../../model/wiring';
import type { Fault } from '../faults';
import { type Edit, type EditedFile, WORD } from './edits';
import type { Cause, Sides } from './model';

/** What speaks for an edit as the cause. An edit's weights add up. */
const WEIGHT = {
  /** It lies in the faulty code, or in the binding that used to serve the key. */
  atFault: 8,
  /** It lies in the code of a step or a note. */
  onPath: 4,
  /** It lies in the lines above such code, as an annotation does. */
  above: 2,
  /** It names the key or a provider of it. */
  namesKey: 5,
  /** It names a provider's module, or a step on the path. */
  namesOther: 3,
  inRelatedFile: 1,
  /** Wiring mostly goes missing by a removal, and goes wrong in other ways by an addition. */
  fitsCode: 0.5,
  inImport: -4,
};

const LINES_ABOVE = 3;
/** A fault that many containers share has one cause, and a few of them show it. */
const MAX_CONTAINERS = 3;

/** What is known of one fault. */
class Clues {
  readonly names = new Map<string, number>();
  readonly places = new Map<string, { start: number; end: number; isOld: boolean; weight: number }[]>();

  constructor(private readonly sides: Sides) {}

  name(text: string | undefined, weight: number): void {
    for (const word of text?.match(WORD) ?? []) this.names.set(word, Math.max(weight, this.names.get(word) ?? 0));
  }

  place(span: Span | undefined, isOld: boolean, weight: number, changed: ReadonlySet<string>): void {
    if (!span || !changed.has(span.file)) return;
    const { sources } = isOld ? this.sides.before : this.sides.after;
    const { start, end } = sources.rangeOf(span);
    const above = sources.rangeAt(span.file, Math.max(1, sources.placeOf(span).line - LINES_ABOVE), 1).start;
    cached(this.places, span.file, () => []).push(
      { start, end, isOld, weight },
      { start: above, end: start, isOld, weight: Math.min(weight, WEIGHT.above) },
    );
  }

  weightOf({ word, isAdded, isInImport, file, offset, now }: Edit): number {
    const at = (place: Edit['now'], onOldSide: boolean): number[] =>
      (this.places.get(place?.file ?? '') ?? []).flatMap(({ start, end, isOld, weight }) =>
        place && isOld === onOldSide && start <= place.offset && place.offset <= end ? weight : [],
      );
    const byPlace = Math.max(0, ...at(now, false), ...at(isAdded ? undefined : { file, offset }, true));
    const isRelated = this.places.has(file) || this.places.has(now?.file ?? '');
    const weight = byPlace + (this.names.get(word) ?? 0) + (isRelated ? WEIGHT.inRelatedFile : 0);
    return isInImport && weight > 0 ? Math.max(weight + WEIGHT.inImport, WEIGHT.fitsCode) : weight;
  }
}

/**
 * The edit with the most ties to a new fault: by where it lies, and by what it names. Proof would take an analysis for each edit.
 * `graphs` are the old and the new graph of each container that has the fault.
 */
export function causeOf(
  fault: Fault,
  graphs: readonly (readonly [before: CheckedGraph | undefined, after: CheckedGraph])[],
  files: readonly EditedFile[],
  sides: Sides,
): Cause | undefined {
  const clues = cluesTo(fault, graphs.slice(0, MAX_CONTAINERS), sides);
  const words = [...clues.names.keys()];
  let best: { edit: Edit; weight: number } | undefined;
  for (const { names, texts, edits } of files) {
    const isSuspect =
      files.length === 1 ||
      names.some((name) => clues.places.has(name)) ||
      words.some((word) => texts.some((text) => text.includes(word)));
    for (const edit of isSuspect ? edits() : []) {
      const ties = clues.weightOf(edit);
      if (ties === 0 && files.length > 1) continue;
      const weight = ties + (edit.isAdded === (fault.code === 'missing-binding') ? 0 : WEIGHT.fitsCode);
      if (!best || weight > best.weight) best = { edit, weight };
    }
  }
  return best && describe(best.edit, clues.names.has(best.edit.word));
}

function cluesTo(fault: Fault, graphs: Parameters<typeof causeOf>[1], sides: Sides): Clues {
  const clues = new Clues(sides);
  const changed = new Set(sides.changedFiles);
  const { key, span, alsoAt = [], path = [], notes = [] } = fault;
  clues.name(key, WEIGHT.namesKey);
  for (const place of [span, ...alsoAt]) clues.place(place, false, WEIGHT.atFault, changed);
  for (const note of [...path, ...notes]) clues.place(note.span, false, WEIGHT.onPath, changed);
  for (const step of path) clues.name(step.text, WEIGHT.namesOther);
  for (const [before, after] of graphs) {
    clues.place(after.container.span, false, 0, changed);
    for (const graph of before ? [before, after] : [after]) {
      const isOld = graph === before;
      const { providers, consumers } = bindingsOf(graph, key);
      for (const { name, span: bound, definition, module } of providers) {
        clues.name(name, WEIGHT.namesKey);
        clues.name(module?.name, WEIGHT.namesOther);
        for (const place of [bound, definition])
          clues.place(place, isOld, isOld ? WEIGHT.atFault : WEIGHT.onPath, changed);
      }
      for (const { module } of [...providers, ...consumers]) clues.place(module?.span, isOld, 0, changed);
    }
  }
  return clues;
}

function bindingsOf(graph: CheckedGraph, key: string | undefined): Record<'providers' | 'consumers', Set<Binding>> {
  const [providers, consumers] = [new Set<Binding>(), new Set<Binding>()];
  for (const { binding, needs } of graph.nodes.values()) {
    if (binding.key.label === key) providers.add(binding);
    for (const injection of needs) {
      if (injection.point.key.label !== key) continue;
      const { answer } = injection;
      const candidates = answer.status === 'missing' ? (answer.candidates ?? []) : [];
      consumers.add(binding);
      for (const one of [...targetsOf(injection), ...providersOf(graph, injection), ...candidates]) providers.add(one);
    }
  }
  return { providers, consumers };
}

/** Only a name that the fault is known by is quoted: any other word could be part of a secret. */
function describe({ word, isAdded, file, now }: Edit, isName: boolean): Cause {
  if (!now)
    return { text: 'This file was deleted.', span: { file, start: 0, end: 0, inText: true }, isFileDeleted: true };
  const end = now.offset + (isAdded ? word.length : 0);
  return {
    text: `${isName ? word : 'Code'} was ${isAdded ? 'added' : 'removed'} here.`,
    span: { file: now.file, start: now.offset, end, inText: true },
    isFileDeleted: false,
  };
}
