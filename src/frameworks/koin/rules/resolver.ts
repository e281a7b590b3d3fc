import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf, erasure } from '../../../languages/jvm/types';
import { areExclusive } from '../../../model/condition';
import type { Demand, Gap } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { areSameQualifiers, labelOfType, typeQualifier } from '../keys';
import { PASSED_BY_KOIN } from '../libraries';
import {
  type Application,
  type Definition,
  type Given,
  type Parameters,
  ROOT,
  type Request,
  type Scope,
} from '../model';
import type { Dialect } from './dialect';
import { type Entry, type Registry, isInScope } from './registry';
import type { UntypedDefinitions } from './untyped';

/** The circumstances in which a definition is made. */
export interface Context {
  readonly scope: Scope;
  /** Those of the request for it. */
  readonly parameters?: Parameters;
  /** Each scope keeps the parameters of its innermost request that has any, for all that is made meanwhile. */
  readonly stacks: ReadonlyMap<Scope, Parameters>;
  /** The definition that is being made. */
  readonly definition?: Definition;
  /** No request for the outermost definition was seen, so any parameters may be passed. */
  readonly isUnasked?: boolean;
}

export interface Target {
  readonly entry: Entry;
  readonly context: Context;
}

export type Outcome =
  | { readonly status: 'defined'; readonly targets: readonly Target[] }
  | { readonly status: 'given'; readonly given: Given }
  | { readonly status: 'built-in' }
  | ({ readonly status: 'unknown' } & Gap)
  | { readonly status: 'missing'; readonly demand?: Demand };

type Typed = Request & { readonly type: JavaType };

const NOTHING: Outcome = { status: 'defined', targets: [] };

function unknown({ reason, span }: Gap): Outcome {
  return { status: 'unknown', reason, span };
}

/** Whether an object is an instance of a type; undefined if only a run can tell. */
function isInstance({ type: own, isExact }: Given, wanted: JavaType): boolean | undefined {
  if (!own) return undefined;
  const fits = isAssignable(erasure(own), erasure(wanted));
  return fits === false && !isExact && isAssignable(erasure(wanted), erasure(own)) ? undefined : fits;
}

/** Answers one request as Koin does. */
export class Resolver {
  constructor(
    private readonly java: JavaProgram,
    private readonly view: SourceSet,
    private readonly application: Application,
    private readonly dialect: Dialect,
    private readonly registry: Registry,
    private readonly untyped: UntypedDefinitions,
  ) {}

  resolve(request: Request, context: Context): Outcome {
    const { type, kind, container = this.application, qualifier, span } = request;
    if (container !== this.application && (container !== 'global' || !this.application.isGlobal))
      return unknown({ reason: 'it may ask another Koin container', span });
    const isBuiltIn = classOf(type)?.is(...PASSED_BY_KOIN) === true;
    if (kind === 'parameter') return isBuiltIn ? { status: 'built-in' } : parameterFor(request, context);
    if (!type) return unknown({ reason: 'the type that it asks for follows from code that cannot be read', span });
    if (qualifier?.gap) return unknown(qualifier.gap);
    const typed = { ...request, type };
    if (kind === 'all') return this.findAll(typed, context);
    return this.find(typed, context) ?? (isBuiltIn ? { status: 'built-in' } : this.excuse(typed, context));
  }

  private find(request: Typed, context: Context): Outcome | undefined {
    const { dialect } = this;
    const { type, qualifier, parameters, scope: asked = context.scope } = request;
    const among = (items: readonly Given[] = []): Outcome | undefined => {
      const given = items.find((one) => isInstance(one, type));
      return given && { status: 'given', given };
    };
    const own = dialect.answersWithOwnParameter ? among(parameters?.items) : undefined;
    if (own) return own;
    const named = this.registry.ofType(type).filter((entry) => this.fits(entry, request));
    for (const holder of this.chainOf(asked)) {
      const stack = parameters ?? context.stacks.get(holder);
      const stacked = qualifier && !dialect.parametersIgnoreQualifiers ? undefined : among(stack?.items);
      const isSourceSeen = !qualifier && (holder === asked || dialect.seesLinkedSources);
      const entries =
        holder.isOpen && !holder.qualifier ? [] : named.filter((entry) => isInScope(entry, holder.qualifier));
      const defined = entries.length > 0 ? this.targetsOf(entries, request, context, holder) : undefined;
      const found = holder === asked && dialect.prefersParameters ? (stacked ?? defined) : (defined ?? stacked);
      const outcome = found ?? (isSourceSeen && holder.source ? among([holder.source]) : undefined);
      if (outcome) return outcome;
    }
    if (asked === ROOT) return undefined;
    const isOpen = this.chainOf(asked).some((one) => one.isOpen);
    const elsewhere = named.filter(({ definition: { scope } }) => scope && (isOpen || scope.gap));
    return elsewhere.length > 0 ? this.targetsOf(elsewhere, request, context) : undefined;
  }

