import type { JavaConstant } from '../../../../languages/jvm/runtime/values';

const CONSTANT_CLASSES = ['Integer', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Character', 'String'];

/**
 * The simple name of the class that `bindConstant().to(…)` binds: that of the variable or cast that gave the value, or else
 * that of the literals as `written`. Undefined if neither tells.
 */
export function constantClassName(
  { value, declaredType }: JavaConstant,
  written: () => string | undefined,
): string | undefined {
  if (typeof value === 'boolean') return 'Boolean';
  if (typeof value === 'string' && value.length !== 1) return 'String';
  const declared = declaredType?.();
  if (declared?.kind === 'primitive') return declared.box.declaration.name;
  if (declared?.kind === 'class' && CONSTANT_CLASSES.includes(declared.declaration.name))
    return declared.declaration.name;
  return written() ?? (typeof value === 'string' ? 'String' : undefined);
}
