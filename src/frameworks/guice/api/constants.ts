import type { Constant } from '../../../evaluator/values';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { JavaType } from '../../../languages/jvm/types';

const BOXES: Readonly<Record<string, string>> = {
  int: 'Integer',
  long: 'Long',
  short: 'Short',
  byte: 'Byte',
  double: 'Double',
  float: 'Float',
  char: 'Character',
  String: 'String',
};
const DECLARED_TYPE = 'int|long|short|byte|double|float|char|String|Integer|Long|Short|Byte|Double|Float|Character';

/**
 * The simple name of the class that `bindConstant().to(…)` binds. The evaluator's numbers and characters have no Java type, so it is
 * read from the argument as `written`, or from the declaration of that name in the `file`. Undefined if neither tells.
 */
export function constantClassName({ value }: Constant, written: string, file: string): string | undefined {
  if (typeof value === 'boolean') return 'Boolean';
  if (typeof value === 'string' && value.length !== 1) return 'String';
  const declared =
    /^\((\w+)\)/.exec(written)?.[1] ??
    (/^[A-Za-z_]\w*$/.test(written) ? new RegExp(`\\b(${DECLARED_TYPE})\\s+${written}\\b`).exec(file)?.[1] : undefined);
  if (declared) return BOXES[declared] ?? declared;
  if (typeof value === 'string') return written.startsWith("'") ? 'Character' : 'String';
  if (!/^[-+*/()\s]*\d[\da-fA-FxXlL_.\s+*/()-]*$/.test(written)) return undefined;
  if (/[lL]/.test(written)) return 'Long';
  if (/0[xX]/.test(written)) return 'Integer';
  return /[fF]/.test(written) ? 'Float' : /[.dDeE]/.test(written) ? 'Double' : 'Integer';
}

/** The declared type of what is written as `Limits.TIMEOUT`, if only one class of the workspace fits. */
export function typeOfConstantField(program: JavaProgram, written: string): JavaType | undefined {
  const [, className, fieldName] = /^(?:\w+\.)*(\w+)\.(\w+)$/.exec(written) ?? [];
  const holders =
    className && fieldName
      ? program.classesNamed(className).filter(({ definition }) => definition?.file?.mentions(fieldName))
      : [];
  return holders.length === 1 ? holders[0]?.fields.find(({ name }) => name === fieldName)?.type : undefined;
}
