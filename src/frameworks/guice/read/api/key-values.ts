import {
  type Call,
  type LibraryCall,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  gapOf,
  stringOf,
} from '../../../../evaluator/values';
import { Annotation, valueId } from '../../../../languages/jvm/annotations';
import { asSupertype, withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import {
  type JavaHandle,
  classOfValue,
  classValue,
  isJavaObject,
  literalOf,
  typeOf,
} from '../../../../languages/jvm/runtime/values';
import {
  type JavaType,
  boxed,
  classOf,
  classType,
  erasure,
  hasTypeVariable,
  isClass,
  substitute,
  typeId,
} from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import {
  type KeyReading,
  type Qualifier,
  type UnreadKey,
  NAMED,
  familyOf,
  isUnread,
  keyOf,
  qualifierOfAnnotation,
  qualifierWith,
  withoutAttributes,
} from '../../keys';
import type { GuiceApi } from './guice-api';

const TYPE_LITERAL = 'com.google.inject.TypeLiteral';
const KEY = 'com.google.inject.Key';
const TYPE_TOKENS = [TYPE_LITERAL, 'com.google.common.reflect.TypeToken', 'com.google.common.reflect.TypeParameter'];

const COLLECTION_TYPES: Readonly<Record<string, string>> = {
  setOf: 'java.util.Set',
  listOf: 'java.util.List',
  mapOf: 'java.util.Map',
  collectionOf: 'java.util.Collection',
  providerOf: 'com.google.inject.Provider',
  javaxProviderOf: 'javax.inject.Provider',
  jakartaProviderOf: 'jakarta.inject.Provider',
};

interface KeyHandle extends JavaHandle {
  readonly key?: KeyReading;
  readonly literal?: JavaType;
  readonly qualifier?: Qualifier | UnreadKey;
}

const handleOf = (value: Value | undefined): KeyHandle | undefined => (value?.kind === 'handle' ? value : undefined);

/** Reads types, qualifiers and keys from values, and gives the meaning of `Key`, `TypeLiteral`, `Types` and `Names`. */
export class KeyValues {
  constructor(private readonly api: GuiceApi) {}

  /** The type that a class literal, a `Type` or a `TypeLiteral` stands for. */
  typeIn(value: Value | undefined): JavaType | undefined {
    const token = isJavaObject(value) ? asSupertype(typeOf(value), ...TYPE_TOKENS)?.args[0] : undefined;
    return literalOf(value) ?? handleOf(value)?.literal ?? token;
  }

  /** The key that a `Key` or a type means, with the annotation that may be given beside it. */
  keyIn(value: Value, span: Span, annotation?: Value): KeyReading {
    const key = handleOf(value)?.key ?? this.keyOfType(value, span);
    return annotation ? this.annotate(key, annotation, span) : key;
  }

  annotate(key: KeyReading, annotation: Value, span: Span): KeyReading {
    const qualifier = this.qualifierIn(annotation, span);
    if (isUnread(key))
      return { ...key, family: qualifier.family, qualifier: isUnread(qualifier) ? undefined : qualifier };
    return isUnread(qualifier) ? { ...qualifier, type: key.type } : keyOf(key.type, qualifier);
  }

  /** `Names.named` and its like: an annotation with one string. */
  named(value: Value, span: Span, annotation = NAMED): Qualifier | UnreadKey {
    const declaration = this.api.classNamed(annotation);
    const text = stringOf(value) === undefined ? undefined : JSON.stringify(stringOf(value));
    if (text) return qualifierWith(declaration, [['value', text]], `@${declaration.name}(${text})`);
    if (value.kind !== 'library' || value.call) return { gap: gapOf(value, span), family: annotation };
    return {
      ...qualifierWith(
        declaration,
        [['value', `${value.library}.${value.name}`]],
        `@${declaration.name}(${value.name})`,
      ),
      isVague: true,
    };
  }

  call(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      receiver,
      args: [first = UNDEFINED, second],
      span,
    } = call;
    if (call.isNew) return TYPE_TOKENS.includes(library) || library === KEY ? receiver : undefined;
    switch (library) {
      case KEY:
        return receiver
          ? this.invokeOnKey(this.keyIn(receiver, span), name, call)
          : this.keyHandle(this.keyIn(first, span, second));
      case 'com.google.inject.name.Names':
        return name === 'named'
          ? ({ kind: 'handle', javaClass: NAMED, qualifier: this.named(first, span) } as KeyHandle)
          : undefined;
      case 'com.google.inject.util.Types':
        return this.buildType(name, call);
      default: {
        const type = TYPE_TOKENS.includes(library) ? this.typeIn(receiver ?? first) : undefined;
        if (!type && !receiver && first.kind === 'unknown' && library === TYPE_LITERAL) return first;
        return type && (receiver ? this.invokeOnLiteral(type, name, call) : this.literalHandle(type));
      }
    }
  }

  private keyOfType(value: Value, span: Span): KeyReading {
    const keyObject = isJavaObject(value) ? asSupertype(typeOf(value), KEY)?.args[0] : undefined;
    const type = this.typeIn(value) ?? keyObject;
    const annotation = keyObject && isJavaObject(value) ? value.superCall?.args[0] : undefined;
    if (type && !hasTypeVariable(type)) return annotation ? this.annotate(keyOf(type), annotation, span) : keyOf(type);
    const argument = asSupertype(typeOf(value), 'java.lang.Class', TYPE_LITERAL, KEY)?.args[0];
    const bound = argument && erasure(argument);
    return {
      gap: gapOf(value, span),
      isRaw: isClass(typeOf(value), 'java.lang.Class'),
      bound: bound?.kind === 'class' && !bound.declaration.is('java.lang.Object') ? bound : undefined,
    };
  }

  private qualifierIn(value: Value, span: Span): Qualifier | UnreadKey {
    const known = handleOf(value)?.qualifier;
    const annotationType = classOf(literalOf(value));
    if (known) return known;
    if (annotationType) return qualifierOfClass(annotationType);
    const declaration = classOfValue(value);
    const implemented = declaration && withSupertypes(declaration).find(({ kind }) => kind === 'annotation');
    const attributes =
      implemented && isJavaObject(value)
        ? implemented.methods.map(({ name }) => [name, this.attributeOf(value, name, span)])
        : [];
    if (
      !implemented ||
      !isJavaObject(value) ||
      !attributes.every((entry): entry is [string, string] => entry[1] !== undefined)
    ) {
      return { gap: gapOf(value, span), family: implemented ? familyOf(implemented) : '' };
    }
    const shown = attributes.map(([name, id]) => (name === 'value' ? id : `${name} = ${id}`)).join(', ');
    return qualifierWith(implemented, attributes, `@${implemented.name}${shown && `(${shown})`}`);
  }

  /** The id that the same value has in a written annotation. */
  private attributeOf(annotation: Value, name: string, span: Span): string | undefined {
    return this.valueIdOf(this.api.evaluator.invoke(annotation, name, callWith([], span)), span);
  }

  /** Equal for equal constants, classes and enum constants; undefined for anything else. */
  valueIdOf(value: Value, span: Span): string | undefined {
    const [type, field] = [literalOf(value), isJavaObject(value) ? value.enumConstant : undefined];
    if (value.kind === 'constant') return valueId({ ...value, span });
    if (value.kind === 'library' && !value.call) return `${value.library}.${value.name}`;
    return type ? typeId(type) : field && `${field.owner.qualifiedName}.${field.name}`;
  }

  private keyHandle(key: KeyReading): KeyHandle {
    return { kind: 'handle', javaClass: KEY, key, invoke: (name, call) => this.invokeOnKey(key, name, call) };
  }

  private literalHandle(literal: JavaType): KeyHandle {
    return {
      kind: 'handle',
      javaClass: TYPE_LITERAL,
      literal,
      invoke: (name, call) => this.invokeOnLiteral(literal, name, call),
    };
  }

  private invokeOnKey(key: KeyReading, name: string, { args: [first = UNDEFINED], span }: Call): Value | undefined {
    if (name === 'withAnnotation') return this.keyHandle(this.annotate(key, first, span));
    if (isUnread(key)) return undefined;
    const type = this.typeIn(first);
    if (name === 'ofType') return type && this.keyHandle(keyOf(type, key.qualifier));
    if (name === 'getAnnotationType')
      return key.qualifier ? classValue(key.qualifier.declaration.rawType) : constant(null);
    if (name === 'getAnnotation' && key.qualifier) return { kind: 'handle', qualifier: key.qualifier } as KeyHandle;
    return name === 'getTypeLiteral' ? this.literalHandle(key.type) : undefined;
  }

  private invokeOnLiteral(type: JavaType, name: string, { args }: Call): Value | undefined {
    if (name === 'getType') return classValue(type);
    if (name === 'getRawType') return classValue(erasure(type));
    const [variable, argument] = args.map((value) => this.typeIn(value));
    return name === 'where' && variable?.kind === 'variable' && argument
      ? this.literalHandle(substitute(type, new Map([[variable, argument]])))
      : undefined;
  }

  private buildType(name: string, { items }: Call): Value | undefined {
    const read = this.api.runtime
      .spread(name.endsWith('WithOwner') ? items.slice(1) : items)
      .map(({ value }) => this.typeIn(value));
    const types = read.flatMap((type) => (type ? [boxed(type)] : []));
    const [first, ...others] = types;
    if (!first || types.length < read.length) return undefined;
    const collection = COLLECTION_TYPES[name];
    if (collection) return classValue(classType(this.api.classNamed(collection), ...types));
    if (name === 'arrayOf') return classValue({ kind: 'array', element: read[0] ?? first });
    if (name === 'subtypeOf' || name === 'supertypeOf')
      return classValue({ kind: 'wildcard', bound: first, isSuper: name === 'supertypeOf' });
    return first.kind === 'class' ? classValue(classType(first.declaration, ...others)) : undefined;
  }
}

/** Guice takes the class of an annotation whose attributes all have defaults for the annotation with those. */
function qualifierOfClass(declaration: JavaClass): Qualifier {
  const { methods, qualifiedName: name, nameSpan: span } = declaration;
  if (methods.length === 0 || familyOf(declaration) === NAMED || !methods.every(({ syntax }) => syntax.defaultValue))
    return withoutAttributes(declaration);
  return qualifierOfAnnotation(new Annotation({ name, span, elements: new Map() }, declaration));
}
