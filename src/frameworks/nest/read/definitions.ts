import type { Evaluator } from '../../../evaluator/evaluator';
import {
  areEqual,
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
import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import { cached } from '../../../model/collections';
import { ALWAYS, both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { COMMON } from '../libraries';
import type { Definition, Entry, UnreadEntry } from '../model';
import { classTokenOf, libraryExport, tokenOf } from '../tokens';
import { asyncOptions } from './async-options';
import { inheritedDecorations, isCommon } from './classes';
import type { Libraries } from './libraries/libraries';
import { isLibraryClass, isRegistration, MODULE_LISTS as LISTS } from './libraries/package';
import { unreadEntryOf, ProviderList } from './providers';
import { fieldOf, isExhaustive, isLibraryProvider, listIn, mayHold, unwrapped } from './values';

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

  constructor(private readonly libraries: Libraries) {
    this.evaluator = libraries.evaluator;
  }

  /** Undefined for what is no module, or cannot be read. */
  of(written: Value, span: Span): Definition | undefined {
    const value = this.libraries.meaningOf(written, span);
    const identity = value.kind === 'library' && !value.call ? tokenOf(value).id : value;
    return cached(this.known, identity, () =>
      this.evaluator.run(() => {
        if (isClass(value)) return this.define(value, this.ofClass(value), false);
        if (value.kind === 'library') return this.ofLibrary(value, span);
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
    const beyond = type.lineage().at(-1)?.base();
    const base = beyond && this.libraries.meaningOf(beyond, type.span);
    const inherited = isLibraryClass(base) ? this.staticLists(base, type.span) : undefined;
    lists.isGlobal ||= inherited?.isGlobal ?? false;
    for (const list of LISTS) {
      let isListed = false;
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
        isListed = true;
        if (when.length === 0) break;
      }
      if (!isListed) lists[list].push(...(inherited?.[list] ?? []));
    }
    // Another decorator may stand for @Module, and a base class from a library may be a module.
    const foreign = decorations.find(({ library }) => library !== COMMON && library !== GLOBAL);
    const unread =
      foreign && modules.length === 0
        ? item(
            unknown(foreign.gap?.reason ?? `@${foreign.name} comes from the library ${foreign.library}`, foreign.span),
            foreign.span,
          )
        : beyond && isOpaque(beyond) && !inherited
          ? item(beyond, type.span)
          : undefined;
    return { ...lists, unread: unread ? [unread] : [] };
  }

  private ofDynamic(object: ObjectValue): Definition | undefined {
    const { value, span } = fieldOf(this.evaluator, object, 'module', object.span);
    const owner = this.libraries.meaningOf(value, span);
    if (!isClass(owner) && owner.kind !== 'library') return undefined;
    const lists = this.added(isClass(owner) ? this.ofClass(owner) : this.staticLists(owner, span), object, object.span);
    lists.isGlobal ||= mayHold(this.evaluator, fieldOf(this.evaluator, object, 'global', span));
    const madeBy = isRegistration(object) ? object.madeBy : undefined;
    // No fix can add to an object that a library made.
    return { ...this.define(owner, lists, true), madeBy, ...(madeBy && { metadata: undefined }) };
  }

  private staticLists(module: LibraryValue, span: Span): Lists {
    if (!isLibraryClass(module)) return { ...emptyLists(), unread: [item(module, span)] };
    const metadata = module.metadataAt(span);
    const isGlobal = mayHold(this.evaluator, fieldOf(this.evaluator, metadata, 'global', span));
    return { ...this.added(emptyLists(), metadata, span), isGlobal, metadata: undefined };
  }

  /** A module that is not known is taken to follow the usual conventions, and may be global. */
  private ofLibrary(value: LibraryValue, span: Span): Definition {
    if (!value.call || isLibraryClass(value)) return this.define(value, this.staticLists(value, span), false);
    const {
      receiver,
      args: [options],
    } = value.call as Partial<LibraryCall> & { args: readonly Value[] };
    const owner = isClass(receiver) ? receiver : this.libraries.meaningOf(value.parent?.parent ?? value, span);
    const own = isClass(owner)
      ? this.ofClass(owner)
      : isLibraryClass(owner)
        ? this.staticLists(owner, span)
        : emptyLists();
    const lists = { ...own, unread: [item(value, span)] };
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

  private added(lists: Lists, owner: Value, span: Span): Lists {
    for (const list of LISTS) lists[list].push(...listIn(this.evaluator, owner, list, span));
    if (owner.kind === 'object' && (owner.spans.size > 0 || owner.fields.size === 0)) lists.metadata ??= owner.span;
    return lists;
  }

  private define(owner: Value, lists: Lists, isDynamic: boolean): Definition {
    const { evaluator, libraries } = this;
    const providers = new ProviderList(libraries, merged(lists.providers));
    const controllers = new ProviderList(libraries, merged(lists.controllers));
    const imports = merged(unwrapped(libraries, lists.imports));
    const exported = unwrapped(libraries, lists.exports);
    const exports = exported
      .flatMap((entry) => libraries.alternatives([{ ...entry, value: exportedValue(evaluator, entry) }]))
      .map((entry) => {
        const isModule = imports.some(({ value }) => value === entry.value);
        return { ...entry, token: isModule ? classTokenOf(entry.value) : tokenOf(entry.value, entry.span) };
      });
    const isUnread = ({ value }: Entry): boolean =>
      value.kind === 'unknown' || value.kind === 'handle' || (value.kind === 'object' && !isDynamicModule(value));
    const unreadExports = exports.filter(
      ({ token, value }) =>
        token.origin === 'unknown' || (value.kind === 'library' && value.call && !isLibraryClass(value)),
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
          .map((entry): UnreadEntry => unreadEntryOf({ ...entry, value: unreadPart(entry.value) })),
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
