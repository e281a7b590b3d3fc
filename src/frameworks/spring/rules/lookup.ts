import type { Resolution } from '../../../graph/wiring';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, boxed, classOf, erasure } from '../../../languages/jvm/types';
import { cached, uniqueBy } from '../../../model/collections';
import { type Condition, areExclusive, implies, includesCondition, without } from '../../../model/condition';
import { explainUnsetSwitch } from '../explain/settings';
import { type Bean, type Point, declaredClassOf, isSingleton, nameOf } from '../model';
import { isForeign } from '../read/classes/merged';
import { elementOf, isNameLost } from '../read/classes/points';
import type { LibraryBeans } from '../read/libraries/library-beans';
import { activeLibraries } from '../read/loading/class-path';
import type { Context } from '../read/loading/context';
import { explainAmbiguity, explainNull, explainWrongType } from '../explain/explain';
import type { Absence } from './absence';
import { isBuiltIn, isNeverSupplied, isResolvable } from './built-ins';
import { chooseOne } from './choosing';
import { mayBeGiven } from './settings';
import { uncertaintyAboutChoice, uncertaintyAboutName, uncertaintyAboutUnread } from './uncertainty';
import { fitOf, isCandidate } from './matching';

/** Whether a bean method has run by now; undefined where the order is not known. */
export type Progress = ((bean: Bean) => boolean) | undefined;

/** Spring's rules for serving one point. */
export class Lookup {
  private readonly byClass = new Map<JavaClass | undefined, readonly Bean[]>();

  constructor(
    private readonly context: Context,
    /** Its own, and then those of its ancestors. */
    private readonly libraries: readonly LibraryBeans[],
    private readonly absence: Absence,
  ) {}

  answer(point: Point, consumer: Bean, progress: Progress): Resolution<Bean> {
    const { target, fault, faultCode = 'invalid-injection', beanName, type } = point;
    if (target) return resolved([target]);
    if (fault) return { status: 'missing', code: faultCode, fault, explain: () => ({ message: fault }) };
    const byName = beanName === undefined ? undefined : this.byName(beanName, point, consumer);
    const answer =
      byName ?? (type ? this.byType(type, point, consumer, progress) : this.absence.ofName('', point, consumer));
    return answer.status === 'resolved' && answer.bindings.length > 0
      ? this.settle(answer.bindings, point, consumer)
      : answer;
  }

  /** What becomes of the chosen beans if they are null, or are there only in runs that the workspace gives no sign of. */
  private settle(beans: readonly Bean[], point: Point, consumer: Bean): Resolution<Bean> {
    const { context } = this;
    if (beans.every(({ conditions, isNull }) => conditions.length === 0 && !isNull)) return resolved(beans);
    const isMany = point.type !== undefined && elementOf(point.type) !== undefined;
    const isOptional = Boolean(point.optional) || (isMany && Boolean(point.allowsEmpty));
    const made = point.beanName === undefined && point.via !== 'lookup' ? beans.filter(({ isNull }) => !isNull) : beans;
    if (made.length === 0 && !isOptional)
      return { status: 'missing', explain: () => explainNull(context, point, consumer, beans) };

    const isUnlikely = (bean: Bean): boolean =>
      bean.conditions.some((condition) => this.truthOf(condition, consumer) === false);
    if (made.length > 0 && made.every(isUnlikely) && !isOptional) {
      const wanted = made.map(({ conditions }) => context.truths.wantedBy(without(conditions, consumer.conditions)));
      const type = classOf(point.type && erasure(elementOf(point.type) ?? point.type));
      const sought = { type, name: point.beanName ?? point.qualifiers?.[0]?.string(), consumer };
      const uncertainty = this.absence.uncertaintyAbout(sought) ?? this.absence.gapAbout(sought);
      const isUnset = wanted.every((names) => names.length > 0 && !names.some((name) => mayBeGiven(context, name)));
      if (isUnset && !uncertainty && context.launch.role === 'application' && consumer.conditions.length === 0)
        return {
          status: 'missing',
          demand: 'possible',
          explain: () => explainUnsetSwitch(context, point, consumer, made, wanted),
        };
      const [first] = made;
      const condition = first?.conditions.find((one) => this.truthOf(one, consumer) === false);
      if (
        made.every(({ kind }) => kind === 'library') &&
        (uncertainty ?? !made.some((bean) => this.isSwitchable(bean)))
      ) {
        const reason = `${first?.name} of ${first?.library} defines it only if ${condition?.text}`;
        return { status: 'unknown', reason: uncertainty?.reason ?? reason, span: uncertainty?.span };
      }
    }
    // A library often has several ways to one bean.
    const shown = made.filter((bean) => bean.kind !== 'library' || !isOptional || !isUnlikely(bean));
    return resolved(uniqueBy(shown, (bean) => (bean.kind === 'library' ? nameOf(bean) : bean)));
  }

