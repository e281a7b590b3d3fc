import { type Call, type Value, isNullish } from '../../../evaluator/values';
import type { JavaHandle } from '../../../languages/jvm/runtime/values';
import { append, reachable } from '../../../model/collections';
import { type Conditions, areExclusive, implies } from '../../../model/condition';
import type { Gap, Module } from '../../../model/wiring';
import type { Entry } from '../model';
import { CONTEXT } from '../names';

export type ContextCalls = (context: Context, name: string, call: Call) => Value | undefined;

/** An `IEclipseContext`. One of them stands for all that the workbench makes, and for any other whose making was not seen. */
export class Context implements JavaHandle {
  readonly kind = 'handle';
  readonly javaClass = CONTEXT;
  readonly entries = new Map<string, Entry[]>();
  activeChild?: Context;
  /** Set once code that is not read may have changed it. */
  gap?: Gap;

  constructor(
    private readonly calls: ContextCalls,
    readonly module: Module,
    public parent?: Context,
    readonly isWorkbench = false,
  ) {}

  /** Itself and its ancestors. */
  get chain(): Context[] {
    return [...reachable<Context>([this], ({ parent }) => (parent ? [parent] : []))];
  }

  get isInWorkbench(): boolean {
    return this.chain.some(({ isWorkbench }) => isWorkbench);
  }

  get activeLeaf(): Context {
    return [...reachable<Context>([this], ({ activeChild }) => (activeChild ? [activeChild] : []))].at(-1) ?? this;
  }

  invoke(name: string, call: Call): Value | undefined {
    return this.calls(this, name, call);
  }

  escape(gap: Gap): void {
    this.gap ??= gap;
  }

  add(entry: Entry): void {
    append(this.entries, entry.name, entry);
  }

  /** The entries that a key may have for code that runs under `path`: the last sure one, and the conditional ones that may hide it. */
  find(name: string, path: Conditions): Entry[] {
    const found: Entry[] = [];
    for (const context of this.chain) {
      const entries = context.entries.get(name) ?? [];
      if (context.isWorkbench) return [...found, ...withoutPlaceholders(entries)];
      for (const entry of entries.toReversed().filter(({ when }) => !areExclusive(when, path))) {
        found.push(entry);
        if (implies(path, entry.when)) return found;
      }
    }
    return found;
  }
}

/** A null only declares or clears a key that other code fills. */
function withoutPlaceholders(entries: readonly Entry[]): readonly Entry[] {
  const filled = entries.filter(({ value }) => !isNullish(value));
  return filled.length > 0 ? filled : entries;
}
