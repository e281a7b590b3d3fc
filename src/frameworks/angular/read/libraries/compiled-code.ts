import {
  booleanOf,
  callWith,
  constant,
  isNullish,
  item,
  type Item,
  type LibraryCall,
  type LibraryValue,
  numberOf,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { GLOBAL, type ImportedValue, resultOf } from '../../../../languages/ecmascript/runtime/library';
import type { Runtime } from '../../../../languages/ecmascript/runtime/runtime';
import { mapDefined, type Mutable, uniqueBy } from '../../../../model/collections';
import type { Condition } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { below } from '../../../../workspace/paths';
import { CORE, type Modifiers } from '../../model';
import { isInjectionToken, newInjectionToken, resolveForwardRef } from '../keys';
import { leavesOf, optionOf } from '../metadata';
import { MODIFIERS } from '../parameters';
import { INJECT_FLAGS } from '../recorder';
import type { Need, Ref } from './summary';

/** The switches that Angular's build replaces. */
const BUILD_FLAGS = new Map([
  ['ngDevMode', constant(true)],
  ['ngServerMode', constant(false)],
]);

/** A token that code injects. */
export interface Asked extends Modifiers {
  readonly token: Value;
  readonly isParameter?: true;
}

interface Watch {
  readonly asked: Mutable<Asked>[];
  /** The optional ones, each with the condition that it was found. */
  readonly found: Map<Mutable<Asked>, Condition>;
  readonly nesting: number;
}

/** Runs the code of one installed package. Other packages, and its own other entry points, stay library values. */
export class CompiledCode {
  readonly runtime: Runtime;
  private watch?: Watch;

  constructor(
    program: TypeScriptProgram,
    readonly directory: string,
  ) {
    this.runtime = program.createRuntime({
      intercept: (call) => this.intercept(call),
      read: ({ library, name }) => (library === GLOBAL ? BUILD_FLAGS.get(name) : undefined),
      defer: (callback) => this.runtime.evaluator.maybe('the promise is settled', callback),
      // Only what is surely injected counts, so nothing under a condition needs following.
      ignoresCall: () => this.present() !== undefined && this.runtime.evaluator.path.length > 0,
    });
    this.runtime.evaluator.onThrow = () => this.noteThrow();
  }

  /** Undefined for a value that no other file could name. */
  refOf(written: Value): Ref | undefined {
    const value = resolveForwardRef(this.runtime, written);
    const text = stringOf(value);
    if (text !== undefined) return `'${text}'`;
    if (value.kind === 'library') {
      const specifier = value.library === GLOBAL ? GLOBAL : importOf(value)?.specifier;
      return specifier && !value.call && !value.name.includes('.') ? `${specifier}#${value.name}` : undefined;
    }
    if (!isClass(value) && !isInjectionToken(value)) return undefined;
    const { file } = value.span;
    return this.runtime.valueOf(file, value.name) === value ? this.refAt(file, value.name) : undefined;
  }

  refAt(file: string, name: string): Ref | undefined {
    const path = below(this.directory, file);
    return path && `./${path}#${name}`;
  }

  /** What some work surely injects, apart from Angular's core, which is always there. It is given the objects for `parameters`. */
  needsOf(parameters: readonly Asked[], span: Span, work: (args: Value[]) => void): Need[] {
    const { runtime } = this;
    const watch: Watch = { asked: [], found: new Map(), nesting: runtime.nesting };
    this.watch = watch;
    try {
      runtime.evaluator.run(() => work(parameters.map((parameter) => this.ask(watch, parameter, span))));
    } finally {
      this.watch = undefined;
    }
    const needs = mapDefined(watch.asked, ({ token, ...modifiers }): Need | undefined => {
      const key = this.refOf(token);
      return key === undefined || isOfCore(key) ? undefined : { key, ...modifiers };
    });
    return uniqueBy(needs, (need) => JSON.stringify(need));
  }

  /** `deps` as the compiler writes them, `{ token, optional }`, or as a provider does, `[new Optional(), token]`. */
  parametersIn(deps: Item | undefined): Asked[] {
    const { runtime } = this;
    return (deps?.value.kind === 'list' ? deps.value.items : []).map((entry): Asked => {
      const { value, span } = entry;
      if (value.kind === 'object') {
        const token = optionOf(runtime, value, 'attribute', span) ? undefined : optionOf(runtime, value, 'token', span);
        return { token: token?.value ?? UNDEFINED, ...this.modifiersIn(value, span) };
      }
      const asked: Mutable<Asked> = { token: UNDEFINED };
      for (const { value: part } of leavesOf(runtime, entry)) {
        const name = part.kind === 'library' && part.library === CORE ? part.name.replace('()', '') : '';
        const modifier = MODIFIERS.get(name);
        if (modifier) asked[modifier] = true;
        else asked.token = (name === 'Inject' && part.kind === 'library' && part.call?.args[0]) || part;
      }
      return asked;
    });
  }

  /** What a function injects. With `callsResult`, so does the function that it returns. */
  needsOfFunction({ value, span }: Item, parameters: readonly Asked[] = [], callsResult = false): Need[] {
    const { evaluator } = this.runtime;
    return this.needsOf(parameters, span, (args) => {
      const result = value.kind === 'function' ? evaluator.apply(value, callWith(args, span)) : UNDEFINED;
      if (callsResult && result.kind === 'function') evaluator.apply(result, callWith([], span));
    });
  }

  private intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      args: [token = UNDEFINED, options],
      span,
    } = call;
    if (library === GLOBAL) return undefined;
    if (library !== CORE) return resultOf(call);
    if (name === 'InjectionToken') return newInjectionToken(this.runtime, call);
    if (name !== 'inject' && name !== 'ɵɵinject') return resultOf(call);
    const watch = this.present();
    const { path, isCaught } = this.runtime.evaluator;
    return watch && path.length === 0 && !isCaught
      ? this.ask(watch, { token, ...this.modifiersIn(options, span) }, span)
      : unknown('it is injected at run time', span);
  }

  private ask(watch: Watch, wanted: Asked, span: Span): Value {
    const asked = { ...wanted };
    const value = unknown('it is injected at run time', span);
    const isFound = this.runtime.evaluator.truthOf(value, span);
    watch.asked.push(asked);
    if (asked.optional && typeof isFound !== 'boolean') watch.found.set(asked, isFound);
    return value;
  }

  /** Code that throws when an optional lookup gives null, to word the error itself, needs that key. */
  private noteThrow(): void {
    const {
      path: [only, ...others],
      isCaught,
    } = this.runtime.evaluator;
    if (!only || others.length > 0 || isCaught) return;
    for (const [asked, { id, holds }] of this.present()?.found ?? [])
      if (only.id === id && only.holds !== holds) asked.optional = undefined;
  }

  /** A constant that is computed on first use is no part of the work that happened to use it. */
  private present(): Watch | undefined {
    return this.watch?.nesting === this.runtime.nesting ? this.watch : undefined;
  }

  /** Options that cannot be read may make a lookup optional. */
  private modifiersIn(options: Value | undefined, span: Span): Modifiers {
    if (!options || isNullish(options)) return {};
    const flags = numberOf(options);
    const modifiers: Mutable<Modifiers> = {};
    for (const [name, flag] of Object.entries(INJECT_FLAGS)) {
      const modifier = MODIFIERS.get(name);
      if (!modifier) continue;
      const option =
        flags === undefined
          ? optionOf(this.runtime, options, modifier, span)
          : item(constant((flags & flag) !== 0), span);
      const isSet = option ? booleanOf(option.value) : false;
      if (isSet === undefined) return { optional: true };
      if (isSet) modifiers[modifier] = true;
    }
    return modifiers;
  }
}

export function isOfCore(ref: Ref): boolean {
  return ref.startsWith(`${CORE}#`) || ref.startsWith(`${CORE}/`);
}

/** The import that a library value was reached through. */
export function importOf(value: LibraryValue): ImportedValue | undefined {
  return 'specifier' in value ? (value as ImportedValue) : value.parent && importOf(value.parent);
}
