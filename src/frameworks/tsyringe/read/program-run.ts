import {
  type Call,
  callOf,
  constant,
  gapOf,
  item,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { resultOf } from '../../../languages/ecmascript/runtime/library';
import { cached, lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Usage } from '../../shared/registry';
import { field } from '../../shared/registry/read/fields';
import { SINGLETON } from '../../shared/registry/rules/planner';
import type { Registry } from '../../shared/registry/read/registry';
import type { ClassMetadata } from '../../shared/registry/model';
import { ProgramRun } from '../../shared/registry/read/program-run';
import { gapOfImport } from '../../shared/registry/read/unread-imports';
import { classMetadataOf, isDecorated, parameterNeeds } from './classes';
import { TsyringeContainer } from '../rules/container';
import { isTsyringe } from './tokens';

const AUTO_INJECTABLE = { part: 'autoInjectable' };

export class TsyringeRun extends ProgramRun {
  /** The `container` that the library exports. */
  private readonly global = lazy(() => {
    const container = new TsyringeContainer(this);
    if (this.start.role === 'test') container.open({ reason: 'the test set-up may register more' });
    if (this.start.role === 'library') this.libraryContainers.add(container);
    return container;
  });

  private readonly classMetadata = new Map<TypeScriptClass, ClassMetadata>();
  private readonly classes: TypeScriptClass[] = [];

  classMetadataOf(type: TypeScriptClass): ClassMetadata {
    return cached(this.classMetadata, type, () => classMetadataOf(this, type));
  }

  owns({ library }: Decoration): boolean {
    return isTsyringe(library);
  }

  argumentFor({ value }: DeclaredType, registry: () => Registry): Value | undefined {
    return value?.kind === 'library' && isTsyringe(value.library) && value.name === 'DependencyContainer'
      ? registry()
      : undefined;
  }

  createLibraryContainer(): Registry {
    return this.global();
  }

  loadUnused(file: string, _: () => Registry, usage: Usage): void {
    if (!usage.isLoaded(file)) this.runFile(file);
  }

  override planUnregisteredClasses(): void {
    const built = new Set(this.planner.firstNodes.map(({ type }) => type));
    for (const type of this.classes.filter((candidate) => !built.has(candidate) && !candidate.isAbstract)) {
      const {
        registrations: [registration],
      } = this.global().select(this.needOf(item(type, type.span), { span: type.span, via: 'lookup' }), undefined, []);
      if (registration && !registration.call) this.unrequested.push(this.planner.planUnrequested(registration));
    }
  }

  protected intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      args: [first = UNDEFINED, second = UNDEFINED, third = UNDEFINED],
      span,
    } = call;
    if (!isTsyringe(library)) return undefined;
    if (name === 'instanceCachingFactory' || name === 'instancePerContainerCachingFactory') return first;
    if (name !== 'predicateAwareClassFactory') return name === 'delay' ? resultOf(call) : undefined;
    const { evaluator } = this;
    return nativeFunction((asked) => {
      const resolve = (type: Value) => (): Value =>
        evaluator.invoke(asked.args[0] ?? UNDEFINED, 'resolve', callOf([item(type, span)], span));
      return evaluator.branch(evaluator.apply(first, asked), span, resolve(second), resolve(third));
    });
  }

  protected override read({ library, name }: LibraryValue): Value | undefined {
    if (!isTsyringe(library)) return undefined;
    if (name === 'container') return this.global();
    return name.startsWith('Lifecycle.') ? constant(name.slice('Lifecycle.'.length)) : undefined;
  }

  protected override importUnread(file: string, specifier: string): void {
    const gap = gapOfImport(this.program, file, specifier, isTsyringe);
    if (gap?.isOfLibrary) this.global().openForLibrary(gap);
    else if (gap) this.global().open(gap);
  }

  /** `new` on an `@autoInjectable` class resolves the arguments that it is not given. */
  protected override construct(type: TypeScriptClass, call: Call): void {
    const owner = type.lineage().find((member) => member.parameters());
    if (!owner || !this.program.index.has(owner.declaration, AUTO_INJECTABLE) || call.items.some(({ many }) => many))
      return;
    for (const need of parameterNeeds(this, owner).slice(call.args.length).flat())
      this.lookUp(this.global(), need, call);
  }

  protected decorate(type: TypeScriptClass): void {
    const own = type.decorations().filter((decoration) => this.owns(decoration));
    for (const decoration of own) this.evaluator.under(decoration.when, () => this.apply(decoration, type));
    if (own.length > 0 && isDecorated(this, type) && !own.some(({ name }) => name === 'autoInjectable'))
      this.classes.push(type);
  }

  private apply({ name, args: [first = UNDEFINED], items: [, second], span }: Decoration, type: TypeScriptClass): void {
    const self = item(type, type.span);
    const call = callOf([], span);
    if (name === 'singleton') this.global().register(self, self, SINGLETON, call);
    if (name === 'scoped') this.global().register(second ?? self, self, stringOf(first), call);
    if (name === 'registry') this.registerAll(first, span);
    const tokens = name === 'injectable' ? field(first, 'token') : undefined;
    for (const token of tokens?.kind === 'list' ? tokens.items : tokens ? [item(tokens, span)] : [])
      this.global().register(token, self, undefined, call);
  }

  private registerAll(list: Value, span: Span): void {
    const { evaluator } = this;
    if (list.kind === 'library') return this.global().openFor(list, gapOf(list, span));
    for (const entry of evaluator.alternatives(evaluator.itemsOf(list, span))) {
      const { value } = entry;
      const token =
        value.kind === 'object' &&
        value.fields.has('token') &&
        item(evaluator.readMember(value, 'token', span), value.spans.get('token') ?? span);
      const scope = stringOf(field(field(value, 'options'), 'lifecycle'));
      if (token)
        evaluator.forItem(entry, () => this.global().register(token, entry, scope, callOf([token], entry.span)));
      else this.global().openFor(value, gapOf(value, entry.span));
    }
  }
}
