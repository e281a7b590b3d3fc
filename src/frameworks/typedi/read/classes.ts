import { booleanOf, callWith, gapOf, type Item, item, UNDEFINED } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { explainEarlyUse, explainUndefinedToken } from '../../shared/registry/explain/points';
import type { ClassMetadata, DefinitionError, Need } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { foreignGap, hasEmittedTypes, invalidNeed, type Site, unreadNeed } from '../../shared/registry/read/points';
import { classAsToken, lacksTypes, leftUndefined, noTypeToInject, parameterWithoutToken } from '../explain/messages';
import { SUPPLIERS } from '../libraries';
import { CONTAINER_KEY, HANDLED } from '../rules/container';
import type { Handler, TypeDiRun } from './program-run';

/** TypeDI passes `undefined` for a parameter that is recorded with one of these types. */
const SKIPPED_TYPES = new Set(['String', 'Number', 'Boolean', 'Object']);
const USE_A_FUNCTION = 'Inject it into a property, with @Inject(() => …).';

export function classMetadataOf(run: TypeDiRun, type: TypeScriptClass): ClassMetadata {
  const errors: DefinitionError[] = [];
  const needs = [...parameterNeeds(run, type, errors), ...propertyNeeds(run, type)];
  return { needs, errors };
}

/** Parameters are counted by their recorded types. The container itself is passed after them. */
function parameterNeeds(run: TypeDiRun, type: TypeScriptClass, errors: DefinitionError[]): Need[] {
  const lineage = type.lineage();
  const typed = lineage.find((owner) => hasEmittedTypes(run, owner));
  if (!typed) return untypedNeeds(run, type, errors);
  const seesTokens = typed === type || (typed === lineage[1] && !run.isLenient(type.span.file));
  return (typed.parameters() ?? []).flatMap((parameter): Need[] => {
    const site = siteOf(parameter, 'constructor');
    const decorations = parameter.decorations();
    const handler = run.handlers.get(typed)?.find(({ index, property }) => index === parameter.index && !property);
    const decorated = seesTokens ? decoratedNeed(run, typed, parameter, site, decorations, handler) : undefined;
    if (decorated) return [decorated];
    const declared = parameter.type();
    if (declared.kind === 'unknown')
      return [run.needOf(declared, { ...site, gap: gapOf(declared.value, declared.span) })];
    const early = declared.kind === 'class' ? explainEarlyUse(run, declared.span, USE_A_FUNCTION) : undefined;
    if (early && run.earlyUseAt(declared.span)?.throws) return [invalidNeed(run, site, early)];
    if (declared.kind !== 'erased' && !early) return [run.needOf(declared, site)];
    if (declared.kind === 'erased' && !SKIPPED_TYPES.has(declared.emitted) && !run.isLenient(type.span.file))
      return [invalidNeed(run, site, parameterWithoutToken(type, parameter))];
    const mayBeLeftOut = parameter.hasDefault || parameter.isOptional || parameter.isRest;
    if (!mayBeLeftOut) errors.push(leftUndefined(type, parameter, early));
    return [];
  });
}

function untypedNeeds(run: TypeDiRun, type: TypeScriptClass, errors: DefinitionError[]): Need[] {
  const owner = type.lineage().find((candidate) => candidate.parameters());
  const parameters = (owner?.parameters() ?? []).filter(
    ({ hasDefault, isOptional, isRest }) => !hasDefault && !isOptional && !isRest,
  );
  const [first] = parameters;
  if (!owner || !first) return [];
  const { kind, text } = first.type();
  const takesContainer = parameters.length === 1 && first.decorations().length === 0 && (!text || kind === 'library');
  if (takesContainer)
    return [{ ...siteOf(first, 'constructor'), key: CONTAINER_KEY, token: UNDEFINED, tokenSpan: first.span }];
  errors.push(lacksTypes(run, owner, first));
  return [];
}

/** Properties are set once the object is kept, so a loop through one ends there, unless the service is transient. */
function propertyNeeds(run: TypeDiRun, type: TypeScriptClass): Need[] {
  const isTransient = type.decorations().some((one) => run.owns(one) && booleanOf(field(one.args[0], 'transient')));
  return type.lineage().flatMap((owner) =>
    owner
      .members(({ kind, isStatic }) => kind !== 'method' && !isStatic)
      .flatMap((member) => {
        // Other libraries decorate properties for many reasons, and leave the container out of it.
        const decorations = member.decorations().filter((decoration) => run.owns(decoration) || isSupplier(decoration));
        const handler = run.handlers
          .get(owner)
          ?.find(({ index, property }) => index === undefined && property === member.name);
        const site = { ...siteOf(member, 'field'), deferred: !isTransient };
        return decoratedNeed(run, owner, member, site, decorations, handler) ?? [];
      }),
  );
}

function isSupplier({ library, name }: Decoration): boolean {
  return SUPPLIERS.get(library)?.includes(name) === true;
}

function siteOf(point: ClassParameter | ClassMember, via: Need['via']): Site {
  return { span: point.span, name: point.name, type: () => point.type(), via };
}

/** Undefined if no decorator says what the point gets. */
function decoratedNeed(
  run: TypeDiRun,
  owner: TypeScriptClass,
  point: ClassParameter | ClassMember,
  site: Site,
  decorations: readonly Decoration[],
  handler: Handler | undefined,
): Need | undefined {
  const inject = decorations.find((decoration) => run.owns(decoration) && decoration.name.startsWith('Inject'));
  if (inject) {
    const own: Site = { ...site, many: inject.name === 'InjectMany' ? 'own' : undefined };
    const [given] = inject.items;
    return given ? needOfToken(run, given, own) : needOfType(run, owner, point, own);
  }
  const supplier = handler?.value ?? decorations.find(isSupplier)?.value;
  if (supplier) {
    const key = { id: `${HANDLED}${owner.id}#${point.name}`, label: point.type().text || point.name };
    return { ...site, key, token: supplier, tokenSpan: point.span };
  }
  const gap = foreignGap(run, decorations);
  return gap && unreadNeed(run, site, gap);
}

/** A function stands for the class that it returns. */
function needOfToken(run: TypeDiRun, given: Item, site: Site): Need {
  const { value, span } = given;
  if (isClass(value)) return invalidNeed(run, site, classAsToken(run, given));
  if (value === UNDEFINED) return invalidNeed(run, site, explainUndefinedToken(run, given));
  if (value.kind !== 'function') return run.needOf(given, site);
  const type = run.runtime.isolated(span, () => run.evaluator.apply(value, callWith([], { ...span })));
  return run.needOf(item(type, span), site);
}

/** A bare `@Inject()`. */
function needOfType(run: TypeDiRun, owner: TypeScriptClass, point: ClassParameter | ClassMember, site: Site): Need {
  const declared = point.type();
  const { file } = owner.span;
  if (declared.kind === 'unknown') return run.needOf(declared, { ...site, gap: gapOf(declared.value, declared.span) });
  const isOldParameter = site.via === 'constructor' && run.isLenient(file);
  if (declared.kind === 'erased' || isOldParameter || !run.program.emitsMetadata(file))
    return invalidNeed(run, site, noTypeToInject(run, owner, point, isOldParameter));
  return run.needOf(declared, { ...site, error: explainEarlyUse(run, declared.span, USE_A_FUNCTION) });
}
