import { type Value, isNullish } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { getsNoArgConstructor } from '../../../languages/jvm/kotlin/no-arg';
import type { JavaMethod } from '../../../languages/jvm/members';
import { isJavaObject, typeOf } from '../../../languages/jvm/runtime/values';
import { type ClassType, classOf, typeLabel } from '../../../languages/jvm/types';
import { cached, lazy, NONE } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Scoping } from './dialect';
import type { BindingElement, Target } from '../model';
import type { Injectable, Inspector, Obstacle, Problem } from '../read/inspector';
import type { GuiceAnalysis } from '../read/analysis';
import { type GuiceKey, keyOf } from '../keys';
import { factoryParts } from './assisted';
import { collectionPoints } from './collections';
import type { Environment, GuiceAnswer, GuiceBinding, GuicePoint } from './environment';

/** The part of a binding that its target decides. */
export type Parts = Pick<GuiceBinding, 'kind' | 'name' | 'making' | 'points'> &
  Partial<
    Pick<
      GuiceBinding,
      | 'maker'
      | 'definition'
      | 'library'
      | 'problems'
      | 'scoping'
      | 'scope'
      | 'selfStarting'
      | 'span'
      | 'module'
      | 'implicit'
    >
  >;

/** Why a key has no binding. */
export type Cause = Obstacle | 'qualified' | 'explicit-required' | 'inject-required' | 'banned' | 'not-convertible';

const NO_POINTS = (): readonly GuicePoint[] => [];

export function link(key: GuiceKey, span: Span, answer?: GuiceAnswer): GuicePoint {
  return { key, span, via: 'link', answer };
}

export function givenParts(kind: 'value' | 'library', name: string, library?: string): Parts {
  return { kind, name, library, making: 'gathering', points: NO_POINTS };
}

export function justInTime(parts: Parts, key: GuiceKey, home: Environment): GuiceBinding {
  return bindingOf(parts, key, home, undefined, parts.problems);
}

/** Spreading the parts would give bindings many shapes, which makes them several times slower to make and to read. */
function bindingOf(
  parts: Parts,
  key: GuiceKey,
  home: Environment,
  element: BindingElement | undefined,
  problems: Parts['problems'],
): GuiceBinding {
  const scoping = element?.scoping ?? parts.scoping;
  return {
    kind: parts.kind,
    name: parts.name,
    making: parts.making,
    points: parts.points,
    maker: parts.maker,
    definition: parts.definition,
    library: parts.library,
    key,
    home,
    element,
    span: element ? element.span : (parts.span ?? key.declaredAt),
    module: element ? element.module : parts.module,
    problems,
    scoping,
    selfStarting: parts.selfStarting ?? (element && scoping?.isEager),
    scope: element ? scoping?.name : parts.scope,
    conditions: element?.when,
    implicit: element ? undefined : true,
  };
}

/** Makes the graph's nodes from what modules bind and from what classes declare. */
export class BindingMaker {
  readonly inspector: Inspector;

  constructor(
    readonly analysis: GuiceAnalysis,
    readonly missing: (home: Environment, key: GuiceKey, cause: Cause, boundAt: Span) => GuiceAnswer,
  ) {
    this.inspector = analysis.inspector;
  }

  fromElement(element: BindingElement, home: Environment): GuiceBinding {
    const parts = this.partsOf(element.target, element, home);
    const misplaced = this.scopedInterface(element.key);
    const problems = misplaced.length > 0 ? [...(parts.problems ?? NONE), ...misplaced] : parts.problems;
    return bindingOf(parts, element.key, home, element, problems);
  }

  /** What Guice makes of a class that nothing links to an implementation. `span` is where it is bound, if it is. */
  ofClass(key: GuiceKey, home: Environment, span?: Span): Parts | Cause | Gap {
    const { type } = key;
    // To Guice the class of a wildcard is Object.
    if (type.kind === 'wildcard') return givenParts('library', 'Object', 'java.lang');
    if (type.kind !== 'class') return 'abstract';
    const { declaration } = type;
    if (declaration.origin === 'absent')
      return {
        reason: `${declaration.name} (${declaration.library}) is not on disk, so whether Guice can construct it is not known`,
      };
    if (declaration.damage) return declaration.damage;
    const standIn = this.standInOf(declaration, span);
    if (standIn) return standIn;
    const constructor = this.inspector.constructorOf(declaration);
    if (constructor === 'no-constructor' && getsNoArgConstructor(declaration))
      return { reason: `Kotlin's no-arg plugin gives ${declaration.name} a constructor`, span: declaration.nameSpan };
    if (typeof constructor === 'string') return constructor;
    if (home.switches.has('requireAtInjectOnConstructors') && !this.inspector.dialect.injectOn(constructor))
      return 'inject-required';
    return this.constructed(type, constructor);
  }

  constructed(type: ClassType, constructor: JavaMethod): Parts {
    const read = (): Parts => this.readConstruction(type, constructor);
    return type.args.length === 0 && type.declaration === constructor.owner
      ? cached(this.analysis.version.constructions, constructor, read)
      : read();
  }

  private readConstruction(type: ClassType, constructor: JavaMethod): Parts {
    const { declaration } = type;
    const [scope, second] = this.inspector.dialect.scopesOn(declaration);
    const scoping: Scoping | undefined = scope && this.inspector.dialect.scopingOf(scope.type);
    if (!declaration.isInWorkspace) return { ...givenParts('library', declaration.name, declaration.library), scoping };
    const { dependencies, problems } = this.inspector.construction(type, constructor);
    const doubled: Problem[] = second
      ? [
          {
            code: 'scope-mismatch',
            span: second.span,
            message: `${declaration.name} has more than one scope annotation.`,
          },
        ]
      : [];
    return {
      kind: 'class',
      name: declaration.name,
      making: 'constructor',
      maker: constructor,
      definition: declaration.nameSpan,
      points: () => dependencies,
      problems: [...problems, ...doubled],
      scoping,
      scope: scoping?.name,
    };
  }

