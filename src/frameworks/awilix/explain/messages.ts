import { type Call, type Item, stringOf } from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { isNamespace } from '../../../languages/ecmascript/runtime/namespace';
import type { Span } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import type { Cause } from '../../shared/registry';
import type { DefinitionError, Edge, Node } from '../../shared/registry/model';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { routineOf } from '../read/building';
import { camelCase, stemOf } from '../read/load-modules';
import type { Resolver } from '../read/resolver';
import { AwilixContainer } from '../rules/container';
import { callOnResolver, wrapInResolver } from './fixes';

export function causeOfAbsence({ registry, token, key }: Edge): Cause | undefined {
  if (!(registry instanceof AwilixContainer)) return undefined;
  const name = camelCase(stringOf(token) ?? '');
  const family = registry.family();
  const skipped = family.flatMap((one) => one.skippedModules).find(({ file }) => camelCase(stemOf(file)) === name);
  if (skipped) {
    return {
      text: `but loadModules passes over ${nameOf(skipped.file)}`,
      note: {
        text: 'It takes a class or function that is the default export, and others only if they have RESOLVER.',
        span: skipped.pattern,
      },
      fixes: () => [],
    };
  }
  const isInScope = registry.run.registries.some((other) => other.parent && other.own(key.id).length > 0);
  if (!isInScope || !registry.isStrict || registry.parent) return undefined;
  return {
    text: 'which only a scope has',
    note: { text: 'In strict mode a singleton is built by the root container, whichever scope asks for it.' },
    fixes: () => [],
  };
}

export function notCallable(
  { program }: ProgramRun,
  name: string,
  { value, span }: Item,
  call: Call,
): DefinitionError | undefined {
  const isObject = (value.kind === 'object' && !value.rest) || isNamespace(value);
  if (!isObject && value.kind !== 'constant') return undefined;
  const found =
    value.kind === 'constant' ? (value.value === undefined ? 'undefined' : `a ${typeof value.value}`) : 'an object';
  return {
    code: 'invalid-binding',
    span: call.span,
    message: `${name} takes a ${name === 'asClass' ? 'class' : 'function'}, but ${program.textOf(span)} is ${found}.`,
    notes: [
      { text: 'See what its file exports, and whether two files require each other. A ready object takes asValue.' },
    ],
  };
}

export function notAResolver(run: ProgramRun, written: Item): DefinitionError {
  const { value, span } = written;
  const wrapper = isClass(value) ? 'asClass' : value.kind === 'function' ? 'asFunction' : 'asValue';
  return {
    code: 'invalid-binding',
    span,
    message: `This is registered without ${wrapper}, so Awilix cannot resolve it.`,
    fixes: () => wrapInResolver(run, span, wrapper),
  };
}

export function singletonInScope(run: ProgramRun, { label }: Key, span: Span): DefinitionError {
  return {
    code: 'scope-mismatch',
    span,
    message: `${label} is a singleton, which strict mode does not allow in a scope.`,
    fixes: () => callOnResolver(run, span, 'scoped', `Make ${label} scoped`),
  };
}

/** In PROXY mode the cradle is the only argument. */
export function positionalParameters(
  run: ProgramRun,
  { form, target }: Resolver,
  span: Span,
): DefinitionError | undefined {
  const routine = form === 'class' || form === 'function' ? routineOf(target.value) : undefined;
  const [first, second] = routine?.signature ?? [];
  if (!routine || !first?.name || !second?.name || second.hasDefault || second.isOptional || second.isRest)
    return undefined;
  const name = routine.name || 'The function';
  return {
    code: 'undefined-injection',
    span: second.span,
    isSilent: true,
    message: `${name} gets undefined for ${second.name}: in PROXY mode Awilix passes one object, which ends up in ${first.name}.`,
    notes: [{ text: 'Destructure that object, or use CLASSIC mode.', span }],
    fixes: () => callOnResolver(run, span, 'classic', `Inject ${name} in CLASSIC mode`),
  };
}

interface Lived {
  readonly node: Node;
  readonly lifetime: string;
}

export function lifetimeLeak({ span, registry: { run } }: Edge, owner: Lived, needed: Lived, isSure: boolean): Report {
  const give = ({ node }: Lived, { lifetime }: Lived): ReturnType<typeof callOnResolver> => {
    const method = lifetime.toLowerCase();
    return node.span ? callOnResolver(run, node.span, method, `Make ${node.key.label} ${method}`) : [];
  };
  const describe = ({ lifetime }: Lived): string => (lifetime === 'SINGLETON' ? 'a singleton' : lifetime.toLowerCase());
  return {
    code: 'scope-mismatch',
    severity: isSure ? 'error' : 'warning',
    span,
    key: needed.node.key.label,
    message: `${owner.node.name} is ${describe(owner)} and needs ${needed.node.key.label}, which is ${describe(needed)}. Strict mode refuses a dependency that lives shorter than its consumer.`,
    notes: [{ text: `${needed.node.key.label} is registered here.`, span: needed.node.span }],
    fixes: () => [...give(owner, needed), ...give(needed, owner)],
  };
}
