import { booleanOf, constant, type LibraryValue, stringOf, type Value } from '../../../evaluator/values';
import { copyFields } from '../../../evaluator/patterns';
import { mapDefined } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { TOKEN_DECORATORS } from '../libraries';
import type { Need } from '../model';
import { fieldOf } from '../read/values';
import type { Application } from '../rules/application';
import { isOfLibrary, type NestBinding } from '../rules/modules';
import { isLibraryString, type Snippet, tokenOf } from '../tokens';
import { Fixes, isOfClass } from './fixes';
import { nameOfImport, outermost } from './imports';
import { called, callTo, remedyFor } from './remedies';
import { joined, nameOf, textOf } from './snippets';
import { namesToInject } from './token-fixes';

/** The names under which static methods take the flag that makes their module global. */
const GLOBAL_FLAGS = ['global', 'isGlobal'];

/** Why a token is missing, where that is more than a provider that nobody lists. */
export interface Cause {
  /** Ends the message. */
  readonly clause: string;
  /** The other fixes would only hide the mistake. */
  readonly isSole?: boolean;
  fixes(): Fix[];
}

interface Fault {
  readonly application: Application;
  readonly need: Need;
  readonly consumer: NestBinding;
  /** The providers of the token that the consumer cannot see. */
  readonly elsewhere: readonly NestBinding[];
}

export function causeOf(fault: Fault): Cause | undefined {
  if (fault.need.lookup && fault.elsewhere.length > 0) return undefined;
  return (
    lacksDecorator(fault) ?? listedAgain(fault) ?? otherConnection(fault) ?? flagInFactory(fault) ?? lacksImport(fault)
  );
}

function lacksDecorator({ application, need, consumer }: Fault): Cause | undefined {
  const { type, key, span } = need;
  const known = type && isOfClass(need) ? TOKEN_DECORATORS.get(key.id) : undefined;
  if (!type || !known) return undefined;
  const argument =
    known.takes === 'nothing' ? '' : known.takes === 'name' ? undefined : /<(\w+)>$/.exec(type.text)?.[1];
  const decorator = (given: Snippet | string): Snippet =>
    joined('@', nameOf({ name: known.name, package: known.library }), '(', given, ')');
  const choices = (): (Snippet | string)[] => {
    if (known.takes === 'name') return namesToInject(application, need, consumer, known.library);
    // The decorator needs the entity as a value, though the file may import it only as a type.
    const entity = argument && application.sources.program.editing.importOf(span.file, argument);
    return argument === undefined ? [] : [entity ? nameOf(entity) : argument];
  };
  return {
    clause: `the type is not its token, so add ${textOf(decorator(argument ?? '…'))}`,
    isSole: true,
    fixes: () => choices().flatMap((given) => new Fixes(application).addDecorator(span, decorator(given))),
  };
}

/** The consumer has a module of its own, where it gets all that it needs. */
function listedAgain({ application, need, consumer }: Fault): Cause | undefined {
  const { recipe, host, key, role, name } = consumer;
  const { visibility } = application.answers;
  if (role !== 'provider' || recipe.type !== key.value || need.lookup) return undefined;
  const home = visibility
    .anywhere(key)
    .find(
      (other) =>
        other.recipe.type === recipe.type &&
        other.host.definition.type !== host.definition.type &&
        visibility.find(other.host, need.key, []).isSure,
    )?.host;
  if (!home?.definition.type || home === application.tree.root) return undefined;
  return {
    clause: `${host.name} lists ${name} again, and so builds a second one. Take the one of ${home.name} instead`,
    fixes: () => new Fixes(application).takeFrom(home, consumer),
  };
}

