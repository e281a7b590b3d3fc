import { type Value, callWith, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode } from '../../../../languages/jvm/program';
import { type JavaObject, isJavaObject } from '../../../../languages/jvm/runtime/values';
import { isClass } from '../../../../languages/jvm/types';
import { isTest } from '../../../shared/jvm/tests';
import type { GuiceApi } from '../api/guice-api';
import { INJECTOR, InjectorHandle } from '../api/injector-handle';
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

/** What a provider method, or the class of a constructor, does with an injector that is injected into it. */
export const usesOfInjected = runQuery(
  'Guice injected injector',
  (runs, { version, subject: maker }: About<JavaMethod>): readonly MethodUses[] => {
    const { owner } = maker;
    return runs.once(version, owner, `uses in ${maker.name}`, (api) => {
      const uses: Use[] = [];
      const injector = new InjectorHandle(api, {
        span: maker.nameSpan,
        stage: 'DEVELOPMENT',
        demand: 'certain',
        elements: [],
        uses,
      });
      const object = api.runtime.someObject(owner);
      return [maker, ...(maker.isConstructor ? laterMethods(api, owner) : [])].map((method) => {
        call(api, method, object, injector);
        if (method === maker) injectFields(api, object, owner, injector);
        return { method, uses: uses.splice(0) };
      });
    }).result;
  },
);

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

function call(
  { runtime: { calls } }: GuiceApi,
  method: JavaMethod,
  object: JavaObject,
  injector: InjectorHandle,
): void {
  const isInjected = method.isConstructor || method.annotations.some(({ name }) => /^(Inject|Provides\w*)$/.test(name));
  const given = callWith(
    method.parameters.map(({ name, span, type }) =>
      isInjected && isClass(type, INJECTOR) ? injector : unknown(`${name} is known only at run time`, span, type),
    ),
    method.nameSpan,
  );
  if (method.isConstructor) calls.construct(object, method.owner, given, method);
  else calls.callMethod(method, object, given);
}

function injectFields(
  { runtime, dialect }: GuiceApi,
  object: JavaObject,
  { lineage }: JavaClass,
  injector: InjectorHandle,
): void {
  for (const field of lineage.filter(({ isInWorkspace }) => isInWorkspace).flatMap(({ fields }) => fields)) {
    if (!field.isStatic && isClass(field.type, INJECTOR) && dialect.injectOn(field))
      runtime.fields.write(object, field, injector, field.span);
  }
}
