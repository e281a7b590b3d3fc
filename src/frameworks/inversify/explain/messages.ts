import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import { addInjectable } from '../../shared/registry/explain/fixes';
import type { DefinitionError } from '../../shared/registry/model';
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

