import { severityOf } from '../../../graph/checks/wording';
import { targetsOf } from '../../../graph/resolve';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMember } from '../../../languages/jvm/members';
import { classOf, hasTypeVariable, isClass, typeLabel } from '../../../languages/jvm/types';
import { groupBy, mapDefined } from '../../../model/collections';
import type { FindingCode } from '../../../model/finding';
import type { ContainerGraph, GraphNode, Injection } from '../../../model/graph';
import type { Span } from '../../../model/span';
import { annotationsMarked } from '../../shared/jvm/annotations';
import { INJECT, markedMembersOf } from '../../shared/jvm/jsr330';
import { DEPENDENT } from '../libraries';
import type { Bean, Point } from '../model';
import {
  DISPOSES,
  EVENT,
  INJECTION_POINT,
  INSTANCE,
  INTERCEPTOR_BINDING,
  SPECIALIZES,
  TRANSIENT_REFERENCE,
} from '../names';
import { hasAny, scopesOn } from '../read/annotations';
import { closureOf } from '../read/bean-types';
import { classAround, isMember, typeOf } from '../read/catalogue';
import { disposersOf } from '../read/points';
import { hasType } from './assignability';
import { choose } from './choosing';
import { obstacleToProxy } from './proxies';
import type { Resolver } from './resolver';

interface Fault {
  readonly code: FindingCode;
  readonly span: Span;
  readonly message: string;
  readonly isUncertain?: boolean;
}

const invalid = (span: Span, message: string): Fault => ({ code: 'invalid-binding', span, message });
const uninjectable = (span: Span, message: string): Fault => ({ code: 'invalid-injection', span, message });

/** The definition errors and deployment problems that are no failed lookup and no loop. */
export class Definitions {
  private readonly isQuarkus: boolean;

  constructor(private readonly resolver: Resolver) {
    this.isQuarkus = resolver.catalogue.deployment.platform === 'quarkus';
  }

  findings({ nodes }: ContainerGraph<Bean, Point>): Report[] {
    return [...[...nodes.values()].flatMap((node) => this.findingsOf(node)), ...this.duplicateNames()];
  }

  private findingsOf({ binding: bean, needs, consumers, demand }: GraphNode<Bean, Point>): Report[] {
    const { declaration, doubt } = bean;
    const { doubts } = this.resolver;
    if (
      !declaration ||
      doubt ||
      demand === 'none' ||
      declaration.kind === 'interface' ||
      classAround(declaration).damage
    )
      return [];
    const faults = [
      ...(bean.role === 'component' ? [] : this.ofBean(bean, consumers.length > 0 || !!bean.selfStarting)),
      ...(bean.role === 'component'
        ? []
        : isMember(declaration)
          ? this.ofProducer(bean, declaration)
          : this.ofClass(bean, declaration)),
      ...needs.flatMap((injection) => this.ofPoint(injection)),
    ];
    if (faults.length === 0 || doubts.aboutChanges(classAround(declaration))) return [];
    return faults.map(({ isUncertain, ...fault }) => ({
      ...fault,
      severity: severityOf(isUncertain || doubts.isRewritten ? 'possible' : demand),
      key: bean.key.label,
    }));
  }

  /** Only a bean that `isUsed` is sure not to be removed. */
  private ofBean(bean: Bean, isUsed: boolean): Fault[] {
    const { declaration, context, name } = bean;
    if (!declaration) return [];
    const span = declaration.nameSpan;
    const scopes = scopesOn(declaration.annotations);
    if (scopes.length > 1)
      return [invalid(span, `${name} has more than one scope: ${scopes.map((one) => `@${one.name}`).join(', ')}.`)];
    if (context !== DEPENDENT && !bean.isSession && hasTypeVariable(typeOf(declaration)))
      return [invalid(span, `${name} has a type parameter, so its scope must be @Dependent.`)];
    const obstacle =
      this.isQuarkus && context?.isNormal && obstacleToProxy(typeOf(declaration), this.resolver.catalogue.deployment);
    if (!obstacle || this.resolver.removed().has(bean)) return [];

    return [
      {
        ...invalid(span, `${name} is @${context.name} and needs a client proxy, but ${obstacle.reason}.`),
        isUncertain: !isUsed,
      },
    ];
  }

