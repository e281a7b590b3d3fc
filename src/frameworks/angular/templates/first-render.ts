import { constant, isExact, type Value } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/typescript/runtime/class';
import { isExport } from '../../../languages/typescript/runtime/library';
import { CORE } from '../model';
import type { AngularApi } from '../reading/api';

const TEST = /^\s*(!?)\s*([\w$]+)(?:\(\))?\s*(?:;|$)/;
const LOOP = /\sof\s+(?:([\w$]+)(?:\(\))?|(\[\s*[^\s\]][^\]]*\]))\s*(?:;|$)/;

/**
 * Whether a block or structural directive surely shows its content when the component is first rendered. That is known only for
 * a test or a loop over a literal, or over a field that keeps its first value.
 */
export function isShownAtOnce(api: AngularApi, component: TypeScriptClass, construct: string, expression: string): boolean {
  if (construct === 'defer') return /^\s*on immediate\s*$/.test(expression);
  if (construct === 'if' || construct === 'ngIf') {
    const [, not, name] = TEST.exec(expression) ?? [];
    const value = name === 'true' || name === 'false' ? constant(name === 'true') : settledField(api, component, name);
    return value?.kind === 'constant' && Boolean(value.value) !== Boolean(not);
  }
  if (construct !== 'for' && construct !== 'ngFor') return false;
  const [, name, literal] = LOOP.exec(expression) ?? [];
  const value = settledField(api, component, name);
  return literal !== undefined || (value?.kind === 'list' && value.items.length > 0 && isExact(value.items));
}

/** The first value of a field or signal that the component never sets again. */
export function settledField({ consumers, program }: AngularApi, component: TypeScriptClass, name: string | undefined): Value | undefined {
  const field = name && component.members().find((member) => member.name === name);
  if (!field || field.isDecorated) return undefined;
  const assignment = new RegExp(`\\.${name.replaceAll('$', '\\$')}\\s*(=[^=]|\\.(set|update)\\b)`);
  if (program.mentions(component.declaration, assignment)) return undefined;
  const { result } = consumers.ofClass(component);
  const value = result.kind === 'object' ? result.fields.get(name) : undefined;
  return value?.kind === 'library' && isExport(value, CORE, 'signal()') ? value.call?.args[0] : value;
}