  private partsOf(target: Target, element: BindingElement, home: Environment): Parts {
    const { key, span } = element;
    const alias = (point: GuicePoint, making: 'link' | 'provider' = 'link'): Parts => ({
      kind: 'alias',
      name: key.label,
      making,
      points: () => [point],
    });
    switch (target.kind) {
      case 'untargetted': {
        const parts = key.qualifier || element.into ? 'qualified' : this.ofClass(key, home, span);
        if (typeof parts === 'string') return alias(link(key, span, this.missing(home, key, parts, span)));
        return 'reason' in parts ? givenParts('library', typeLabel(key.type), classOf(key.type)?.library) : parts;
      }
      case 'link':
        if (target.key.id !== key.id) return alias(link(target.key, span));
        return {
          ...givenParts('value', key.label),
          problems: [{ code: 'invalid-binding', span, message: `${key.label} is linked to itself.` }],
        };
      case 'provider-key':
        return alias(link(target.key, span), 'provider');
      case 'instance':
      case 'provider-instance':
        // Guice injects the provider, and never what `Providers.of` was given.
        if (target.provided)
          return { ...this.ofInstance(target.provided, key, false), points: NO_POINTS, problems: [] };
        return this.ofInstance(target.value, key, target.kind === 'provider-instance');
      case 'constructor':
        return this.constructed(target.type, target.constructor);
      case 'method':
        return {
          kind: 'method',
          name: target.method.name,
          making: 'method',
          maker: target.method,
          ...partsFrom(this.inspector.providerMethod(target.method, target.holder)),
        };
      case 'checked': {
        const parts = this.partsOf(target.target, element, home);
        return { ...parts, points: lazy(() => parts.points().map((point) => ({ ...point, deferred: true }))) };
      }
      case 'factory':
        return factoryParts(this, element, target.implementations, home);
      case 'collection': {
        const making = key.id === target.collection.key.id ? 'gathering' : 'link';
        return {
          kind: 'collection',
          name: key.label,
          making,
          points: lazy(() => collectionPoints(target.collection, span, home)),
        };
      }
      case 'library':
        return givenParts('library', key.label, target.library);
      case 'unread':
        return alias(link(key, span, { status: 'unknown', ...target.gap }));
    }
  }

  private ofInstance(value: Value, key: GuiceKey, isProvider: boolean): Parts {
    const type = typeOf(value);
    const declaration = classOf(type);
    // The name goes into exports, so it never tells a bound value.
    const name = isNullish(value)
      ? 'null'
      : isJavaObject(value) && declaration?.identity.simpleName
        ? `new ${declaration.name}(…)`
        : `${isProvider ? 'a provider' : 'an instance'} of ${typeLabel(key.type)}`;
    const members =
      type?.kind === 'class' && value.kind !== 'function'
        ? partsFrom(this.inspector.membersOf(type))
        : { points: NO_POINTS };
    return {
      kind: 'value',
      name,
      making: 'instance',
      definition: isJavaObject(value) ? declaration?.declaredAt : undefined,
      ...members,
    };
  }

  /** `@ImplementedBy` and `@ProvidedBy`. */
  private standInOf(declaration: JavaClass, boundAt: Span | undefined): Parts | undefined {
    const annotation = declaration.annotation('com.google.inject.ImplementedBy', 'com.google.inject.ProvidedBy');
    const [target] = annotation?.classes() ?? [];
    if (!annotation || !target) return undefined;
    const span = declaration.isInWorkspace ? annotation.span : boundAt;
    if (!span) return givenParts('library', target.name, declaration.library);
    const isLink = annotation.name === 'ImplementedBy';
    if (target === declaration || (isLink && target.isHierarchyKnown && !target.isSubclassOf(declaration))) {
      return {
        ...givenParts('value', declaration.name),
        problems: [
          { code: 'invalid-binding', span, message: `${target.name} cannot stand in for ${declaration.name}.` },
        ],
      };
    }
    const [scope] = this.inspector.dialect.scopesOn(declaration);
    const point = link(keyOf(target.rawType), span);
    return {
      kind: 'alias',
      name: declaration.name,
      making: isLink ? 'link' : 'provider',
      points: () => [point],
      problems: boundAt ? [] : this.scopedInterface(keyOf(declaration.rawType)),
      scoping: scope && !isLink ? this.inspector.dialect.scopingOf(scope.type) : undefined,
    };
  }

  private scopedInterface({ type }: GuiceKey): readonly Problem[] {
    const declaration = classOf(type);
    const scope = declaration?.isInWorkspace ? this.inspector.dialect.scopesOn(declaration)[0] : undefined;
    if (!scope || !declaration?.isAbstract || declaration.annotations.some(({ name }) => name === 'Component'))
      return NONE;
    return [
      {
        code: 'scope-mismatch',
        span: scope.span,
        message: `${declaration.name} is abstract, so it cannot carry the scope @${scope.name}; put that on the implementation or the binding.`,
      },
    ];
  }
}

function partsFrom({ dependencies, problems }: Injectable): Pick<Parts, 'points' | 'problems'> {
  return { points: () => dependencies, problems };
}
