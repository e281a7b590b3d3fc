import type { Call, Item } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { addInjectable } from '../../shared/registry/explain/fixes';
import { labelOf } from '../../shared/registry/keys';
import type { Need, DefinitionError, Registration } from '../../shared/registry/model';
import { requiredCount } from '../../shared/registry/read/points';
import { INVERSIFY } from '../libraries';
import type { InversifyRun } from '../read/program-run';

/** Why the container does not see a parameter's type. */
export function explainNoTypes(run: InversifyRun, type: TypeScriptClass, { name }: ClassParameter): Advice {
  const start = `${type.name} has no token for ${name}`;
  return run.program.emitsMetadata(type.span.file)
    ? {
        message: `${start}: parameter types are read only on a class with @injectable().`,
        fixes: () => addInjectable(run, type, INVERSIFY),
      }
    : { message: `${start}: emitDecoratorMetadata is off, so every parameter needs @inject.` };
}

/** The container passes only `count` arguments, and nothing complains of the rest. */
export function unfilledParameters(run: InversifyRun, type: TypeScriptClass, count: number): DefinitionError[] {
  const parameter = type
    .parameters()
    ?.slice(count, requiredCount(type))
    .find(({ isOptional, isDecorated }) => !isOptional && !isDecorated);
  if (!parameter) return [];
  const { message, fixes } = explainNoTypes(run, type, parameter);
  return [
    {
      code: 'undefined-injection',
      span: parameter.span,
      isSilent: true,
      message,
      fixes,
      notes: [{ text: 'The constructor gets undefined.' }],
    },
  ];
}

export const LAZY_REMEDY = 'Write @inject(new LazyServiceIdentifier(() => …)), or move the token to a file of its own.';

export function lacksInjectable(run: InversifyRun, type: TypeScriptClass, message: string): DefinitionError {
  return { code: 'invalid-injection', span: type.span, message, fixes: () => addInjectable(run, type, INVERSIFY) };
}

export function nothingToUnbind(
  run: InversifyRun,
  name: string,
  token: Item,
  call: Call,
  inherited: readonly Registration[],
): DefinitionError {
  return {
    code: 'invalid-binding',
    span: call.span,
    message: `${name} throws, because this container has no binding of ${labelOf(token.value, token.span)} to take away.`,
    notes: inherited.map((other) => ({
      text: 'A parent container binds it; a plain bind hides that.',
      span: other.call?.span,
    })),
    fixes: () =>
      name === 'rebind' && run.program.textOf(call.nameSpan) === name
        ? [{ title: 'Use bind', edits: [{ span: run.program.rangeOf(call.nameSpan), text: 'bind' }] }]
        : [],
  };
}

export function explainNoTarget(token: Item): string {
  return `The binding of ${labelOf(token.value, token.span)} has no target: it needs a to…() call.`;
}

export function explainSelfOfNoClass(token: Item): string {
  return `toSelf() needs a class, which ${labelOf(token.value, token.span)} is not.`;
}

export function uninheritedPoints(
  run: InversifyRun,
  type: TypeScriptClass,
  bases: readonly TypeScriptClass[],
  lost: readonly { readonly name?: string }[],
): DefinitionError {
  return {
    code: 'undefined-injection',
    span: type.span,
    isSilent: true,
    message: `${type.name} gets undefined for ${lost.map(({ name }) => name).join(', ')}: a base class's points are injected only with @injectFromBase().`,
    fixes: () => addInjectable(run, type, INVERSIFY, bases.length > 1 ? 'injectFromHierarchy' : 'injectFromBase'),
  };
}

export function fewerThanBase(
  type: TypeScriptClass,
  count: number,
  base: TypeScriptClass,
  needs: readonly Need[],
): DefinitionError {
  return {
    code: 'invalid-injection',
    span: type.span,
    message: `${type.name} is injected with fewer values (${count}) than its base ${base.name} asks for (${needs.length}).`,
    notes: [{ text: `Mark the parameters that ${type.name} fills itself with @unmanaged().`, span: base.span }],
  };
}

export function explainLazyProperty(type: TypeScriptClass, need: Need): Advice {
  return {
    message: `${type.name} has no token for ${need.name}: this version reads a LazyServiceIdentifier only on a parameter.`,
  };
}

export function explainLacksInject(
  owner: TypeScriptClass,
  parameter: ClassParameter,
  decoration: Decoration | undefined,
): Advice {
  return {
    message: `${owner.name} has no token for ${parameter.name}: @${decoration?.name} needs an @inject beside it.`,
  };
}
