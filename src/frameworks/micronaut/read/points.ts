import { asSupertype, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import { JavaClass } from '../../../languages/jvm/java-class';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import type { JavaField, JavaMember, JavaParameter } from '../../../languages/jvm/members';
import { type JavaType, boxed, classOf, hasTypeVariable, isClass } from '../../../languages/jvm/types';
import { mapDefined, remembered } from '../../../model/collections';
import { INJECT, POST_CONSTRUCT, PROVIDER, QUALIFIER, SCOPE, injectedMembers } from '../../shared/jvm/jsr330';
import { LIBRARIES } from '../libraries';
import { type Definition, type Point, type PropertyUse, keyOf } from '../model';
import {
  BEAN,
  BEAN_PROVIDER,
  BEAN_REGISTRATION,
  BINDABLE,
  CONFIGURATION_INJECT,
  EACH_BEAN,
  PARAMETER,
  PROPERTY,
  VALUE,
} from '../names';
import { builtClassOf, creatorOf, isConfiguration } from './definitions';
import { prefixOf } from './prefixes';
import { qualifiersAmong, unreadQualifier } from './qualifiers';
import { find, stereotype, stereotypesOf, textOf, unreadAmong } from './stereotypes';

type Variable = JavaField | JavaParameter;

const MAPS = ['Map', 'HashMap', 'LinkedHashMap', 'TreeMap'].map((name) => `java.util.${name}`);

/** The points that ask for beans, in the order of injection. */
export const pointsOf = remembered((definition: Definition): readonly Point[] =>
  mapDefined(variablesOf(definition), (variable) =>
    stereotype(variable, VALUE, PROPERTY) || isBoundToProperty(variable) ? undefined : pointAt(variable, definition),
  ),
);

export const propertyUsesOf = remembered((definition: Definition): readonly PropertyUse[] =>
  mapDefined(variablesOf(definition), (variable): PropertyUse | undefined => {
    const [value, property] = [stereotype(variable, VALUE), stereotype(variable, PROPERTY)];
    const hasDefault = (property ?? stereotype(variable, BINDABLE))?.isWritten('defaultValue');
    const isPlain = LIBRARIES.valueTypes.test(classOf(boxed(variable.type))?.qualifiedName ?? '');
    if (hasDefault || !isPlain || mayBeLeftOut(variable)) return undefined;
    const annotation = value ?? property;
    if (annotation) {
      const text = textOf(annotation, value ? 'value' : 'name');
      return text ? { text, span: annotation.span, isTemplate: value !== undefined } : undefined;
    }
    const prefix = isBoundToProperty(variable) ? prefixOf(definition) : undefined;
    const name = variable.name.replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, '-$&').toLowerCase();
    return prefix?.isSingle
      ? { text: `${prefix.text}.${name}`, span: variable.nameSpan, isTemplate: false }
      : undefined;
  }),
);

function variablesOf({ element }: Definition): Variable[] {
  if (!(element instanceof JavaClass)) return element?.kind === 'method' ? [...element.parameters] : [];
  const members = injectedMembers(element, { isMarked }).filter(({ isStatic }) => !isStatic);
  return [
    ...(creatorOf(element)?.parameters ?? []),
    ...members.flatMap((member): readonly Variable[] => (member.kind === 'field' ? [member] : member.parameters)),
  ];
}

function isMarked(member: JavaMember): unknown {
  if (member.kind === 'method') return stereotype(member, ...INJECT, ...POST_CONSTRUCT);
  if (member.isFinal || stereotype(member, BEAN, PARAMETER)) return false;
  // A qualifier is enough, unless Lombok or Kotlin only passes it on to a constructor.
  return (
    stereotype(member, VALUE, PROPERTY, ...INJECT) ?? (stereotype(member, ...QUALIFIER) && !member.has('parameter'))
  );
}

/** A configuration's constructor takes properties for the parameters that are not plainly beans. */
function isBoundToProperty(variable: Variable): boolean {
  const { owner } = variable;
  if (variable.kind === 'field' || !isConfiguration(owner)) return false;
  const { method } = variable;
  if (
    !method.annotation(CONFIGURATION_INJECT) &&
    !(method.isConstructor && (owner.kind === 'record' || owner.isKotlin))
  )
    return false;
  const wanted = classOf(variable.type);
  const isBean = wanted?.isInWorkspace && !isConfiguration(wanted) && stereotype(wanted, BEAN, ...SCOPE);
  return !isBean && !stereotype(variable, ...INJECT, ...QUALIFIER);
}

