import type { Evaluator } from '../../../evaluator/evaluator';
import {
  areEqual,
  gapOf,
  isOpaque,
  type Item,
  item,
  type LibraryCall,
  type LibraryValue,
  type ObjectValue,
  stringOf,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { packageOf } from '../../../languages/ecmascript/runtime/installed';
import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { cached, reachable, uniqueBy } from '../../../model/collections';
import { ALWAYS, both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { COMMON } from '../libraries';
import type { Definition, Entry, UnreadEntry, Recipe } from '../model';
import { classTokenOf, libraryExport, tokenOf } from '../tokens';
import { asyncOptions } from './async-options';
import { inheritedDecorations, isCommon } from './classes';
import { installedModule } from './installed';
import { exportsOfKnownModule } from './library-modules';
import { unreadEntryOf, ProviderList } from './providers';
import { fieldOf, isExhaustive, isLibraryProvider, listIn, mayHold, libraryProvider, unwrapped } from './values';

const LISTS = ['imports', 'providers', 'controllers', 'exports'] as const;

/** A module's lists before they are read. */
type Lists = Record<(typeof LISTS)[number], Item[]> & {
  /** What a library or unreadable code adds to its providers and exports. */
  unread: Item[];
  isGlobal: boolean;
  metadata?: Span;
};

/** Turns what stands in `imports` into definitions, once for all the containers of a check. */
export class Definitions {
  private readonly known = new Map<Value | string, Definition | undefined>();
  private readonly evaluator: Evaluator;

  constructor(private readonly runtime: Runtime) {
    this.evaluator = runtime.evaluator;
  }

  /** Undefined for what is no module, or cannot be read. */
  of(value: Value, span: Span): Definition | undefined {
    const identity = value.kind === 'library' && !value.call ? tokenOf(value).id : value;
    return cached(this.known, identity, () =>
      this.evaluator.run(() => {
        if (isClass(value)) return this.define(value, this.ofClass(value), false);
        if (value.kind === 'library') return this.withInstalled(this.ofLibrary(value, span), value, span);
        return value.kind === 'object' ? this.ofDynamic(value) : undefined;
      }),
    );
  }

  /** A root that has no class, and whose lists are those of an options object. */
  ofMetadata(metadata: Item, name = 'RootTestModule'): Definition {
    return this.evaluator.run(() => {
      const lists = this.added(emptyLists(), metadata.value, metadata.span);
      return this.define(libraryExport('', name), lists, false);
    });
  }

  private ofClass(type: TypeScriptClass): Lists {
    const { evaluator } = this;
    const decorations = inheritedDecorations(type);
    const lists = { ...emptyLists(), isGlobal: decorations.some((decoration) => isCommon(decoration, 'Global')) };
    const modules = decorations.filter((decoration) => isCommon(decoration, 'Module'));
    lists.metadata = modules[0]?.span;
    for (const list of LISTS) {
      for (const decoration of decorations) {
        const {
          name,
          args: [first, second],
          span,
          when,
        } = decoration;
        const field = modules.includes(decoration)
          ? fieldOf(evaluator, first, list, span)
          : name === 'Reflect.defineMetadata' && stringOf(first) === list && second
            ? item(second, span)
            : undefined;
        if (!field || field.value.kind === 'constant') continue;
        lists[list].push(
          ...evaluator.itemsOf(field.value, field.span).map((found) => ({ ...found, when: both(when, found.when) })),
        );
        if (when.length === 0) break;
      }
    }
    // Another decorator may stand for @Module, and a base class from a library may be a module.
    const foreign = decorations.find(({ library }) => library !== COMMON && library !== GLOBAL);
    const beyond = type.lineage().at(-1)?.base();
    const unread =
      foreign && modules.length === 0
        ? item(
            unknown(foreign.gap?.reason ?? `@${foreign.name} comes from the library ${foreign.library}`, foreign.span),
            foreign.span,
          )
        : beyond && isOpaque(beyond)
          ? item(beyond, type.span)
          : undefined;
    return { ...lists, unread: unread ? [unread] : [] };
  }

  private ofDynamic(object: ObjectValue): Definition | undefined {
    const { value: owner, span } = fieldOf(this.evaluator, object, 'module', object.span);
    if (!isClass(owner) && owner.kind !== 'library') return undefined;
    const lists = this.added(isClass(owner) ? this.ofClass(owner) : staticLists(owner, span), object, object.span);
    lists.isGlobal ||= mayHold(this.evaluator, fieldOf(this.evaluator, object, 'global', span));
    return this.define(owner, lists, true);
  }

  /** A module that is not known is taken to follow the usual conventions, and may be global. */
  private ofLibrary(value: LibraryValue, span: Span): Definition {
    if (!value.call) return this.define(value, staticLists(value, span), false);
    const {
      receiver,
      args: [options],
    } = value.call as Partial<LibraryCall> & { args: readonly Value[] };
    const owner = isClass(receiver) ? receiver : (value.parent?.parent ?? value);
    const lists = { ...(isClass(owner) ? this.ofClass(owner) : emptyLists()), unread: [item(value, span)] };
    if (options?.kind === 'object' && (value.name.endsWith('Async()') || options.fields.has('imports'))) {
      const token = libraryExport(value.library, `${value.name.slice(0, -2)} options`);
      const literal = { ...options, rest: undefined };
      const added = asyncOptions(this.evaluator, {
        library: value.library,
        token,
        options: literal,
        span: value.call.span,
        isGuess: true,
      });
      lists.imports.push(...added.imports);
      lists.providers.push(...added.providers);
    }
    return this.define(owner, lists, true);
  }

  /** An installed package's code tells what the module surely exports. Since it is read only in part, the module stays open. */
  private withInstalled(guessed: Definition, value: LibraryValue, span: Span): Definition {
    const code =
      guessed.unreadEntries.exports.length > 0 && !guessed.type ? installedModule(this.runtime, value) : undefined;
    const root = code && this.of(code, span);
    if (!root) return guessed;
    const isInstalled = ({ type }: Definition): boolean =>
      type !== undefined && packageOf(type.span.file) !== undefined;
    const importsOf = ({ imports }: Definition): Definition[] =>
      imports
        .flatMap((entry) => (entry.value.kind === 'library' ? [] : (this.of(entry.value, entry.span) ?? [])))
        .filter(isInstalled);
    const globals = [...reachable([root], importsOf)].filter(({ isGlobal }) => isGlobal);
    const shown = reachable([root, ...globals], (own) =>
      importsOf(own).filter(({ token }) => own.exports.some((entry) => entry.token.id === token.id)),
    );
    const exports = [...shown]
      .flatMap((own) => own.exports.filter(({ token }) => own.providers.some((recipe) => recipe.token.id === token.id)))
      .map((entry) => ({ ...entry, span, when: ALWAYS }));
    const supplied = uniqueBy(exports, ({ token }) => token.id)
      .filter(({ token }) => !guessed.providers.some((own) => own.token.id === token.id))
      .map(({ token }): Recipe => ({
        token,
        kind: 'library',
        name: token.label,
        library: value.library,
        span,
        when: ALWAYS,
      }));
    return { ...guessed, isGlobal: globals.length > 0, providers: [...guessed.providers, ...supplied], exports };
  }

  private added(lists: Lists, owner: Value, span: Span): Lists {
    for (const list of LISTS) lists[list].push(...listIn(this.evaluator, owner, list, span));
    if (owner.kind === 'object' && (owner.spans.size > 0 || owner.fields.size === 0)) lists.metadata ??= owner.span;
    return lists;
  }

  private define(owner: Value, lists: Lists, isDynamic: boolean): Definition {
    const { evaluator } = this;
    const providers = new ProviderList(evaluator, merged(lists.providers));
    const controllers = new ProviderList(evaluator, merged(lists.controllers));
    const imports = merged(unwrapped(evaluator, lists.imports));
    const exported = unwrapped(evaluator, lists.exports);
    const exports = exported
      .flatMap((entry) => evaluator.alternatives([{ ...entry, value: exportedValue(evaluator, entry) }]))
      .map((entry) => {
        const isModule = imports.some(({ value }) => value === entry.value);
        return { ...entry, token: isModule ? classTokenOf(entry.value) : tokenOf(entry.value, entry.span) };
      });
    const isUnread = ({ value }: Entry): boolean =>
      value.kind === 'unknown' || value.kind === 'handle' || (value.kind === 'object' && !isDynamicModule(value));
    const unreadExports = exports.filter(
      ({ token, value }) => token.origin === 'unknown' || (value.kind === 'library' && value.call),
    );
    return {
      token: classTokenOf(owner),
      type: isClass(owner) ? owner : undefined,
      isDynamic,
      isGlobal: lists.isGlobal,
      imports: imports.filter((entry) => !isUnread(entry)),
      providers: providers.recipes,
      controllers: controllers.recipes,
      exports: exports.filter(({ token }) => token.origin !== 'unknown'),
      unreadEntries: {
        imports: imports
          .filter(isUnread)
          .map((entry): UnreadEntry => ({ ...gapOf(unreadPart(entry.value), entry.span), when: entry.when })),
        providers: [...providers.unreadEntries, ...lists.unread.map(unreadEntryOf)],
        exports: [...unreadExports, ...lists.unread].map(unreadEntryOf),
      },
      written: [
        ...[...imports, ...exported].filter((entry) => !('isForward' in entry)),
        ...providers.written,
        ...controllers.written,
      ],
      metadata: lists.metadata,
    };
  }
}

function isDynamicModule(object: ObjectValue): boolean {
  const owner = object.fields.get('module');
  return isClass(owner) || owner?.kind === 'library';
}

function emptyLists(): Lists {
  return { imports: [], providers: [], controllers: [], exports: [], unread: [], isGlobal: false };
}

function staticLists(module: LibraryValue, span: Span): Lists {
  const exports = exportsOfKnownModule(module)?.map((token) => item(token, span));
  if (!exports) return { ...emptyLists(), unread: [item(module, span)] };
  return {
    ...emptyLists(),
    exports,
    providers: exports.map(({ value }) => item(libraryProvider(module.library, value), span)),
  };
}

/** An entry of `exports` may be a token, a provider or a dynamic module. */
function exportedValue(evaluator: Evaluator, { value, span }: Item): Value {
  if (isLibraryProvider(value)) return value.token;
  if (value.kind === 'object')
    return fieldOf(evaluator, value, value.fields.has('module') ? 'module' : 'provide', span).value;
  return (value.kind === 'library' && /Module\.\w+\(\)$/.test(value.name) && value.parent?.parent) || value;
}

function unreadPart(value: Value): Value {
  return value.kind === 'object' ? (value.fields.get('module') ?? value.rest ?? value) : value;
}

/** What both sides of a test list is listed for sure. */
function merged<I extends Item>(items: readonly I[]): I[] {
  const conditional = items.filter(({ when }) => when.length > 0);
  return items.map((entry) => {
    const alike = entry.when.length === 0 ? [] : conditional.filter((other) => areEqual(other.value, entry.value));
    return alike.length > 1 && isExhaustive(alike.map(({ when }) => when)) ? { ...entry, when: ALWAYS } : entry;
  });
}
