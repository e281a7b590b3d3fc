import { isClass } from '../../../languages/ecmascript/runtime/class';
import { OPENERS } from '../libraries';
import type { AngularBinding, AngularKey, DeadEnd } from '../model';
import type { AngularApi } from '../read/api';
import { isLibraryItem } from '../read/libraries/catalogue';
import { splitRef } from '../read/libraries/summary';
import { listedIn } from '../read/metadata';
import { remediesFor, type Remedy } from '../rules/remedies';

/** The best function and the best module that provide a library's key. */
export function bestRemedies({ runtime }: AngularApi, { value, usedAt }: AngularKey): Remedy[] {
  const all = isLibraryItem(value) && usedAt ? remediesFor(runtime, value, usedAt).filter(isForApplications) : [];
  return [all.find(({ form }) => form === 'function'), all.find(({ form }) => form !== 'function')].filter(
    (remedy) => remedy !== undefined,
  );
}

function isForApplications({ name }: Remedy): boolean {
  return !name.includes('Testing');
}

export function nameOfRemedy({ name, form }: Remedy): string {
  return form === 'module' ? name : form === 'function' ? `${name}()` : `${name}.forRoot()`;
}

/** The name of the service that gives a key to the components that it opens. */
export function openerOf({ id }: AngularKey): string | undefined {
  const [opener] = [...OPENERS]
    .filter(([, keys]) => keys.includes(id))
    .map(([service]) => splitRef(service))
    .filter(({ module }) => id.startsWith(`${module}#`));
  return opener?.name;
}

/** What to do about a missing key of a library, as a sentence. */
export function adviceOnLibraryKey(
  api: AngularApi,
  key: AngularKey,
  { type }: AngularBinding,
  { use }: DeadEnd,
  owner: 'application' | 'test',
): string | undefined {
  const { value, label } = key;
  if (!isLibraryItem(value)) return undefined;
  const opener = openerOf(key);
  if (opener)
    return `Only a component that ${opener} opens is given it${use ? `, and here the template of ${use.view.name} shows it` : ''}.`;
  const [best] = bestRemedies(api, key);
  if (best) return `Add ${nameOfRemedy(best)} to the ${owner}'s ${best.form === 'function' ? 'providers' : 'imports'}.`;
  switch (value.declaration.kind) {
    case 'Pipe': {
      const isImported =
        isClass(type) &&
        listedIn(api.runtime, type, 'imports').some((leaf) => api.runtime.libraries.find(leaf.value) === value);
      return `${isImported ? `Having ${label} in imports` : 'Importing a pipe'} serves only the template: to inject it, list it in providers.`;
    }
    case 'Component':
    case 'Directive':
      return `It is found only on an element that has ${label}${value.declaration.selector ? ` (${value.declaration.selector.replace(/\s+/g, ' ').trim()})` : ''}, or inside one.`;
    case 'Injectable':
      return `${value.library} does not provide it by itself: list it in providers.`;
    default:
      return undefined;
  }
}
