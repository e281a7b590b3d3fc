import { type Value, unknown } from '../../../../evaluator/values';
import type { JavaHandle } from '../../../../languages/jvm/runtime/values';
import type { Target } from '../../model';
import type { KeyReading } from '../../keys';

/** What is known of a `Provider` that Guice made: the key that it looks up, its one value, or what it binds a key to. */
interface ProviderFacts {
  readonly key?: KeyReading;
  readonly provided?: Value;
  readonly target?: Target;
}

interface ProviderHandle extends JavaHandle {
  readonly provider?: ProviderFacts;
}

export function providerHandle(provider: ProviderFacts, get?: JavaHandle['invoke']): ProviderHandle {
  return {
    kind: 'handle',
    javaClass: 'com.google.inject.Provider',
    provider,
    invoke:
      get ?? ((_name, { span }) => provider.provided ?? unknown('it comes from a provider', span, provider.key?.type)),
  };
}

export function providerIn(value: Value): ProviderFacts | undefined {
  return value.kind === 'handle' ? (value as ProviderHandle).provider : undefined;
}
