import {
  type Call,
  type LibraryCall,
  type Value,
  UNDEFINED,
  gapOf,
  isNullish,
  unknown,
} from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOfValue, isJavaObject, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { lazy } from '../../../model/collections';
import type { Demand } from '../../../model/wiring';
import type { Context } from './context';
import { type Node, type Point, type Scope, served } from '../model';
import { EXECUTE } from '../names';
import type { Explorer } from './explorer';
import { keyOfClass, markedMethods, requestForType } from './requests';
import type { Outcome, Resolver } from '../rules/resolver';

type Injection = (resolver: Resolver) => Outcome;

/** The methods of `ContextInjectionFactory`. */
export function invokeInjectionFactory(explorer: Explorer, call: LibraryCall): Value {
  const { name, args, items, span } = call;
  if (name !== 'make' && name !== 'inject' && name !== 'invoke') return UNDEFINED;
  const { evaluator } = explorer.runtime;
  const at = name === 'invoke' ? 2 : 1;
  const local = name === 'invoke' && args.length < 5 ? undefined : args[at + 1];
  const staticContext = isNullish(local) ? undefined : explorer.contextOf(local);
  return evaluator.map(args[0] ?? UNDEFINED, (subject) =>
    evaluator.map(args[at] ?? UNDEFINED, (given) => {
      const scope = scopeOf(explorer.contextOf(given), staticContext, { call: span, context: items[at]?.span ?? span });
      const declaration = name === 'make' ? classOf(literalOf(subject)) : classOfValue(subject);
      if (declaration && name === 'make') return make(explorer, declaration, scope, call);
      if (declaration?.isInWorkspace && (isJavaObject(subject) || !declaration.isAbstract)) {
        const object = isJavaObject(subject) ? subject : explorer.runtime.someObject(declaration);
        record(explorer, declaration, scope, call, ({ injector }) =>
          name === 'inject'
            ? served(injector.inject(declaration, scope, object))
            : served(
                invocation(declaration, call, (methods, demand) =>
                  injector.invoke(methods, declaration, scope, object, demand),
                ),
              ),
        );
      } else {
        scope.context.escape({
          reason: `an object that is not known gets the context: ${gapOf(subject).reason}`,
          span,
        });
      }
      return unknown('it comes from the injector', span);
    }),
  );
}

/** A static context from unread code may hold anything, so the injection counts as the workbench's, after the context's own values. */
function scopeOf(context: Context, staticContext: Context | undefined, site: Scope['site']): Scope {
  return staticContext?.isInWorkbench && !context.isInWorkbench
    ? { context: staticContext, staticContext: context, site }
    : { context, staticContext, site };
}

function make(explorer: Explorer, declaration: JavaClass, scope: Scope, call: Call): Value {
  const request = requestForType(declaration.rawType, explorer.place);
  const outcome = record(explorer, declaration, scope, call, (resolver) =>
    resolver.resolveMake(request, declaration, scope),
  );
  const made = outcome?.status === 'resolved' ? outcome.bindings[0]?.value : undefined;
  if (!declaration.isInWorkspace) {
    scope.context.escape({ reason: `${declaration.name} is library code, and may take the context`, span: call.span });
  }
  if (made) return made;
  const promised = unknown('it comes from the injector', call.span, declaration.rawType);
  if (!declaration.isAbstract) explorer.promised.set(promised, declaration);
  return promised;
}

/** With a default value, `invoke` skips a method that it cannot serve: a way to say no for `@CanExecute`, a silent fault for `@Execute`. */
function invocation(
  declaration: JavaClass,
  { args, span }: Call,
  pointsOf: (methods: readonly JavaMethod[], demand?: Demand) => Point[],
): Node {
  const marker = classOf(literalOf(args[1]));
  const methods = markedMethods(declaration, (method) => marker && method.annotation(marker.qualifiedName)).reverse();
  const isStrict = args.length === 3;
  const name = `${declaration.name}.${methods[0]?.name ?? `@${marker?.name ?? ''}`}`;
  const isAbsent =
    isStrict && marker && methods.length === 0 && declaration.lineage.every((one) => one.isInWorkspace && !one.damage);
  return {
    key: { id: `invoke ${declaration.id} ${name}`, label: name },
    kind: 'entry',
    name,
    span: methods[0]?.nameSpan,
    points: pointsOf(methods, isStrict ? undefined : marker?.is(EXECUTE) ? 'possible' : 'none'),
    fault:
      isAbsent && isJavaObject(args[0])
        ? { span, message: `${declaration.name} has no @${marker.name} method to invoke.` }
        : undefined,
  };
}

/** Does the injection and notes its call as a point; or, in the workbench, leaves both for later. */
function record(
  explorer: Explorer,
  declaration: JavaClass,
  scope: Scope,
  { span }: Call,
  injection: Injection,
): Outcome | undefined {
  const {
    resolver,
    place,
    runtime: {
      evaluator: { path, isCaught },
    },
  } = explorer;
  const demand = explorer.failures.isExpected ? 'none' : isCaught ? 'possible' : undefined;
  const pointOf = (by: Resolver, outcome: Outcome): Point => ({
    key: keyOfClass(declaration),
    span,
    via: 'lookup',
    conditions: path,
    demand,
    answer: lazy(() => by.answer(outcome, requestForType(declaration.rawType, place), scope)),
  });
  if (scope.context.isInWorkbench && !explorer.isSettled) {
    resolver.run.postponed.push({ target: declaration, inject: (later) => pointOf(later, injection(later)) });
    return undefined;
  }
  const outcome = injection(resolver);
  explorer.lookups.push(pointOf(resolver, outcome));
  return outcome;
}
