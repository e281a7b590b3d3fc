import type { Conditions } from '../../../../model/condition';
import { CONFIGURATION } from '../../names';
import { merged } from '../classes/merged';
import type { Configuration } from './configurations';
import type { Context } from './context';

/** Spring intercepts the bean methods of a `@Configuration` by subclassing it. */
export function checkSubclassing(
  context: Context,
  { declaration, methods }: Configuration,
  conditions: Conditions,
): void {
  const annotation = merged(declaration, CONFIGURATION);
  if (!annotation || annotation.boolean('proxyBeanMethods') === false) return;
  const own = methods.filter(({ isStatic }) => !isStatic);
  const closed =
    own.length > 0 && declaration.has('final')
      ? declaration
      : own.find((method) => method.has('final') || method.has('private'));
  if (!closed) return;
  const remedy =
    declaration.isKotlin && !closed.has('private')
      ? "Mark the class and its bean methods open, apply Kotlin's spring compiler plugin"
      : 'Remove the modifier';
  context.report(
    {
      code: 'invalid-binding',
      span: closed.nameSpan,
      key: declaration.name,
      message: `${closed.name} is ${closed.has('final') ? 'final' : 'private'}, but Spring subclasses a @Configuration to intercept its bean methods.`,
      notes: [{ text: `${remedy}, or write @Configuration(proxyBeanMethods = false).` }],
    },
    conditions.length === 0,
  );
}
