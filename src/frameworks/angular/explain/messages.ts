import type { Advice } from '../../../graph/wiring';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Note } from '../../../model/finding';
import type { Application } from '../rules/application';
import { selfProvisionOf } from '../rules/environment';
import { describesElement } from '../rules/built-ins';
import type { AngularBinding, AngularKey, DeadEnd, Request } from '../model';
import { isInjectionToken, looksAlike } from '../read/keys';
import { isDeclarable, metadataOf } from '../read/metadata';
import { missingProviderFixes } from './fixes';
import { adviceOnLibraryKey, bestRemedies, nameOfRemedy } from './libraries';

const NOTE_LIMIT = 6;

export function explainMissing(
  application: Application,
  request: Request,
  consumer: AngularBinding,
  end: DeadEnd,
): Advice {
  const { label } = request.key;
  const subject =
    request.via === 'link' && !request.isOfLibrary
      ? `${consumer.name} stands for ${label}`
      : `${consumer.name} needs ${label}`;
  const advice = adviceOnLibraryKey(
    application.api,
    request.key,
    consumer,
    end,
    application.bootstrap.test ? 'test' : 'application',
  );
  const near = nearMatches(application, request, consumer, end);
  const shown = consumer.module?.name ?? consumer.name;
  const where = end.use
    ? [{ span: end.use.span, text: `It is not served where the template of ${end.use.view.name} shows ${shown}.` }]
    : [];
  return {
    message: `${subject}, ${causeOf(application, request, consumer, end)}.${advice ? ` ${advice}` : ''}`,
    notes: [...where, ...near.slice(0, NOTE_LIMIT), ...aboutKey(application, request.key)],
    fixes: () => missingProviderFixes(application, request, consumer, end),
  };
}

function causeOf(
  { root, bootstrap }: Application,
  { key, self, host, skipSelf }: Request,
  { place }: AngularBinding,
  end: DeadEnd,
): string {
  if (describesElement(key))
    return place.environment ? 'which exists only on an ng-template or behind a *' : 'which only an element can give';
  if (self)
    return `which its own ${place.environment ? 'element' : 'injector'} does not provide, and self looks no further`;
  if (host && place.environment)
    return `which nothing in the view of ${end.host?.name ?? 'its host'} provides, and host looks no further`;
  if (bootstrap.test && !skipSelf) return 'which the testing module does not provide';
  if (place.environment)
    return `which no element ${skipSelf ? 'above' : 'around'} it and no environment injector provides`;
  if (skipSelf) return 'which no injector above its own provides';
  if (end.environment === root) return 'which the root injector does not provide';
  return `which is not provided in or above ${end.environment?.group.name ?? 'its injector'}`;
}

/** Providers that look as if they would do, each with the reason why not. */
function nearMatches(
  { environments, tree, root }: Application,
  request: Request,
  consumer: AngularBinding,
  end: DeadEnd,
): Note[] {
  const { key, self, host, skipSelf } = request;
  const isOnElement = consumer.place.environment !== undefined;
  const stopsEarly = self || (host && isOnElement);
  const elsewhere = isOnElement
    ? 'which is not above it here'
    : `which the injector of ${consumer.name} does not reach`;
  const unseen = stopsEarly ? 'which this lookup does not reach' : elsewhere;
  const tables = [
    ...[...environments.keys()].map(({ table, group }) => ({
      table,
      text: `It is provided in ${group.name}, ${unseen}.`,
    })),
    ...[...tree.directives].flatMap(([type, { providers, viewProviders }]) => [
      {
        table: providers,
        text: `${type.name} has it in providers, ${type === end.host ? 'but host sees only its viewProviders' : unseen}.`,
      },
      {
        table: viewProviders,
        text: `${type.name} has it in viewProviders, which only its own template sees, not projected content.`,
      },
    ]),
  ];
  return tables.flatMap(({ table, text }) =>
    table.list.providers.flatMap(({ key: other, span, form, source, inLibrary }): Note[] => {
      const note = (sentence: string): Note[] => [{ span, text: sentence }];
      if (other.id === key.id)
        return note(skipSelf && table === root.table ? 'It is provided in root, which skipSelf passes over.' : text);
      if (inLibrary) return [];
      if (form === 'useClass' && source.value === key.value)
        return note(`It is built for ${other.label}, and not provided under its own name.`);
      if (!looksAlike(key, other)) return [];
      return note(
        `The ${other.label} of ${other.declaredAt?.file ?? 'a library'} is provided, but the same name does not make the same key.`,
      );
    }),
  );
}

function aboutKey({ api }: Application, key: AngularKey): Note[] {
  const { value, label, declaredAt: span } = key;
  const remedies = bestRemedies(api, key);
  if (remedies.length > 0)
    return remedies.map((remedy) => ({ text: `${nameOfRemedy(remedy)} of ${remedy.specifier} provides it.` }));
  const scope = selfProvisionOf(api.runtime, value)?.scope;
  if (scope)
    return isClass(scope)
      ? [{ span, text: `It is provided in ${scope.name}, which no injector on the way imports.` }]
      : [];
  if (isInjectionToken(value)) return [{ span, text: `${label} has no factory, so it needs a provider.` }];
  if (api.runtime.libraries.isMadeClass(value))
    return [{ span, text: `${label} is made without providedIn, so it needs a provider.` }];
  if (!isClass(value)) return [];
  if (isDeclarable(value))
    return [{ span, text: `${label} is found only on the element that asks, or on one around it.` }];
  const role = metadataOf(value)?.role;
  if (role === 'Service') return [{ span, text: `${label} has autoProvided: false, so it needs a provider.` }];
  return [
    {
      span,
      text: `${label} has ${role ? '@Injectable() without providedIn' : 'no @Injectable()'}, so it needs a provider.`,
    },
  ];
}
