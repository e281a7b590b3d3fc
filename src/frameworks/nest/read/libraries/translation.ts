import { optionsOf } from '../../../../evaluator/choices';
import type { Evaluator } from '../../../../evaluator/evaluator';
import {
  constant,
  isNullish,
  type Item,
  item,
  type LibraryValue,
  nativeFunction,
  type ObjectValue,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { packageOf } from '../../../../languages/ecmascript/runtime/installed';
import { flatMap } from '../../../../model/collections';
import { both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { isLibraryString, libraryString, librarySymbol } from '../../tokens';
import {
  fieldOf,
  forwardReference,
  isForwardReference,
  isLibraryProvider,
  libraryProvider,
  listIn,
  literalOf,
} from '../values';
import type { Libraries } from './libraries';
import { isLibraryClass, isLibraryUnknown, libraryUnknown, MODULE_LISTS } from './package';

type List = (typeof MODULE_LISTS)[number];

/** Turns what a library's code has computed into the answers of a `LibraryPackage`. What the code was given stays as it is. */
export class Translation {
  readonly evaluator: Evaluator;
  /** The arguments and their parts, with the places where they are written. */
  private readonly given = new Map<Value, Span>();
  private readonly modules = new Map<ObjectValue, Value>();

  /** `span` is the code of the workspace that stands for the library's. */
  constructor(
    readonly libraries: Libraries,
    private readonly origin: LibraryValue,
    readonly span: Span,
  ) {
    this.evaluator = libraries.evaluator;
    for (const { value, span: place } of origin.call?.items ?? []) this.given.set(value, place);
    for (const [value, place] of this.given)
      for (const part of placedPartsOf(value, place))
        if (!this.given.has(part.value)) this.given.set(part.value, part.span);
  }

  /** Undefined unless it is a token, a class, a provider, a dynamic module or a list of such. */
  wiringOf(result: Value): Value | undefined {
    const options = optionsOf(result).map(({ value }) => value);
    if (!options.some(isWiring) || !options.every((one) => isWiring(one) || one.kind === 'unknown')) return undefined;
    return this.evaluator.map(result, (option) => {
      const found = item(option, this.span);
      if (option.kind === 'list') return this.evaluator.list(this.listOf('providers', option.items), this.span);
      return (this.entryOf('providers', found)[0] ?? this.tokenOf(found)).value;
    });
  }

  listOf(list: List, items: readonly Item[]): Item[] {
    return flatMap(this.evaluator.alternatives(items), (found) => this.entryOf(list, found));
  }

  tokenOf(found: Item): Item {
    return this.placed(
      found,
      this.evaluator.map(found.value, (option) => this.token(option)),
    );
  }

  private entryOf(list: List, found: Item): Item[] {
    const { evaluator } = this;
    const { value } = found;
    if (this.given.has(value) && !isNullish(value)) return [this.placed(found, value)];
    if (value.kind === 'constant' && !value.value) return [];
    if (isLibraryProvider(value)) {
      if (list === 'exports') return [this.tokenOf({ ...found, value: value.token })];
      return [this.placed(found, this.provider(item(value.token, found.span), value.inject, value.scope))];
    }
    if (value.kind !== 'object') return [this.tokenOf(found)];
    const field = (name: string): Item => fieldOf(evaluator, value, name, found.span);
    const isModule = value.fields.has('module');
    if (!isModule && !value.fields.has('provide')) return [this.tokenOf(found)];
    if (list === 'exports') return this.listOf(list, [{ ...field(isModule ? 'module' : 'provide'), when: found.when }]);
    if (isModule) return [this.placed(found, this.module(value))];
    if (isNullish(field('provide').value)) return [];
    const own = (name: string): Item => (value.fields.has(name) ? field(name) : item(UNDEFINED, found.span));
    return evaluator.alternatives([own('useClass')]).map((useClass) => {
      const entry = { ...found, when: both(found.when, useClass.when) };
      if (isNullish(useClass.value)) {
        const existing = own('useExisting');
        const isAlias = !isNullish(existing.value) && isNullish(own('useFactory').value);
        const inject = isAlias ? [existing] : evaluator.itemsOf(own('inject').value, found.span);
        return this.placed(entry, this.provider(field('provide'), inject, own('scope').value));
      }
      const [provide, type] = [this.tokenOf(field('provide')), this.tokenOf(useClass)];
      const provider = literalOf(
        evaluator,
        { provide: provide.value, useClass: type.value, scope: own('scope').value },
        this.span,
      );
      provider.spans.set('useClass', type.span);
      return this.placed(entry, provider);
    });
  }

  private provider(token: Item, inject: readonly Item[], scope?: Value): Value {
    const { evaluator, span } = this;
    const needs = inject.map((need) => {
      const { value } = need;
      if (this.given.has(value)) return this.tokenOf(need);
      // What the library works out is its own need, whichever argument it comes from.
      if (value.kind !== 'object' || !value.fields.has('token')) return this.tokenOf({ ...need, span });
      const field = (name: string): Item => fieldOf(evaluator, value, name, need.span);
      const fields = { token: this.tokenOf(field('token')).value, optional: this.flagOf(field('optional')) };
      return item(literalOf(evaluator, fields, span), span, need.when);
    });
    return libraryProvider(this.origin.library, this.tokenOf(token).value, needs, { span, scope });
  }

  private module(object: ObjectValue): Value {
    const { evaluator, span } = this;
    const known = this.modules.get(object);
    if (known) return known;
    const module = evaluator.object(span);
    this.modules.set(object, module);
    module.fields.set('module', this.tokenOf(fieldOf(evaluator, object, 'module', span)).value);
    module.fields.set('global', this.flagOf(fieldOf(evaluator, object, 'global', span)));
    for (const list of MODULE_LISTS)
      module.fields.set(list, evaluator.list(this.listOf(list, listIn(evaluator, object, list, object.span)), span));
    return module;
  }

  private flagOf({ value, span }: Item): Value {
    const truth = this.evaluator.truthOf(value, span);
    return typeof truth === 'boolean' ? constant(truth) : libraryUnknown(this.origin, this.span);
  }

  private token(value: Value): Value {
    const { origin, span, libraries } = this;
    if (this.given.has(value) || isLibraryString(value)) return value;
    if (isClass(value)) return libraries.installedCode.classOf(value) ?? value;
    if (isForwardReference(value)) {
      const target = this.tokenOf(item(value.target(), span)).value;
      return forwardReference(
        libraries.runtime,
        nativeFunction(() => target),
        span,
      );
    }
    switch (value.kind) {
      case 'constant':
        return typeof value.value === 'string' ? libraryString(value.value, origin.library) : value;
      case 'token': {
        const library = value.span && packageOf(value.span.file);
        if (!library || value.id.startsWith('Symbol.for('))
          return library ? librarySymbol(value.id, value.name, library) : value;
        // Symbols with no description are told apart by their place in the package.
        const name = value.name || value.id.slice(value.id.lastIndexOf(`${library}/`) + library.length + 1);
        return librarySymbol(`${library}:Symbol(${name})`, value.name, library);
      }
      case 'library': {
        const isMadeThere = value.name.includes('(') && !isLibraryClass(value) && !this.isOfWorkspace(value.call?.span);
        const meaning = isMadeThere ? libraries.meaningOf(value, span) : value;
        return isMadeThere && !isLibraryClass(meaning) ? libraryUnknown(origin, span) : meaning;
      }
      case 'unknown':
        return this.isOfWorkspace(value.span) && !isLibraryUnknown(value)
          ? value
          : libraryUnknown(origin, span, value.template);
      default:
        return libraryUnknown(origin, span);
    }
  }

  private placed({ value: original, span, when }: Item, value: Value): Item {
    const written = isNullish(original) ? undefined : this.given.get(original);
    const isPart = this.isOfWorkspace(span) && span !== this.span;
    return item(value, isPart ? span : written && this.isOfWorkspace(written) ? written : this.span, when);
  }

  private isOfWorkspace(span: Span | undefined): boolean {
    return span !== undefined && span.file !== '' && packageOf(span.file) === undefined;
  }
}

function isWiring(value: Value): boolean {
  switch (value.kind) {
    case 'object':
      return !value.type && (value.fields.has('module') || value.fields.has('provide'));
    case 'list':
      return value.items.some(
        (one) => one.value.kind !== 'constant' && one.value.kind !== 'list' && isWiring(one.value),
      );
    case 'library':
      return isLibraryClass(value) || (value.name !== '' && !/[(.]/.test(value.name));
    case 'unknown':
      return value.template !== undefined;
    default:
      return (
        value.kind === 'class' || value.kind === 'token' || stringOf(value) !== undefined || isLibraryProvider(value)
      );
  }
}

function placedPartsOf(value: Value, span: Span): readonly Pick<Item, 'value' | 'span'>[] {
  if (value.kind === 'list') return value.items;
  if (value.kind === 'choice') return value.options.map((option) => ({ value: option.value, span }));
  if (value.kind !== 'object' || value.type) return [];
  return [...value.fields].map(([name, field]) => ({ value: field, span: value.spans.get(name) ?? span }));
}