  /** Settings alone keep it out of the usual run. */
  private isSwitchable({ conditions }: Bean): boolean {
    const { truths } = this.context;
    return conditions.every((one) => truths.usually([one]) !== false || !one.id.includes(' is on the class path'));
  }

  private byName(written: string, point: Point, consumer: Bean): Resolution<Bean> | undefined {
    const { context } = this;
    const name = context.environment.resolve(written).value?.replace(/^&/, '');
    if (name === undefined || name.includes('#{'))
      return { status: 'unknown', reason: 'the name is computed at run time', span: point.span };
    const own = context.lineage.map((one) => one.named(name)).find(({ length }) => length > 0);
    const named =
      own ?? (classOf(point.type)?.isInWorkspace ? [] : this.libraries.flatMap((library) => library.named(name)));
    const beans = this.likely(named, consumer);
    if (beans.length === 0) return point.fallsBackToType ? undefined : this.absence.ofName(name, point, consumer);
    const { type } = point;
    const isUnfit = (bean: Bean): boolean =>
      type !== undefined && !fitOf(bean, erasure(type), true) && hasKnownType(bean, type);
    if (!beans.every(isUnfit)) return resolved(beans);
    // Two beans that clash both stay, and the point is meant for the one that fits.
    const fitting = named.filter((bean) => bean.conditions.length === 0 && !isUnfit(bean));
    if (fitting.length > 0 && beans.every(({ conditions }) => conditions.length === 0)) return resolved(fitting);
    return {
      status: 'missing',
      fault: `type of ${nameOf(beans[0] as Bean)}`,
      explain: () => explainWrongType(context, point, consumer, beans[0] as Bean),
    };
  }

  private byType(type: JavaType, point: Point, consumer: Bean, progress: Progress): Resolution<Bean> {
    if (point.takesAll)
      return resolved(
        this.candidates(type, point, consumer, progress ?? (() => true), true).filter((bean) => bean !== consumer),
      );
    const element = point.via === 'lookup' ? undefined : elementOf(type);
    const elements = element ? this.candidates(element, point, consumer, progress ?? (() => true), true) : [];
    const isOwnName =
      element &&
      this.context.version.isAtLeast(6, 2) &&
      !isNameLost(point, this.context.version) &&
      this.context.named(point.name ?? '').some((bean) => fitOf(bean, type, true));
    if (elements.length > 0 && !isOwnName) return resolved(elements);
    const namesake = this.context.named(point.name ?? '').find(({ types, method }) => method && types.length === 0);
    if (namesake && namesake !== consumer && !point.qualifiers?.length)
      return {
        status: 'unknown',
        reason: `the type of ${namesake.name}, which has its name, is not known`,
        span: namesake.span,
      };
    const find = (isMade: (bean: Bean) => boolean): Bean[] =>
      this.candidates(type, point, consumer, isMade, false, element !== undefined);
    const declared = find(progress ?? (() => false));
    const found = declared.length > 0 || progress ? declared : find((bean) => bean !== consumer);
    const wanted = classOf(type);
    const candidates =
      wanted && isResolvable(wanted) && !point.qualifiers?.length
        ? found.filter((bean) => bean.isPrimary && bean !== consumer)
        : found;
    const untyped = candidates.length > 0 ? [] : this.namedByQualifier(point).filter(({ types }) => types.length === 0);
    if (untyped.length > 0) return resolved(untyped);
    if (candidates.length === 0) return this.absence.ofType(element ?? type, point, consumer, element !== undefined);
    // A bean serves itself only if no other does, and a library may have the one that it wraps.
    const wrapped =
      candidates.every((bean) => bean === consumer) && !wanted?.isInWorkspace
        ? this.absence.ofType(type, point, consumer)
        : undefined;
    if (wrapped?.status === 'unknown' || (wrapped?.status === 'resolved' && wrapped.bindings.length > 0))
      return wrapped;
    // `getBean` asks the parent only if the context itself has none.
    const local = point.via === 'lookup' ? candidates.filter((bean) => this.context.has(bean)) : [];
    return this.choose(local.length > 0 ? local : candidates, point, consumer);
  }

