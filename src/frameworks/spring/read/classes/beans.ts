import { asSupertype, methodsOf, overrides, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { unboxedTypeOf } from '../../../../languages/jvm/kotlin/value-classes';
import { isUninferred } from '../../../../languages/jvm/kotlin/inference';
import { type Annotated, type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type ClassType, type JavaType, classOf, typeLabel } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import type { Module } from '../../../../model/wiring';
import { type Bean, type Origin, type Point, type Traits, faultPoint, keyOf, nameKey, pointByName } from '../../model';
import { withoutValues } from '../../explain/labels';
import type { ContextGap } from '../../rules/gaps';
import { bodyOf } from './bean-bodies';
import { merged } from './merged';
import { BEAN, CONFIGURATION, DEPENDS_ON, FACTORY_BEAN, FALLBACK, LAZY, PRIMARY, SCOPE } from '../../names';
import { argumentPoints } from './points';
import type { Version } from './version';

/** A bean of a class, with nothing read from the class's annotations. */
export function plainBean(
  type: ClassType,
  aliases: string[],
  origin: Origin,
  span: Span | undefined,
  more: Partial<Bean> = {},
): Bean {
  const { declaration } = type;
  const types = withProduct(type);
  return {
    key: keyOf(types.at(-1) ?? type),
    kind: 'class',
    name: declaration.name,
    span,
    aliases,
    origin,
    types,
    conditions: [],
    definition: span === declaration.declaredAt ? undefined : declaration.declaredAt,
    annotated: declaration.isInWorkspace ? declaration.lineage.filter(({ isInWorkspace }) => isInWorkspace) : [],
    constructed: type,
    populated: [type],
    written: [],
    ...more,
  };
}

/** It has every property that a context sets, since copies of one shape are much quicker to make and to read. */
const patternOf = declaredFact((declaration: JavaClass): Bean =>
  plainBean(declaration.rawType, [], 'scanned', declaration.declaredAt, {
    ...traitsOf(declaration),
    written: dependsOn(declaration),
    module: homeOf(declaration),
    mayYield: undefined,
    selfStarting: undefined,
  }),
);

export function classBean(declaration: JavaClass, name: string, origin: Origin, more: Partial<Bean> = {}): Bean {
  return Object.assign({ ...patternOf(declaration), aliases: [name], origin }, more);
}

/** `marked` carries `@Bean`; the method that Spring calls is the one that overrides it in `holder`, the configuration class. */
export function methodBean(
  program: JavaProgram,
  marked: JavaMethod,
  holder: JavaClass,
  configuration: Bean,
  version: Version,
): Bean {
  const method =
    marked.owner === holder
      ? marked
      : (methodsOf(holder, true).find((own) => overrides(own, marked, holder)) ?? marked);
  const unboxed = unboxedTypeOf(method);
  const type = unboxed ?? typeAsMemberOf(method.returnType, method, holder.type);
  const body = bodyOf(program, method);
  const { isNull, calls } = body;
  // The body shows the value class, and not the class of what it holds.
  const results = unboxed ? [] : body.results;
  const hasUnknownResult = unboxed ? classOf(unboxed)?.has('final') === false : body.hasUnknownResult;

  const factory = method.isStatic ? undefined : configuration;
  const interceptsCalls =
    merged(holder, CONFIGURATION) !== undefined && merged(holder, CONFIGURATION)?.boolean('proxyBeanMethods') !== false;
  const isOverloaded = marked.owner.methods.some(
    (other) => other !== marked && other.name === marked.name && merged(other, BEAN),
  );
  const traits = traitsOf(marked);
  // Kotlin infers the type from code, which may be a library's that is not on disk.
  const isOpen = isUninferred(type);
  const types = isOpen ? [] : withProduct(type, results);
  const aliases = beanMethodNames(marked);

  const classes = results.length > 0 ? results : !isNull && !isOpen && type.kind === 'class' ? [type] : [];
  return {
    isPrimary: traits.isPrimary,
    isFallback: traits.isFallback,
    scope: traits.scope,
    isProxied: traits.isProxied,
    isLazy: traits.isLazy ?? traitsOf(holder).isLazy,
    candidacy: candidacyOf(marked),
    key: isOpen ? nameKey(aliases[0] ?? method.name) : keyOf(types.at(-1) ?? type),
    kind: 'method',
    name: method.name,
    span: method.nameSpan,
    module: moduleOf(holder),
    aliases,
    origin: 'method',
    conditions: [],
    types,
    results,
    hasUnknownResult,
    isNull,
    method,
    factory,
    annotated: [
      marked,
      ...([classOf(type)].filter((declaration) => declaration?.isInWorkspace === true) as JavaClass[]),
    ],
    populated: classes,
    written: [
      ...dependsOn(marked),
      ...(typeLabel(type) === 'void'
        ? [
            faultPoint(
              keyOf(type),
              method.nameSpan,
              `The bean method ${method.name} returns nothing.`,
              'invalid-binding',
            ),
          ]
        : []),
      ...(factory
        ? [{ key: factory.key, span: method.nameSpan, via: 'link', phase: 'construction', target: factory } as const]
        : []),
      // Of several methods for one bean, Spring calls the one that it can serve.
      ...argumentPoints(method, holder.type, { version }).map((point) =>
        isOverloaded ? { ...point, optional: true } : point,
      ),
      ...(interceptsCalls ? calls : []).map(({ method: called, span, isSure }): Point => ({
        ...pointByName(beanMethodNames(called)[0] ?? called.name, span, 'lookup', 'construction'),
        key: keyOf(called.returnType),
        optional: true,
        ...(!isSure && { deferred: true, demand: 'possible' }),
      })),
    ],
  };
}

/** Code of a library can return a class of the workspace only if the method names that class, or hands it over. */
export function gapOfUninferred(program: JavaProgram, bean: Bean, method: JavaMethod): ContextGap {
  const mayReturn = (wanted: JavaClass): boolean =>
    [wanted, ...program.subclassesOf(wanted)].some(
      ({ name, qualifiedName }) =>
        program.index.has(method, { names: name }) || bodyOf(program, method).handed.includes(qualifiedName),
    );
  return {
    reason: `the type of ${method.name} is inferred from code that cannot be read`,
    span: method.nameSpan,
    registers: true,
    affects: ({ type, consumer, isChoice }) =>
      type !== undefined && consumer !== bean && !isChoice && (!type.isInWorkspace || mayReturn(type)),
  };
}

export function beanMethodNames(method: JavaMethod): string[] {
  const names = merged(method, BEAN)?.strings('name', 'value') ?? [];
  return names.length > 0 ? names : [method.name];
}

function moduleOf(declaration: JavaClass): Module {
  return { id: declaration.id, name: declaration.name, span: declaration.declaredAt };
}

/** A configuration is a module of its own. Any other class belongs to its package. */
export function homeOf(declaration: JavaClass): Module | undefined {
  const { packageName } = declaration;
  return merged(declaration, CONFIGURATION)
    ? moduleOf(declaration)
    : packageName
      ? { id: packageName, name: packageName }
      : undefined;
}

/** The type, and then what it produces if it is a `FactoryBean` that tells. */
export function withProduct(type: JavaType, results: readonly ClassType[] = []): JavaType[] {
  const factories = [type, ...results].filter((candidate) => asSupertype(candidate, FACTORY_BEAN));
  const products = factories.flatMap((factory) => {
    const argument = asSupertype(factory, FACTORY_BEAN)?.args[0];
    const declaration = classOf(factory) as JavaClass;
    const teller = declaration.isInWorkspace
      ? methodsOf(declaration, true).find(({ name }) => name === 'getObjectType')
      : undefined;
    // What a factory makes is part of its type, and so is kept with its class.
    const told = teller && bodyOf(declaration.program, teller).literal;
    const product = told && !told.isSame(classOf(argument)) ? told.rawType : argument;
    return product?.kind === 'class' && typeLabel(product) !== 'Object' ? [product] : [];
  });
  return [type, ...products.slice(0, 1)];
}

export function candidacyOf(method: JavaMethod): Traits['candidacy'] {
  const isOff = (attribute: string): boolean => merged(method, BEAN)?.boolean(attribute) === false;
  return isOff('autowireCandidate') ? 'none' : isOff('defaultCandidate') ? 'qualified' : undefined;
}

export function traitsOf(element: Annotated): Traits {
  const lazy = merged(element, LAZY);
  const scope = merged(element, SCOPE);
  const scopeName =
    scope?.strings('value', 'scopeName')[0] ??
    scope
      ?.constantName('value', 'scopeName')
      ?.replace(/^SCOPE_/, '')
      .toLowerCase();
  return {
    isPrimary: merged(element, PRIMARY) !== undefined,
    isFallback: merged(element, FALLBACK) !== undefined,
    isLazy: lazy && lazy.boolean('value') !== false,
    scope: scopeName && withoutValues(scopeName),
    isProxied: /^(TARGET_CLASS|INTERFACES)$/.test(scope?.constantName('proxyMode') ?? ''),
  };
}

function dependsOn(element: Annotated): Point[] {
  const annotation = merged(element, DEPENDS_ON);
  return annotation?.strings('value').map((name) => pointByName(name, annotation.span, 'lookup', 'depends-on')) ?? [];
}
