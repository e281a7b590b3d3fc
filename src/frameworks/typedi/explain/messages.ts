import type { Item } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import { isJavaScript } from '../../../languages/ecmascript/javascript-files';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Cause } from '../../shared/registry';
import { addInjectable } from '../../shared/registry/explain/fixes';
import type { DefinitionError, Edge } from '../../shared/registry/model';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { TYPEDI } from '../libraries';

const NAME_THE_TOKEN = { text: 'Name a token with @Inject(…).' };

export function causeOfAbsence({ token, key, registry }: Edge): Cause | undefined {
  const { run, parent } = registry;
  const [value] = parent?.own(key.id) ?? [];
  if (value) {
    return {
      text: 'but a named container does not get the values of the default one',
      note: { text: 'Set it with { id, value, global: true }, or in the named container too.', span: value.call?.span },
      fixes: () => [],
    };
  }
  if (!isClass(token) || token.isAbstract) return undefined;
  const service = token.decorations().find((decoration) => run.owns(decoration) && decoration.name === 'Service');
  if (service?.args[0]) {
    return {
      text: 'which is registered only under another id',
      note: { text: 'Ask for the id that @Service is given.', span: service.span },
      fixes: () => [],
    };
  }
  if (service) return undefined;
  return {
    text: 'which has no @Service()',
    note: { text: 'Since version 0.9, TypeDI builds only the classes that are registered.', span: token.span },
    fixes: () => addInjectable(run, token, TYPEDI, 'Service'),
  };
}

export function classAsToken({ program }: ProgramRun, { span }: Item): Advice {
  const name = program.textOf(span);
  return {
    message: `@Inject calls a function that it is given, and the class ${name} cannot be called.`,
    fixes: () => [{ title: `Inject () => ${name}`, edits: program.editing.wrap(span, '() => ', '') }],
  };
}

export function noTypeToInject(
  run: ProgramRun,
  owner: TypeScriptClass,
  point: ClassParameter | ClassMember,
  isOldParameter: boolean,
): Advice {
  const { text } = point.type();
  const cause = !run.program.emitsMetadata(owner.span.file)
    ? whyNoTypes(owner)
    : isOldParameter
      ? 'before version 0.9, a bare @Inject() works only on properties'
      : `its type ${text ? `${text} is no class at run time` : 'is not written'}`;
  return { message: `${owner.name} has no token for ${point.name}: ${cause}.`, notes: [NAME_THE_TOKEN] };
}

export function parameterWithoutToken(owner: TypeScriptClass, parameter: ClassParameter): Advice {
  const message = `${owner.name} has no token for ${parameter.name}: its type ${parameter.type().text} is no service.`;
  return { message, notes: [NAME_THE_TOKEN] };
}

export function leftUndefined(
  owner: TypeScriptClass,
  parameter: ClassParameter,
  early: Advice | undefined,
): DefinitionError {
  const { text } = parameter.type();
  const cause = early?.message ?? `Its type ${text ? `${text} is no class at run time` : 'is not written'}.`;
  return {
    code: 'undefined-injection',
    span: parameter.span,
    isSilent: true,
    message: `${owner.name} gets undefined for ${parameter.name}. ${cause}`,
    notes: early?.notes ?? [NAME_THE_TOKEN],
  };
}

export function lacksTypes(run: ProgramRun, owner: TypeScriptClass, first: ClassParameter): DefinitionError {
  const emits = run.program.emitsMetadata(owner.span.file);
  return {
    code: 'undefined-injection',
    span: first.span,
    isSilent: true,
    message: `${owner.name} gets the container in place of its parameters: ${emits ? 'it has no decorator, so their types are not recorded' : whyNoTypes(owner)}.`,
    fixes: () => (emits ? addInjectable(run, owner, TYPEDI, 'Service') : []),
  };
}

function whyNoTypes({ span }: TypeScriptClass): string {
  return isJavaScript(span.file) ? 'JavaScript records no types' : 'emitDecoratorMetadata is off';
}
