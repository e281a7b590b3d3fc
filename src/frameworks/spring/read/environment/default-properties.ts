import { type Item, stringOf } from '../../../../evaluator/values';
import { type Launch, setProperty } from '../launch/launch';

/** A placeholder that only a run fills. */
const UNCERTAIN = '${}';

/** Takes a `key=value` or a map. An uncertain value leaves only its own name open. */
export function addDefaultProperties(launch: Launch, { value: given, when }: Item, isCertain: boolean): void {
  const properties = new Map<string, string>();
  const assignment = stringOf(given);
  if (assignment !== undefined) setProperty({ properties }, assignment);
  else if (given.kind !== 'map') launch.hasUnreadDefaults = true;
  for (const entry of given.kind === 'map' ? given.entries : []) {
    const name = stringOf(entry.key);
    const text = entry.when.length === 0 && entry.value.kind === 'constant' ? String(entry.value.value) : UNCERTAIN;
    if (name === undefined) launch.hasUnreadDefaults = true;
    else properties.set(name, text);
  }
  for (const [name, value] of properties)
    launch.defaultProperties.set(name, isCertain && when.length === 0 ? value : UNCERTAIN);
}
