import type { Suggestion } from '../../../model/clean-up';
import { groupBy, uniqueBy } from '../../../model/collections';
import { areExclusive } from '../../../model/condition';
import { type Entry, isOwnCode } from '../../shared/ecmascript/unused/entries';
import { duplicateInstance, stateOf } from '../../shared/ecmascript/unused/state';
import { isScoped, type ModuleNode, type NestBinding } from '../rules/modules';
import type { Usage } from './usage';

export function providersOf({ providers }: ModuleNode): NestBinding[] {
  return [...providers.values()].flat().filter(({ role }) => role === 'provider');
}

export function providerEntries(usage: Usage): Entry[] {
  const { tree } = usage.application;
  return usage.modules().flatMap((node) => [
    ...node.others.flatMap(({ span }): Entry[] => (span ? [{ span, isNeeded: true }] : [])),
    ...providersOf(node).flatMap((binding): Entry[] => {
      const { span, key } = binding;
      if (!span) return [];
      if (usage.usesOf(binding).length > 0) return [{ span, isNeeded: true }];
      const slot = tree.slotOf(key);
      const exports = node.definition.exports.filter(({ token }) => tree.slotOf(token) === slot);
      const listed = node.definition.providers.filter(({ token }) => tree.slotOf(token) === slot);
      const doubt =
        usage.purposeOf(binding) ??
        (key.origin === 'library' ? { reason: "its token is a library's, which may look it up" } : undefined) ??
        (listed.length > 1 ? { reason: 'its module lists the token more than once' } : undefined) ??
        usage.publicationOf(span) ??
        usage.unseenUseOf(binding);
      const message = usage.isAskedFor(key)
        ? `Nothing gets the ${key.label} of ${node.name}: its consumers get another module's.`
        : `Nothing asks for ${key.label}.`;
      const alongWith = exports.map((entry) => entry.span);
      return [
        {
          code: 'unused-binding',
          span,
          name: key.label,
          message,
          doubt,
          alongWith,
          subjects: [usage.subjectOf(binding)],
        },
      ];
    }),
  ]);
}

/** Classes with state that several modules provide, and whose consumers therefore hold different objects. */
export function duplicateInstances(usage: Usage): Suggestion[] {
  const { program } = usage.application.sources;
  const perRequest = usage.application.perRequest();
  const shared = usage
    .modules()
    .flatMap(providersOf)
    .filter((binding) => binding.recipe.type && !isScoped(binding) && !perRequest.has(binding))
    .filter((binding) => !binding.host.definition.isDynamic && usage.usesOf(binding).length > 0);
  return [...groupBy(shared, ({ key, recipe }) => `${key.id} ${recipe.type?.id}`).values()].flatMap((all) => {
    const together = all.filter(
      (one, index) => !all.slice(0, index).some(({ given }) => areExclusive(given, one.given)),
    );
    const places = uniqueBy(together, ({ host }) => host).map(({ host: { name }, span }) => ({ name, span }));
    const type = all[0]?.recipe.type;
    const state = type && places.length > 1 && isOwnCode(program, type.span) ? stateOf(program, type) : undefined;
    return type && state ? [duplicateInstance(type, state, places)] : [];
  });
}