  private namedByQualifier({ qualifiers = [] }: Point): Bean[] {
    return qualifiers.flatMap((qualifier) =>
      this.context.lineage.flatMap((one) => one.named(qualifier.string() ?? '')),
    );
  }

  private choose(candidates: readonly Bean[], point: Point, consumer: Bean): Resolution<Bean> {
    const { context } = this;
    const sure = candidates.filter(({ conditions }) => implies(consumer.conditions, conditions));
    const chosen = chooseOne(candidates, point, context);
    const otherwise =
      chosen && !sure.includes(chosen) && !this.isUsual(chosen, consumer) && sure.length > 0
        ? chooseOne(sure, point, context)
        : undefined;
    if (chosen) return resolved(otherwise ? [chosen, otherwise] : [chosen]);
    if (point.allowsSeveral || context.launch.role === 'library') return resolved(candidates);

    const usual = consumer.conditions.length > 0 ? sure : candidates.filter((bean) => this.isUsual(bean, consumer));
    const rivals = sure.length > 1 && !chooseOne(sure, point, context) ? sure : usual;
    if (rivals.length < 2 || chooseOne(rivals, point, context)) return resolved(candidates);
    const steady = rivals.filter(
      ({ mayYield, origin }) => !mayYield || (origin !== 'generated' && context.isOrderKnown),
    );
    if (steady.length < 2) return resolved(steady.length > 0 ? steady : rivals);
    const foreign = point.variable?.annotations.find(isForeign);
    if (foreign)
      return {
        status: 'unknown',
        reason: `@${foreign.name} of ${foreign.type.library} may be a qualifier`,
        span: foreign.span,
      };
    const wanted = classOf(point.type && erasure(point.type));
    const damage = rivals.map((bean) => (bean.method?.owner ?? declaredClassOf(bean))?.damage).find(Boolean);
    const namesake = rivals.some(({ isPrimary }) => isPrimary)
      ? undefined
      : uncertaintyAboutName(context, point, wanted);
    const unread =
      damage ?? namesake ?? uncertaintyAboutChoice(context) ?? (wanted && uncertaintyAboutUnread(context, wanted));
    if (unread) return { status: 'unknown', ...unread };
    const hasGap = this.absence.gapAbout({ type: wanted, consumer, isChoice: true }, [context]) !== undefined;
    if (rivals.some((bean) => context.isMisnamed(bean)) || (context.launch.role === 'test' && hasGap))
      return resolved(rivals);
    // A library may add a primary bean of its own type, and code that is not read one of any.
    const mayBeSettled =
      hasGap ||
      context.mayNotMeet(rivals) ||
      this.absence.mayBeSupplied(wanted) ||
      (wanted?.isInWorkspace
        ? context.isOpenToLibraries(wanted, activeLibraries(context.launch.sourceSet))
        : this.absence.uncertaintyAbout({ type: wanted, consumer }) !== undefined ||
          (context.ownership.drift() !== undefined && rivals.some(({ kind }) => kind === 'library')));
    return {
      status: 'missing',
      code: 'ambiguous-binding',
      candidates: rivals,
      fault: `${point.key.id} ${consumer.key.id} ${point.name} ${rivals.map(nameOf).sort().join()}`,
      demand: rivals !== sure || mayBeSettled ? 'possible' : undefined,
      explain: () => explainAmbiguity(context, point, consumer, rivals),
    };
  }