  private ofProducer({ name }: Bean, producer: JavaMember): Fault[] {
    const type = typeOf(producer);
    if (hasAny(producer, INJECT))
      return [invalid(producer.nameSpan, `${name} cannot have both @Produces and @Inject.`)];
    const hasWildcard =
      !producer.owner.isKotlin && type.kind === 'class' && type.args.some(({ kind }) => kind === 'wildcard');
    return hasWildcard || type.kind === 'variable'
      ? [
          invalid(
            producer.nameSpan,
            `${name} produces ${typeLabel(type)}, but a bean type can neither have a wildcard nor be a type variable.`,
          ),
        ]
      : [];
  }

  private ofClass(bean: Bean, declaration: JavaClass): Fault[] {
    const { name, nameSpan, constructors } = declaration;
    const faults: Fault[] = [];
    const [, second] = constructors.filter((one) => hasAny(one, INJECT) && !one.syntax.overloadOf);
    if (second) faults.push(uninjectable(second.nameSpan, `${name} has more than one @Inject constructor.`));
    if (bean.role === 'decorator' && bean.points.filter(({ wants }) => wants === 'delegate').length !== 1)
      faults.push(invalid(nameSpan, `The decorator ${name} must have exactly one @Delegate injection point.`));
    for (const member of markedMembersOf(declaration).filter(({ isStatic }) => isStatic)) {
      const message = `${member.name} is static, so CDI does not inject it.`;
      if (member.kind === 'field')
        faults.push({ code: 'ignored-injection', span: member.nameSpan, message, isUncertain: true });
    }
    const produced = this.resolver.catalogue.discovery
      .producersOf(declaration)
      .flatMap((one) => closureOf(typeOf(one)));
    for (const { parameters } of disposersOf(declaration)) {
      const disposed = parameters.find((one) => hasAny(one, DISPOSES));
      const isKnown = produced.every((type) => classOf(type)?.isHierarchyKnown !== false);
      if (disposed && isKnown && !hasType(produced, disposed.type))
        faults.push(
          invalid(disposed.span, `${name} disposes of ${typeLabel(disposed.type)}, but declares no producer of it.`),
        );
    }
    return this.isQuarkus || bean.isSession ? faults : [...faults, ...this.inFullCdi(bean, declaration)];
  }

  /** What Quarkus allows or lacks. */
  private inFullCdi({ context, qualifiers }: Bean, declaration: JavaClass): Fault[] {
    const { catalogue } = this.resolver;
    const { name, nameSpan, fields } = declaration;
    const faults: Fault[] = [];
    const open =
      context?.isNormal && fields.find((one) => one.visibility === 'public' && !one.isStatic && !declaration.isKotlin);
    if (open)
      faults.push(
        invalid(open.nameSpan, `${name} is @${context.name}, so it cannot have the public field ${open.name}.`),
      );
    if (context?.isPassivating && lacksSerializable(declaration))
      faults.push(invalid(nameSpan, `${name} is @${context.name}, so it must implement Serializable.`));
    const parent = declaration.superclass?.declaration;
    if (hasAny(declaration, SPECIALIZES) && (!parent || (parent.isInWorkspace && parent.isAbstract)))
      faults.push(invalid(nameSpan, `${name} has @Specializes, but its superclass is no bean.`));
    const twice = mapDefined(qualifiers, ({ annotation }) => annotation).find(
      ({ type }, index, all) =>
        type.isInWorkspace &&
        !type.annotation('java.lang.annotation.Repeatable') &&
        all.findIndex((other) => other.type === type) < index,
    );
    if (twice && hasAny(declaration, SPECIALIZES))
      faults.push(
        invalid(nameSpan, `${name} inherits ${twice.label} by @Specializes, and has it again with other values.`),
      );
    const bindings = annotationsMarked(declaration, INTERCEPTOR_BINDING).map(({ id }) => id);
    const interceptor =
      declaration.has('final') &&
      !declaration.isKotlin &&
      catalogue.beans.find((one) => {
        const own =
          one.role === 'interceptor' && one.declaration !== declaration && one.declaration && !one.selectedIn
            ? annotationsMarked(one.declaration, INTERCEPTOR_BINDING)
            : [];
        return own.length > 0 && own.every(({ id }) => bindings.includes(id));
      });
    if (interceptor && declaration.methods.some((one) => !one.isStatic && one.visibility !== 'private'))
      faults.push(invalid(nameSpan, `${name} is final, so ${interceptor.name} cannot intercept it.`));
    return faults;
  }

