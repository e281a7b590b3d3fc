import type { Resolution } from '../../../graph/wiring';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaType } from '../../../languages/jvm/types';
import type { Binding } from '../../../model/wiring';
import type { Scoping } from './dialect';
import type { BindingElement, BindingGap, Element, Switch } from '../model';
import type { Dependency, Problem } from '../read/inspector';
import type { GuiceKey } from '../keys';

export interface GuicePoint extends Dependency {
  /** Set where the answer is not a matter of looking the key up: an element of a set, an exposed binding. */
  readonly answer?: GuiceAnswer;
  /** A binding that was made just in time before serves it, even where explicit bindings are required. */
  readonly takesExisting?: boolean;
  /** It asks for a servlet or filter. */
  readonly isServed?: boolean;
}

export type GuiceAnswer = Resolution<GuiceBinding>;

/** What Guice does to get a binding's object. */
export type Making =
  /** Passes the request on. */
  | 'link'
  /** Gets a provider, and asks it. */
  | 'provider'
  | 'constructor'
  | 'method'
  /** Has the object already, and injects its members once. */
  | 'instance'
  /** Gets each of its points: a set, a map, an entry point. */
  | 'gathering';

export interface GuiceBinding extends Binding {
  readonly key: GuiceKey;
  /** The injector that looks up its points. */
  readonly home: Environment;
  readonly making: Making;
  readonly points: () => readonly GuicePoint[];
  readonly problems?: readonly Problem[];
  readonly scoping?: Scoping;
  /** The constructor or provider method that Guice calls. */
  readonly maker?: JavaMethod;
  readonly element?: BindingElement;
}

const NONE: readonly GuiceBinding[] = [];

/** The bindings and settings of one injector: a root, a child, or a private module's. */
export class Environment {
  /** Itself first, the root last. */
  readonly chain: readonly Environment[];
  /** Several for a key where run-time conditions choose. */
  readonly explicit = new Map<string, GuiceBinding[]>();
  /** Bindings by the key that they have if their unresolved annotation is no qualifier. */
  readonly byFallbackKey = new Map<string, GuiceBinding[]>();
  readonly justInTime = new Map<string, GuiceBinding>();
  /** Keys that a descendant binds, and that therefore cannot be bound here just in time. */
  readonly banned = new Map<string, GuiceBinding>();
  /** The elements of each collection. */
  readonly members = new Map<string, GuiceBinding[]>();
  readonly switches: Set<Switch>;
  readonly scopes: Set<string>;
  readonly converters: (JavaType | undefined)[];
  readonly bindingGaps: BindingGap[];

  constructor(
    readonly elements: readonly Element[],
    readonly parent?: Environment,
    readonly isPrivate = false,
  ) {
    this.chain = [this, ...(parent?.chain ?? [])];
    this.switches = new Set(parent?.switches);
    this.scopes = new Set(parent?.scopes);
    this.converters = [...(parent?.converters ?? [])];
    this.bindingGaps = [...(parent?.bindingGaps ?? [])];
    for (const element of elements) {
      // A program that works in some runs may be one in which the switch is off.
      if (element.kind === 'switch' && element.when.length === 0) this.switches.add(element.name);
      else if (element.kind === 'scope') this.scopes.add(element.annotation);
      else if (element.kind === 'converter') this.converters.push(element.type);
      else if (element.kind === 'gap') this.bindingGaps.push(element.bindingGap);
      else if (element.kind === 'private')
        this.bindingGaps.push(
          ...element.elements.flatMap((inner) => (inner.kind === 'gap' && inner.isExposed ? [inner.bindingGap] : [])),
        );
    }
  }

  /** Its module list could not all be read. */
  get isOpen(): boolean {
    return this.bindingGaps.some(({ kind }) => kind === 'modules' || kind === 'anything');
  }

  /** What could not be read may also replace the bindings that were. */
  get mayBeOverridden(): boolean {
    return this.bindingGaps.some((one) => one.kind === 'anything' || (one.kind === 'modules' && !one.onlyAdds));
  }

  findExplicit(id: string): readonly GuiceBinding[] | undefined {
    for (const { explicit } of this.chain) {
      const found = explicit.get(id);
      if (found) return found;
    }
    return this.chain.find(({ byFallbackKey }) => byFallbackKey.has(id))?.byFallbackKey.get(id);
  }

  /** Its own and its ancestors'. */
  findAllExplicit(id: string): readonly GuiceBinding[] {
    const own = this.explicit.get(id) ?? NONE;
    return this.parent ? [...own, ...this.parent.findAllExplicit(id)] : own;
  }

  findJustInTime(id: string): GuiceBinding | undefined {
    return this.justInTime.get(id) ?? this.parent?.findJustInTime(id);
  }
}

export function resolved(bindings: readonly GuiceBinding[]): GuiceAnswer {
  return { status: 'resolved', bindings };
}
