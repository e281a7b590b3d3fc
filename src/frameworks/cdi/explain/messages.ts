import type { Advice } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Note } from '../../../model/finding';
import type { Injection } from '../../../model/graph';
import { explainUnsetProperty } from '../../shared/jvm/properties/advice';
import type { Bean, Point } from '../model';
import { type Catalogue, type Declaration, isMember } from '../read/catalogue';
import { Fixes } from './fixes';
import { nearMatches } from './near-matches';

const MOST_NOTES = 6;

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
    .map(({ declaration, reason, span = declaration.nameSpan }): Note => ({
      text: `${nameOf(declaration)} ${reason}.`,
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
  return explainUnsetProperty(program, sourceSet, settings.all, consumer.name, point.key.label, point.span, false);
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
