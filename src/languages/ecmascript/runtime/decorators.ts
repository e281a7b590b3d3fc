import {
  type Call,
  callWith,
  constant,
  gapOf,
  isOpaque,
  type Item,
  type LibraryValue,
  numberOf,
  stringOf,
  UNDEFINED,
  unknown,
  type UnknownValue,
  type Value,
} from '../../../evaluator/values';
import { cached, NONE } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import { contains, type Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { DecoratorSyntax, TypeScriptRoutine } from '../syntax/facts';
import { ownerOf, type TypeScriptClass } from './class';
import type { Runtime } from './runtime';

/** A library's decorator that was applied to a class, member or parameter: directly, by a wrapper, or by a call. */
export interface Decoration {
  /** The package, and its name for the decorator. Both are empty if `gap` is set. */
  readonly library: string;
  readonly name: string;
  readonly args: readonly Value[];
  readonly items: readonly Item[];
  /** The decorator as it is written on the target, with its `@`; for one that a call applies, that call. */
  readonly span: Span;
  readonly when: Conditions;
  /** What the library gave: its export, or the result of calling that. */
  readonly value?: LibraryValue;
  /** The decorator could not be read, so it may be any. */
  readonly gap?: Gap;
}

/** What was applied to a class or a member, and to its parameters. */
interface Place {
  isEvaluated: boolean;
  own?: Decoration[];
  parameters?: Decoration[][];
}

/** Runs decorators on first use, and keeps what libraries were told by them. */
export class Decorators {
  /** The decorator that is being evaluated. Meanwhile, what is passed to a library is metadata, and does not escape. */
  current?: Span;
  /** The classes that have been given a decoration from outside. */
  readonly decoratedByCalls = new Set<TypeScriptClass>();
  /** By class, then by member; the class itself and its constructor have no name. */
  private readonly places = new Map<TypeScriptClass, Map<string | undefined, Place>>();

  constructor(private readonly runtime: Runtime) {}

  /** With no member, on the class or on a parameter of its constructor. */
  on(owner: TypeScriptClass, member?: string, index?: number): readonly Decoration[] {
    const place = this.placeOf(owner, member);
    if (!place.isEvaluated) {
      place.isEvaluated = true;
      this.evaluate(owner, member);
    }
    return (index === undefined ? place.own : place.parameters?.[index]) ?? NONE;
  }

  /**
   * Applies a decorator to the arguments of a call: `(class)`, `(class, undefined, index)`, `(prototype, name)` or
   * `(prototype, name, index)`. For a framework's own `applyDecorators` or `decorate`.
   */
  apply(decorator: Value, call: Call): void {
    const { evaluator } = this.runtime;
    if (decorator.kind === 'choice') evaluator.each(decorator, (option) => this.apply(option, call));
    else if (isOpaque(decorator)) this.record(decorator, call);
    else evaluator.apply(decorator, call);
  }

  /** False if the call's first argument is no class or prototype. */
  record(decorator: LibraryValue | UnknownValue, { args: target, span }: Call): boolean {
    const owner = ownerOf(target[0]);
    if (!owner) return false;
    const written = this.current ?? span;
    if (!contains(owner.declaration, written)) this.decoratedByCalls.add(owner);
    const when = this.runtime.evaluator.path;
    const { args = NONE, items = NONE } = (decorator.kind === 'library' && decorator.call) || {};
    const decoration: Decoration =
      decorator.kind === 'library'
        ? {
            library: decorator.library,
            name: decorator.name.endsWith('()') ? decorator.name.slice(0, -2) : decorator.name,
            args,
            items,
            span: written,
            when,
            value: decorator,
          }
        : { library: '', name: '', args, items, span: written, when, gap: gapOf(decorator, span) };
    const place = this.placeOf(owner, stringOf(target[1]));
    const position = numberOf(target[2]);
    if (position === undefined) place.own = added(place.own, decoration);
    else (place.parameters ??= [])[position] = added(place.parameters[position], decoration);
    return true;
  }

  /** The members that have been decorated so far, which for a compiled class are all that ever are. */
  decoratedMembersOf(owner: TypeScriptClass): string[] {
    return [...(this.places.get(owner) ?? [])].flatMap(([name, { own }]) => (name !== undefined && own ? name : []));
  }

  outside<T>(work: () => T): T {
    const { current } = this;
    this.current = undefined;
    try {
      return work();
    } finally {
      this.current = current;
    }
  }

  private placeOf(owner: TypeScriptClass, member: string | undefined): Place {
    return cached(
      cached(this.places, owner, () => new Map<string | undefined, Place>()),
      member,
      () => ({ isEvaluated: false, own: undefined, parameters: undefined }),
    );
  }

  private evaluate(owner: TypeScriptClass, name: string | undefined): void {
    if (name === undefined) {
      this.runOnParameters(owner, owner.syntax.ownConstructor, [owner, UNDEFINED]);
      this.run(owner, owner.syntax.decorators, [owner]);
    }
    for (const member of name === undefined ? [] : owner.syntax.members) {
      if (member.name !== name) continue;
      const target = [member.isStatic ? owner : owner.prototype(), constant(name)];
      this.runOnParameters(owner, member.routine, target);
      this.run(
        owner,
        member.decorators,
        member.routine ? [...target, unknown('the descriptor is made at run time', member.span)] : target,
      );
    }
    owner.beforeUse?.();
  }

  private runOnParameters(
    owner: TypeScriptClass,
    routine: TypeScriptRoutine | undefined,
    target: readonly Value[],
  ): void {
    if (routine?.isPlain) return;
    routine?.signature.forEach(({ decorators }, index) => this.run(owner, decorators, [...target, constant(index)]));
  }

  private run(owner: TypeScriptClass, decorators: readonly DecoratorSyntax[], target: readonly Value[]): void {
    const { runtime } = this;
    for (const { expression, span } of decorators.length > 1 ? decorators.toReversed() : decorators) {
      const call = callWith(target, span);
      const failure = runtime.isolated(span, () => {
        this.current = span;
        const callee = expression.kind === 'call' && expression.callee.kind === 'name' ? expression.callee : undefined;
        if (callee && runtime.hooks.ignores?.(runtime.evaluator.evaluate(callee, owner.frame))) return UNDEFINED;
        this.apply(runtime.evaluator.evaluate(expression, owner.frame), call);
        const { cutShort } = runtime.evaluator;
        return cutShort ? unknown(cutShort.reason, span) : UNDEFINED;
      });
      if (failure.kind === 'unknown') this.record(failure, call);
    }
  }
}

/** Most places have one decoration, and a list that is pushed to keeps room for sixteen more. */
function added(earlier: readonly Decoration[] | undefined, decoration: Decoration): Decoration[] {
  return earlier ? [...earlier, decoration] : [decoration];
}
