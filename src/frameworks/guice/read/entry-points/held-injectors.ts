import { type Value, callWith, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField, JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { type JavaObject, classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';
import { type JavaType, isClass } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import { topLevelClassOf } from '../../../shared/jvm/callers';
import { isTest } from '../../../shared/jvm/tests';
import type { GuiceApi } from '../api/guice-api';
import { INJECTOR, InjectorHandle } from '../api/injector-handle';
import { providerHandle } from '../api/providers';
import type { Use } from '../../model';
import { runQuery } from '../runs';
import type { About } from '../version';

// Follows an injector that is kept in a field, or injected, into the methods that use it.

const USES_INJECTOR = { names: ['getInstance', 'getProvider', 'createChildInjector', 'injectMembers'] };

/** What one method asks of the injector that it has. */
export interface MethodUses {
  readonly method: JavaMethod;
  readonly uses: readonly Use[];
}

/** After code has stored an injector in a field of its class: runs the class's other methods that name the field. */
export function followFields({ runtime, evaluator, program }: GuiceApi, code: JavaCode, self: Value | undefined): void {
  const object = isJavaObject(self) ? self : undefined;
  for (const field of code.owner.fields.filter(
    ({ type, isStatic }) => isClass(type, INJECTOR) && (isStatic || object),
  )) {
    if (!field.isStatic && !object?.fields.has(field.name)) continue;
    if (!(runtime.dispatch.readField(field, object) instanceof InjectorHandle)) continue;
    for (const method of program.index.codeWhere(USES_INJECTOR, [code.owner])) {
      if (method === code || method.kind !== 'method' || !program.index.has(method, { names: field.name })) continue;
      if (program.index.has(method, { names: '*createInjector*' })) continue;
      // Each test runs on an object of its own.
      if (!field.isStatic && isTest(code) && isTest(method)) continue;
      if (isTest(method)) runtime.enter(method, object);
      else evaluator.maybe(`${method.name} is called`, () => runtime.enter(method, object));
    }
  }
}

/**
 * What is done with an injector that is injected: by a provider method and the object that it makes, by the class of a constructor,
 * or by a class whose members alone are injected.
 */
export const usesOfInjected = runQuery(
  'Guice injected injector',
  (runs, { version, subject }: About<JavaMethod | JavaClass>): readonly MethodUses[] => {
    const maker = subject.kind === 'method' ? subject : undefined;
    const owner = subject.kind === 'method' ? subject.owner : subject;
    return runs.once(version, owner, `uses in ${subject.name}`, (api) => {
      const injector = standIn(api, subject.nameSpan);
      const usesOf = (method: JavaMethod): MethodUses => ({ method, uses: injector.record.uses.splice(0) });
      const object = api.runtime.someObject(owner);
      const result = maker && call(api, maker, object, injector);
      const first = maker ? [usesOf(maker)] : [];
      const made = maker && !maker.isConstructor ? result : object;
      const declaration = classOfValue(made);
      if (!isJavaObject(made) || !declaration?.isInWorkspace || declaration.isLocal) return first;
      if (made === object) injectFields(api, object, owner, injector);
      const later = laterMethods(api, declaration).map((method) => {
        call(api, method, made, injector);
        return usesOf(method);
      });
      return [...first, ...later];
    }).result;
  },
);

/** The classes whose code may use the injector in a static variable of another. */
export function usersOfVariable(program: JavaProgram, { owner }: JavaField): JavaClass[] {
  const { index } = program;
  const files = index.productionFilesWhere(USES_INJECTOR, topLevelClassOf(owner).name);
  return program.classesIn(files).filter((user) => user !== owner);
}

/** What a class's constructors and methods ask of the injector in a static variable. */
export const usesOfVariable = runQuery(
  'Guice injector in a variable',
  (runs, { version, subject: user, detail: field }: About<JavaClass, JavaField>): readonly Use[] =>
    runs.once(version, user, `uses of ${field.name}`, (api) => {
      const injector = standIn(api, field.nameSpan);
      for (const code of api.program.index.codeWhere(USES_INJECTOR, [user])) {
        if (code.isStatic || !api.program.index.has(code, { names: [field.owner.name, field.name] })) continue;
        api.runtime.fields.writeStatic(field, injector);
        api.runtime.enter(code);
      }
      return injector.record.uses;
    }).result,
);

function standIn(api: GuiceApi, span: Span): InjectorHandle {
  return new InjectorHandle(api, { span, stage: 'DEVELOPMENT', demand: 'certain', elements: [], uses: [] });
}

/** What Guice gives a point of a type, if that is the injector or a provider of it. */
function injectorAs({ dialect }: GuiceApi, type: JavaType, injector: InjectorHandle): Value | undefined {
  if (isClass(type, INJECTOR)) return injector;
  return isClass(dialect.providedBy(type), INJECTOR) ? providerHandle({ provided: injector }) : undefined;
}

/** Injected methods come first, since they may store the injector. */
function laterMethods({ program, dialect }: GuiceApi, { lineage }: JavaClass): JavaMethod[] {
  const setters = lineage
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap(({ methods }) => methods)
    .filter((method) => dialect.injectOn(method) && method.parameters.some(({ type }) => isClass(type, INJECTOR)));
  const users = program.index
    .codeWhere(USES_INJECTOR, lineage)
    .flatMap((code) => (code.kind === 'method' && !code.isConstructor && !code.isStatic ? [code] : []));
  return [...new Set([...setters, ...users])];
}

function call(api: GuiceApi, method: JavaMethod, object: JavaObject, injector: InjectorHandle): Value {
  const { calls } = api.runtime;
  const isInjected = method.isConstructor || method.annotations.some(({ name }) => /^(Inject|Provides\w*)$/.test(name));
  const given = callWith(
    method.parameters.map(
      ({ name, span, type }) =>
        (isInjected ? injectorAs(api, type, injector) : undefined) ??
        unknown(`${name} is known only at run time`, span, type),
    ),
    method.nameSpan,
  );
  if (!method.isConstructor) return calls.callMethod(method, object, given);
  calls.construct(object, method.owner, given, method);
  return object;
}

function injectFields(api: GuiceApi, object: JavaObject, { lineage }: JavaClass, injector: InjectorHandle): void {
  for (const field of lineage.filter(({ isInWorkspace }) => isInWorkspace).flatMap(({ fields }) => fields)) {
    const value = !field.isStatic && api.dialect.injectOn(field) && injectorAs(api, field.type, injector);
    if (value) api.runtime.fields.write(object, field, value, field.span);
  }
}
