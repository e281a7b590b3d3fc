import { methodsOf, typeAsMemberOf } from '../../../languages/java/hierarchy';
import { type JavaType, classOf } from '../../../languages/java/types';
import { type XmlElement, type XmlText, attributeOf, descendantsOf } from '../../../languages/markup/xml';
import { uniqueBy } from '../../../model/collections';
import { type Bean, type Point, type Traits, keyOf, nameKey, outsideBean, pointByName } from '../bean';
import { plainBean, withProduct } from '../classes/beans';
import type { Context } from './context';
import { splitPackages } from './scanning';

const PARENT_LIMIT = 32;

/** Turns `<bean>` elements into definitions. */
export class XmlBeans {
  /** The elements of every file that the context loads, since a parent or a factory may come later. */
  private readonly byName = new Map<string, XmlElement>();
  private anonymous = 0;

  constructor(private readonly context: Context) {}

  declare(element: XmlElement): void {
    for (const name of namesOf(element)) this.byName.set(name, element);
  }

  beanOf(element: XmlElement): Bean {
    const chain = this.withParents(element);
    const inherited = (name: string): string | undefined => chain.map((one) => valueOf(one, name)).find(Boolean);
    const names = namesOf(element);
    const aliases = names.length > 0 ? names : [`${inherited('class') ?? 'bean'}#${this.anonymous++}`];
    const written = [...this.dependencies(element, inherited('factory-bean')), ...chainReferences(chain)];
    const type = this.typeOf(element);
    const { tagSpan: span } = element;
    const more = { ...traitsOf(element, inherited('scope')), written, module: { id: span.file, name: span.file.replace(/^.*\//, '') } };
    if (type?.kind !== 'class') {
      const name = aliases[0] as string;
      return outsideBean({ key: nameKey(name), kind: 'value', name, span }, { ...more, aliases, origin: 'xml' });
    }
    const method = inherited('factory-method');
    const hasArguments = chain.some(({ children, attributes }) => children.some(({ name }) => name === 'constructor-arg')
      || attributes.some(({ namespace }) => namespace.endsWith('/c')));
    const mode = valueOf(element, 'autowire');
    return plainBean(type, aliases, 'xml', span, {
      ...more,
      autowire: mode && mode !== 'default' ? mode : defaultOf(element, 'default-autowire'),
      xmlQualifiers: element.children.filter(({ name }) => name === 'qualifier').map((one) => ({ type: valueOf(one, 'type'), value: valueOf(one, 'value') })),
      ...(hasArguments || method !== undefined || chain.at(-1)?.attributes.some(({ name }) => name === 'parent')) && { constructed: undefined },
      ...method && { kind: 'method', name: method, key: keyOf(withProduct(type).at(-1) ?? type), definition: undefined, hasUnknownResult: true },
    });
  }

  private withParents(element: XmlElement): XmlElement[] {
    const chain = [element];
    for (const child of chain) {
      const parent = this.byName.get(valueOf(child, 'parent') ?? '');
      if (parent && !chain.includes(parent)) chain.push(parent);
    }
    return chain;
  }

  private typeOf(element: XmlElement, depth = 0): JavaType | undefined {
    const { program, launch, environment } = this.context;
    const [className, factoryName, methodName] = ['class', 'factory-bean', 'factory-method']
      .map((name) => this.withParents(element).map((one) => valueOf(one, name)).find(Boolean));
    const factory = this.byName.get(factoryName ?? '');
    const resolved = className && environment.resolve(className).value;
    const holder = factoryName === undefined ? (resolved ? program.classNamed(resolved, launch.sourceSet).rawType : undefined)
      : factory && depth < PARENT_LIMIT ? this.typeOf(factory, depth + 1) : this.context.named(factoryName)[0]?.types.at(-1);
    if (methodName === undefined || holder?.kind !== 'class') return methodName === undefined ? holder : undefined;
    const types = methodsOf(holder.declaration).filter(({ name }) => name === methodName).map((method) => typeAsMemberOf(method.returnType, method, holder));
    return uniqueBy(types, classOf).length === 1 ? types[0] : undefined;
  }

  private dependencies(element: XmlElement, factoryName: string | undefined): Point[] {
    const dependsOn = attributeOf(element, 'depends-on');
    return [
      ...dependsOn ? splitPackages(dependsOn.value).map((name) => pointByName(name, dependsOn.span, 'lookup', 'depends-on')) : [],
      ...factoryName ? [pointByName(factoryName, attributeOf(element, 'factory-bean')?.span ?? element.tagSpan, 'lookup', 'construction')] : [],
    ];
  }
}

export function valueOf(element: XmlElement, attribute: string): string | undefined {
  return attributeOf(element, attribute)?.value.trim() || undefined;
}

export function namesOf(element: XmlElement): string[] {
  return splitPackages(`${valueOf(element, 'id') ?? ''} ${element.name === 'bean' ? valueOf(element, 'name') ?? '' : ''}`);
}

/** Every bean name in an element and in the collections and inner beans inside it. */
export function referencesIn(element: XmlElement): XmlText[] {
  return descendantsOf(element).flatMap(({ name, attributes, namespace }) => (/^$|\/(beans|util)$/.test(namespace) ? attributes : [])
    .filter((attribute) => (name === 'ref' ? /^(bean|local)$/ : /^(ref|.*-ref)$/).test(attribute.name)));
}

/** A child's property takes the place of its parent's. */
function chainReferences(chain: readonly XmlElement[]): Point[] {
  const settings = chain.flatMap((element) => [
    ...element.attributes.filter(({ namespace }) => /\/[pc]$/.test(namespace)).map((attribute) => ({
      isArgument: attribute.namespace.endsWith('c'),
      name: attribute.name.replace(/-ref$/, ''),
      references: attribute.name.endsWith('-ref') ? [attribute] : [],
    })),
    ...element.children.filter(({ name }) => name === 'property' || name === 'constructor-arg').map((child) => ({
      isArgument: child.name !== 'property', name: valueOf(child, 'name') ?? valueOf(child, 'index'), references: referencesIn(child),
    })),
  ]);
  return uniqueBy(settings, (setting) => (setting.name === undefined ? setting : `${setting.isArgument} ${setting.name}`))
    .flatMap(({ isArgument, name, references }) => references.map(({ value, span }): Point => ({
      ...pointByName(value, span, isArgument ? 'constructor' : 'method', isArgument ? 'construction' : 'population'), name,
    })));
}

function traitsOf(element: XmlElement, scope: string | undefined): Traits {
  const lazy = valueOf(element, 'lazy-init');
  return {
    isPrimary: valueOf(element, 'primary') === 'true',
    isLazy: (lazy && lazy !== 'default' ? lazy : defaultOf(element, 'default-lazy-init')) === 'true' || undefined,
    scope: valueOf(element, 'singleton') === 'false' ? 'prototype' : scope,
    isProxied: element.children.some(({ name }) => name === 'scoped-proxy'),
    candidacy: valueOf(element, 'autowire-candidate') === 'false' ? 'none' : undefined,
  };
}

function defaultOf({ parent }: XmlElement, attribute: string): string | undefined {
  return parent && (valueOf(parent, attribute) ?? defaultOf(parent, attribute));
}
