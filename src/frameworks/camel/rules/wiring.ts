import type { Resolution, Root, Wiring } from '../../../graph/wiring';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { isJavaObject, literalOf } from '../../../languages/jvm/runtime/values';
import { cached, uniqueBy } from '../../../model/collections';
import { ALWAYS, areExclusive, implies } from '../../../model/condition';
import type { Container, Demand, Gap } from '../../../model/wiring';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { BeanIndex } from './bean-index';
import type { OtherRegistries } from './other-registries';
import { Explainer, hasDefaultConstructor } from '../explain/explain';
import { type Application, type Bean, type Use, beansOf, gapsOf, majorVersionOf, typeKey } from '../model';
import { FRAMEWORK, PACKAGE } from '../names';
import { injectionsOf } from '../read/post-processing';

/** Looks up the uses of one application as Camel does when it starts. */
export class CamelWiring implements Wiring<Bean, Use> {
  readonly container: Container;
  readonly roots: readonly Root<Bean>[];
  private readonly beans: BeanIndex;
  private readonly explainer: Explainer;
  private readonly created = new Map<string, Bean>();

  constructor(
    private readonly java: JavaProgram,
    private readonly application: Application,
    private readonly otherRegistries: OtherRegistries,
  ) {
    const { id, name, span, sourceSet, demand, consumers } = application;
    const role = sourceSet.test ? 'test' : demand === 'none' ? 'library' : 'application';
    this.container = {
      id,
      name,
      span,
      framework: FRAMEWORK,
      role,
      gaps: uniqueBy(gapsOf(application), ({ reason }) => reason).map(({ reason, span }) => ({ reason, span })),
    };
    this.beans = new BeanIndex(beansOf(application));
    this.roots = [...consumers, ...this.beans.all.filter(({ implicit }) => !implicit)].map((binding) => ({
      binding,
      demand,
    }));
    this.explainer = new Explainer(java, application, this.beans.all, otherRegistries);
  }

  needs({ uses }: Bean): readonly Use[] {
    return uses;
  }

  /** Only `@BindToRegistry` methods need each other, and Camel orders those itself. */
  fatalCycles(): [] {
    return [];
  }

  lookup(use: Use, consumer: Bean): Resolution<Bean> {
    if (use.beanName !== undefined) return this.byName(use, use.beanName, consumer);
    return use.type
      ? this.byType(use, use.type, consumer)
      : { status: 'unknown', reason: use.excuse ?? '', span: use.span };
  }

