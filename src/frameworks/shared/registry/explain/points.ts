import type { Item } from '../../../../evaluator/values';
import type { Advice } from '../../../../graph/wiring';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../../languages/ecmascript/runtime/class-parts';
import type { DeclaredType, ErasedType } from '../../../../languages/ecmascript/runtime/declared-type';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { ProgramRun } from '../read/program-run';
import { injectByName } from './fixes';

const WHY_ERASED: Readonly<Record<ErasedType['why'], string>> = {
  interface: 'is an interface, which does not exist at run time',
  alias: 'is a type alias, which does not exist at run time',
  enum: 'is an enum, which is no class',
  'type-import': 'is imported with `import type`, so the class is not there at run time',
  nullable: 'is a union, which the compiler records as Object',
  unnamed: 'is no class',
  absent: 'is not written',
};

/** Says so if a name in a decorator or a parameter's type has no value yet when its class is defined. */
export function explainEarlyUse(run: ProgramRun, span: Span, remedy: string): Advice | undefined {
  const early = run.earlyUseAt(span);
  if (!early) return undefined;
  const cause =
    early.cycle.length === 0
      ? 'it is declared further down'
      : `${early.cycle.map(nameOf).join(' and ')} import each other`;
  return {
    message: `${early.name} is not defined yet when this class is decorated, because ${cause}.`,
    notes: [{ text: remedy }],
  };
}

export function explainErased(
  run: ProgramRun,
  owner: TypeScriptClass,
  parameter: ClassParameter,
  type: DeclaredType & ErasedType,
  library: string,
): Advice {
  const subject = type.text ? `its type ${type.text}` : 'its type';
  return {
    message: `${owner.name} has no token for ${parameter.name}: ${subject} ${WHY_ERASED[type.why]}.`,
    notes: [{ text: 'Name the token with @inject(…).' }],
    fixes: () => injectByName(run, parameter, library),
  };
}

export function explainUndefinedToken(run: ProgramRun, written: Item): Advice {
  return { message: `The token ${run.program.textOf(written.span)} is undefined.` };
}
