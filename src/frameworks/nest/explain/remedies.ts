import { callOf, constant, isNullish, item, type LibraryValue, UNDEFINED, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { memberOf, resultOf } from '../../../languages/ecmascript/runtime/library';
import type { Span } from '../../../model/span';
import { NEEDS_OBJECT, NEEDS_SETTINGS, USELESS_BARE } from '../libraries';
import { literalOf } from '../read/values';
import type { Application } from '../rules/application';
import { bindingsOf, ModuleTree } from '../rules/modules';
import { Visibility } from '../rules/visibility';
import { importedExport, isLibraryString, ownerOf, type Snippet, type Token, tokenOf } from '../tokens';
import { joined, nameOf, snippetOf, verbatim } from './snippets';

/** An entry for `imports` that provides a library's token. */
export interface Remedy {
  readonly entry: Snippet;
  /** It serves every module, wherever it is imported. */
  readonly isGlobal: boolean;
  /** False if it lacks settings that only the user knows. */
  readonly isComplete: boolean;
  readonly listed?: Listed;
}

/** The one element of the list that is a call's first argument. */
interface Listed {
  readonly element: Snippet;
  readonly otherArguments: number;
}

/** Arguments to try a module's static method with. */
interface Trial {
  readonly args: readonly Value[];
  readonly written: Snippet;
  readonly isComplete?: boolean;
  readonly listed?: Listed;
}

/** Tries the modules of the packages that could provide the token, with the arguments that the token was made from. */
export function remedyFor(application: Application, key: Token, span: Span): Remedy | undefined {
  const { libraries } = application.sources;
  const trials = trialsFor(application, key, span);
  for (const library of candidatesFor(application, key, span)) {
    const [source] = libraries.packagesOf(library, span.file);
    for (const name of source?.exportedNames().filter((one) => one.endsWith('Module')) ?? []) {
      const module = importedExport(library, name, span.file);
      const written = nameOf({ name, package: library });
      const bare = USELESS_BARE.has(`${library}:${name}`) ? undefined : offerOf(application, module, key, span, true);
      if (bare) return { ...bare, entry: written, isComplete: true };
      for (const method of source
        ?.methodsOf(name)
        .filter((one) => /^(for|register)/.test(one) && !one.endsWith('Async')) ?? []) {
        for (const { args, written: given, isComplete = true, listed } of trials) {
          if (args.length === 0 && NEEDS_OBJECT.has(`${library}:${name}.${method}`)) continue;
          const offer = offerOf(application, called(application, memberOf(module, method), args, span), key, span);
          if (!offer) continue;
          const lacksSettings = NEEDS_SETTINGS.has(`${library}:${name}.${method}`);
          const shown =
            lacksSettings && !args.some((one) => one.kind === 'object' && one.fields.size > 0) ? '…' : given;
          return {
            ...offer,
            listed,
            entry: joined(written, `.${method}(`, shown, ')'),
            isComplete: isComplete && !lacksSettings,
          };
        }
      }
    }
  }
  return undefined;
}

/** What a library's function gives for other arguments than the user's. */
export function called({ sources }: Application, callee: LibraryValue, args: readonly Value[], span: Span): Value {
  return sources.libraries.meaningOf(callTo(callee, args, span), span);
}

export function callTo(callee: LibraryValue, args: readonly Value[], span: Span): LibraryValue {
  const items = args.map((value) => item(value, span));
  return resultOf({ ...callOf(items, span), library: callee.library, name: callee.name, isNew: false, callee });
}

/** The package that the token came from, then the project's libraries that build on it. */
function candidatesFor({ sources: { program, libraries } }: Application, key: Token, { file }: Span): Set<string> {
  const owner = ownerOf(key);
  if (owner === undefined) return new Set();
  const ownership = libraries.ownershipAt(file);
  const users = program.workspace
    .sourceSetOf(file)
    .libraries.map(({ name }) => name)
    .filter((name) => libraries.packagesOf(name, file).length > 0 && ownership.dependenciesOf(name)?.includes(owner));
  const helper = isLibraryString(key.value) ? key.value.madeBy?.library : undefined;
  return new Set([helper ?? owner, owner, ...users]);
}

function trialsFor({ sources }: Application, { value }: Token, span: Span): Trial[] {
  const { evaluator } = sources;
  const object = (fields: Record<string, Value>): Value => literalOf(evaluator, fields, span);
  const list = (element: Value): Value => evaluator.list([item(element, span)], span);
  const plain: Trial[] = [
    { args: [], written: verbatim('') },
    { args: [object({})], written: verbatim('{}') },
    { args: [constant('setting')], written: verbatim('…'), isComplete: false },
  ];
  const [first = UNDEFINED, second] = (isLibraryString(value) && value.madeBy?.call?.args) || [];
  const subject = isNullish(first) ? undefined : snippetOf(first);
  if (!subject) return plain;
  const named = second && !isNullish(second) ? [second] : [];
  const more = joined(...named.flatMap((one) => [', ', snippetOf(one) ?? tokenOf(one).label]));
  const schema = schemaEntry(sources, isLibraryString(value) ? value.madeBy?.call?.items[0]?.span : undefined);
  const listing = (element: Snippet): Pick<Trial, 'written' | 'listed'> => ({
    written: joined('[', element, ']', more),
    listed: { element, otherArguments: named.length },
  });
  return [
    ...plain,
    { args: [list(first), ...named], ...listing(subject) },
    { args: [object({ name: first })], written: joined('{ name: ', subject, ' }') },
    {
      args: [list(object({ name: first })), ...named],
      ...listing(schema ?? joined('{ name: ', subject, ', … }')),
      isComplete: schema !== undefined,
    },
    {
      args: [constant('setting'), object({ connectionName: first })],
      written: joined('…, { connectionName: ', subject, ' }'),
    },
  ];
}

/** `{ name: Cat.name, schema: CatSchema }` for `Cat.name`, if the class's file exports a schema by that convention. */
function schemaEntry({ program, runtime }: Application['sources'], written: Span | undefined): Snippet | undefined {
  const name = written && /^(\w+)\.name$/.exec(program.textOf(written))?.[1];
  const type = written && name ? runtime.valueOf(written.file, name) : undefined;
  if (!isClass(type)) return undefined;
  const [own, schema] = [type.name, `${type.name}Schema`].map((one) => nameOf({ name: one, file: type.span.file }));
  return own && schema && runtime.exportOf(type.span.file, `${type.name}Schema`)
    ? joined('{ name: ', own, '.name, schema: ', schema, ' }')
    : undefined;
}

/** Undefined unless a module that imports the entry surely gets the token. A bare module must also lack nothing itself. */
function offerOf(
  { sources, tree: { rules } }: Application,
  entry: Value,
  key: Token,
  span: Span,
  isBare = false,
): Pick<Remedy, 'isGlobal'> | undefined {
  if (entry.kind === 'object' && entry.fields.get('global')?.kind === 'unknown') return undefined;
  if (entry.kind !== 'object' && !isBare) return undefined;
  const root = sources.definitions.ofMetadata(
    item(literalOf(sources.evaluator, { imports: [item(entry, span)] }, span), span),
  );
  const tree = new ModuleTree(sources, rules, root, span);
  const visibility = new Visibility(tree);
  const { bindings, isSure } = visibility.find(tree.root, key, []);
  const lacksSomething = (): boolean =>
    tree.nodes
      .flatMap(bindingsOf)
      .some(({ recipe, host }) =>
        tree.injectedInto(recipe).some((need) => !need.optional && !visibility.find(host, need.key, []).isSure),
      );
  if (!isSure || (isBare && lacksSomething())) return undefined;
  return { isGlobal: bindings.some(({ host }) => host.definition.isGlobal) };
}
