import { type Value, callWith, unknown } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated, JavaField, JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import { type JavaObject, classOfValue, isJavaObject } from '../../../languages/jvm/runtime/values';
import { classOf, isClass } from '../../../languages/jvm/types';
import type { Span } from '../../../model/span';
import { ownLineage } from '../../shared/jvm/jsr330';
import {
  type Application,
  type Bean,
  type Use,
  addConsumer,
  mayServeUnderAnyName,
  moduleOf,
  nameKey,
  namedBean,
} from '../model';
import { BEAN_INJECT, BIND_TO_REGISTRY, CAMEL_CONTEXT, ENDPOINT_ANNOTATIONS, PACKAGE, REGISTRY } from '../names';
import { LIBRARIES } from '../libraries';
import type { Explorer } from './explorer';
import { References, byType } from './references';

/** What a class's `@BeanInject` members ask for, and the beans that the endpoints of its other injected members name. */
export function injectionsOf(declaration: JavaClass): Use[] {
  const references = new References((name) => declaration.program.classNamed(name, declaration.sourceSet));
  return ownLineage(declaration).flatMap(({ fields, methods }) => [
    ...[...fields, ...methods]
      .flatMap((member) => member.annotation(...ENDPOINT_ANNOTATIONS) ?? [])
      .flatMap((annotation) =>
        references.inUri(annotation.string() ?? annotation.string('uri') ?? '', annotation.span),
      ),
    ...fields.flatMap((field) => (field.annotation(BEAN_INJECT) ? useOf(field, field, 'field') : [])),
    ...methods.flatMap((method) =>
      method.annotation(BEAN_INJECT) && method.parameters[0] ? useOf(method.parameters[0], method, 'method') : [],
    ),
  ]);
}

/** Does what Camel's bean post processor does with an object: binds its `@BindToRegistry` members, and injects it. */
export function postProcess(explorer: Explorer, application: Application, object: JavaObject): void {
  const declaration = classOfValue(object);
  if (!declaration?.isInWorkspace || !explorer.isFirstTime(application, declaration)) return;
  const { registry } = application;
  const { dispatch } = explorer.runtime;
  const module = moduleOf(declaration);
  const bind = (
    marked: Annotated & { name: string; nameSpan: Span },
    type: JavaClass | undefined,
    more: Partial<Bean>,
  ): Bean => {
    const annotation = marked.annotation(BIND_TO_REGISTRY);
    const name = annotation?.string();
    if (annotation?.isWritten('value') && name === undefined) {
      const mayServe = mayServeUnderAnyName(more.kind === 'class' ? type : undefined);
      registry.gaps.push({ reason: 'the name of a bean cannot be read', span: annotation.span, mayServe });
    }
    const bean = namedBean(name || marked.name, marked.nameSpan, type, { module, ...more });
    if (more.kind !== 'class' && annotation?.boolean('beanPostProcess') && type) bean.uses.push(...injectionsOf(type));
    registry.beans.push(bean);
    return bean;
  };

  const uses = injectionsOf(declaration);
  if (declaration.annotation(BIND_TO_REGISTRY)) bind(declaration, declaration, { kind: 'class', value: object, uses });
  else if (uses.length > 0) addConsumer(application, declaration.name, declaration.nameSpan, module).uses.push(...uses);
  for (const owner of ownLineage(declaration)) {
    if (owner.damage) registry.gaps.push(owner.damage);
    for (const nested of owner.nested.filter(isBound))
      postProcess(explorer, application, explorer.runtime.someObject(nested));
    for (const field of owner.fields.filter(isBound)) {
      const value = field.syntax.initializer
        ? explorer.runtime.calls.initializerOf(field, object)
        : dispatch.readField(field, object);
      bind(field, exactClassOf(value) ?? classOf(field.type), { value });
    }
    for (const method of owner.methods.filter(isBound)) {
      const value = callFactory(explorer, application, method, object);
      const isLazy = method.annotation(BIND_TO_REGISTRY)?.boolean('lazy');
      const needs = method.parameters
        .filter((parameter) => parameter.annotations.length !== 1 || parameter.annotation(BEAN_INJECT))
        .flatMap((parameter) => useOf(parameter, parameter, 'method'))
        .map((use) => (isLazy ? { ...use, demand: 'possible' as const } : use));
      bind(method, exactClassOf(value) ?? classOf(method.returnType), {
        kind: 'method',
        name: method.name,
        definition: undefined,
        value,
        uses: needs,
      });
    }
  }
  if (declaration.isSubclassOf(`${PACKAGE}.CamelContextAware`)) {
    explorer.runtime.evaluator.invoke(
      object,
      'setCamelContext',
      callWith([explorer.handles.context(application)], declaration.nameSpan),
    );
  }
}

function callFactory(
  { runtime, handles }: Explorer,
  application: Application,
  method: JavaMethod,
  object: JavaObject,
): Value {
  const args = method.parameters.map(({ name, span, type }) => {
    if (isClass(type, CAMEL_CONTEXT)) return handles.context(application);
    return isClass(type, REGISTRY)
      ? handles.registry(application.registry)
      : unknown(`${name} is injected`, span, type);
  });
  return runtime.calls.callMethod(method, object, callWith(args, method.nameSpan));
}

function useOf(variable: JavaField | JavaParameter, marked: Annotated, via: Use['via']): Use[] {
  const { span, name } = variable;
  const type = classOf(variable.type);
  const annotation = marked.annotation(BEAN_INJECT);
  const beanName = annotation?.string();
  if (beanName)
    return [{ key: { ...nameKey(beanName), declaredAt: type?.declaredAt }, beanName, type, span, via, name }];
  if (!type || LIBRARIES.suppliedTypes.test(type.qualifiedName)) return [];
  const excuse = annotation?.isWritten('value') && beanName === undefined ? 'its name cannot be read' : undefined;
  return [byType(type, span, { via, name, excuse })];
}

function exactClassOf(value: Value): JavaClass | undefined {
  return isJavaObject(value) ? classOfValue(value) : undefined;
}

function isBound(marked: Annotated): boolean {
  return marked.annotation(BIND_TO_REGISTRY) !== undefined;
}
