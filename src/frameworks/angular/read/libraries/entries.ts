import {
  booleanOf,
  gapOf,
  item,
  type Item,
  type LibraryValue,
  type ObjectValue,
  type Value,
} from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { GLOBAL } from '../../../../languages/ecmascript/runtime/library';
import { reachable, uniqueBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { INITIALIZER_FUNCTIONS } from '../../libraries';
import { CORE } from '../../model';
import { initializerNamed } from '../injection-contexts';
import { leavesOf, optionOf } from '../metadata';
import { isProviderObject, partsOf } from '../providers';
import { type CompiledCode, importOf, isOfCore } from './compiled-code';
import { type Entry, type Making, unlessEmpty } from './summary';

/** The reason of the unknown arguments that a package's functions are run with. What is computed from one keeps it. */
export const PASSED = 'the application passes it';

const UNREAD: Entry = { unread: 'code' };

/** Turns the value of a compiled list of providers or imports into entries. */
export class Entries {
  constructor(private readonly code: CompiledCode) {}

  of(source: Item | undefined): Entry[] {
    const entries = leavesOf(this.code.runtime, source).flatMap(({ value, span, when, many }) =>
      this.ofValue(value, span).map((entry) => (when.length > 0 || many ? asMaybe(entry) : entry)),
    );
    return uniqueBy(entries, (entry) => JSON.stringify(entry));
  }

  /** Of a provider object, or of the options of an injectable. Undefined if it names no way. */
  makingOf(options: Value, span: Span): Making | undefined {
    const { code } = this;
    const option = (name: string): Item | undefined => optionOf(code.runtime, options, name, span);
    const deps = option('deps');
    const parameters = code.parametersIn(deps);
    const [factory, existing, type] = [
      option('useFactory') ?? option('factory'),
      option('useExisting'),
      option('useClass'),
    ];
    if (factory) return { needs: unlessEmpty(code.needsOfFunction(factory, parameters)) };
    if (existing)
      return {
        useExisting: code.refOf(existing.value),
        needs: unlessEmpty(code.needsOf([{ token: existing.value }], span, () => undefined)),
      };
    if (options.kind === 'object' && (options.fields.has('useValue') || options.rest)) return {};
    if (!type && !deps) return undefined;
    const built = type ?? option('provide');
    return {
      useClass: built && code.refOf(built.value),
      needs: deps && code.needsOf(parameters, span, () => undefined),
    };
  }

  private ofValue(value: Value, span: Span): Entry[] {
    switch (value.kind) {
      case 'constant':
      case 'token':
        return [];
      case 'object':
        return this.ofObject(value);
      case 'library':
        return value.call ? this.ofCall(value, value.call.items) : this.ofName(value);
      case 'class':
        return this.ofName(value);
      default:
        return [unreadFor(value, span)];
    }
  }

  private ofName(value: Value): Entry[] {
    const use = this.code.refOf(value);
    return use === undefined ? [UNREAD] : isOfCore(use) ? [] : [{ use }];
  }

  private ofObject(object: ObjectValue): Entry[] {
    const option = (name: string): Item | undefined => optionOf(this.code.runtime, object, name, object.span);
    if (isProviderObject(object)) return this.ofProvider(object);
    if (object.fields.has('ngModule'))
      return [{ imports: this.of(option('ngModule')), providers: unlessEmpty(this.of(option('providers'))) }];
    // A feature, such as the result of `withFetch()`.
    const lists = [...object.fields.keys()].filter((name) => name.toLowerCase().endsWith('providers'));
    return lists.length > 0
      ? lists.flatMap((name) => this.of(option(name)))
      : [unreadFor(object.rest ?? object, object.span)];
  }

  private ofProvider(object: ObjectValue): Entry[] {
    const { code } = this;
    const { span } = object;
    const option = (name: string): Item | undefined => optionOf(code.runtime, object, name, span);
    return leavesOf(code.runtime, option('provide')).flatMap(({ value, when }): Entry[] => {
      const provide = code.refOf(value);
      if (provide === undefined) return value.kind === 'unknown' ? [unreadFor(value, span)] : [];
      if (initializerNamed(provide)) {
        const factory = option('useFactory');
        const source = factory ?? option('useValue');
        const starts = source
          ? code.needsOfFunction(source, code.parametersIn(option('deps')), factory !== undefined)
          : [];
        return starts.length > 0 ? [{ starts }] : [];
      }
      if (isOfCore(provide)) return [];
      const multi = booleanOf(option('multi')?.value) || undefined;
      const entry: Entry = { provide, multi, ...(this.makingOf(object, span) ?? { useClass: provide }) };
      return [when.length > 0 ? asMaybe(entry) : entry];
    });
  }

  private ofCall(result: LibraryValue, given: readonly Item[]): Entry[] {
    const { library, name } = result;
    const [first] = given;
    if (library === CORE) {
      if (name === 'makeEnvironmentProviders()') return this.of(first);
      if (name === 'importProvidersFrom()') return [{ imports: given.flatMap((argument) => this.of(argument)) }];
      const starts = first && INITIALIZER_FUNCTIONS.includes(name) ? this.code.needsOfFunction(first) : [];
      return starts.length > 0 ? [{ starts }] : [];
    }
    const specifier = importOf(result)?.specifier;
    const [callee, method, ...deeper] = name.slice(0, -'()'.length).split('.');
    if (library === GLOBAL || !specifier || deeper.length > 0) return [UNREAD];
    return [{ call: `${specifier}#${callee}`, method }, ...this.handedIn(given)];
  }

  /** Another package may provide whatever it is given. */
  private handedIn(given: readonly Item[]): Entry[] {
    return given.flatMap(({ value, span }) =>
      [...reachable([value], (part) => (part.kind === 'library' ? [] : partsOf(part)))].flatMap((part): Entry[] => {
        const provide = isClass(part) ? this.code.refOf(part) : undefined;
        if (provide) return [{ provide, maybe: true }];
        if (part.kind === 'unknown') return part.reason === PASSED ? [{ unread: 'argument' }] : [];
        return isProviderObject(part) || (part.kind === 'library' && part.call && part.library !== GLOBAL)
          ? this.of(item(part, span)).map(asMaybe)
          : [];
      }),
    );
  }
}

function asMaybe(entry: Entry): Entry {
  return 'unread' in entry ? entry : { ...entry, maybe: true };
}

function unreadFor(value: Value, span: Span): Entry {
  return gapOf(value, span).reason === PASSED ? { unread: 'argument' } : UNREAD;
}
