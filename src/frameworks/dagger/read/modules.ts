import type { Annotation } from '../../../languages/jvm/annotations';
import { typeAsMemberOf, withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../languages/jvm/members';
import type { JavaType } from '../../../languages/jvm/types';
import { reachable, uniqueBy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { classFact } from './class-facts';
import { implicitDeclaration, parameterRequests } from './injectables';
import { companionOf, isObject, mergeMarkOf } from './kotlin';
import {
  annotationsOf,
  argumentOf,
  isUnknownAnnotation,
  keyOf,
  libraryType,
  qualifierOf,
  qualifiersOf,
  scopesOf,
  unboxedIn,
} from '../keys';
import type { ComponentGap, Declaration, Element } from '../model';
import {
  BINDS,
  BINDS_OPTIONAL_OF,
  ELEMENTS_INTO_SET,
  FUTURE,
  INTO_MAP,
  INTO_SET,
  MAP,
  MAP_KEY,
  MODULE,
  MULTIBINDS,
  PRODUCES,
  PROVIDES,
  SET,
} from '../names';

/** What `@Module` says on a class and on its superclasses. */
export function listedBy(module: JavaClass, attribute: 'includes' | 'subcomponents'): JavaClass[] {
  return module.lineage.flatMap((type) => type.annotation(...MODULE)?.classes(attribute) ?? []);
}

export function withIncludes(modules: Iterable<JavaClass>): JavaClass[] {
  return uniqueBy([...reachable(modules, (module) => listedBy(module, 'includes'))], ({ id }) => id);
}

/** Inherited ones too, and those of its companion object. */
export const bindingMethodsOf = declaredFact((module: JavaClass): readonly JavaMethod[] => {
  const binds = (method: JavaMethod): unknown =>
    method.annotation(PROVIDES, PRODUCES, BINDS, MULTIBINDS, BINDS_OPTIONAL_OF);
  const own = withSupertypes(module)
    .flatMap(({ methods }) => methods)
    .filter(binds);
  // One with @JvmStatic is a method of the module as well.
  const isRepeated = ({ name }: JavaMethod): boolean => own.some((other) => other.isStatic && other.name === name);
  return [...own, ...(companionOf(module)?.methods.filter((method) => binds(method) && !isRepeated(method)) ?? [])];
});

export function instanceMethodOf(module: JavaClass): JavaMethod | undefined {
  const companion = companionOf(module);
  if (isObject(module)) return undefined;
  return bindingMethodsOf(module).find(
    ({ isStatic, isAbstract, owner }) => !isStatic && !isAbstract && owner !== companion,
  );
}

/** Dagger needs an object of the module, and cannot make one. */
export function mustBePassed(module: JavaClass): boolean {
  if (module.isAbstract || !instanceMethodOf(module)) return false;
  return (
    module.isInner ||
    !module.constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility !== 'private')
  );
}

/** A `@Binds` method without a parameter stands for the `@Inject` constructor of the class that it returns. */
export function bindsConstructor(method: JavaMethod): boolean {
  return method.parameters.length === 0 && method.annotation(BINDS) !== undefined;
}

/** What a module's own methods bind, without the modules that it includes. */
export const declarationsOf = classFact('Dagger module', (module): readonly Declaration[] =>
  bindingMethodsOf(module).map((method): Declaration => {
    const returned = unboxedIn(method, method) ?? typeAsMemberOf(method.returnType, method, module.type);
    const type = (method.annotation(PRODUCES) && argumentOf(returned, FUTURE)) || returned;
    const isAlias = method.annotation(BINDS) && !bindsConstructor(method);
    return {
      ...contributionOf(method, type),
      kind: isAlias ? 'alias' : 'method',
      name: method.name,
      requests: bindsConstructor(method)
        ? (implicitDeclaration(keyOf(type))?.requests ?? [])
        : parameterRequests(method, module.type, 'method'),
      source: method,
      module,
      scope: scopesOf(method)[0],
    };
  }),
);

/** An annotation whose declaration is absent is the map key, if no other is. */
function mapKeyOf(element: Element): Annotation | undefined {
  const annotations = annotationsOf(element);
  return annotations.find(({ type }) => type.annotation(MAP_KEY)) ?? annotations.findLast(isUnknownAnnotation);
}

export function contributionOf(element: Element, type: JavaType): Pick<Declaration, 'key' | 'role' | 'mapKey'> {
  const has = (name: string, hiltName: string): boolean =>
    element.annotation(name, `dagger.hilt.android.testing.${hiltName}`) !== undefined;
  const { owner } = element;
  const plain = keyOf(type, qualifierOf(element));
  if (has(INTO_SET, 'BindValueIntoSet'))
    return { role: 'element', key: keyOf(libraryType(SET, owner, plain.type), plain.qualifier) };
  if (has(ELEMENTS_INTO_SET, 'BindElementsIntoSet')) return { role: 'element', key: plain };
  if (has(INTO_MAP, 'BindValueIntoMap')) {
    const mapKey = mapKeyOf(element);
    return {
      role: 'element',
      mapKey,
      key: keyOf(libraryType(MAP, owner, mapKeyType(mapKey), plain.type), qualifiersOf(element)[0]),
    };
  }
  if (element.annotation(MULTIBINDS)) return { role: 'multibinds', key: plain };
  return { role: element.annotation(BINDS_OPTIONAL_OF) ? 'optional' : 'unique', key: plain };
}

function mapKeyType(mapKey: Annotation | undefined): JavaType {
  if (mapKey?.type.annotation(MAP_KEY)?.boolean('unwrapValue') === false) return mapKey.type.rawType;
  const written = mapKey?.type.methods[0]?.returnType;
  return written ? keyOf(written).type : { kind: 'wildcard' };
}

/** Why modules or component dependencies may bind more than was read. */
export function blanksOf(types: readonly JavaClass[], span: Span): ComponentGap[] {
  return types.flatMap(withSupertypes).flatMap((type): ComponentGap[] => {
    if (type.damage) return [{ ...type.damage, isLibrary: false, damaged: type }];
    const merge = mergeMarkOf(type);
    if (merge) return [{ reason: `@${merge.name} fills ${type.name} as it is compiled`, span, isLibrary: false }];
    if (type.origin !== 'absent' || type.packageName.startsWith('java.')) return [];
    const { program, name, packageName, sourceSet } = type;
    const isOurs =
      type.isGuessed ||
      program.hasPackage(packageName) ||
      program.index.unreadCodeNaming(name, sourceSet) !== undefined;
    const reason = isOurs
      ? `${name} has no source here`
      : `${name} comes from the library ${type.library}, which is not on disk`;
    return [{ reason, span, isLibrary: !isOurs }];
  });
}
