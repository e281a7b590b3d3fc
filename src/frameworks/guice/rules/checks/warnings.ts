import { targetsOf } from '../../../../graph/resolve';
import type { JavaMember } from '../../../../languages/jvm/members';
import { flatMap, mapDefined, reachable } from '../../../../model/collections';
import type { Fix } from '../../../../model/finding';
import { lowestDemand } from '../../../../model/wiring';
import { LIBRARIES } from '../../libraries';
import { SINGLETON } from '../dialect';
import type { Environment, GuiceBinding } from '../environment';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';
import type { GuiceAnalysis } from '../../read/analysis';
import type { Edge } from './builder';
import { addInject, deferPoint, replaceInject } from '../../explain/edits';
import { usesOfFields } from './member-use';

/** Mistakes that Guice accepts in silence. */

export function captiveDependencies({ nodes }: GuiceGraph, { program }: GuiceAnalysis): Fault[] {
  const holders = (binding: GuiceBinding): Edge[] =>
    nodes.get(binding)?.consumers.filter(({ point }) => !point.deferred) ?? [];
  return [...nodes.keys()]
    .filter(({ scoping }) => LIBRARIES.shortLivedScopes.test(scoping?.name ?? ''))
    .flatMap((captive) => {
      // An unscoped object lives as long as what holds it.
      const carriers = reachable([captive], (binding) =>
        holders(binding)
          .map(({ consumer }) => consumer)
          .filter((consumer) => !isSingleton(consumer) && !consumer.scoping),
      );
      return [...carriers]
        .flatMap(holders)
        .filter(({ consumer, point }) => point.variable && isSingleton(consumer))
        .map((edge): Fault => ({
          code: 'captive-dependency',
          span: edge.point.span,
          key: edge.point.key.label,
          message: `${edge.consumer.name} is a singleton, but holds ${captive.name}, which is @${captive.scoping?.name}${targetsOf(edge).includes(captive) ? '' : `, through ${edge.point.key.label}`}.`,
          notes: [
            { text: "The first request's object would serve all later ones. Inject a Provider.", span: captive.span },
          ],
          fixes: () => deferPoint(program, edge.point),
          demand: lowestDemand(edge.demand, 'possible'),
        }));
    });

  function isSingleton(binding: GuiceBinding): boolean {
    const linkedFrom = nodes.get(binding)?.consumers.map(({ consumer }) => consumer) ?? [];
    return binding.scoping
      ? binding.scoping.id === SINGLETON
      : binding.kind === 'class' &&
          linkedFrom.some(
            ({ kind, making, scoping }) => kind === 'alias' && making === 'link' && scoping?.id === SINGLETON,
          );
  }
}

export function ignoredInjections({ nodes }: GuiceGraph, analysis: GuiceAnalysis): Fault[] {
  const classes = new Set(flatMap(nodes.keys(), ({ maker }) => (maker?.isConstructor ? maker.owner.lineage : [])));
  const members = flatMap(classes, (one) => (one.isInWorkspace ? analysis.inspector.unmarkedMembersOf(one) : []));
  return mapDefined(members, (member) => ignoredInjection(member, analysis));
}

function ignoredInjection(member: JavaMember, { dialect, program }: GuiceAnalysis): Fault | undefined {
  const fault = (message: string, fixes: () => readonly Fix[]): Fault => ({
    code: 'ignored-injection',
    span: member.nameSpan,
    message,
    fixes,
    demand: 'possible',
  });
  const foreign = dialect.ignoredInjectOn(member);
  if (foreign)
    return fault(
      `Guice ${dialect.major} does not know ${foreign.type.qualifiedName}, so it leaves ${member.name} alone.`,
      () => replaceInject(program, member, dialect),
    );
  const variables = member.kind === 'field' ? [member] : member.parameters;
  const [qualifier] = variables.flatMap((variable) => dialect.qualifiersOn(variable));
  // Another annotation, or an assignment, shows that something else sets it.
  if (!qualifier || member.annotations.some((annotation) => annotation !== qualifier && annotation.name !== 'Nullable'))
    return undefined;
  const isSetByHand =
    member.kind === 'field' &&
    (member.isFinal ||
      member.owner.constructors.some(({ generatedBy }) => generatedBy === 'lombok') ||
      program.index.codeWhere({ assigns: member.name }, [member.owner]).length > 0);
  if (isSetByHand || (member.kind === 'method' && !member.name.startsWith('set'))) return undefined;
  return fault(`${member.name} has the qualifier ${qualifier.label} but no @Inject, so Guice leaves it alone.`, () =>
    addInject(program, member, dialect),
  );
}

/** The point gets the binding with no qualifier or, if it is optional, none. Where there is no such binding, that is the fault. */
export function ignoredQualifiers({ nodes }: GuiceGraph, { dialect }: GuiceAnalysis): Fault[] {
  if (dialect.standards.length > 1) return [];
  return flatMap(nodes.values(), ({ needs }) =>
    mapDefined(needs, ({ point: { variable, key, span }, answer, demand }): Fault | undefined => {
      const ignored =
        variable && !key.qualifier && answer.status === 'resolved' && dialect.ignoredQualifierOn(variable);
      if (!ignored) return undefined;
      const unknown = ignored.type.isInWorkspace ? `the @Qualifier on ${ignored.name}` : ignored.type.qualifiedName;
      return {
        code: 'ignored-injection',
        span,
        message: `Guice ${dialect.major} does not know ${unknown}, so it looks up ${variable.name} as a plain ${key.label}.`,
        notes: [
          { text: `Use the annotation of ${dialect.standards.join()}.inject, or Guice's own.`, span: ignored.span },
        ],
        demand: lowestDemand(demand, 'possible'),
      };
    }),
  );
}

/** Guice calls a type listener while it makes the injector, and injects the listener's own members only afterwards. */
export function prematureUses(environments: readonly Environment[], analysis: GuiceAnalysis): Fault[] {
  return flatMap(environments, ({ elements }) => elements.filter((element) => element.kind === 'listener')).flatMap(
    (element) => {
      if (!element.type.declaration.isSubclassOf('com.google.inject.spi.TypeListener')) return [];
      const { declaration } = element.type;
      const hear = declaration.lineage
        .flatMap(({ methods }) => methods)
        .find(({ name, syntax }) => name === 'hear' && syntax.body);
      const fields = analysis.inspector
        .membersOf(element.type)
        .dependencies.flatMap(({ variable }) => (variable?.kind === 'field' ? [variable] : []));
      if (!hear || fields.length === 0) return [];
      const isGuarded = (name: string): boolean => analysis.program.index.has(hear, { testsForNull: name });
      return [...usesOfFields(hear, fields, analysis)]
        .filter(([{ name }]) => !isGuarded(name))
        .map(([field, span]): Fault => ({
          code: 'premature-use',
          span,
          message: `${declaration.name}.hear uses ${field.name}, which is still null while Guice makes the injector.`,
          notes: [{ text: 'Take a provider from encounter.getProvider, and call it later.', span: field.nameSpan }],
          demand: 'possible',
        }));
    },
  );
}
