import type { Advice } from '../../graph/wiring';
import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../languages/ecmascript/runtime/class-parts';
import { addInjectable, requiredCount } from '../shared/registry/points';
import type { Flaw } from '../shared/registry/types';
import { INVERSIFY } from './dialect';
import type { InversifyWorld } from './world';

/** Why the container does not see a parameter's type. */
export function explainNoTypes(world: InversifyWorld, type: TypeScriptClass, { name }: ClassParameter): Advice {
  const start = `${type.name} has no token for ${name}`;
  return world.program.emitsMetadata(type.span.file)
    ? {
        message: `${start}: parameter types are read only on a class with @injectable().`,
        fixes: () => addInjectable(world, type, INVERSIFY),
      }
    : { message: `${start}: emitDecoratorMetadata is off, so every parameter needs @inject.` };
}

/** The container passes only `count` arguments, and nothing complains of the rest. */
export function unfilledParameters(world: InversifyWorld, type: TypeScriptClass, count: number): Flaw[] {
  const parameter = type
    .parameters()
    ?.slice(count, requiredCount(type))
    .find(({ isOptional, isDecorated }) => !isOptional && !isDecorated);
  if (!parameter) return [];
  const { message, fixes } = explainNoTypes(world, type, parameter);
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
