import { optionsOf } from '../../../evaluator/choices';
import type { Call, Value } from '../../../evaluator/values';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOf, partsOf } from '../../../languages/jvm/types';
import type { Demand } from '../../../model/wiring';
import { isKoinName } from '../names';
import type { Reader } from './reader';

/** An entry point follows every call for this many steps, and then only those that have to do with Koin. */
const FREE_STEPS = 20_000;

/** What is being run. Code that uses a container at some later time goes by how surely it runs. */
type Purpose = 'entry point' | 'definition' | Demand;

/** Every member that uses Koin is run by itself, so a call is followed only for what its caller adds: values, order and certainty. */
export function isWorthRunning(reader: Reader, purpose: Purpose, method: JavaMethod, { args }: Call): boolean {
  const { evaluator, fields } = reader.runtime;
  const { owner, isConstructor, syntax, typeParameters } = method;
  const isForConstant = fields.initialization !== undefined;
  if (purpose === 'entry point' && !isForConstant && evaluator.steps < FREE_STEPS) return true;
  if (syntax.accessorOf || args.some(holdsHandle)) return true;
  const usesKoin = reader.usesKoin(method);
  if (usesKoin && (purpose !== 'possible' || typeParameters.length > 0)) return true;
  if (isConstructor) return isForConstant || owner.has('object') || owner.kind === 'enum';
  const mayGiveWiring = (): boolean =>
    partsOf(method.returnType).some((part) => isUninferred(part) || isKoinName(classOf(part)?.qualifiedName ?? ''));
  return (purpose === 'entry point' || purpose === 'definition' || isForConstant || usesKoin) && mayGiveWiring();
}

function holdsHandle(argument: Value): boolean {
  return optionsOf(argument).some(({ value }) =>
    value.kind === 'list' ? value.items.some((one) => one.value.kind === 'handle') : value.kind === 'handle',
  );
}