  private findAll(request: Typed, context: Context): Outcome {
    const chain = this.chainOf(request.scope ?? context.scope);
    const having = this.registry.having(request.type);
    const targets = chain
      .filter(({ isOpen, qualifier }) => !isOpen || qualifier)
      .flatMap((holder) =>
        having
          .filter((entry) => isInScope(entry, holder.qualifier))
          .map((entry): Target => ({ entry, context: { ...context, scope: holder, parameters: undefined } })),
      );
    return { status: 'defined', targets };
  }

  private fits({ qualifier, conditions }: Entry, request: Request): boolean {
    return (
      areSameQualifiers(qualifier, request.qualifier) === true && !areExclusive(conditions, request.conditions ?? [])
    );
  }

  /** The scope, and those that it falls back on, in order. */
  private chainOf(scope: Scope): Scope[] {
    if (scope === ROOT) return [ROOT];
    const chain = new Set<Scope>();
    const visit = (one: Scope): void => {
      if (chain.has(one)) return;
      chain.add(one);
      const isLatestFirst = this.dialect.prefersLatestLink;
      (isLatestFirst ? [...one.links.toReversed().flat(), ROOT] : [ROOT, ...one.links.flat()]).forEach(visit);
    };
    visit(scope);
    return [...chain];
  }

  /** Without a `holder`, each definition is made in some scope of its own name. */
  private targetsOf(entries: readonly Entry[], request: Request, context: Context, holder?: Scope): Outcome {
    const { parameters, scope: asked = context.scope } = request;
    const targets = entries.map((entry): Target => {
      const { kind, scope: qualifier } = entry.definition;
      const scope = holder === ROOT && this.dialect.staysInScope(kind) ? asked : (holder ?? openScope(qualifier));
      const stacks = parameters
        ? new Map([...context.stacks, [asked, parameters], [scope, parameters]])
        : context.stacks;
      return { entry, context: { scope, parameters, stacks, isUnasked: context.isUnasked } };
    });
    return { status: 'defined', targets };
  }

  /** No definition that was read has the key. */
  private excuse(request: Typed, context: Context): Outcome {
    const { type, qualifier, span, optional, isProvided, scope = context.scope } = request;
    const wanted = classOf(type);
    const label = labelOfType(type);
    const isInSight = (entry: Entry): boolean => !entry.definition.scope || scope !== ROOT;
    const computed = this.registry.ofType(type).find((entry) => qualifier && entry.qualifier?.gap && isInSight(entry));
    if (computed?.qualifier?.gap) return unknown(computed.qualifier.gap);

    const only = this.untyped.onlyFor(type, qualifier);
    if (only && isInSight(only)) {
      const condition = { id: `type of ${label}`, holds: true, text: `its result is a ${label}` };
      const entry = { ...only, type, conditions: [...only.conditions, condition] };
      return this.targetsOf([entry], request, context, only.definition.scope ? undefined : ROOT);
    }
    const untyped = this.untyped.suspectsFor(type, qualifier).find(isInSight);
    if (untyped)
      return unknown({
        reason: 'the type of a definition follows from code that cannot be read',
        span: untyped.definition.span,
      });

    const isOwn = wanted?.isInWorkspace === true;
    if (scope.isOpen && !qualifier && this.mayBeSource(scope, type)) return { status: 'given', given: { span, type } };
    const passed = mayBePassed(request, context, (other) => this.find(other, context) !== undefined);
    if (passed) return unknown(passed);
    const omissions = [...this.application.omissions, ...this.registry.omissions];
    const { index } = this.java;
    const hiding = omissions.find(
      (one) => !isOwn || one.hidesAll === true || (one.span && index.has(one.span, { names: label })),
    );
    const unread =
      hiding ?? (wanted && index.unreadCodeNaming(wanted.name, this.view, ['module', 'Single', 'Factory']));
    if (unread) return unknown(unread);
    if (isProvided) return unknown({ reason: 'it is marked as @Provided', span });
    if (wanted?.has('actual') && !this.view.visible.has(wanted.sourceSet))
      return unknown({ reason: `each platform has its own ${label}`, span });
    if (optional) return NOTHING;
    const isDoubtful = omissions.some(({ isOfLibrary }) => !isOfLibrary) || hasUntyped(context);
    return { status: 'missing', demand: isDoubtful ? 'possible' : undefined };
  }

