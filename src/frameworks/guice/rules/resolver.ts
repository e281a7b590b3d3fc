import { stringOf } from '../../../evaluator/values';
import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf, isClass, isTooDeep, typeId, typeLabel } from '../../../languages/jvm/types';
import { append, cached, uniqueBy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { explainMissing } from '../explain/missing';
import type { BindingElement } from '../model';
import { type GuiceKey, hasAttributes, keyOf, withoutAttributes } from '../keys';
import type { FoundInjector } from '../read/analysis';
import { BindingMaker, type Cause, type Parts, givenParts, justInTime, link } from './bindings';
import { UnknownBindings, isConvertible, vagueNamesakeOf } from './unknown-bindings';
import { permitsDuplicates, viewsOf } from './collections';
import { convertsTo } from './conversion';
import { type Environment, type GuiceAnswer, type GuiceBinding, type GuicePoint, resolved } from './environment';

const BUILT_IN = ['com.google.inject.Injector', 'com.google.inject.Stage', 'java.util.logging.Logger'];

/** How many parameterizations of one class are made just in time. */
const EXPANSION_LIMIT = 1000;

type Failure = Extract<GuiceAnswer, { status: 'missing' }> & { readonly cause: Cause };

/** A binding that could be made just in time, why none can, or why that is not known. */
type Plan = Parts | Cause | Gap;

/** What one injector has answered. */
interface Answers {
  /** By key. */
  readonly plain: Map<string, GuiceAnswer>;
  readonly linked: Map<string, GuiceAnswer>;
  /** Where the moment of asking counts beyond what was made for the key. */
  readonly byPoint: Map<GuicePoint, GuiceAnswer>;
}

const noAnswers = (): Answers => ({ plain: new Map(), linked: new Map(), byPoint: new Map() });

const isParts = (plan: Plan): plan is Parts => typeof plan !== 'string' && 'making' in plan;

/** Guice's rules for finding a key's binding. Like Guice, it remembers what it has made just in time, so the order of questions counts. */
export class Resolver {
  readonly maker: BindingMaker;
  readonly unknownBindings: UnknownBindings;
  /** The generic classes that were not followed to the end. */
  readonly cuts = new Map<JavaClass, Gap>();
  private readonly expansions = new Map<JavaClass, Set<string>>();
  private readonly answers = new Map<Environment, Answers>();
  private readonly viable = new Map<Environment, Map<string, boolean>>();
  private readonly assumed = new Map<Environment, Map<string, readonly GuiceBinding[]>>();

  constructor(private readonly found: FoundInjector) {
    this.maker = new BindingMaker(found.analysis, (home, key, cause, span) => this.failure(home, key, cause, span));
    this.unknownBindings = new UnknownBindings(found);
  }

  /** A point that is asked for again gets the same answer. */
  answer(point: GuicePoint, home: Environment): GuiceAnswer {
    if (point.answer) return point.answer;
    const answers = cached(this.answers, home, noAnswers);
    if (point.optional || point.takesExisting) return this.byPoint(point, home, answers);
    const known = (point.via === 'link' ? answers.linked : answers.plain).get(point.key.id);
    return known?.status === 'resolved' ? known : this.byKey(point, home, answers);
  }

  private byPoint(point: GuicePoint, home: Environment, answers: Answers): GuiceAnswer {
    return cached(answers.byPoint, point, () => {
      if (point.optional && !(point.group ?? [point]).every(({ key }) => this.isViable(home, key, false)))
        return resolved([]);
      const made =
        point.takesExisting && !home.findExplicit(point.key.id) ? home.findJustInTime(point.key.id) : undefined;
      return made ? resolved([made]) : this.byKey(point, home, answers);
    });
  }

  private byKey(point: GuicePoint, home: Environment, { plain, linked }: Answers): GuiceAnswer {
    const isLinked = point.via === 'link';
    const answer = cached(isLinked ? linked : plain, point.key.id, () => this.resolve(home, point.key, isLinked));
    return answer.status === 'missing'
      ? {
          ...answer,
          explain: () => explainMissing({ found: this.found, home, point, cause: (answer as Failure).cause }),
        }
      : answer;
  }

  /** `isLinked`: the target of a link may be made just in time even where explicit bindings are required. */
  private resolve(home: Environment, key: GuiceKey, isLinked: boolean): GuiceAnswer {
    const existing = this.existing(home, key, isLinked);
    if (existing) return resolved(existing);
    if (key.fallback) {
      const answer = this.resolve(home, key.fallback, isLinked);
      return answer.status === 'resolved' && !home.isOpen ? answer : this.failure(home, key, 'qualified');
    }
    // Guice makes the binding in the outermost injector that can satisfy it.
    const owner =
      home.chain.findLast(
        (ancestor) =>
          ancestor === home ||
          this.isViable(ancestor, key, isLinked && !ancestor.switches.has('requireExplicitBindings')),
      ) ?? home;
    const plan = this.plan(owner, key, isLinked);
    const hasInjectedConstructor =
      isParts(plan) && plan.maker !== undefined && this.maker.inspector.dialect.injectOn(plan.maker) !== undefined;
    const assumed = hasInjectedConstructor || typeof plan === 'string' ? undefined : this.assume(home, key);
    if (assumed) return assumed;
    if (typeof plan === 'string') return this.failure(home, key, plan);
    if (!isParts(plan)) return { status: 'unknown', ...plan };
    const hidden =
      plan.kind === 'library' && !plan.implicit ? this.unknownBindings.hiding(home.bindingGaps, key) : undefined;
    if (hidden) return { status: 'unknown', ...hidden };
    const binding = justInTime(plan, key, owner);
    owner.justInTime.set(key.id, binding);
    return resolved([binding]);
  }

  private existing(home: Environment, key: GuiceKey, isLinked: boolean): readonly GuiceBinding[] | undefined {
    const explicit = home.findExplicit(key.id);
    const made = explicit ? undefined : home.findJustInTime(key.id);
    if (made)
      return isLinked || !home.switches.has('requireExplicitBindings') || this.exempt(home, key) ? [made] : undefined;
    const { qualifier } = key;
    if (explicit || !qualifier || !hasAttributes(qualifier) || home.switches.has('requireExactBindingAnnotations'))
      return explicit;
    const general = home.switches.has('requireExplicitBindings')
      ? undefined
      : home.findExplicit(keyOf(key.type, withoutAttributes(qualifier.declaration)).id);
    return general && !this.converted(home, key) ? general : undefined;
  }

  private plan(home: Environment, key: GuiceKey, isLinked: boolean): Plan {
    const exempt = this.exempt(home, key);
    if (exempt) return exempt;
    if (home.banned.has(key.id)) return 'banned';
    if (home.switches.has('requireExplicitBindings') && !isLinked) return 'explicit-required';
    return key.qualifier ? 'qualified' : (this.endlessExpansion(key) ?? this.maker.ofClass(key, home));
  }

  /** A generic class may need ever larger types of itself. */
  private endlessExpansion({ type, declaredAt: span }: GuiceKey): Gap | undefined {
    if (type.kind !== 'class' || type.args.length === 0) return undefined;
    const seen = cached(this.expansions, type.declaration, () => new Set<string>()).add(typeId(type));
    if (seen.size <= EXPANSION_LIMIT && !isTooDeep(type)) return undefined;
    return cached(this.cuts, type.declaration, () => ({
      reason: `${type.declaration.name} needs ever more type arguments of itself`,
      span,
    }));
  }

  /** What Guice supplies even where explicit bindings are required. */
  private exempt(home: Environment, key: GuiceKey): Plan | undefined {
    const {
      analysis,
      analysis: { inspector, dialect },
    } = this.found;
    const { type, qualifier, label } = key;
    const builtIn = (): Parts => ({ ...givenParts('library', label, 'Guice'), implicit: true });
    const [argument] = type.kind === 'class' ? type.args : [];
    if (!qualifier && (isClass(type, ...BUILT_IN) || (argument && isClass(type, 'com.google.inject.TypeLiteral'))))
      return builtIn();
    if (!qualifier && argument?.kind === 'class' && isClass(type, 'com.google.inject.MembersInjector')) {
      const { dependencies, problems } = inspector.membersOf(argument);
      const points = dependencies.map((point) => ({ ...point, deferred: true }));
      return { ...builtIn(), points: () => points, problems };
    }
    const provided = dialect.providedBy(type);
    if (provided) {
      const point = { ...link(keyOf(provided, qualifier), this.found.record.span), deferred: true };
      return { kind: 'alias', name: label, making: 'gathering', points: () => [point] };
    }
    for (const view of viewsOf(key, analysis)) {
      const [collection] = home.findExplicit(view.key.id)?.filter(({ kind }) => kind === 'collection') ?? [];
      if (
        !collection?.span ||
        (view.isMultimap &&
          !this.unknownBindings.mayConfigure(home, view.key) &&
          !permitsDuplicates(collection.home, view.key))
      )
        continue;
      const point = { ...link(view.key, collection.span), deferred: view.deferred };
      return {
        kind: 'collection',
        name: label,
        span: collection.span,
        module: collection.module,
        making: 'gathering',
        points: () => [point],
      };
    }
    return this.converted(home, key);
  }

  /** A string constant with the same qualifier, as another type. */
  private converted(home: Environment, key: GuiceKey): Plan | undefined {
    const hasConverter = home.converters.some((type) => !type || typeId(type) === typeId(key.type));
    if (!hasConverter && (!isConvertible(key) || (classOf(key.type)?.origin === 'absent' && !key.qualifier)))
      return undefined;
    const text = keyOf(this.found.analysis.classNamed('java.lang.String').rawType, key.qualifier);
    const constants = home.findExplicit(text.id)?.filter(({ element }) => element?.target.kind === 'instance') ?? [];
    const [first] = constants;
    if (!first?.span) return undefined;
    const values = constants.map(({ element }) =>
      element?.target.kind === 'instance' ? stringOf(element.target.value) : undefined,
    );
    if (!hasConverter && values.every((value) => value !== undefined && !convertsTo(value, key.type)))
      return 'not-convertible';
    const point = link(text, first.span, resolved(constants));
    return {
      kind: 'alias',
      name: typeLabel(key.type),
      span: first.span,
      module: first.module,
      making: 'link',
      points: () => [point],
    };
  }

  /** Whether an injector has the key, or can make it and all that it needs just in time. */
  private isViable(home: Environment, start: GuiceKey, isLinked: boolean): boolean {
    const known = cached(this.viable, home, () => new Map<string, boolean>());
    const idOf = (key: GuiceKey, linked: boolean): string => (linked ? `>${key.id}` : key.id);
    const wanted = new Map([[idOf(start, isLinked), { key: start, linked: isLinked }]]);
    for (const [id, { key, linked }] of wanted) {
      if (known.get(id) === true || this.existing(home, key, linked)) continue;
      const plan = known.has(id) ? 'banned' : this.plan(home, key.fallback ?? key, linked);
      const fails =
        typeof plan === 'string'
          ? known.has(id) || this.failure(home, key, plan).status === 'missing'
          : isParts(plan) && (Boolean(plan.problems?.length) || !this.hasScope(home, plan));
      if (fails) {
        known.set(idOf(start, isLinked), false);
        return false;
      }
      for (const point of isParts(plan) ? plan.points() : []) {
        if (!point.optional && !point.answer)
          wanted.set(idOf(point.key, point.via === 'link'), { key: point.key, linked: point.via === 'link' });
      }
    }
    for (const id of wanted.keys()) known.set(id, true);
    return true;
  }

  hasScope(home: Environment, { scoping }: Pick<GuiceBinding, 'scoping'>): boolean {
    return (
      !scoping?.annotation ||
      home.scopes.has(scoping.id) ||
      this.unknownBindings.hidesScope(home.bindingGaps, scoping.annotation)
    );
  }

  /** The answer where nothing that was read serves a key. `boundAt` is a binding of it that names no target. */
  private failure(home: Environment, key: GuiceKey, cause: Cause, boundAt?: Span): GuiceAnswer {
    const isBindable = !boundAt && cause !== 'banned' && cause !== 'not-convertible';
    const assumed = isBindable ? this.assume(home, key) : undefined;
    if (assumed) return assumed;
    const opening = isBindable || cause === 'banned' ? this.unknownBindings.openingIn(home.bindingGaps) : undefined;
    const isMistyped = isBindable && !opening && isBoundAsSubtype(home, key);
    const gaps = isMistyped ? home.bindingGaps.filter(({ kind }) => kind !== 'library') : home.bindingGaps;
    const doubt = opening ?? (isBindable ? this.unknownBindings.untypedProviderOf(home.bindingGaps, key) : undefined);
    const hidden =
      (isBindable || cause === 'banned' ? this.unknownBindings.hiding(gaps, key) : undefined) ??
      (isBindable ? vagueNamesakeOf(home, key) : undefined) ??
      (this.found.role === 'test' || cause === 'banned' ? doubt : undefined);
    if (hidden) return { status: 'unknown', ...hidden };
    const point = link(key, boundAt ?? this.found.record.span, resolved([]));
    const failure: Failure = {
      status: 'missing',
      cause,
      demand: doubt || (isMistyped && this.unknownBindings.hiding(home.bindingGaps, key)) ? 'possible' : undefined,
      explain: () => explainMissing({ found: this.found, home, point, cause }),
    };
    return failure;
  }

  /** Where the module list is not all known, a production module may be in it. */
  private assume(home: Environment, key: GuiceKey): GuiceAnswer | undefined {
    const opening = home.isOpen ? this.unknownBindings.openingIn(home.bindingGaps) : undefined;
    if (!opening || isClass(key.type, ...BUILT_IN)) return undefined;
    const {
      analysis: { catalogue, program },
      sourceSet,
    } = this.found;
    const all = catalogue.bindingsOf(key).filter((element) => this.unknownBindings.mayInstall(home, element));
    const visible = all.filter(({ span }) => sourceSet.visible.has(program.workspace.sourceSetOf(span.file)));
    const candidates = visible.some(({ into }) => !into) ? visible : all;
    const rivals = uniqueBy(
      candidates.filter(({ key: { id }, into }) => !into || id === key.id),
      ({ target, span }) =>
        target.kind === 'link'
          ? target.key.id
          : target.kind === 'collection' || target.kind === 'untargetted'
            ? target.kind
            : span,
    );
    const [only] = rivals;
    if (!only) return undefined;
    if (rivals.length > 1)
      return {
        status: 'unknown',
        reason: `${rivals.length} modules bind it, and ${opening.reason}`,
        span: opening.span,
      };
    // The module would be installed where the list could not be read.
    const host = home.chain.findLast(({ isOpen }) => isOpen) ?? home;
    return resolved(
      cached(
        cached(this.assumed, host, () => new Map<string, readonly GuiceBinding[]>()),
        key.id,
        () => {
          for (const member of candidates.filter(({ into }) => into)) {
            append(
              member.into?.role ? host.explicit : host.members,
              member.into?.role ? member.key.id : key.id,
              this.assumedBinding(member, host),
            );
          }
          return [this.assumedBinding(only, host)];
        },
      ),
    );
  }

  /** A library's graph ends at what it assumes. */
  private assumedBinding(element: BindingElement, host: Environment): GuiceBinding {
    const binding = { ...this.maker.fromElement(element, host), assumed: true };
    return this.found.role === 'library' && binding.kind !== 'alias' && binding.kind !== 'collection'
      ? { ...binding, points: () => [] }
      : binding;
  }
}

/** The workspace binds the key's name for a subtype, so the name is its own, and no library's module is likely to bind it too. */
function isBoundAsSubtype(home: Environment, { qualifier, type }: GuiceKey): boolean {
  if (!qualifier || !hasAttributes(qualifier) || isClass(type, 'java.lang.Object')) return false;
  return home.chain
    .flatMap(({ explicit }) => [...explicit.values()].flat())
    .some(
      ({ key, kind, element }) =>
        key.qualifier?.id === qualifier.id &&
        kind !== 'library' &&
        !element?.into &&
        isAssignable(key.type, type) === true,
    );
}
