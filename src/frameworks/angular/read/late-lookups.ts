import type { Handle, Value } from '../../../evaluator/values';
import type { CodeIndex, Reference } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { MemberSyntax } from '../../../languages/ecmascript/syntax/facts';
import { GETS_BY_NAME, MAY_INJECT } from './uses';

/** An injected object of one of the workspace's classes. Its calls may be of no concern. */
export interface ServiceHandle extends Handle {
  readonly service: TypeScriptClass;
  readonly isFollowed: () => boolean;
}

export function isService(value: Value | undefined): value is ServiceHandle {
  return value?.kind === 'handle' && 'service' in value;
}

/** Tells which classes have a member that runs after construction, and may make a lookup. */
export class LateLookups {
  private readonly known = new Map<TypeScriptClass, boolean>();

  constructor(
    private readonly index: CodeIndex,
    private readonly instanceOf: (type: TypeScriptClass) => Value,
  ) {}

  areIn(type: TypeScriptClass): boolean {
    if (!this.known.has(type)) {
      // A class that is met again while it is judged may make one.
      this.known.set(type, true);
      this.known.set(type, this.judge(type));
    }
    return this.known.get(type) === true;
  }

  private judge(type: TypeScriptClass): boolean {
    const late = type.lineage().flatMap((owner) => owner.members(runsLate));
    return (
      late.some(({ span }) => this.index.has(span, MAY_INJECT)) ||
      late.some(({ span }) => this.index.referencesIn(span, GETS_BY_NAME).some((get) => this.mayLookUp(type, get)))
    );
  }

  /** `settings.get(Keys.THEME)` looks like an injector's call, so what the field holds decides. */
  private mayLookUp(type: TypeScriptClass, { receiver = '' }: Reference): boolean {
    if (receiver === 'this') return !declaresGet(type);
    const instance = this.instanceOf(type);
    const held = instance.kind === 'object' ? instance.fields.get(receiver) : undefined;
    if (held?.kind === 'map') return false;
    return !isService(held) || !declaresGet(held.service) || this.areIn(held.service);
  }
}

function declaresGet(type: TypeScriptClass): boolean {
  return type.lineage().some((owner) => owner.members(({ name, routine }) => name === 'get' && !!routine).length > 0);
}

/** Anything but a field, unless that holds a function or a `computed`. */
function runsLate({ kind, initializer }: MemberSyntax): boolean {
  if (kind !== 'field' || initializer?.kind === 'function') return true;
  return initializer?.kind === 'call' && initializer.callee.kind === 'name' && initializer.callee.name === 'computed';
}
