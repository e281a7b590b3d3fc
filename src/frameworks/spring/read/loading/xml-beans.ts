import { methodsOf, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import { type JavaType, classOf } from '../../../../languages/jvm/types';
import { type XmlElement, type XmlText, attributeOf, descendantsOf } from '../../../../languages/markup/xml';
import { uniqueBy } from '../../../../model/collections';
import { nameOf } from '../../../../workspace/paths';
import { type Bean, type Point, type Traits, keyOf, nameKey, outsideBean, pointByName } from '../../model';
import { plainBean, withProduct } from '../classes/beans';
import { isTypeOrName } from '../../rules/gaps';
import { withoutValues } from '../../explain/labels';
import { isNamedInAnyBeanFile } from '../markup/text-searches';
import type { Context } from './context';
import { splitPackages } from './scanning';
import { definitionFaults } from './xml-faults';
import { type Setting, ownReferences, settingsOf, targetTypeOf, valueOf } from './xml-settings';

/** The properties by which the factory beans of libraries are told what to make. */
const PRODUCT_PROPERTY =
  /^(proxyInterfaces?|interfaces?|(service|serviceLocator|mapper|business)Interface|serviceClass|expectedType)$/;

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
    const className = withoutValues(inherited('class') ?? 'bean');
    // The first bean of a class that has no name also goes by the name of the class.
    const aliases =
      names.length > 0
        ? names
        : [`${className}#${this.anonymous++}`, ...(this.context.named(className).length === 0 ? [className] : [])];
    const type = this.typeOf(element);
    const method = inherited('factory-method');
    const settings = settingsOf(chain);
    const isPlain = method === undefined && !chain.at(-1)?.attributes.some(({ name }) => name === 'parent');
    const plainType = isPlain && type?.kind === 'class' ? type : undefined;
    const written = [
      ...this.dependencies(element, inherited('factory-bean')),
      ...this.missingParent(chain.at(-1) ?? element),
      ...(plainType ? definitionFaults(this.context, plainType.declaration, chain, settings) : []),
      ...settings.flatMap((setting) => this.pointsOf(setting, plainType && targetTypeOf(setting, plainType, settings))),
    ];
    const { tagSpan: span } = element;
    const more = {
      ...traitsOf(element, inherited('scope')),
      written,
      module: { id: span.file, name: nameOf(span.file) },
    };
    if (type?.kind !== 'class') {
      const name = aliases[0] as string;
      return outsideBean({ key: nameKey(name), kind: 'value', name, span }, { ...more, aliases, origin: 'xml' });
    }
    const products =
      !type.declaration.isInWorkspace && type.declaration.name.endsWith('FactoryBean') ? this.productsIn(settings) : [];
    const mode = valueOf(element, 'autowire');
    return plainBean(type, aliases, 'xml', span, {
      ...more,
      autowire: mode && mode !== 'default' ? mode : defaultOf(element, 'default-autowire'),
      xmlQualifiers: element.children
        .filter(({ name }) => name === 'qualifier')
        .map((one) => ({ type: valueOf(one, 'type'), value: valueOf(one, 'value') })),
      ...(products.length > 0 && { types: [type, ...products], key: keyOf(products.at(-1) ?? type), mayYield: true }),
      constructed: plainType,
      givenProperties: settings.flatMap(({ isArgument, name }) => (isArgument ? [] : (name ?? []))),
      givenArguments: settings
        .filter(({ isArgument }) => isArgument)
        .map(({ index, name, reference }) => {
          const referred = this.byName.get(reference?.value ?? '');
          const known = referred && this.typeOf(referred);
          return { index, name, type: known && withProduct(known).at(-1) };
        }),
      ...(method && {
        kind: 'method',
        name: method,
        key: keyOf(withProduct(type).at(-1) ?? type),
        definition: undefined,
        hasUnknownResult: true,
      }),
    });
  }

  private productsIn(settings: readonly Setting[]): JavaType[] {
    const { program, launch } = this.context;
    return settings
      .filter(({ name = '' }) => PRODUCT_PROPERTY.test(name))
      .flatMap(({ holder }) => descendantsOf(holder))
      .flatMap((element) => splitPackages(valueOf(element, 'value') ?? element.text.value))
      .map((name) => program.classNamed(name, launch.sourceSet))
      .filter(({ isInWorkspace }) => isInWorkspace)
      .map(({ rawType }) => rawType);
  }

  /** An inner bean of a workspace class has points of its own. Of any other, only the references count. */
  private pointsOf({ isArgument, name, reference, holder }: Setting, type: JavaType | undefined): Point[] {
    const [via, phase] = isArgument ? (['constructor', 'construction'] as const) : (['method', 'population'] as const);
    const isOwn = (element: XmlElement): boolean =>
      element.name === 'bean' && classOf(this.typeOf(element))?.isInWorkspace === true;
    const within = (element: XmlElement): Point[] => {
      if (!isOwn(element)) return [...ownReferences(element).map(byReference), ...element.children.flatMap(within)];
      const target = { ...this.beanOf(element), aliases: [], isInner: true };
      return [{ key: target.key, span: element.tagSpan, via, phase, name, target }];
    };
    const byReference = (text: XmlText): Point => ({
      ...pointByName(text.value, text.span, via, phase),
      name,
      type: text === reference ? type : undefined,
    });
    return holder ? within(holder) : reference ? [byReference(reference)] : [];
  }

  /** A parent is often abstract and so no bean: it is asked for only if no file has its name. */
  private missingParent(element: XmlElement): Point[] {
    const parent = attributeOf(element, 'parent');
    if (!parent || this.byName.has(parent.value)) return [];
    return isNamedInAnyBeanFile(this.context.program, parent.value)
      ? []
      : [pointByName(parent.value, parent.span, 'lookup', 'depends-on')];
  }

  private withParents(element: XmlElement): XmlElement[] {
    const chain = [element];
    for (const child of chain) {
      const parent = this.byName.get(valueOf(child, 'parent') ?? '');
      if (parent && !chain.includes(parent)) chain.push(parent);
    }
    return chain;
  }

  private typeOf(element: XmlElement, made = new Set<XmlElement>()): JavaType | undefined {
    const { program, launch, environment } = this.context;
    const [className, factoryName, methodName] = ['class', 'factory-bean', 'factory-method'].map((name) =>
      this.withParents(element)
        .map((one) => valueOf(one, name))
        .find(Boolean),
    );
    const factory = this.byName.get(factoryName ?? '');
    const resolved = className && environment.resolve(className).value;
    const holder =
      factoryName === undefined
        ? resolved
          ? program.classNamed(resolved, launch.sourceSet).rawType
          : undefined
        : factory && !made.has(factory)
          ? this.typeOf(factory, made.add(element))
          : this.context.named(factoryName)[0]?.types.at(-1);
    if (methodName === undefined || holder?.kind !== 'class') return methodName === undefined ? holder : undefined;
    const { damage } = holder.declaration;
    if (damage)
      this.context.gaps.push({ ...damage, registers: true, affects: isTypeOrName(namesOf(element)[0] ?? '') });
    const types = methodsOf(holder.declaration)
      .filter(({ name }) => name === methodName)
      .map((method) => typeAsMemberOf(method.returnType, method, holder));
    return uniqueBy(types, (type) => classOf(type)?.id).length === 1 ? types[0] : undefined;
  }

  private dependencies(element: XmlElement, factoryName: string | undefined): Point[] {
    const dependsOn = attributeOf(element, 'depends-on');
    return [
      ...(dependsOn
        ? splitPackages(dependsOn.value).map((name) => pointByName(name, dependsOn.span, 'lookup', 'depends-on'))
        : []),
      ...(factoryName
        ? [
            pointByName(
              factoryName,
              attributeOf(element, 'factory-bean')?.span ?? element.tagSpan,
              'lookup',
              'construction',
            ),
          ]
        : []),
    ];
  }
}

export function namesOf(element: XmlElement): string[] {
  return splitPackages(
    `${valueOf(element, 'id') ?? ''} ${element.name === 'bean' ? (valueOf(element, 'name') ?? '') : ''}`,
  );
}

function traitsOf(element: XmlElement, scope: string | undefined): Traits {
  const lazy = valueOf(element, 'lazy-init');
  return {
    isPrimary: valueOf(element, 'primary') === 'true',
    isLazy: (lazy && lazy !== 'default' ? lazy : defaultOf(element, 'default-lazy-init')) === 'true' || undefined,
    scope: valueOf(element, 'singleton') === 'false' ? 'prototype' : scope && withoutValues(scope),
    isProxied: element.children.some(({ name }) => name === 'scoped-proxy'),
    candidacy: valueOf(element, 'autowire-candidate') === 'false' ? 'none' : undefined,
  };
}

function defaultOf({ parent }: XmlElement, attribute: string): string | undefined {
  return parent && (valueOf(parent, attribute) ?? defaultOf(parent, attribute));
}
