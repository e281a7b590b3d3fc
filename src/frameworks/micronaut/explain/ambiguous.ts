import type { Advice } from '../../../graph/wiring';
import { code } from '../../../languages/jvm/editing/new-code';
import { uniqueBy } from '../../../model/collections';
import type { Bean, Candidate, Point } from '../model';
import { PRIMARY } from '../names';
import type { Context } from '../rules/context';
import { askByName, nameOfCandidate } from './names';

export function explainAmbiguous(
  { program }: Context,
  point: Point,
  consumer: Bean,
  rivals: readonly Candidate[],
): Advice {
  const definitions = uniqueBy(rivals, ({ definition }) => definition).map(({ definition }) => definition);
  const isEach = definitions.length < rivals.length;
  const names = rivals.map((one) => (isEach ? nameOfCandidate(one) : one.definition.name));
  const arePrimary = rivals.every(({ qualifiers }) => qualifiers.some(({ kind }) => kind === 'primary'));
  const way = arePrimary ? 'Keep @Primary on only one' : isEach ? 'Name a primary entry' : 'Mark one with @Primary';
  return {
    message: `${consumer.name} needs one ${point.key.label}, but ${rivals.length} ${arePrimary ? 'primary ' : ''}beans match: ${names.join(', ')}.`,
    notes: [
      ...definitions.map(({ name, span }) => ({ text: `${name} is defined here.`, span })),
      { text: `${way}, or ask for one with @Named.` },
    ],
    fixes: () => [
      ...[...new Set(rivals.map(nameOfCandidate))].flatMap((name) => askByName(program, point, name)),
      ...(arePrimary || isEach ? [] : definitions).flatMap(({ name, span, element }) =>
        element
          ? program.editing.addAnnotation(span, code.annotation(PRIMARY)).fix(`Annotate ${name} with @Primary`)
          : [],
      ),
    ],
  };
}
