import { optionsOf } from '../../../../evaluator/choices';
import {
  constant,
  isNullish,
  type Item,
  item,
  numberOf,
  type ObjectValue,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { Decoration } from '../../../../languages/ecmascript/runtime/decorators';
import { GLOBAL } from '../../../../languages/ecmascript/runtime/library';
import { COMMON } from '../../libraries';
import { hasMember, inheritedDecorations, isCommon } from '../classes';
import { fieldOf, listIn, literalOf } from '../values';
import { isLibraryClass, MODULE_LISTS } from './package';
import type { Translation } from './translation';

/** See `LibraryClass.metadataAt`. A compiled class has its decorators and types from calls, and none in its syntax. */
export function metadataOf(translation: Translation, type: TypeScriptClass): ObjectValue {
  const { evaluator, libraries, span } = translation;
  return evaluator.run(() => {
    const beyond = type.lineage().at(-1)?.base();
    const base = beyond && libraries.meaningOf(beyond, span);
    const inherited = isLibraryClass(base) ? base.metadataAt(span) : undefined;
    const metadata = evaluator.object(span);
    for (const [name, field] of inherited?.fields ?? []) metadata.fields.set(name, field);

    const decorations = inheritedDecorations(type);
    const options = decorations.find((one) => isCommon(one, 'Injectable', 'Controller'))?.args[0];
    if (options?.kind === 'object') metadata.fields.set('scope', options.fields.get('scope') ?? UNDEFINED);
    if (hasMember(type, ['transform'])) metadata.fields.set('isPipe', constant(true));
    if (decorations.some((one) => isCommon(one, 'Global'))) metadata.fields.set('global', constant(true));
    const modules = decorations.filter((one) => isCommon(one, 'Module'));
    if (modules.length > 0) metadata.fields.set('isModule', constant(true));
    for (const list of MODULE_LISTS) {
      const holder = modules.find(({ args: [lists] }) => !isNullish(fieldOf(evaluator, lists, list, span).value));
      const items = holder && translation.listOf(list, listIn(evaluator, holder.args[0], list, holder.span));
      if (items) metadata.fields.set(list, evaluator.list(items, span));
    }
    const needs = needsOf(translation, type, listIn(evaluator, inherited, 'inject', span));
    metadata.fields.set('inject', evaluator.list(needs, span));
    return metadata;
  });
}

/** `inherited` are the needs of a base class from another package. */
function needsOf(translation: Translation, type: TypeScriptClass, inherited: readonly Item[]): Item[] {
  const { evaluator, libraries, span } = translation;
  const { decorators, semantics } = libraries.runtime;
  const lineage = type.lineage();
  const inheritedField = ({ value }: Item, name: string): Value => fieldOf(evaluator, value, name, span).value;

  function need(decorations: readonly Decoration[], emitted: Value | undefined, index?: number): Item[] {
    const injections = decorations.map((one) => injectionBy(translation, one));
    const named = injections.find(({ token }) => token)?.token;
    const isBare = index !== undefined || decorations.some((one) => isCommon(one, 'Inject'));
    const above = inherited.find((one) => index !== undefined && numberOf(inheritedField(one, 'index')) === index);
    if (!named && above && (!emitted || evaluator.truthOf(inheritedField(above, 'isExplicit'), span) === true))
      return [above];
    const token = named ?? (isBare ? classAmong(emitted) : undefined);
    if (!token) return [];
    const fields = {
      token: translation.tokenOf(item(token, span)).value,
      optional: constant(injections.some(({ optional }) => optional)),
      index: constant(index),
      isExplicit: constant(named !== undefined),
    };
    return [item(literalOf(evaluator, fields, span), span)];
  }

  const emitted = lineage.map((owner) => semantics.metadata.stored(owner, 'design:paramtypes')).find(Boolean);
  const types = emitted ? evaluator.itemsOf(emitted, span) : [];
  const count = Math.max(types.length, inherited.length, ...lineage.map((owner) => owner.parameters()?.length ?? 0));
  const parameters = Array.from({ length: count }, (_, index) =>
    need(
      lineage.flatMap((owner) => decorators.on(owner, undefined, index)),
      types[index]?.value,
      index,
    ),
  );
  const properties = lineage.flatMap((owner) =>
    decorators
      .decoratedMembersOf(owner)
      .map((name) => [name, decorators.on(owner, name).filter(isForInjection)] as const)
      .map(([name, own]) => need(own, semantics.metadata.stored(owner, 'design:type', name))),
  );
  return [
    ...parameters.flat(),
    ...properties.flat(),
    ...inherited.filter((one) => isNullish(inheritedField(one, 'index'))),
  ];
}

/** Members have all kinds of decorators, and only these are worth reading another package for. */
function isForInjection({ library, name }: Decoration): boolean {
  return library === COMMON || name.startsWith('Inject');
}

function injectionBy({ libraries, span }: Translation, decoration: Decoration): { token?: Value; optional?: boolean } {
  const { library, args, value } = decoration;
  if (isCommon(decoration, 'Inject')) return { token: isNullish(args[0]) ? undefined : args[0] };
  if (library === COMMON || library === GLOBAL) return { optional: isCommon(decoration, 'Optional') };
  const injection = value && libraries.injectionOf(value, span);
  const field = (name: string): Value => fieldOf(libraries.evaluator, injection, name, span).value;
  return injection
    ? { token: field('token'), optional: libraries.evaluator.truthOf(field('optional'), span) !== false }
    : { token: unknown('its decorator cannot be read') };
}

/** A type from another file is emitted as "the class if it exists, else `Object`". Undefined for a type that leaves no class. */
function classAmong(emitted: Value | undefined): Value | undefined {
  return optionsOf(emitted ?? UNDEFINED)
    .map(({ value }) => value)
    .find((value) => value.kind === 'class' || (value.kind === 'library' && value.library !== GLOBAL));
}