function mayBeLeftOut(variable: Variable): boolean {
  const around = variable.kind === 'parameter' && !variable.method.isConstructor ? variable.method.annotations : [];
  return (
    Boolean(variable.syntax.type.isNullable || (variable.kind === 'parameter' && variable.syntax.defaultValue)) ||
    [...stereotypesOf(variable), ...variable.typeAnnotations].some(({ name }) =>
      /^(Nullable|CheckForNull)$/.test(name),
    ) ||
    [...variable.annotations, ...around].some((one) => one.isWritten('required') && one.boolean('required') === false)
  );
}

function pointAt(variable: Variable, definition: Definition): Point | undefined {
  const built = builtClassOf(definition) ?? (definition.factory && builtClassOf(definition.factory));
  const member = variable.kind === 'field' ? variable : variable.method;
  const declared = built ? typeAsMemberOf(variable.type, member, built.type) : variable.type;
  const { type, ...shape } = unwrap(declared);
  const each = find(definition.stereotypes, EACH_BEAN)?.classes()[0];
  const isEach = each !== undefined && isRelated(each, classOf(type));
  // The argument comes from `createBean`, or is the name of an entry.
  if (stereotype(variable, PARAMETER) && (!each || isClass(type, 'java.lang.String'))) return undefined;

  // A setter's annotations speak for its parameter.
  const isSetter =
    member.kind === 'method' &&
    built === builtClassOf(definition) &&
    !member.isConstructor &&
    member.parameters.length === 1;
  const marks = [...stereotypesOf(variable), ...(isSetter ? stereotypesOf(member) : [])];
  if (find(marks, VALUE, PROPERTY)) return undefined;
  const qualifiers = qualifiersAmong(marks, variable.name);
  const unread = unreadAmong(marks);
  if (unread) qualifiers.push(unreadQualifier(unread.label));
  // Lombok's constructors come in no known order.
  const isGuessed =
    member.kind === 'method' &&
    member.generatedBy === 'lombok' &&
    member.owner.constructors.length > 1 &&
    member.annotations.length === 0;
  return {
    ...shape,
    ...((isEach || stereotype(variable, PARAMETER)) && { takes: 'each' }),
    key: keyOf(type, qualifiers),
    span: variable.span,
    via: member.kind === 'field' ? 'field' : member.isConstructor ? 'constructor' : 'method',
    name: variable.name,
    optional: shape.optional === true || isGuessed || mayBeLeftOut(variable),
    type:
      type.kind === 'variable' || isUninferred(type)
        ? undefined
        : hasTypeVariable(type)
          ? (classOf(type)?.rawType ?? type)
          : type,
    qualifiers,
    variable,
    map: isClass(declared, ...MAPS) && shape.takes ? declared : undefined,
  };
}

function isRelated(a: JavaClass, b: JavaClass | undefined): boolean {
  return b !== undefined && (a.isSubclassOf(b) || b.isSubclassOf(a));
}

/** The type of the beans that a variable of some type takes, and how it takes them. */
function unwrap(written: JavaType): { type: JavaType } & Pick<Point, 'takes' | 'optional' | 'deferred'> {
  const type = written.kind === 'wildcard' && written.bound ? written.bound : boxed(written);
  const element = elementTypeOf(type);
  if (element) return { ...unwrap(element), takes: 'all', optional: true };
  const [first, second] = type.kind === 'class' ? type.args : [];
  if (!first) return { type };
  if (second && isClass(type, ...MAPS) && isClass(first, 'java.lang.String', 'java.lang.CharSequence'))
    return { type: second.kind === 'wildcard' && second.bound ? second.bound : second, takes: 'all', optional: true };
  if (isClass(type, 'java.util.Optional')) return { ...unwrap(first), optional: true };
  if (isClass(type, ...PROVIDER)) return { ...unwrap(first), deferred: true };
  if (isClass(type, BEAN_PROVIDER)) return { ...unwrap(first), deferred: true, optional: true, takes: 'some' };
  return isClass(type, BEAN_REGISTRATION) ? unwrap(first) : { type };
}

/** Of an array, a stream or a collection of the JDK. */
export function elementTypeOf(type: JavaType): JavaType | undefined {
  if (type.kind === 'array') return type.element.kind === 'primitive' ? undefined : type.element;
  if (!classOf(type)?.packageName.startsWith('java.')) return undefined;
  return asSupertype(type, 'java.lang.Iterable', 'java.util.stream.Stream')?.args[0];
}
