import { type Call, callWith, type Handle, item, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import { keyOfField } from '../../../languages/ecmascript/runtime/objects';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Need } from '../../shared/registry/model';
import type { AwilixContainer } from '../rules/container';

/** The container answers these itself unless they are registered, so that a cradle can be awaited and printed. */
const OWN_NAMES = new Set(['then', 'toJSON', 'toString', 'inspect', 'constructor']);

/** The object on which each read of a property is a lookup. */
export class Cradle implements Handle {
  readonly kind = 'handle';

  /** `locals` is what the resolver's `inject` function returned. */
  constructor(
    private readonly container: AwilixContainer,
    private readonly via: Need['via'] = 'lookup',
    private readonly locals: Value = UNDEFINED,
  ) {}

  read(name: string, span: Span, optional = false): Value {
    const { container, via } = this;
    const { evaluator } = container.run;
    const token = item(keyOfField(name, span), span);
    if (OWN_NAMES.has(name) && !container.isRegistered(token)) return UNDEFINED;
    const lookUp = (isOptional: boolean): Value =>
      container.resolve(token, { span, via, name, optional: isOptional }, callWith([], span));
    return evaluator.map(this.locals, (locals) => {
      if (locals.kind === 'constant') return lookUp(optional);
      const own = locals.kind === 'object' ? evaluator.getField(locals, name) : undefined;
      if (own) return own;
      const isComplete = locals.kind === 'object' && !locals.rest;
      if (isComplete || container.isRegistered(token)) return lookUp(optional);
      const gap = unknown('the values that inject() adds are not known', span);
      return container.resolve(token, { span, via, name, gap }, callWith([], span));
    });
  }

  readUnnamed(span: Span): void {
    const name = item(unknown('the name is computed at run time', span), span);
    this.container.resolve(name, { span, via: this.via }, callWith([], span));
  }

  /** Whoever has it may ask for anything, but can register nothing. */
  escape(gap: Gap): void {
    this.container.open(gap, () => false);
  }

  invoke(name: string, call: Call): Value {
    return this.container.run.evaluator.apply(this.read(name, call.nameSpan), call);
  }
}
