import type { Advice } from '../../../graph/wiring';
import type { Span } from '../../../model/span';
import {
  addProperty,
  explainUnsetProperty,
  notesOnProperties,
  propertiesNear,
} from '../../shared/jvm/explain/unset-properties';
import type { Bean, Point } from '../model';
import type { Context } from '../read/loading/context';
import { makeOptional } from './fixes';

export function explainUnsetValue(context: Context, consumer: Bean, name: string, span: Span): Advice {
  const { program, launch, environment } = context;
  return explainUnsetProperty(program, launch.sourceSet, environment.properties, consumer.name, name, span);
}

/** `wanted` has the properties that each bean waits for. */
export function explainUnsetSwitch(
  context: Context,
  point: Point,
  consumer: Bean,
  beans: readonly Bean[],
  wanted: readonly string[][],
): Advice {
  const names = [...new Set(wanted.toSorted((a, b) => a.length - b.length).flat())].sort(
    (a, b) => Number(a.includes('jndi')) - Number(b.includes('jndi')),
  );
  const ruledOut = new Set(
    beans.flatMap(({ conditions }) => conditions).flatMap(({ id }) => context.truths.ruledOut.get(id) ?? []),
  );
  const excluded = beans.some(({ kind }) => kind === 'library') ? [...(context.excludedAutoConfigurations ?? [])] : [];
  return {
    message: `${consumer.name} needs ${point.key.label}, which is defined only if ${names.join(' or ')} is set, but no configuration file sets ${names.length > 1 ? 'them' : 'it'}.`,
    notes: [
      ...[...ruledOut].map((label) => ({ text: `It would also be defined under ${label}, which does not hold here.` })),
      ...excluded.map((name) => ({
        text: `${name.replace(/.*\./, '')} is excluded, with all that builds on its beans.`,
      })),
      ...beans.filter(({ span }) => span).map(({ name, span }) => ({ text: `${name} depends on the property.`, span })),
      ...notesOnProperties(names.flatMap((name) => propertiesNear(context.environment.properties, name))),
    ],
    fixes: () => [
      // An empty JNDI name would be looked up.
      ...names
        .filter((name) => !name.includes('jndi'))
        .slice(0, 1)
        .flatMap((name) => addProperty(context.program, context.launch.sourceSet, name)),
      ...makeOptional(context.program, point),
    ],
  };
}
