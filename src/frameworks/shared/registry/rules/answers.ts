import type { Refusal, Resolution } from '../../../../graph/wiring';
import { cached, lazy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { isSyntaxError } from '../../../../model/syntax-errors';
import type { Gap } from '../../../../model/wiring';
import type { Catalogue, Known } from './catalogue';
import { explainAbsent, explainAmbiguous } from '../explain/messages';
import type { RegistryFramework } from '..';
import { describeTags } from '../keys';
import type { Edge, Node, Registration } from '../model';

/** Turns what the planner found into the three answers, with the whole workspace in view. */
export class Answers {
  private readonly assumed = new Map<Known, Node>();

  constructor(
    private readonly framework: RegistryFramework,
    private readonly catalogue: Catalogue,
  ) {}

  at(edge: Edge, consumer: Node): Resolution<Node> {
    const { selection, error } = edge;
    if (error) return { status: 'missing', code: 'invalid-injection', fault: spanId(edge.span), explain: () => error };
    switch (selection.status) {
      case 'found':
        return this.whereFound(edge, consumer);
      case 'undecided':
        return { status: 'unknown', ...selection.gap };
      case 'ambiguous':
        return this.whereAmbiguous(edge, consumer, selection.isCertain);
      case 'absent':
        return this.whereAbsent(edge, consumer);
    }
  }

  private whereFound(edge: Edge, consumer: Node): Resolution<Node> {
    const { targets } = edge;
    if (targets.every(isPlain)) return { status: 'resolved', bindings: targets };
    if (targets.some(isAbstractStandIn))
      return this.whereAbsent({ ...edge, containerGap: edge.registry.gapFor(edge) }, consumer);
    return (
      (targets.some(isUnfitStandIn) && this.ifRegisteredLater(edge, consumer)) || {
        status: 'resolved',
        bindings: targets.map((node) => node.replacedBy ?? node),
      }
    );
  }

  private whereAmbiguous(edge: Edge, consumer: Node, isCertain: boolean): Resolution<Node> {
    if (edge.registry.run.start.role === 'library')
      return { status: 'unknown', reason: 'it depends on which modules are loaded' };
    return {
      status: 'missing',
      code: 'ambiguous-binding',
      fault: faultOf(edge),
      detail: detailOf(edge),
      demand: isCertain && !edge.containerGap ? undefined : 'possible',
      candidates: edge.selection.registrations.flatMap((other) => other.nodes?.slice(0, 1) ?? []),
      explain: () => explainAmbiguous(this.framework, edge, consumer),
    };
  }

  private whereAbsent(edge: Edge, consumer: Node): Resolution<Node> {
    const {
      catalogue,
      framework: { words },
    } = this;
    const {
      key,
      registry: { run },
    } = edge;
    const isLibrary = run.start.role === 'library';
    const containerGap: Gap | undefined = isLibrary
      ? { reason: 'the application that uses this code must supply it' }
      : edge.containerGap;
    // A child whose modules are not known may be the one that builds the consumer.
    const hasOpenChild = lazy(
      () =>
        consumer.isUnrequested === true &&
        run.registries.some((other) => other.chain().includes(edge.registry) && other.gapFor(edge, [other])),
    );
    const mayCount = (other: Known): boolean =>
      containerGap !== undefined ||
      (other.role === 'library' && hasOpenChild()) ||
      (other.own ? mayArrive(other.own, edge, consumer) : this.mayComeFromElsewhere(other, edge));
    const likely = catalogue.of(key, (other) => mayCount(other) && catalogue.mayServe(other, edge, consumer.request));
    if (likely.length === 1 || (likely.length > 1 && edge.many))
      return { status: 'resolved', bindings: likely.map((other) => this.assume(other, edge)) };
    if (likely.length > 1)
      return {
        status: 'unknown',
        reason: `several places ${words.verb} it, and which of them counts is decided at run time`,
      };
    if (edge.optional && (!containerGap || key.declaredAt)) return { status: 'resolved', bindings: [] };
    if (
      containerGap &&
      (isLibrary || isSyntaxError(containerGap) || !key.declaredAt || run.isKnownToLibrary(edge.token))
    )
      return { status: 'unknown', reason: containerGap.reason, span: containerGap.span };
    if (edge.token.kind === 'library' && edge.tokenSpan === edge.type?.().span) {
      return {
        status: 'unknown',
        reason: `${key.label} comes from the library ${edge.token.library}, and may be only a type`,
      };
    }
    const unread = containerGap || consumer.isUnrequested ? catalogue.unreadFileFor(key) : undefined;
    if (unread)
      return {
        status: 'unknown',
        reason: `it seems to be ${words.done} in ${unread}, by code that could not be followed`,
      };
    return this.missing(edge, consumer);
  }

  /** A class that the container cannot build is meant to be registered, maybe in the child or the program that really asks. */
  private ifRegisteredLater(edge: Edge, consumer: Node): Resolution<Node> | undefined {
    if (this.catalogue.of(edge.key).length === 0) return undefined;
    const containerGap = consumer.isUnrequested
      ? { reason: 'the container that builds it is not known' }
      : edge.registry.gapFor(edge);
    const answer = this.whereAbsent({ ...edge, containerGap }, consumer);
    return answer.status === 'missing' ? undefined : answer;
  }

  private missing(edge: Edge, consumer: Node): Refusal<Node> {
    const explain = (): ReturnType<Refusal['explain']> => explainAbsent(this.framework, this.catalogue, edge, consumer);
    return {
      status: 'missing',
      fault: faultOf(edge),
      detail: detailOf(edge),
      demand: edge.containerGap || edge.targets.length > 0 ? 'possible' : undefined,
      explain,
    };
  }

  /** Whether what another program, or unused code, registers may be there when the point is really served. */
  private mayComeFromElsewhere(other: Known, { registry, origin }: Edge): boolean {
    const [here, there] = [registry.root().span, other.rootSpan];
    const isSameContainer = (here && spanId(here)) === (there && spanId(there));
    if (registry.run.loadsUnknown && (isSameContainer || (other.role === 'library' && !other.module))) return true;
    // A function that nothing was seen to call may still be called before code that is itself only explored.
    if (other.role === 'library')
      return !origin?.isSure && other.isDeferred && !other.module && (isSameContainer || !other.isContainerDeferred);
    return isSameContainer && !this.catalogue.isSurelyProgram();
  }

  private assume(other: Known, { registry }: Edge): Node {
    return cached(this.assumed, other, () => ({ ...other.binding, registry, edges: [], errors: [], assumed: true }));
  }
}

/** Whether a registration that a fully read container lacked may be there when the point is really served. */
function mayArrive(
  { registry: holder, deferredCall, phase, madeAt }: Registration,
  { registry, origin, askedAt }: Edge,
  { isUnrequested }: Node,
): boolean {
  if (!registry.chain().includes(holder)) return isUnrequested === true && holder.chain().includes(registry);
  const comesFirst = phase === 'first' && origin?.phase !== undefined && origin.phase !== 'first' && !deferredCall;
  if (madeAt > askedAt && (comesFirst || origin?.isInCallback)) return true;
  return (
    deferredCall !== undefined &&
    (deferredCall.consumer !== undefined || !origin?.isSure) &&
    deferredCall !== holder.deferredCall
  );
}

function isPlain({ implicit, replacedBy }: Node): boolean {
  return !implicit && !replacedBy;
}

/** `abstract` is gone at run time, so a container that builds unregistered classes builds this one too, without its abstract members. */
function isAbstractStandIn({ implicit, type }: Node): boolean {
  return implicit === true && type?.isAbstract === true;
}

function isUnfitStandIn({ implicit, errors }: Node): boolean {
  return implicit === true && errors.some(({ isSilent }) => !isSilent);
}

function detailOf({ tags }: Edge): string | undefined {
  return describeTags(tags).trim() || undefined;
}

function faultOf({ key, tags }: Edge): string {
  return key.id + describeTags(tags);
}
