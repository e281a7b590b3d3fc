import type { Value } from '../../../evaluator/values';
import type { CodeIndex, Reference } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { MemberSyntax } from '../../../languages/ecmascript/syntax/facts';
import type { Span } from '../../../model/span';
import { isInjector, isService } from './handles';
import { GETS_BY_NAME, MAY_INJECT } from './uses';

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

  /** Whether one member of a class may make one. */
  areInMember(type: TypeScriptClass, member: Span): boolean {
    const gets = this.index.referencesIn(member, GETS_BY_NAME);
    return (
      this.index.has(member, MAY_INJECT) ||
      gets.some((get) => this.mayLookUp(type, get) || (get.receiver === 'this' && this.areIn(type)))
    );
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
    const instance = this.instanceOf(type);
    if (instance.kind !== 'object') return true;
    if (receiver === 'this') return !declaresGet(type) || [...instance.fields.values()].some(isInjector);
    const held = instance.fields.get(receiver);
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
