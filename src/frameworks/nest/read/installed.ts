import type { LibraryValue, Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { type Token, tokenOf } from '../tokens';

/** The class or dynamic module that an installed package's code gives for a module that is not one of the known ones. */
export function installedModule(runtime: Runtime, value: LibraryValue): Value | undefined {
  const module = runtime.installed.valueOf(value);
  return isClass(module) || (module?.kind === 'object' && isClass(module.fields.get('module'))) ? module : undefined;
}

/** The token as the installed package's own modules spell it: the string or symbol behind an exported constant. */
export function installedToken(runtime: Runtime, { value }: Token): Token | undefined {
  const inside = value.kind === 'library' ? runtime.installed.valueOf(value) : undefined;
  return inside?.kind === 'constant' || inside?.kind === 'token' || inside?.kind === 'class'
    ? tokenOf(inside)
    : undefined;
}
