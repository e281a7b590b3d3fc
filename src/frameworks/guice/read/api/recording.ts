import type { Evaluator } from '../../../../evaluator/evaluator';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { Conditions } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { GuiceModule, Stage } from '../../model';

/** What all the binders of one injector share while its modules run. */
export class Recording {
  /** The module that is being configured. */
  module?: GuiceModule;
  private readonly born: Conditions;
  private readonly copies = new Map<string, number>();
  private enclosing?: GuiceModule;

  constructor(
    private readonly evaluator: Evaluator,
    readonly stage: Stage,
  ) {
    this.born = evaluator.path;
  }

  /** The run-time conditions under which the present code runs, given that the injector is made. */
  get when(): Conditions {
    return this.evaluator.since(this.born);
  }

  /** A module is being configured, and the present code is sure to run as part of that. */
  get isUnconditional(): boolean {
    return this.module !== undefined && this.when.length === 0 && !this.evaluator.isCaught;
  }

  /** No module of this class is installed yet, and no private module is being configured. */
  isFirstOf({ qualifiedName }: JavaClass): boolean {
    return !this.enclosing && !this.copies.has(qualifiedName);
  }

  /** Like `within`, for a module whose elements are copied from an earlier run. */
  adopting(module: GuiceModule, configure: () => void): void {
    this.copies.set(module.id, 1);
    this.attributing(module, this.enclosing, configure);
  }

  /** Attributes to a module what `configure` records. A private module is drawn around those that it installs. */
  within(
    name: string,
    span: Span | undefined,
    declaration: JavaClass | undefined,
    isPrivate: boolean,
    configure: () => void,
  ): void {
    const id = declaration?.qualifiedName ?? name;
    const copy = (this.copies.get(id) ?? 0) + 1;
    this.copies.set(id, copy);
    const module = { id: copy === 1 ? id : `${id}~${copy}`, name, span, declaration, parent: this.enclosing };
    this.attributing(module, isPrivate ? module : this.enclosing, configure);
  }

  private attributing(own: GuiceModule, around: GuiceModule | undefined, configure: () => void): void {
    const { module, enclosing } = this;
    [this.module, this.enclosing] = [own, around];
    try {
      configure();
    } finally {
      Object.assign(this, { module, enclosing });
    }
  }
}