  private ofPoint(injection: Injection<Bean, Point>): Fault[] {
    const { point, consumer } = injection;
    const { type, span, variable, wants } = point;
    if (wants !== 'one') return [];
    if (isClass(type, ...INSTANCE, ...EVENT) && type.kind === 'class' && type.args.length === 0)
      return [uninjectable(span, `${typeLabel(type)} cannot be injected without a type argument.`)];
    if (isClass(type, ...INJECTION_POINT) && consumer.context && consumer.context !== DEPENDENT && !consumer.isSession)
      return [
        uninjectable(
          span,
          `Only a @Dependent bean can be given its InjectionPoint, and ${consumer.name} is @${consumer.context.name}.`,
        ),
      ];
    const [target] = targetsOf(injection);
    if (!target?.declaration || this.isQuarkus || target.doubt || target.isSession) return [];
    if (target.context?.isNormal) {
      const obstacle = obstacleToProxy(type, this.resolver.catalogue.deployment);
      const message = `${target.name} is @${target.context.name} and needs a client proxy, but ${obstacle?.reason ?? ''}.`;
      return obstacle
        ? [{ ...uninjectable(span, message), isUncertain: !obstacle.isCertain || point.via === 'lookup' }]
        : [];
    }
    const isStored =
      variable && !point.deferred && !variable.has('transient') && !hasAny(variable, TRANSIENT_REFERENCE);
    const isPassivated = consumer.context?.isPassivating && consumer.kind === 'class';
    return isStored &&
      isPassivated &&
      !isMember(target.declaration) &&
      !variable.owner.isKotlin &&
      lacksSerializable(target.declaration)
      ? [
          uninjectable(
            span,
            `${consumer.name} is @${consumer.context.name}, so it cannot keep ${target.name}, which is not Serializable.`,
          ),
        ]
      : [];
  }

  private duplicateNames(): Report[] {
    const { catalogue, doubts, removed } = this.resolver;
    const { sourceSet, container } = catalogue.deployment;
    const named = catalogue.beans.filter((bean) => bean.beanName && !bean.selectedIn && !removed().has(bean));
    return [...groupBy(named, ({ beanName = '' }) => beanName)].flatMap(([name, beans]): Report[] => {
      const rivals = choose(beans);
      const [first, ...others] = rivals.map(
        ({ qualifiers, span }) => qualifiers.find(({ label }) => label.startsWith('@Named'))?.annotation?.span ?? span,
      );
      if (!first || others.length === 0 || sourceSet.hasGuessedClassPath) return [];
      if (rivals.some((bean) => doubts.aboutBean(bean) ?? Number.isNaN(bean.priority))) return [];
      const isSure =
        container.role === 'application' && !doubts.isRewritten && !rivals.some((bean) => bean.dependsOnSettings);
      return [
        {
          code: 'duplicate-binding',
          severity: severityOf(isSure ? 'certain' : 'possible'),
          span: first,
          key: name,
          message: `${rivals.map((bean) => bean.name).join(' and ')} have the same bean name, "${name}".`,
          alsoAt: others.filter((span) => span !== undefined),
        },
      ];
    });
  }
}

function lacksSerializable(declaration: JavaClass): boolean {
  const isKnown = declaration.ancestors.every(
    (type) => type.declaration.isInWorkspace || type.declaration.origin === 'library',
  );
  return isKnown && !declaration.isInterface && !declaration.isSubclassOf('java.io.Serializable');
}
