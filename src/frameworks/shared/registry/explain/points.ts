import type { Advice } from '../../../../graph/wiring';
import type { ErasedType } from '../../../../languages/ecmascript/runtime/declared-type';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { ProgramRun } from '../read/program-run';


export const WHY_ERASED: Readonly<Record<ErasedType['why'], string>> = {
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

