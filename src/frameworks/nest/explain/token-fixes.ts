import { constant, stringOf } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { mapDefined, uniqueBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import { contains } from '../../../model/span';
import { bareName } from '../../shared/ecmascript/token-names';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { NestBinding } from '../rules/modules';
import { isLibraryString, type Snippet } from '../tokens';
import { decorator, joined, nameOf, snippetOf, textOf } from './snippets';
import { spellingOfProvider } from './spelling';
import { CHOICE_LIMIT, fixOf, SnippetWriter } from './writing';

/** Fixes that have a point name a token that its module can see. */

/** For a token that is misspelt, or a twin of the symbol that is provided. */
export function respell(application: Application, need: Need, consumer: NestBinding): Fix[] {
  const { key, written, span, type } = need;
  if (isClass(key.value) || type) return [];
  const writer = new SnippetWriter(application.sources.program);
  const seen = providersInSight(application, consumer);
  const [argument] = (isLibraryString(key.value) && key.value.madeBy?.call?.items) || [];
  const own = stringOf(argument?.value);
  if (argument && own !== undefined) {
    return nearNames(own, namesLike(bareName(key), own, seen)).flatMap((name) => {
      const literal = snippetOf(constant(name));
      return fixOf(`Ask for '${name}' instead`, literal && writer.replace(argument.span, literal));
    });
  }
  if (!written || (need.via !== 'method' && !need.lookup && !contains(span, written))) return [];
  return providersNamed([bareName(key)], seen).flatMap((provider) => {
    const token = spellingOfProvider(application, provider);
    return token ? fixOf(`Ask for ${textOf(token)} instead`, writer.replace(written, token)) : [];
  });
}

/** For a point whose type is no token: a provider that is named like the type or the point, or whose class is of that type. */
export function injectMeant(application: Application, need: Need, consumer: NestBinding, text: string): Fix[] {
  const seen = providersInSight(application, consumer);
  const typeName = /^[\w$]+/.exec(text)?.[0] ?? '';
  const implementing = seen.filter(({ recipe }) => recipe.type?.interfaces().some((one) => one.text === text));
  const named = providersNamed([typeName, typeName.replace(/^I(?=[A-Z])/, ''), need.name ?? ''], seen);
  const writer = new SnippetWriter(application.sources.program);
  return uniqueBy([...implementing, ...named], ({ key }) => key.id)
    .slice(0, CHOICE_LIMIT)
    .flatMap((provider) => {
      const token = spellingOfProvider(application, provider);
      const injecting = token && decorator('Inject', token);
      return injecting ? fixOf(`Add ${textOf(injecting)}`, writer.decorate(need.span, injecting)) : [];
    });
}

/** What a decorator that takes a name could be given: the name of the type's argument, or of what the module registers. */
export function namesToInject(
  { sources: { program } }: Application,
  { span, type }: Need,
  { host }: NestBinding,
  library: string,
): Snippet[] {
  const subject = /<(\w+?)(?:Document)?>$/.exec(type?.text ?? '')?.[1];
  const declared = subject && program.editing.importOf(span.file, subject);
  if (declared) return [joined(nameOf(declared), '.name')];
  const options = mapDefined(host.imports, ({ node }) => node.definition.madeBy)
    .filter((madeBy) => madeBy.library === library)
    .flatMap(({ call }) => call?.args ?? [])
    .flatMap((value) => (value.kind === 'list' ? value.items.map((item) => item.value) : [value]));
  return mapDefined(options, (value) => {
    const name = value.kind === 'object' ? value.fields.get('name') : undefined;
    return name && snippetOf(name);
  }).slice(0, CHOICE_LIMIT);
}

function providersInSight({ bindings, answers }: Application, consumer: NestBinding): NestBinding[] {
  return bindings.filter(
    (other) =>
      other !== consumer &&
      other.role === 'provider' &&
      answers.visibility.find(consumer.host, other.key, []).bindings.includes(other),
  );
}

function providersNamed(names: readonly string[], providers: readonly NestBinding[]): NestBinding[] {
  const candidates = providers.filter(({ key }) => !isClass(key.value));
  const all = candidates.map(({ key }) => bareName(key));
  const meant = names.filter(Boolean).flatMap((name) => [name, ...nearNames(name, all)]);
  const found = meant.flatMap((name) => candidates.filter(({ key }) => bareName(key) === name));
  return uniqueBy(found, ({ key }) => key.id).slice(0, CHOICE_LIMIT);
}

/** A library makes a token such as `BullQueue_video` of a name. These are the names behind the others that it has made. */
function namesLike(token: string, name: string, providers: readonly NestBinding[]): string[] {
  const at = token.lastIndexOf(name);
  const [before, after] = [token.slice(0, at), token.slice(at + name.length)];
  return providers
    .map(({ key }) => bareName(key))
    .filter((other) => at >= 0 && other.startsWith(before) && other.endsWith(after))
    .map((other) => other.slice(before.length, other.length - after.length));
}
