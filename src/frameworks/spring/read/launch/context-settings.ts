import { type Call, type Item, booleanOf, stringOf } from '../../../../evaluator/values';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import type { Conditions } from '../../../../model/condition';
import { addDefaultProperties } from '../environment/default-properties';
import { type Launch, ALLOWS_CYCLES, ALLOWS_OVERRIDING, IS_LAZY, WEB_TYPE } from './launch';

const SWITCHES: ReadonlyMap<string, string> = new Map([
  ['allowCircularReferences', ALLOWS_CYCLES],
  ['setAllowCircularReferences', ALLOWS_CYCLES],
  ['setAllowBeanDefinitionOverriding', ALLOWS_OVERRIDING],
  ['lazyInitialization', IS_LAZY],
  ['setLazyInitialization', IS_LAZY],
]);

/** False unless the call sets a switch, profiles or properties. `born` are the conditions under which the context was made. */
export function changeSetting(
  runtime: JavaRuntime,
  launch: Launch,
  born: Conditions,
  method: string,
  { args, items }: Call,
): boolean {
  const isCertain = runtime.evaluator.since(born).length === 0;
  switch (method) {
    case 'web':
    case 'setWebApplicationType':
      launch.properties.set(WEB_TYPE, '${}');
      return true;
    case 'setActiveProfiles':
    case 'addActiveProfile':
    case 'setAdditionalProfiles':
    case 'profiles':
      activate(launch, method, runtime.spread(items), isCertain);
      return true;
    case 'setDefaultProfiles': {
      const profiles = runtime.spread(items).map(({ value }) => stringOf(value));
      launch.properties.set('spring.profiles.default', profiles.join());
      return true;
    }
    case 'properties':
    case 'setDefaultProperties':
      for (const given of items.flatMap((one) => (one.value.kind === 'map' ? [one] : runtime.spread([one]))))
        addDefaultProperties(launch, given, isCertain);
      return true;
    default: {
      const setting = SWITCHES.get(method);
      if (setting) launch.properties.set(setting, String(booleanOf(args[0]) ?? true));
      return setting !== undefined;
    }
  }
}

function activate(launch: Launch, method: string, given: readonly Item[], isCertain: boolean): void {
  const isRead = isCertain && given.every(({ value, when }) => stringOf(value) !== undefined && when.length === 0);
  if (!isRead) launch.hasUnreadSettings = true;
  // Outside Boot and the web, a scan or a registration tests its conditions at once.
  const tested =
    launch.isBoot || launch.scopes.includes('*')
      ? []
      : launch.sources.filter(({ kind }) => kind === 'scan' || kind === 'class');
  for (const source of tested) source.earlierProfiles ??= launch.profiles ?? [];
  launch.profiles = [
    ...(method === 'setActiveProfiles' ? [] : (launch.profiles ?? [])),
    ...given.flatMap(({ value }) => stringOf(value) ?? []),
  ];
}
