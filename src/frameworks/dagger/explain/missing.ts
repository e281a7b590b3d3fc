import type { Advice } from '../../../graph/wiring';
import { classOf, typeId, typeLabel } from '../../../languages/jvm/types';
import type { Note } from '../../../model/finding';
import { markedMembersOf } from '../../shared/jvm/jsr330';
import { looseLabel } from '../read/catalogue';
import type { Uncertainty, MissingBinding } from '../rules/uncertainty';
import { missingFixes } from './fixes';
import { implicitDeclaration } from '../read/injectables';
import { collectionKeyOf, keyOf } from '../keys';
import type { Declaration } from '../model';
import { CREATOR, MAP, OPTIONAL, SET } from '../names';
import {
  implementationsOf,
  isInOtherShape,
  outOfSight,
  underOtherQualifiers,
  unmarkedMethodsOf,
  servedWithoutWildcards,
} from './near-matches';

const MOST_NOTES = 6;
const MOST_QUALIFIERS = 3;

export function explainMissing(missing: MissingBinding, uncertainty: Uncertainty | undefined): Advice {
  const {
    edge: { key },
    consumer,
  } = missing;
  const { name } = consumer.owner.component;
  const asker =
    consumer.kind === 'entry'
      ? `${name} is asked for ${key.label}, which it`
      : `${consumer.name} needs ${key.label}, which ${name}`;
  const notes = [
    ...unmarkedMethodsOf(missing).map(({ owner, name, nameSpan, isAbstract }) => ({
      text: `${owner.name}.${name}() returns one, but has no @${isAbstract ? 'Binds' : 'Provides'}.`,
      span: nameSpan,
    })),
    ...elsewhere(missing),
    ...otherVariants(missing),
    ...ownerNote(missing),
    ...otherKeys(missing),
    ...typeNotes(missing),
  ].slice(0, MOST_NOTES);
  return {
    message: `${asker} cannot provide${onlyQualified(missing)}.`,
    notes: uncertainty ? [...notes, { text: `This is not certain: ${uncertainty.reason}.` }] : notes,
    fixes: () => missingFixes(missing),
  };
}

function onlyQualified(missing: MissingBinding): string {
  const keys = underOtherQualifiers(missing);
  const labels = keys.flatMap(({ qualifier }) => qualifier?.label ?? []);
  if (labels.length === 0 || labels.length < keys.length) return '';
  const shown = labels.length > MOST_QUALIFIERS ? [...labels.slice(0, MOST_QUALIFIERS), 'others'] : labels;
  return `: it is bound only with ${shown.join(' or ')}`;
}

export function titleOf({ module, name }: Declaration): string {
  return module ? `${module.name}.${name}()` : name;
}

function elsewhere(missing: MissingBinding): Note[] {
  const {
    hierarchy: { root },
    consumer: { owner },
  } = missing;
  return outOfSight(missing).map((declaration) => {
    const holder = root.family.find(({ declarations }) => declarations.includes(declaration));
    const why = holder
      ? `only in the subcomponent ${holder.component.name}`
      : `${declaration.module?.name} is not installed in ${owner.component.name}`;
    return { text: `${titleOf(declaration)} binds it, but ${why}.`, span: declaration.source?.nameSpan };
  });
}

function otherVariants({ edge: { key }, hierarchy: { sourceSet, classPath }, catalogue }: MissingBinding): Note[] {
  return catalogue.namesakesOf(key).flatMap((declaration) => {
    const { key: other, module, source } = declaration;
    const home = module?.sourceSet;
    return other.id === key.id && home && sourceSet.visible.has(home) && !classPath.visible.has(home)
      ? [{ text: `${titleOf(declaration)} binds it, but only in other variants.`, span: source?.nameSpan }]
      : [];
  });
}

function ownerNote({ consumer: { owner, scope, name, implicit, span }, hierarchy: { root } }: MissingBinding): Note[] {
  if (!scope || !implicit || root.children.size === 0) return [];
  return [{ text: `${name} is @${scope}, so ${owner.component.name} builds it, whichever subcomponent asks.`, span }];
}

function otherKeys({ edge: { key }, consumer: { owner } }: MissingBinding): Note[] {
  return owner.lineage
    .flatMap(({ declarations }) => declarations)
    .flatMap((declaration): Note[] => {
      const why = differenceOf(declaration);
      return why && declaration.source
        ? [{ text: `${titleOf(declaration)} ${why}.`, span: declaration.source.nameSpan }]
        : [];
    });

  function differenceOf({ key: other, role }: Declaration): string | undefined {
    const element = role === 'element' && other.type.kind === 'class' ? other.type.args.at(-1) : undefined;
    if (element && typeId(element) === typeId(key.type)) return `only contributes to ${other.label}`;
    if (role === 'optional' || looseLabel(other) !== looseLabel(key)) return undefined;
    if (typeId(other.type) !== typeId(collectionKeyOf(key).type)) {
      if (classOf(other.type)?.id !== classOf(key.type)?.id)
        return `binds ${classOf(other.type)?.qualifiedName}, another class of that name`;
      return other.qualifier?.id === key.qualifier?.id
        ? `binds ${typeLabel(other.type)}, and type arguments must match exactly`
        : undefined;
    }
    if (other.label === key.label)
      return `has ${other.qualifier?.type.qualifiedName}, not ${key.qualifier?.type.qualifiedName}`;
    return other.qualifier ? `binds it as ${other.qualifier.label}` : 'binds it with no qualifier';
  }
}

function typeNotes(missing: MissingBinding): Note[] {
  const { key } = missing.edge;
  const type = classOf(key.type);
  if (!type) return [];
  const { name, declaredAt: span } = type;
  if (isInOtherShape(key, missing.consumer))
    return [{ text: 'Before Dagger 2.58 the values of a map can be providers, but not Lazy.' }];
  const { element } = missing.edge;
  if (element && missing.catalogue.program.editing.isKotlin(element.span.file) && servedWithoutWildcards(missing))
    return [
      { text: "Kotlin puts wildcards into a parameter's type arguments, unless they have @JvmSuppressWildcards." },
    ];
  if (type.is(SET, MAP))
    return [{ text: `Nothing contributes to it; @Multibinds declares a ${name} that may be empty.` }];
  if (type.is(...OPTIONAL)) return [{ text: 'An Optional needs a @BindsOptionalOf method in a module.' }];
  if (type.annotation(...CREATOR))
    return [{ text: `No installed module lists ${type.outer?.name} in its subcomponents.`, span }];
  if (key.qualifier) {
    return implicitDeclaration(keyOf(key.type))
      ? [{ text: `The @Inject constructor of ${name} serves no qualified key.`, span }]
      : [];
  }
  if (type.isAbstract || !type.isInWorkspace) {
    return implementationsOf(missing).map((one) => ({
      text: `${one.name} implements it, but no @Binds method says so.`,
      span: one.nameSpan,
    }));
  }
  if (type.constructors.some((constructor) => constructor.annotation('com.google.inject.Inject'))) {
    return [{ text: `${name} has Guice's @Inject, which Dagger does not read.`, span }];
  }
  if (implicitDeclaration(keyOf(type.type)))
    return [{ text: `${name} is generic, and is built only with exact type arguments.`, span }];
  return [
    {
      text: `${name} has no @Inject constructor${markedMembersOf(type).length > 0 ? '; @Inject members are not enough' : ''}.`,
      span,
    },
  ];
}
