import type { Evaluator } from '../../../../evaluator/evaluator';
import { type Call, type Item, type UnknownValue, type Value, item } from '../../../../evaluator/values';
import type { JavaMethod } from '../../members';
import { typeLabel } from '../../types';
import { isJavaObject } from '../values';

/** What code that is not read may do to the collections that it has. */

const FILLS_ARGUMENT =
  /^(addAll|addTo|putAll|copy|copyInto|arraycopy|drainTo|toArray|fill|setAll|replaceAll|remove\w*|retainAll)$/;
const CHANGES_RECEIVER = /^(remove\w*|replace\w*|retainAll|clear|compute\w*|merge|poll\w*|pop|take)$/;
const ONLY_ADDS = /^(add|copy|arraycopy|drain|toArray)/;

/** From now on the collection may hold anything more; and, unless `keepsItems`, may have lost what it held. */
export function loosen({ branches }: Evaluator, collection: Value, reason: UnknownValue, keepsItems: boolean): void {
  if ((collection.kind !== 'list' && collection.kind !== 'map') || !reason.span) return;
  const uncertain = <T extends Item>(found: T): T =>
    keepsItems ? found : { ...found, when: [...found.when, branches.fresh('it stays in the collection')] };
  const value = { ...reason, type: undefined };
  const more = { ...item(value, reason.span), many: true };
  if (collection.kind === 'list') collection.items = [...collection.items.map(uncertain), more];
  else collection.entries.splice(0, Infinity, ...collection.entries.map(uncertain), { ...more, key: value });
}

/** `method` is given for the workspace's own code, which fills a collection if it has nothing to return. */
export function noteUnreadCall(
  evaluator: Evaluator,
  name: string,
  { args }: Call,
  result: UnknownValue,
  receiver?: Value,
  method?: JavaMethod,
): void {
  if (receiver && CHANGES_RECEIVER.test(name)) loosen(evaluator, receiver, result, false);
  if (method && typeLabel(method.returnType) === 'void') {
    // An abstract method that is handed an object is a plug-in's turn to add to it.
    const held = args.flatMap((value) =>
      method.isAbstract && isJavaObject(value) ? [...value.fields.values()] : [value],
    );
    for (const value of held) loosen(evaluator, value, result, true);
  } else if (FILLS_ARGUMENT.test(name)) {
    const target = args[name === 'arraycopy' ? 2 : 0];
    if (target && (!receiver || /^(toArray|drainTo|copyInto)$/.test(name)))
      loosen(evaluator, target, result, ONLY_ADDS.test(name));
  }
}
