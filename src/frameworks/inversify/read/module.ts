import { type Call, callWith, constant, type Handle, type Value } from '../../../evaluator/values';
import { variableNameOf } from '../../../languages/ecmascript/variable-name';
import { type Span, spanId } from '../../../model/span';
import type { Module } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import { detachedMethod, type Registry } from '../../shared/registry/read/registry';
import type { InversifyContainer } from './container';
import type { InversifyRun } from './program-run';

const POSITIONAL = ['bind', 'unbind', 'isBound', 'rebind', 'unbindAsync', 'onActivation', 'onDeactivation'];
const NAMED = [...POSITIONAL, 'rebindSync', 'rebindAsync', 'unbindSync'];

export class ContainerModule implements Handle {
  readonly kind = 'handle';
  readonly group: Module;
  /** Those that have loaded it. */
  readonly containers = new Set<Registry>();

  /** `span` is the outermost call that makes it, which for a wrapped module is not the `new`. */
  constructor(
    private readonly run: InversifyRun,
    private readonly callback: Value,
    readonly span: Span,
    private readonly copy: number,
  ) {
    const name = variableNameOf(span, run.program) ?? nameOf(span.file).replace(/\.\w+$/, '');
    this.group = { id: `${spanId(span)}#${copy}`, name, span };
    run.modules.set(this.group, this);
  }

  /** Programs tell a module from other objects by these. */
  read(name: string): Value | undefined {
    if (name === 'id') return constant(this.copy);
    return name === 'registry' || name === 'load' ? this.callback : undefined;
  }

  loadInto(container: InversifyContainer, { span }: Call): void {
    const { evaluator, loadedModules } = this.run;
    loadedModules.add(this);
    this.containers.add(container);
    const method = (name: string): Handle =>
      detachedMethod(container, (call) => container.invoke(name, call, this.group));
    const options = evaluator.object(span);
    for (const name of NAMED) options.fields.set(name, method(name));
    this.run.withOwnBudget(() => {
      const call = callWith(container.dialect.major > 6 ? [options] : POSITIONAL.map(method), span);
      const result = this.run.pruning.during(false, () => evaluator.apply(this.callback, call));
      if (evaluator.cutShort) container.open(evaluator.cutShort);
      return result;
    });
  }
}
