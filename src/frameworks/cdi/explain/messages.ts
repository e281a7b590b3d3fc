import type { Advice } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { boxed, classOf } from '../../../languages/jvm/types';
import type { Fix, Note } from '../../../model/finding';
import type { Injection } from '../../../model/graph';
import { addProperty, explainUnsetProperty, notesOnProperties } from '../../shared/jvm/explain/unset-properties';
import type { Bean, Point } from '../model';
import { type Catalogue, type Declaration, isMember } from '../read/catalogue';
import { Fixes } from './fixes';
import { nearMatches } from './near-matches';

const MOST_NOTES = 6;
const PLACEHOLDERS = new Map(
  Object.entries({ String: 'TODO', Boolean: 'false', Integer: '0', Long: '0', Double: '0' }),
);

function nameOf(declaration: Declaration): string {
  return isMember(declaration) ? `${declaration.owner.name}.${declaration.name}` : declaration.name;
}

export function explainMissing(
  catalogue: Catalogue,
  point: Point,
  consumer: Bean,
  relatives: readonly JavaClass[],
  ofType: readonly Bean[],
): Advice {
  const matches = nearMatches(catalogue, point, relatives, ofType);
  const [first] = matches;
  const cause = first ? `${nameOf(first.declaration)} ${first.reason}` : 'no class or producer has that type';
  const notes = matches
    .slice(0, MOST_NOTES)
    .map(({ declaration, reason, span = declaration.nameSpan }, index): Note => ({
      text: index === 0 ? 'The cause is here.' : `${nameOf(declaration)} ${reason}.`,
      span,
    }));
  return {
    message: `No bean matches ${point.key.label}, which ${consumer.name} needs: ${cause}.`,
    notes,
    fixes: () => new Fixes(catalogue).forMissing(point, consumer, matches.slice(0, MOST_NOTES)),
  };
}

export function explainAmbiguity(catalogue: Catalogue, point: Point, candidates: readonly Bean[]): Advice {
  const names = candidates.slice(0, MOST_NOTES).map(({ name }) => name);
  const tie = candidates.every(({ isDefault }) => isDefault)
    ? 'all are default beans'
    : candidates.some(({ isAlternative }) => isAlternative)
      ? 'no alternative has a higher priority than the others'
      : 'none is an alternative';
  return {
    message: `${candidates.length} beans match ${point.key.label}, and ${tie}: ${names.join(', ')}.`,
    notes: candidates
      .slice(0, MOST_NOTES)
      .map(({ name, key, span }) => ({ text: `${name} is a bean of ${key.label}.`, span })),
    fixes: () => new Fixes(catalogue).forAmbiguity(point, candidates.slice(0, MOST_NOTES)),
  };
}

export function explainRemoved(catalogue: Catalogue, bean: Bean): Advice {
  return {
    message: `Quarkus removes ${bean.name} at build time, because nothing injects it and a lookup in code does not count.`,
    notes: [{ text: `@Unremovable on ${bean.name} keeps it.`, span: bean.span }],
    fixes: () => new Fixes(catalogue).forRemoved(bean),
  };
}

export function explainSetting({ deployment }: Catalogue, point: Point, consumer: Bean): Advice {
  const { program, sourceSet, settings } = deployment;
  const name = point.key.label;
  const advice = explainUnsetProperty(program, sourceSet, settings.all, consumer.name, name, point.span, false);
  const empty = settings.get(name);
  if (empty) {
    const message = `${consumer.name} needs the property ${name}, but its value is empty, which counts as not set.`;
    return { message, notes: notesOnProperties([empty]) };
  }
  // The usual fix writes an empty value.
  const value = PLACEHOLDERS.get(classOf(boxed(point.type))?.name ?? '');
  const added = (): Fix[] => (value === undefined ? [] : addProperty(program, sourceSet, name, value));
  return {
    ...advice,
    fixes: () => [
      ...(advice.fixes?.() ?? []).filter(({ isPlaceholder }) => !isPlaceholder),
      ...added().map((fix) => ({ ...fix, isPlaceholder: true })),
    ],
  };
}

export function explainCycle(catalogue: Catalogue, edges: readonly Injection<Bean, Point>[]): Partial<Advice> {
  return {
    notes: [
      {
        text: 'A loop needs a bean with a normal scope, such as @ApplicationScoped. @Singleton and @Dependent beans get no client proxy.',
      },
    ],
    fixes: () => new Fixes(catalogue).forCycle(edges),
  };
}
