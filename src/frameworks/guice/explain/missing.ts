import type { Advice } from '../../../graph/wiring';
import { classOf, isClass, typeLabel } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { Note } from '../../../model/finding';
import type { BindingElement } from '../model';
import type { Cause } from '../rules/bindings';
import type { Environment, GuicePoint } from '../rules/environment';
import { ASSISTED } from '../keys';
import type { FoundInjector } from '../read/analysis';
import { implementationsOf, unmarkedMethodsOf } from './candidates';
import { MissingFixes } from './missing-fixes';
import { nearMatches } from './near-matches';

const MODULE_LIMIT = 3;

/** A point that no binding serves. */
export interface MissingBinding {
  readonly found: FoundInjector;
  readonly home: Environment;
  readonly point: GuicePoint;
  readonly cause: Cause;
}

export function explainMissing(missing: MissingBinding): Advice {
  const { found, home, point, cause } = missing;
  const { key } = point;
  const matches = nearMatches(home, key);
  const hidden =
    home.banned.get(key.id) ??
    found.record.uses
      .flatMap((use) => (use.kind === 'child' ? use.injector.elements : []))
      .find((element) => element.kind === 'binding' && element.key.id === key.id);
  const elsewhere = hidden || cause === 'not-convertible' ? [] : uninstalled(missing);
  const where =
    hidden && 'home' in hidden && hidden.home.isPrivate
      ? 'privately, and does not expose it'
      : 'in a child injector, whose keys its parent cannot see';
  const notes: Note[] = [
    ...(hidden ? [{ text: `${hidden.module?.name ?? 'A module'} binds it ${where}.`, span: hidden.span }] : []),
    ...unmarkedMethodsOf(missing).map(({ owner, name, nameSpan }) => ({
      text: `${owner.name}.${name} returns one, but has no @Provides.`,
      span: nameSpan,
    })),
    ...elsewhere.map(({ module, span }) => ({
      text: `${module?.name ?? 'This code'} binds it, but is not installed here.`,
      span,
    })),
    ...(cause === 'not-convertible'
      ? []
      : uniqueBy(matches, ({ text }) => text).map(({ text, binding }) => ({ text, span: binding.span }))),
    ...(hidden || elsewhere.length > 0 || key.qualifier ? [] : unbound(missing)),
    ...hints(missing),
    ...home.bindingGaps
      .filter(({ kind }) => kind === 'modules')
      .slice(0, 1)
      .map(({ gap }) => ({ text: `Not every module could be read: ${gap.reason}.`, span: gap.span })),
    ...home.bindingGaps
      .filter((one) => one.kind === 'key' && one.key.provider && one.key.family === key.qualifier?.family)
      .slice(0, MODULE_LIMIT)
      .map(({ gap }) => ({ text: `A provider method may give it: ${gap.reason}.`, span: gap.span })),
  ];
  return {
    message: `${subjectOf(point)} ${key.label}, ${predicateOf(missing)}.`,
    notes,
    fixes: () => new MissingFixes(missing).all(matches, elsewhere),
  };
}

function subjectOf({ variable, via }: GuicePoint): string {
  if (!variable) return via === 'link' ? 'This binding needs' : 'The injector is asked for';
  const isProviderMethod = variable.kind === 'parameter' && via === 'constructor' && !variable.method.isConstructor;
  return `${variable.owner.name}${isProviderMethod ? `.${variable.method.name}` : ''} needs`;
}

function predicateOf({ point: { key, via, answer }, cause }: MissingBinding): string {
  const name = typeLabel(key.type);
  if (key.qualifier?.declaration.is(ASSISTED)) return 'which no factory method passes to it here';
  if (via === 'link' && answer && (cause === 'abstract' || cause === 'qualified'))
    return 'but names no implementation of it';
  switch (cause) {
    case 'abstract':
    case 'qualified':
      return 'which no module binds';
    case 'banned':
      return 'which only a private module or a child injector binds';
    case 'inner':
      return `which no module binds, and Guice cannot construct the inner class ${name}`;
    case 'no-constructor':
      return 'which no module binds, and which has neither an @Inject constructor nor one without parameters';
    case 'private-constructor':
      return 'which no module binds, and whose constructor is private and not marked @Inject';
    case 'inject-required':
      return 'whose constructor lacks the @Inject that this injector requires';
    case 'explicit-required':
      return 'which no module binds, and this injector requires explicit bindings';
    case 'not-convertible':
      return `but the string constant of that name is no valid ${name}`;
  }
}

function uninstalled({ found: { analysis }, point }: MissingBinding): BindingElement[] {
  const bindings = point.answer ? [] : analysis.catalogue.bindingsOf(point.key).filter(({ into }) => !into);
  return uniqueBy(bindings, ({ module }) => module?.name).slice(0, MODULE_LIMIT);
}

function unbound(missing: MissingBinding): Note[] {
  const implementations = missing.cause === 'abstract' ? implementationsOf(missing) : [];
  return implementations.map(({ name, nameSpan }) => ({
    text: `${name} implements it, but no module links the two.`,
    span: nameSpan,
  }));
}

function hints({
  found: {
    analysis: { dialect },
  },
  point: { key },
}: MissingBinding): Note[] {
  const declaration = classOf(key.type);
  const ignored = declaration?.constructors.map((constructor) => dialect.ignoredInjectOn(constructor)).find(Boolean);
  const unknownStandard =
    ignored?.type ?? (isClass(key.type, 'javax.inject.Provider', 'jakarta.inject.Provider') ? declaration : undefined);
  if (unknownStandard) {
    return [
      {
        text: `Guice ${dialect.major} does not know ${unknownStandard.qualifiedName}; it takes ${dialect.standards.join()}.inject.`,
        span: ignored?.span,
      },
    ];
  }
  if (key.qualifier?.declaration.is(ASSISTED))
    return [
      { text: 'A class with @Assisted parameters can be built only by its factory, from arguments of the same types.' },
    ];
  return isClass(key.type, 'java.util.Optional', 'com.google.common.base.Optional')
    ? [{ text: 'Guice serves an Optional only through an OptionalBinder.' }]
    : [];
}
