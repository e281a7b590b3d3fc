import { withSupertypes } from '../hierarchy';
import type { JavaClass } from '../java-class';

/** The compiler's no-arg plugin gives the class a constructor without parameters, which only reflection sees. */
export function getsNoArgConstructor(declaration: JavaClass): boolean {
  const { noArg = [] } = declaration.sourceSet.kotlin ?? {};
  const isMarked = (one: JavaClass): boolean =>
    one.annotations.some(({ type }) => type.is(...noArg) || type.annotation(...noArg));
  return declaration.isKotlin && noArg.length > 0 && withSupertypes(declaration).some(isMarked);
}