  /** A scope that is named for a class has an object of that class as its source, and one of Android has its activity or fragment. */
  private mayBeSource({ qualifier }: Scope, type: JavaType): boolean {
    if (!qualifier) return false;
    if (qualifier.value === typeQualifier(type).value) return true;
    if (!qualifier.label.startsWith('named<')) return qualifier.value.startsWith('%') && !classOf(type)?.isInWorkspace;
    return isAssignable(this.java.classNamed(qualifier.value, this.view).rawType, erasure(type)) !== false;
  }
}

export function openScope(qualifier: Scope['qualifier']): Scope {
  return qualifier ? { id: `some ${qualifier.value}`, qualifier, links: [], isOpen: true } : ROOT;
}

function hasUntyped({ stacks }: Context): boolean {
  return [...stacks.values()].some(({ items, gap }) => gap !== undefined || items.some(({ type }) => !type));
}

/** Why a parameter may serve a request, if one may. One of unknown type is taken for a class of the workspace only if no other request is left for it. */
function mayBePassed(request: Typed, context: Context, isServed: (other: Typed) => boolean): Gap | undefined {
  const { type, span, scope = context.scope } = request;
  const isOwn = classOf(type)?.isInWorkspace === true;
  if (context.isUnasked && isPlainData(type) && !request.qualifier)
    return { reason: 'no lookup that could pass it as a parameter was seen', span };
  const stack = context.stacks.get(scope) ?? context.stacks.get(ROOT);
  const doubtful = [...(stack?.items ?? []), ...(scope.source ? [scope.source] : [])].filter(
    (one) => isInstance(one, type) === undefined,
  );
  const [first] = doubtful;
  const gap = stack?.gap ?? (first && { reason: 'the type of a parameter is not known', span: first.span });
  if (!gap || !isOwn || doubtful.some((one) => one.type)) return gap;
  if (stack !== context.parameters) return undefined;
  const open = (context.definition?.body().requests ?? []).filter(
    (other) =>
      other.kind === 'parameter' || (other.kind === 'one' && other.type && !isServed({ ...other, type: other.type })),
  );
  return stack?.gap || open.length <= (stack?.items.length ?? 0) ? gap : undefined;
}

function isPlainData(type: JavaType): boolean {
  const declaration = classOf(type);
  if (!declaration) return true;
  return (
    /^(java\.(lang|util)$|kotlin\b)/.test(declaration.packageName) ||
    declaration.kind === 'enum' ||
    declaration.has('data') ||
    declaration.has('value')
  );
}

function parameterFor({ type, index, optional, span }: Request, { parameters, isUnasked }: Context): Outcome {
  if (!parameters && isUnasked) return unknown({ reason: 'no lookup that passes its parameters was seen', span });
  const items = parameters?.items ?? [];
  const fits = (one: Given): boolean | undefined => !type || isInstance(one, type);
  const atIndex = index === undefined ? undefined : items[index];
  // A value that is read by position is only cast, which null and a value class pass too.
  const isCastable =
    atIndex && (fits(atIndex) !== false || !atIndex.isExact || classOf(atIndex.type)?.is('java.lang.Void'));
  const given =
    index === undefined
      ? (items.find(fits) ?? items.find((one) => fits(one) === undefined))
      : isCastable
        ? atIndex
        : undefined;
  if (given) return { status: 'given', given: given.type ? given : { ...given, type } };
  if (parameters?.gap) return unknown(parameters.gap);
  return optional ? NOTHING : { status: 'missing' };
}