  private byName(use: Use, name: string, consumer: Bean): Resolution<Bean> {
    const own = this.availableTo(use, this.beans.named(name));
    const lastSure = own.findLastIndex(
      ({ conditions = ALWAYS, assumed }) => !assumed && implies(use.conditions ?? ALWAYS, conditions),
    );
    const found =
      own.length > 0 ? own.slice(Math.max(lastSure, 0)) : this.perhaps(use).flatMap((beans) => beans.named(name));
    const fitting = found.filter((bean) => !use.type || fits(bean, use.type) !== false);
    if (fitting.length > 0) return this.called(use, fitting, consumer);
    if (use.isCall && /[.(]/.test(name)) {
      const named = this.java.classNamed(name, this.application.sourceSet);
      if (named.isInWorkspace) return this.byType(use, named, consumer);
      const owners = this.beans.named(name.replace(/[.(].*/s, ''));
      return owners.length > 0
        ? resolved(owners)
        : { status: 'unknown', reason: `${use.key.label} may be a class of a library`, span: use.span };
    }
    if (use.optional) return resolved([]);
    const mayBeSupplied = use.type
      ? !use.type.isInWorkspace
      : use.isInfrastructure && !this.explainer.classNamedLike(name);
    return this.missing(use, name, consumer, mayBeSupplied ? this.gapFor(use) : undefined);
  }

  private byType(use: Use, type: JavaClass, consumer: Bean): Resolution<Bean> {
    if (use.isCall && type.isInWorkspace && majorVersionOf(this.application) === 2)
      return this.create(use, type, consumer);
    const available = (beans: readonly Bean[]): Bean[] =>
      this.availableTo(use, beans).filter((bean) => bean !== consumer);
    const own = uniqueBy(available(this.beans.ofType(type)).reverse(), ({ aliases }) => aliases?.[0]).reverse();
    const sure = uniqueBy(
      own.filter(({ conditions, assumed }) => !assumed && !conditions?.length),
      (bean) => (isJavaObject(bean.value) ? bean.value : bean),
    );
    if (own.length > 0 && sure.length < 2) return this.called(use, own, consumer);
    if (use.isCall && !type.isInterface) return this.create(use, type, consumer);
    // Spring may have a primary among them.
    if (sure.length > 1 && this.application.isInSpring) return resolved(sure);
    if (sure.length > 1) {
      return {
        status: 'missing',
        code: 'ambiguous-binding',
        candidates: sure,
        explain: () => this.explainer.ambiguous(use, consumer, sure),
      };
    }
    const perhaps = this.perhaps(use).flatMap((beans) => beans.ofType(type));
    if (perhaps.length > 0) return resolved(perhaps);
    const untyped = available(this.beans.all).find((bean) => fits(bean, type) === undefined && !bean.library);
    const uncertainty = untyped
      ? { reason: `the class of ${untyped.key.label} is not known`, span: untyped.span }
      : type.isInWorkspace
        ? type.damage
        : use.isCall && type.origin !== 'library' && !type.isInWorkspace
          ? { reason: `${type.name} is in a library that is not on disk` }
          : this.gapFor(use);
    return this.missing(use, type.name, consumer, uncertainty);
  }

  /** A class needs no bean: Camel makes one, or calls a static method. */
  private create(use: Use, type: JavaClass, consumer: Bean): Resolution<Bean> {
    const isStatic = type.lineage.some(({ methods }) =>
      methods.some((one) => one.isStatic && (!use.method || use.method.startsWith(one.name))),
    );
    const isMade = hasDefaultConstructor(type);
    if (type.isInWorkspace && !isMade && !isStatic && (type.isAbstract || !this.application.isInSpring)) {
      return this.missing(
        use,
        type.name,
        consumer,
        type.damage,
        (use.method ?? type.isAbstract) ? undefined : 'possible',
      );
    }
    return this.called(
      use,
      [
        cached(this.created, type.id, (): Bean => ({
          key: typeKey(type),
          kind: type.isInWorkspace ? 'class' : 'library',
          name: type.name,
          span: type.declaredAt,
          library: type.library,
          type,
          implicit: true,
          uses: isMade ? injectionsOf(type) : [],
        })),
      ],
      consumer,
    );
  }

  /** Camel checks the name of the method when it builds the route. */
  private called(use: Use, beans: readonly Bean[], consumer: Bean): Resolution<Bean> {
    const [bean, other] = beans;
    const { method } = use;
    if (use.isProcessor && bean && !other && !bean.assumed && isPlainClass(bean)) {
      return {
        status: 'missing',
        code: 'invalid-injection',
        candidates: beans,
        explain: () => this.explainer.noProcessor(consumer, bean),
      };
    }
    if (!bean || other || bean.assumed || !method || !/^\w+$/.test(method) || !lacksMethod(bean, method))
      return resolved(beans);
    return {
      status: 'missing',
      code: 'invalid-injection',
      fault: `${use.key.id}.${method}`,
      candidates: beans,
      explain: () => this.explainer.noMethod(use, consumer, bean),
    };
  }

  private missing(use: Use, name: string, consumer: Bean, given?: Gap, demand?: Demand): Resolution<Bean> {
    const { excuse, span } = use;
    const uncertainty =
      given ??
      (excuse ? { reason: excuse, span } : this.java.index.unreadCodeNaming(name, this.application.sourceSet, PACKAGE));
    if (uncertainty) return { status: 'unknown', ...uncertainty };
    return {
      status: 'missing',
      demand: this.gapFor(use) ? 'possible' : demand,
      explain: () => this.explainer.missing(use, consumer),
    };
  }

  /** The first unread part of the registry that could serve a use. */
  private gapFor(use: Use): Gap | undefined {
    const gap = gapsOf(this.application).find(({ mayServe }) => mayServe?.(use) ?? true);
    return gap && { reason: gap.reason, span: gap.span };
  }

  /** A bean that is bound after its route has started comes too late. Only a `main` method fixes the order. */
  private availableTo({ time = 0, demand, optional, conditions = ALWAYS }: Use, beans: readonly Bean[]): Bean[] {
    const { startedAt, code } = this.application;
    const deadline =
      startedAt !== undefined && code && isMainMethod(code) && !demand && !optional
        ? Math.max(startedAt, time)
        : Infinity;
    return beans.filter((bean) => (bean.time ?? 0) < deadline && !areExclusive(bean.conditions ?? ALWAYS, conditions));
  }

  /** Spring has already said which annotated classes and files count, so they are asked only where it has not. */
  private perhaps(use: Use): BeanIndex[] {
    const { application } = this;
    const isReadBySpring = application.isInSpring && application.demand === 'certain';
    return this.otherRegistries.beansFor(this.gapFor(use) !== undefined && !isReadBySpring);
  }
}

function resolved(bindings: readonly Bean[]): Resolution<Bean> {
  return { status: 'resolved', bindings };
}

function isExact({ value, kind }: Bean): boolean {
  return kind === 'class' || isJavaObject(value);
}

/** Undefined where the bean may be of a subtype that is not known. */
function fits(bean: Bean, wanted: JavaClass): boolean | undefined {
  const { type, value } = bean;
  if (type?.isSubclassOf(wanted) || wanted.is('java.lang.Object')) return true;
  if (value?.kind === 'constant') return wanted.isInWorkspace ? false : undefined;
  if (!type || literalOf(value) || type.damage) return undefined;
  if (!isExact(bean))
    return wanted.isSubclassOf(type) || (!wanted.isInWorkspace && !type.isHierarchyKnown) ? undefined : false;
  return wanted.isInWorkspace || type.isHierarchyKnown ? false : undefined;
}

/** It extends and implements nothing of a library's. */
function isPlainClass(bean: Bean): boolean {
  const { type } = bean;
  return (
    isExact(bean) &&
    type !== undefined &&
    [type.rawType, ...type.ancestors].every(({ declaration }) => declaration.isInWorkspace && !declaration.damage)
  );
}

/** Sure only for a class whose methods are all in the source. */
function lacksMethod(bean: Bean, name: string): boolean {
  const { type } = bean;
  const owners = type ? withSupertypes(type) : [];
  const isWritten = (owner: JavaClass): boolean =>
    owner.isInWorkspace &&
    !owner.damage &&
    owner.kind !== 'record' &&
    owner.kind !== 'enum' &&
    !owner.definition?.file?.imports.some((imported) => imported.name.startsWith('lombok.'));
  return (
    isExact(bean) &&
    owners.length > 0 &&
    owners.every(isWritten) &&
    !/^(toString|getClass|hashCode|equals|class)$/.test(name) &&
    !owners.some(({ methods }) => methods.some((method) => propertyOf(method.name) === propertyOf(name)))
  );
}

/** Camel takes `price` for `getPrice`. */
function propertyOf(method: string): string {
  return method.toLowerCase().replace(/^(get|is)/, '');
}
