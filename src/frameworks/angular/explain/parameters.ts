import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType, ErasedType } from '../../../languages/ecmascript/runtime/declared-type';
const TYPE_FAULTS = {
  interface: 'is an interface',
  alias: 'is a type alias',
  enum: 'is an enum',
  'type-import': 'is imported as a type only',
  nullable: 'is a union',
  unnamed: 'is no class',
  absent: 'is not written',
};

export function explainUndecorated(owner: TypeScriptClass, name: string): string {
  return `${owner.name} has no Angular decorator, so Angular cannot tell what to pass for ${name}.`;
}

export function explainErased(owner: TypeScriptClass, name: string, type: DeclaredType & ErasedType): string {
  return `Angular has no token for ${name} of ${owner.name}: its type ${type.text}${type.text && ' '}${TYPE_FAULTS[type.why]}.`;
}
