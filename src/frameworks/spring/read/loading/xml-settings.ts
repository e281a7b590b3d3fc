import { methodsOf, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type ClassType, type JavaType, classOf } from '../../../../languages/jvm/types';
import { type XmlElement, type XmlText, attributeOf, descendantsOf } from '../../../../languages/markup/xml';
import { uniqueBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';

/** A property or a constructor argument of a `<bean>`, written as an element or as a `p:` or `c:` attribute. */
export interface Setting {
  readonly isArgument: boolean;
  readonly name?: string;
  readonly index?: number;
  readonly span: Span;
  /** The bean that is its whole value. */
  readonly reference?: XmlText;
  readonly holder?: XmlElement;
}

export function valueOf(element: XmlElement, attribute: string): string | undefined {
  return attributeOf(element, attribute)?.value.trim() || undefined;
}

/** `chain` is a bean and then its parents, whose settings it may replace. */
export function settingsOf(chain: readonly XmlElement[]): Setting[] {
  const indexIn = (text: string | undefined): number | undefined =>
    /^_?\d+$/.test(text ?? '') ? Number(text?.replace('_', '')) : undefined;
  const settings = chain.flatMap((element) => [
    ...element.attributes
      .filter(({ namespace }) => /\/[pc]$/.test(namespace))
      .map((attribute): Setting => {
        const name = attribute.name.replace(/-ref$/, '').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
        const reference = attribute.name.endsWith('-ref') ? attribute : undefined;
        return {
          isArgument: attribute.namespace.endsWith('c'),
          name,
          index: indexIn(name),
          span: attribute.span,
          reference,
        };
      }),
    ...element.children
      .filter(({ name }) => name === 'property' || name === 'constructor-arg')
      .map((holder): Setting => ({
        isArgument: holder.name !== 'property',
        name: valueOf(holder, 'name'),
        index: indexIn(valueOf(holder, 'index')),
        span: holder.tagSpan,
        holder,
        reference: [holder, ...holder.children.filter(({ name }) => name === 'ref')].flatMap(ownReferences)[0],
      })),
  ]);
  return uniqueBy(settings, (one) =>
    (one.index ?? one.name) === undefined ? one : `${one.isArgument} ${one.index ?? one.name}`,
  );
}

/** Every bean name in an element and in the collections and inner beans inside it. */
export function referencesIn(element: XmlElement): XmlText[] {
  return descendantsOf(element).flatMap(ownReferences);
}

export function ownReferences({ name, attributes, namespace }: XmlElement): XmlText[] {
  return /^$|\/(beans|util)$/.test(namespace)
    ? attributes.filter((one) => (name === 'ref' ? /^(bean|local)$/ : /^(ref|.*-ref)$/).test(one.name))
    : [];
}

export function settersNamed(declaration: JavaClass, property: string): JavaMethod[] {
  return methodsOf(declaration, true).filter(
    ({ name, parameters }) => parameters.length === 1 && name.toLowerCase() === `set${property.toLowerCase()}`,
  );
}

/** The workspace's type that a setting's value must have, where only one parameter can take it. */
export function targetTypeOf(
  { isArgument, name, index }: Setting,
  holder: ClassType,
  settings: readonly Setting[],
): JavaType | undefined {
  const { declaration } = holder;
  if (!declaration.isInWorkspace || declaration.damage) return undefined;
  const [method, other] = isArgument ? declaration.constructors : settersNamed(declaration, name ?? '');
  if (!method || other || (isArgument && settings.filter((one) => one.isArgument).length !== method.parameters.length))
    return undefined;
  const parameter = method.parameters.find(
    (one, _, all) => all.length === 1 || one.index === index || one.name === name,
  );
  const type = parameter && typeAsMemberOf(parameter.type, method, holder);
  return classOf(type)?.isInWorkspace ? type : undefined;
}