  /** A bean and the beans of its own methods serve it only if no other does, and it is never an element of its own collection. */
  private candidates(
    type: JavaType,
    point: Point,
    consumer: Bean,
    isMade: (bean: Bean) => boolean,
    isElement: boolean,
    isCollection = false,
  ): Bean[] {
    const isAtStart = consumer.kind !== 'entry' && isSingleton(consumer) && !consumer.isLazy && !point.deferred;
    const isThere = (bean: Bean): boolean => !(bean.isLate && isAtStart && this.context.has(bean));
    const fitting = this.likely(
      this.visible(type).filter((bean) => isThere(bean) && isCandidate(bean, point) && fitOf(bean, type, isMade(bean))),
      consumer,
    );
    const isOwn = (bean: Bean): boolean => point.via !== 'lookup' && (bean === consumer || bean.factory === consumer);
    const others = fitting.filter((bean) => !isOwn(bean));
    const exact = others.filter((bean) => fitOf(bean, type, isMade(bean)) === 'exact');
    if (exact.length > 0 || (isCollection && !point.qualifiers?.length)) return exact;
    return others.length > 0 || isCollection ? others : fitting.filter((bean) => !isElement || bean !== consumer);
  }

  /** A context hides the beans of its ancestors that have the names of its own. */
  private visible(type: JavaType): readonly Bean[] {
    const declaration = classOf(erasure(boxed(type)));
    return cached(this.byClass, declaration, () => {
      const { lineage, launch } = this.context;
      const own = lineage.flatMap((context, depth) =>
        (declaration ? context.ofClass(declaration) : context.beans).filter((bean) =>
          lineage.slice(0, depth).every((child) => child.named(nameOf(bean)).length === 0),
        ),
      );
      if (!declaration || declaration.isInWorkspace || isBuiltIn(declaration, launch.isBoot)) return own;
      const isMocked = launch.mocks.some((mock) => declaredClassOf(mock)?.isSubclassOf(declaration));
      if (isMocked || (own.length > 0 && isNeverSupplied(declaration))) return own;
      const offered = this.libraries.map((library) => library.ofClass(declaration));
      const isHidden = (bean: Bean, depth: number): boolean =>
        [...(depth > 0 ? own : []), ...offered.slice(0, depth).flat()].some((other) => nameOf(other) === nameOf(bean));
      // The application's come last, since of two beans of one name the later counts.
      return [...offered.flatMap((beans, depth) => beans.filter((bean) => !isHidden(bean, depth))), ...own];
    });
  }

  /** The beans that may be there in a run that is given nothing from outside; if none is, those that are there in some run. */
  private likely(beans: readonly Bean[], consumer: Bean): Bean[] {
    if (beans.length === 1 && beans[0]?.conditions.length === 0) return [...beans];
    const possible = beans.filter(({ conditions }) => !areExclusive(conditions, consumer.conditions));
    const likely = possible.filter(({ conditions }) =>
      conditions.every((condition) => this.truthOf(condition, consumer) !== false),
    );
    if (likely.length === 0) return possible;
    // Of two definitions of one name, the later replaces the earlier wherever both hold.
    return uniqueBy(likely.toReversed(), (bean) => (this.isUsual(bean, consumer) ? nameOf(bean) : bean)).reverse();
  }

  private isUsual({ conditions }: Bean, consumer: Bean): boolean {
    return conditions.every((condition) => this.truthOf(condition, consumer));
  }

  private truthOf(condition: Condition, consumer: Bean): boolean | undefined {
    if (includesCondition(consumer.conditions, condition)) return true;
    const usual = this.context.lineage
      .map(({ truths }) => truths.usual.get(condition.id))
      .find((truth) => truth !== undefined);
    return usual === undefined ? undefined : usual === condition.holds;
  }
}

function resolved(bindings: readonly Bean[]): Resolution<Bean> {
  return { status: 'resolved', bindings };
}

/** It is certain that the bean is, or is not, of a type. */
function hasKnownType({ types, results = [], hasUnknownResult }: Bean, wanted: JavaType): boolean {
  const classes = [...types, ...results].flatMap((type) => classOf(type) ?? []);
  const isPlain = classes.every(
    (declaration) =>
      (classOf(wanted)?.isInWorkspace ? declaration.isInWorkspace : declaration.isHierarchyKnown) &&
      !withSupertypes(declaration).some(({ name }) => name.endsWith('FactoryBean')),
  );
  // Spring converts between collections, arrays and simple values.
  return (
    classes.length > 0 && isPlain && !hasUnknownResult && classOf(wanted)?.packageName.startsWith('java.') === false
  );
}