/** The module has the token for a named connection, which the decorator does not name. */
function otherConnection({ application, need, consumer }: Fault): Cause | undefined {
  const { value } = need.key;
  const { call, parent, library } = (isLibraryString(value) && value.madeBy) || {};
  const [subject, given] = call?.items ?? [];
  if (!parent || !subject || given) return undefined;
  const { libraries, evaluator } = application.sources;
  for (const madeBy of mapDefined(consumer.host.imports, ({ node }) => node.definition.madeBy)) {
    const name = madeBy.library === library ? stringOf(madeBy.call?.args[1]) : undefined;
    if (name === undefined) continue;
    const args = [subject.value, constant(name)];
    const injection = libraries.injectionOf(callTo(parent, args, need.span), need.span);
    const token = injection
      ? fieldOf(evaluator, injection, 'token', need.span).value
      : called(application, parent, args, need.span);
    if (!application.answers.visibility.find(consumer.host, tokenOf(token), []).isSure) continue;
    const label = tokenOf(subject.value).label;
    const written = `${injection ? '@' : ''}${parent.name}(${label}, '${name}')`;
    return {
      clause: `${madeBy.name} registers ${label} for the connection '${name}', so ask for it with ${written}`,
      isSole: true,
      fixes: () => new Fixes(application).addArgument(`Use ${written}`, subject.span, name),
    };
  }
  return undefined;
}

/** Nest has scanned the modules before it calls any factory. */
function flagInFactory({ application, elsewhere }: Fault): Cause | undefined {
  const { runtime, evaluator } = application.sources;
  for (const madeBy of mapDefined(elsewhere, ({ host }) => outermost(host).definition.madeBy)) {
    const [options] = madeBy.call?.items ?? [];
    if (options?.value.kind !== 'object') continue;
    const { value: factory, span } = fieldOf(evaluator, options.value, 'useFactory', options.span);
    if (factory.kind !== 'function') continue;
    const returned = runtime.explore({ value: factory });
    const flag = GLOBAL_FLAGS.find(
      (one) =>
        booleanOf(fieldOf(evaluator, returned, one, span).value) &&
        makesGlobal(application, madeBy, options.value, one),
    );
    if (flag === undefined) continue;
    return {
      clause: `${flag}: true has no effect in what the factory returns. Put it beside useFactory in ${madeBy.name}`,
      fixes: () =>
        new Fixes(application).addOption(`Add ${flag}: true to the options of ${madeBy.name}`, span, `${flag}: true`),
    };
  }
  return undefined;
}

function makesGlobal(application: Application, { parent, call }: LibraryValue, options: Value, flag: string): boolean {
  const { evaluator, definitions } = application.sources;
  if (!parent || !call) return false;
  const flagged = evaluator.object(call.span);
  copyFields(evaluator, options, flagged, call.span);
  flagged.fields.set(flag, constant(true));
  return definitions.of(called(application, parent, [flagged], call.span), call.span)?.isGlobal ?? false;
}

function lacksImport({ application, need, consumer, elsewhere }: Fault): Cause | undefined {
  const remedy = elsewhere.every(({ host }) => isOfLibrary(host))
    ? remedyFor(application, need.key, need.span)
    : undefined;
  if (!remedy) return undefined;
  const fixes = new Fixes(application);
  const bare = application.tree.nodes.find(
    (node) =>
      isOfLibrary(node) &&
      !node.definition.isDynamic &&
      node === outermost(node) &&
      textOf(remedy.entry).startsWith(`${node.name}.`),
  );
  // A bare import is the mistake itself where the call is meant for the whole application.
  if (bare?.importer && remedy.isGlobal) {
    return {
      clause: `${bare.importer.name} imports ${bare.name} bare, so import it as ${textOf(remedy.entry)}`,
      fixes: () => (remedy.isComplete ? fixes.replaceImport(bare.importedAt, remedy.entry) : []),
    };
  }
  const importer = fixes.importerFor(need, consumer, remedy.isGlobal);
  if (!importer) return undefined;
  const [other] = elsewhere.map(({ host }) => outermost(host));
  const reach = other?.importer
    ? `${nameOfImport(other)} serves only ${other.importer.name}, which imports it, so `
    : '';
  return {
    clause: `${reach}add ${textOf(remedy.entry)} to the imports of ${importer.name}`,
    fixes: () => (remedy.isComplete ? fixes.applyRemedy(importer, remedy) : []),
  };
}
