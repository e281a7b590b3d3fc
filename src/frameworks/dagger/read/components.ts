import type { Annotation } from '../../../languages/jvm/annotations';
import { methodsOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { classFact } from './class-facts';
import { abstractMethodsOf } from './injectables';
import { argumentOf, keyOf, libraryType, membersKeyOf, qualifierOf, requestOf, scopesOf } from '../keys';
import type { Component, DaggerKey, Declaration, Request } from '../model';
import { blanksOf, listedBy, withIncludes } from './modules';
import {
  BINDS_INSTANCE,
  CONTRIBUTES_INJECTOR,
  CREATOR,
  FUTURE,
  MAP,
  PRODUCTION_SCOPE,
  ROOT_COMPONENT,
  SUBCOMPONENT,
} from '../names';

const OBJECT_METHODS = new Set(['toString', 'hashCode', 'clone', 'getClass']);

/** Reads a class with `@Component` or `@Subcomponent`. */
export const componentOf = classFact('Dagger component', (type): Component => {
  const annotation = type.annotation(...ROOT_COMPONENT, ...SUBCOMPONENT);
  const isProduction = annotation?.name.startsWith('Production') ?? false;
  const installed = installedBy(annotation, type.nameSpan);
  const dependencies = annotation?.classes('dependencies') ?? [];
  const methods = entryMethodsOf(type, isProduction);
  const creator = creatorOf(type);
  return {
    ...installed,
    ...methods,
    name: type.outer ? `${type.outer.name}.${type.name}` : type.name,
    type,
    scopes: [
      ...scopesOf(type).map((scope) => scope.type),
      ...(isProduction ? [type.program.classNamed(PRODUCTION_SCOPE, type.sourceSet)] : []),
    ],
    dependencies,
    own: [
      instanceOf(type),
      ...methods.own,
      ...(creator ? boundInstancesOf(creator) : []),
      ...dependencies.flatMap((dependency) => exposedBy(dependency, isProduction)),
    ],
    gaps: [...installed.gaps, ...blanksOf([type, ...(creator ? [creator] : []), ...dependencies], type.nameSpan)],
  };
});

function installedBy(
  annotation: Annotation | undefined,
  span: Span,
): Pick<Component, 'annotation' | 'span' | 'modules' | 'gaps'> {
  const modules = withIncludes(annotation?.classes('modules') ?? []);
  return { annotation, span, modules, gaps: blanksOf(modules, annotation?.span ?? span) };
}

export function creatorOf(component: JavaClass): JavaClass | undefined {
  const nested =
    component.origin === 'library'
      ? ['Builder', 'Factory'].map((name) => component.program.classes.memberOf(component, name))
      : component.nested;
  return nested.find((type) => type.annotation(...CREATOR));
}

/** What the abstract methods of a component or a Hilt entry point ask for, and the subcomponents that they attach. */
export function entryMethodsOf(type: JavaClass, isProduction = false): Pick<Component, 'entries' | 'own' | 'children'> {
  const entries: Request[] = [];
  const own: Declaration[] = [];
  const children: Component['children'][number][] = [];
  for (const method of abstractMethodsOf(type)) {
    const returned = typeAsMemberOf(method.returnType, method, type.type);
    const made = qualifierOf(method) ? undefined : classOf(returned);
    const [parameter] = method.parameters;
    if (made?.annotation(...SUBCOMPONENT)) {
      children.push({ component: () => componentOf(made), factoryMethod: method });
    } else if (parameter) {
      const key = membersKeyOf(typeAsMemberOf(parameter.type, method, type.type));
      entries.push({ key, element: parameter, span: parameter.span, via: 'lookup' });
    } else if (!OBJECT_METHODS.has(method.name) && !isVoid(returned)) {
      entries.push(requestOf(method, (isProduction && argumentOf(returned, FUTURE)) || returned, 'lookup'));
      if (made?.annotation(...CREATOR) && made.outer?.annotation(...SUBCOMPONENT)) own.push(creatorBinding(made));
    }
  }
  return { entries, own, children };
}

/** The parameters of a builder's setters or of a factory's method. */
export function creatorParametersOf(
  creator: JavaClass,
): { parameter: JavaParameter; type: JavaType; isInstance: boolean }[] {
  return abstractMethodsOf(creator).flatMap((method) =>
    method.parameters.map((parameter) => ({
      parameter,
      type: typeAsMemberOf(parameter.type, method, creator.type),
      isInstance: (method.annotation(BINDS_INSTANCE) ?? parameter.annotation(BINDS_INSTANCE)) !== undefined,
    })),
  );
}

export function boundInstancesOf(creator: JavaClass): Declaration[] {
  return creatorParametersOf(creator)
    .filter(({ isInstance }) => isInstance)
    .map(({ parameter, type }) => {
      const { name } = parameter.annotation(BINDS_INSTANCE) ? parameter : parameter.method;
      return valueOf(keyOf(type, qualifierOf(parameter)), name, parameter);
    });
}

export function valueOf(key: DaggerKey, name: string, source?: Declaration['source']): Declaration {
  return { key, role: 'unique', kind: 'value', name, requests: [], source };
}

function instanceOf(type: JavaClass): Declaration {
  return { ...valueOf(keyOf(type.type), type.name, type), kind: 'library' };
}

export function exposedBy(dependency: JavaClass, isProduction: boolean): Declaration[] {
  const provisions = methodsOf(dependency).filter(
    (method) =>
      method.parameters.length === 0 &&
      !method.isStatic &&
      method.visibility !== 'private' &&
      !isVoid(method.returnType) &&
      !OBJECT_METHODS.has(method.name),
  );
  return [
    instanceOf(dependency),
    ...provisions.map((method): Declaration => {
      const returned = typeAsMemberOf(method.returnType, method, dependency.type);
      const key = keyOf((isProduction && argumentOf(returned, FUTURE)) || returned, qualifierOf(method));
      return { ...valueOf(key, method.name, method), kind: 'library' };
    }),
  ];
}

function isVoid(type: JavaType): boolean {
  return type.kind === 'primitive' && type.name === 'void';
}

/** Of a builder or factory, which is nested in its subcomponent. */
export const creatorBinding = classFact('Dagger creator', (creator): Declaration => {
  const subcomponent = creator.outer ?? creator;
  return {
    ...instanceOf(creator),
    name: `${subcomponent.name}.${creator.name}`,
    creates: () => componentOf(subcomponent),
  };
});

/** The builders that a module's `subcomponents` and its `@ContributesAndroidInjector` methods bind. */
export const subcomponentBindingsOf = classFact('Dagger subcomponents', (module): readonly Declaration[] => [
  ...listedBy(module, 'subcomponents').flatMap((subcomponent) => {
    const creator = creatorOf(subcomponent);
    return creator ? [creatorBinding(creator)] : [];
  }),
  ...module.methods.filter((method) => method.annotation(CONTRIBUTES_INJECTOR)).map(androidInjectorOf),
]);

/** dagger.android generates a subcomponent for the method, and puts its factory into the map of injectors. */
function androidInjectorOf(method: JavaMethod): Declaration {
  const { owner, returnType, name } = method;
  const anyOf = (generic: string): JavaType => libraryType(generic, owner, { kind: 'wildcard' });
  const target = keyOf(returnType);
  const creates = lazy((): Component => ({
    ...installedBy(method.annotation(CONTRIBUTES_INJECTOR), method.nameSpan),
    name: `${target.label}Subcomponent`,
    scopes: scopesOf(method).map(({ type }) => type),
    dependencies: [],
    own: [{ ...valueOf(target, target.label), kind: 'library' }],
    entries: [{ key: membersKeyOf(returnType), element: method, span: method.nameSpan, via: 'lookup' }],
    children: [],
  }));
  const key = keyOf(libraryType(MAP, owner, anyOf('java.lang.Class'), anyOf('dagger.android.AndroidInjector.Factory')));
  return { key, role: 'element', kind: 'method', name, requests: [], source: method, module: owner, creates };
}
