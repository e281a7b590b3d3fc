import type { Advice } from '../../../graph/wiring';
import type { JavaType } from '../../../languages/jvm/types';
import { nearNames } from '../../../model/near-names';
import { addProperty, notesOnProperties, propertiesNear } from '../../shared/jvm/explain/unset-properties';
import type { Bean, Candidate, Point } from '../model';
import type { Context } from '../rules/context';
import { addBean } from './fixes';
import { askByName, nameOfCandidate } from './names';
import { nearMatchesOf } from './near-matches';

/** More would bury the likeliest. */
const MOST_MATCHES = 5;

export function explainMissing(context: Context, point: Point, type: JavaType, consumer: Bean): Advice {
  const matches = nearMatchesOf(context, point, type).slice(0, MOST_MATCHES);
  const [nearest] = matches;
  const { role, name, peers = [] } = context.launch;
  const where = role !== 'test' ? '' : peers.length > 1 ? ' in tests' : ` in the test ${name}`;
  return {
    message: `${consumer.name} needs ${point.key.label}${where}, but ${nearest?.cause ?? 'no bean has that type'}.`,
    notes: nearest
      ? matches.map(({ cause, span }, index) => ({
          text: index === 0 ? 'The cause is here.' : `${cause.charAt(0).toUpperCase()}${cause.slice(1)}.`,
          span,
        }))
      : [{ text: 'Annotate a class of that type with @Singleton, or return one from a method of a @Factory.' }],
    fixes: () => [...matches.flatMap(({ fixes }) => fixes?.() ?? []), ...addBean(context, point, type, consumer)],
  };
}

/** The candidates are all off in a run that is given nothing from outside. */
export function explainSwitchedOff(context: Context, point: Point, consumer: Bean, off: readonly Candidate[]): Advice {
  const { program, launch, environment } = context;
  const failing = off.flatMap(({ definition: { name, span }, verdicts }) =>
    verdicts.filter(({ holds }) => holds === false).map((verdict) => ({ span, ...verdict, name })),
  );
  const unset = [...new Set(failing.flatMap((one) => one.unset ?? []))];
  const asked = point.qualifiers.find(({ kind }) => kind === 'named')?.id;
  const entries = (point.type ? context.candidatesOf(point.type) : [])
    .filter((one) => !one.isWildcard)
    .map(nameOfCandidate);
  const near = asked === undefined ? [] : nearNames(asked, entries);
  const [first] = failing;
  return {
    message: `${consumer.name} needs ${point.key.label}, but ${first?.name} is a bean only if ${first?.text}, and no configuration file provides for that.`,
    notes: [
      ...failing.map(({ name, text, span }) => ({ text: `${name} is a bean only if ${text}.`, span })),
      ...near.map((name) => ({ text: `There is a bean named ${name}.` })),
      ...notesOnProperties(unset.flatMap((name) => propertiesNear(environment.properties, name))),
    ],
    fixes: () => [
      ...near.flatMap((name) => askByName(program, point, name)),
      ...failing.flatMap(({ unset: name, wanted }) =>
        name ? addProperty(program, launch.sourceSet, name, wanted) : [],
      ),
    ],
  };
}
