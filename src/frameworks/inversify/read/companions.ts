import type { Evaluator } from '../../../evaluator/evaluator';
import {
  type Call,
  callOf,
  callWith,
  type Handle,
  item,
  type LibraryCall,
  nativeFunction,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { resultOf } from '../../../languages/ecmascript/runtime/library';
import { flatMap } from '../../../model/collections';
import type { Key } from '../../../model/wiring';
import { keyOf } from '../../shared/registry/keys';
import type { Registry } from '../../shared/registry/read/registry';
import { PROVIDERS, SERVERS } from '../libraries';
import { InversifyContainer } from './container';
import type { InversifyRun } from './program-run';

// The libraries that bind classes by their decorators.

export function isProvideDecorator({ library, name }: Decoration): boolean {
  return PROVIDERS.has(library) && /^(provide|fluentProvide)\b/.test(name);
}

function isControllerDecorator({ library, name }: Decoration): boolean {
  return SERVERS.test(library) && name.toLowerCase() === 'controller';
}

export function interceptCompanion(run: InversifyRun, call: LibraryCall): Value | undefined {
  const {
    library,
    name,
    args: [container],
  } = call;
  if (PROVIDERS.has(library) && name === 'buildProviderModule') {
    const module = run.createModule(
      nativeFunction(({ args: [binder = UNDEFINED] }) => bindProvided(run, binder)),
      call,
    );
    run.providerModules.push(module);
    return module;
  }
  if (PROVIDERS.has(library) && name === 'fluentProvide') return fluentProvide(run.evaluator, call);
  if (!SERVERS.test(library) || !call.isNew || !(container instanceof InversifyContainer)) return undefined;
  container.openForLibrary({ reason: `${library} binds services of its own`, span: call.span });
  run.postponed.push(() => {
    for (const type of decoratedClasses(run).filter((candidate) =>
      candidate.decorations().some(isControllerDecorator),
    )) {
      run.lookUp(
        container,
        run.needOf(item(type, type.span), { span: type.span, via: 'lookup', builds: 'itself' }),
        call,
      );
    }
  });
  return resultOf(call);
}

/** Whether a container, or one above it, has loaded `buildProviderModule()`. */
export function seesProviders({ providerModules }: InversifyRun, registry: Registry): boolean {
  return providerModules.some(({ containers }) => registry.chain().some((one) => containers.has(one)));
}

/** The class that has a key in its `@provide`, loaded or not. */
export function providerOf(run: InversifyRun, key: Key): { type: TypeScriptClass; decoration: Decoration } | undefined {
  const { index, workspace } = run.program;
  const importing = flatMap(PROVIDERS, (library) => index.filesImporting(library));
  if (importing.length === 0) return undefined;
  // A decorator of the program's own may apply `provide` in a file that does not import it.
  for (const file of new Set([...run.loaded, ...importing.filter((one) => !workspace.sourceSetOf(one).test)])) {
    for (const type of run.decoratedClassesIn(file)) {
      const decoration = type
        .decorations()
        .find((one) => isProvideDecorator(one) && keyOf(one.args[0] ?? type, one.span)?.id === key.id);
      if (decoration) return { type, decoration };
    }
  }
  return undefined;
}

function decoratedClasses(run: InversifyRun): TypeScriptClass[] {
  return [...run.loaded].flatMap((file) => run.decoratedClassesIn(file));
}

function bindProvided(run: InversifyRun, binder: Value): Value {
  const { evaluator } = run;
  for (const type of decoratedClasses(run)) {
    for (const {
      items: [token = item(type, type.span)],
      args: [, refine],
      span,
    } of type.decorations().filter(isProvideDecorator)) {
      const bind = binder.kind === 'object' ? evaluator.readMember(binder, 'bind', span) : binder;
      const syntax = evaluator.invoke(evaluator.apply(bind, callOf([token], span)), 'to', callWith([type], span));
      if (refine && refine.kind !== 'constant') evaluator.apply(refine, callWith([syntax], span));
    }
  }
  return UNDEFINED;
}

/** `fluentProvide(token).inSingletonScope().done()` is a `provide` whose second argument repeats the calls on the binding. */
function fluentProvide(
  evaluator: Evaluator,
  start: LibraryCall,
  steps: readonly (readonly [string, Call])[] = [],
): Handle {
  const replay = nativeFunction(({ args: [syntax = UNDEFINED] }) =>
    steps.reduce((value, [name, call]) => evaluator.invoke(value, name, call), syntax),
  );
  return {
    kind: 'handle',
    invoke: (name, call) =>
      name === 'done'
        ? resultOf({ ...start, ...callOf([...start.items.slice(0, 1), item(replay, call.span)], start.span) })
        : fluentProvide(evaluator, start, [...steps, [name, call]]),
  };
}
