import type { Advice } from '../../../graph/wiring';
import { isAssignable } from '../../../languages/jvm/hierarchy';
import { type JavaType, classOf, erasure, isClass } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { Fix, Note } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import { areSameQualifiers, keyOf, labelOfType } from '../keys';
import { ANDROID } from '../libraries';
import type { Definition, KoinModule } from '../model';
import type { Point } from '../rules/planner';
import { type Entry, isSameType } from '../rules/registry';
import type { Situation } from '../rules/wiring';
import { addBinding, addDefinition, loadEarlier, loadModule, replaceQualifier } from './fixes';

const MOST_NEAR_MATCHES = 3;

/** A definition that does not count, with the reason and the way out. */
interface NearMatch {
  /** A clause. */
  readonly cause: string;
  readonly definition: Definition;
  readonly fixes: () => Fix[];
  /** Its name is nearly the one that is asked for. */
  readonly isMisspelt?: boolean;
}

export function explainMissing(situation: Situation, point: Point): Advice {
  const { request, key, consumer } = point;
  const { type } = request;
  if (request.kind === 'parameter' || !type) return explainParameter(point);
  const matches = uniqueBy(nearMatches(situation, point, type), ({ definition }) => definition).slice(
    0,
    MOST_NEAR_MATCHES,
  );
  const [nearest] = matches;
  const where = situation.isOneVariant ? ` in ${situation.container.name}` : '';
  const advice = adviceOn(situation, point, type);
  return {
    message: `Koin has no definition of ${key.label} for ${consumer.name}${where}${nearest ? `: ${nearest.cause}` : ''}.`,
    notes: [
      ...matches.map(({ cause, definition }, nth): Note => ({
        text: nth === 0 ? 'That definition is here.' : `Also, ${cause}.`,
        span: definition.span,
      })),
      ...(advice ? [advice] : []),
    ],
    fixes: () => [
      ...matches.flatMap(({ fixes }) => fixes()),
      ...(nearest?.isMisspelt ? [] : addDefinition(situation, point, type)),
    ],
  };
}

function nearMatches(situation: Situation, point: Point, type: JavaType): NearMatch[] {
  const { request, consumer } = point;
  const { registry, catalogue } = situation;
  const label = labelOfType(type);
  const hasQualifier = ({ qualifier }: Pick<Entry, 'qualifier'>): boolean =>
    areSameQualifiers(qualifier, request.qualifier) === true;
  const ofType = registry.ofType(type).filter(({ definition }) => definition !== consumer.source);
  const loaded = new Set(Array.from(registry.modules, ({ id }) => id));
  const near = nearNames(
    request.qualifier?.value ?? '',
    ofType.flatMap(({ qualifier }) => qualifier?.value ?? []),
  );
  const isNear = ({ qualifier }: Entry): boolean => near.includes(qualifier?.value ?? '');

  const untimely = ofType.filter(hasQualifier).map(({ definition }): NearMatch => {
    const { scope, module } = definition;
    const cause = scope
      ? `it is defined only in the scope ${scope.label}, which is not the one that is asked or linked to it`
      : `${module?.name ?? 'its declaration'} defines it, but is not loaded at that moment`;
    return { cause, definition, fixes: () => (module && !scope ? loadEarlier(situation, point, module) : []) };
  });
  const unloaded = catalogue()
    .filter(({ id }) => !loaded.has(id))
    .flatMap((module) =>
      module.mappings
        .filter((mapping) => hasQualifier(mapping) && isSameType(mapping.bound ?? mapping.definition.body().type, type))
        .map(({ definition }): NearMatch => ({
          cause: whyUnloaded(module),
          definition,
          fixes: () => loadModule(situation, module),
        })),
    );
  const otherwiseNamed = ofType
    .filter((entry) => !hasQualifier(entry))
    .sort((a, b) => Number(isNear(b)) - Number(isNear(a)))
    .map((entry): NearMatch => {
      const { definition, qualifier } = entry;
      const cause = qualifier ? `there is one with ${qualifier.label}` : 'there is one without a qualifier';
      return {
        cause,
        definition,
        isMisspelt: isNear(entry),
        fixes: () => replaceQualifier(situation, request, qualifier, isNear(entry)),
      };
    });
  const unbound = registry
    .all()
    .filter((entry) => hasQualifier(entry) && entry.definition !== consumer.source)
    .flatMap(({ definition }): NearMatch[] => {
      const { type: own, made } = definition.body();
      const fits = (one: JavaType | undefined): boolean =>
        one !== undefined && isAssignable(erasure(one), erasure(type)) === true;
      if (!own || isSameType(own, type) || isClass(type, 'java.lang.Object') || !(fits(own) || fits(made?.rawType)))
        return [];
      const cause = fits(own)
        ? `${labelOfType(own)} is defined, but not bound to ${label}`
        : `${made?.name} is defined only as ${labelOfType(own)}`;
      return [{ cause, definition, fixes: () => addBinding(situation, definition, type, fits(own)) }];
    });
  return [...untimely, ...unloaded, ...otherwiseNamed, ...unbound];
}

function whyUnloaded({ name }: KoinModule): string {
  return name === 'defaultModule'
    ? 'it is annotated, but no @ComponentScan covers its package'
    : `${name} defines it, but is not loaded`;
}

function adviceOn({ application }: Situation, { request, context }: Point, type: JavaType): Note | undefined {
  if (classOf(type)?.is(ANDROID.context, ANDROID.application))
    return { text: 'Call androidContext(…) where Koin is started.', span: application.span };
  if (request.via === 'constructor' && isClass(type, 'kotlin.Lazy', 'java.util.List') && !request.qualifier)
    return {
      text: 'A constructor reference asks for each parameter with get(). Write a lambda, and pass inject() or getAll().',
    };
  const { parameters } = context;
  return (
    parameters && { text: `The parameters that are passed hold no ${labelOfType(type)} either.`, span: parameters.span }
  );
}

function explainParameter({ request: { type, index }, consumer, context: { parameters } }: Point): Advice {
  const wanted =
    index === undefined
      ? `a parameter of type ${keyOf(type).label}`
      : `parameter ${index + 1}${type ? ` as ${labelOfType(type)}` : ''}`;
  const passed = parameters?.items.map((given) => keyOf(given.type).label).join(', ');
  return {
    message: `The definition of ${consumer.key.label} takes ${wanted}, but ${passed ? `is passed (${passed})` : 'is asked for without parameters'}.`,
    notes: [
      parameters
        ? { text: 'The parameters are passed here.', span: parameters.span }
        : { text: 'Pass it with { parametersOf(…) } where the object is asked for.' },
    ],
  };
}
