import {
  booleanOf,
  type Call,
  callOf,
  constant,
  isNullish,
  item,
  type LibraryCall,
  type LibraryValue,
  numberOf,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { ANY_NAME } from '../../../languages/ecmascript/index/uses';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { resultOf } from '../../../languages/ecmascript/runtime/library';
import { cached } from '../../../model/collections';
import { both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Module } from '../../../model/wiring';
import type { Usage } from '../../shared/registry';
import { explainEarlyUse } from '../../shared/registry/explain/points';
import type { ClassMetadata, Need } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { ProgramRun } from '../../shared/registry/read/program-run';
import { detachedMethod, type Registry } from '../../shared/registry/read/registry';
import { LAZY_REMEDY } from '../explain/messages';
import { INVERSIFY } from '../libraries';
import type { RequestTest } from '../rules/constraints';
import { type Dialect, dialectOf, isInversify } from '../rules/dialect';
import { classMetadataUpTo6 } from './classes-6';
import { classMetadataFrom7 } from './classes-7';
import { interceptCompanion, isProvideDecorator } from './companions';
import { type ContainerOptions, InversifyContainer } from './container';
import { cachedClassMetadata } from './metadata-cache';
import { ContainerModule } from './module';
import { decoratorsOn, postConstructOf } from './points';
import { CALLS_DECORATE, declaresModule, INJECTS } from './uses';

const DEFAULT_OPTIONS: ContainerOptions = { autobind: false, skipsBaseChecks: false };
const OWN_CALLS = new Set([
  'Container',
  'Container.merge',
  'TypedContainer',
  'ContainerModule',
  'AsyncContainerModule',
  'decorate',
  'LazyServiceIdentifier',
  'LazyServiceIdentifer',
]);
const HAS_MEMBER = { part: '', member: ANY_NAME };
const SCOPE = /^(?:BindingScopeEnum|bindingScopeValues)\.(\w+)$/;

export class InversifyRun extends ProgramRun {
  /** What constraints ask about the requests above a point. */
  readonly requestTests: RequestTest[] = [];
  /** What a constraint's predicate can see of each need. */
  readonly appearances = new WeakMap<Need, string>();
  readonly modules = new Map<Module, ContainerModule>();
  /** What `buildProviderModule()` gave. */
  readonly providerModules: ContainerModule[] = [];
  /** What each class itself declares, which all its subclasses ask for again. */
  readonly properties = new Map<TypeScriptClass, readonly Need[]>();
  private readonly classMetadata = new Map<string, Map<TypeScriptClass, ClassMetadata>>();
  private readonly dialectNames = new Map<Dialect, string>();
  private readonly dialects = new Map<string, Dialect>();

  /** A child of version 6 takes its parent's options unless it is given its own. */
  createContainer({ args: [written], span }: Call, parent?: InversifyContainer): InversifyContainer {
    const options = written && !isNullish(written) ? optionsOf(written) : (parent?.options ?? DEFAULT_OPTIONS);
    const container = new InversifyContainer(this, span, parent?.dialect ?? this.dialectAt(span.file), options);
    container.setParent(parent ?? field(written, 'parent') ?? UNDEFINED, span);
    return container;
  }

  createModule(callback: Value, call: Call): ContainerModule {
    const wrapper = this.evaluator.callStack.find(({ call: { args } }) => args.some(({ kind }) => kind === 'function'));
    const isWrapped = wrapper !== undefined && wrapper === this.evaluator.callStack.at(-1);
    return new ContainerModule(this, callback, isWrapped ? wrapper.call.span : call.span, this.modules.size);
  }

  classMetadataOf(type: TypeScriptClass, dialect: Dialect, skipsBaseChecks: boolean): ClassMetadata {
    const rules = `${skipsBaseChecks} ${cached(this.dialectNames, dialect, JSON.stringify)}`;
    return cached(
      cached(this.classMetadata, rules, () => new Map<TypeScriptClass, ClassMetadata>()),
      type,
      () => {
        const compute = (): ClassMetadata => {
          const { needs, errors } =
            dialect.major > 6
              ? classMetadataFrom7(this, type)
              : classMetadataUpTo6(this, type, dialect, skipsBaseChecks);
          return { needs, errors, initializer: postConstructOf(dialect.major > 6 ? [type] : type.lineage()) };
        };
        // Where the order of loading is known, a name may be used before it has its value.
        return this.order ? compute() : cachedClassMetadata(this.program, type, rules, compute);
      },
    );
  }

  /** Another library's class decorator often applies `@injectable` too. */
  isInjectable(type: TypeScriptClass): boolean {
    return type
      .decorations()
      .some(
        (decoration) => decoration.name === 'injectable' || isProvideDecorator(decoration) || !this.owns(decoration),
      );
  }

  owns(decoration: Decoration): boolean {
    return isProvideDecorator(decoration) || isInversify(this.program, decoration.library, decoration.span.file);
  }

  argumentFor(type: DeclaredType, registry: () => Registry): Value | undefined {
    const { value } = type;
    if (value?.kind !== 'library' || !isInversify(this.program, value.library, type.span.file)) return undefined;
    const name = value.name.replace('interfaces.', '');
    if (name === 'Container') return registry();
    const methodOf = (method: string, owner = registry()): Value =>
      detachedMethod(owner, (call) => owner.invoke(method, call));
    if (/^(Bind|Rebind|Unbind|IsBound)$/.test(name)) return methodOf(name.charAt(0).toLowerCase() + name.slice(1));
    return name === 'ContainerModuleLoadOptions' ? registry() : undefined;
  }

  createLibraryContainer(span: Span): Registry {
    return this.createContainer(callOf([], span));
  }

  loadUnused(file: string, libraryContainer: () => Registry, usage: Usage): void {
    if (!declaresModule(this.program.index, file)) return;
    const { size } = this.modules;
    this.runFile(file);
    for (const module of [...this.modules.values()].slice(size).filter(({ span }) => !usage.isUsed(span))) {
      libraryContainer().invoke('load', callOf([item(module, module.span)], module.span));
    }
  }

  protected intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      args: [first = UNDEFINED, second = UNDEFINED, third],
      span,
    } = call;
    if (!OWN_CALLS.has(name)) return interceptCompanion(this, call);
    if (!isInversify(this.program, library, span.file) && library !== '@inversifyjs/strongly-typed') return undefined;
    if (name.endsWith('Container')) return this.createContainer(call);
    if (name.endsWith('Module')) return this.createModule(first, call);
    if (name === 'Container.merge') return this.merge(call);
    if (name !== 'decorate') return resultOf(call);
    const place = !third
      ? [second]
      : numberOf(third) !== undefined
        ? [second, UNDEFINED, third]
        : [isClass(second) ? second.prototype() : second, third];
    for (const decorator of first.kind === 'list' ? first.items.map(({ value }) => value) : [first]) {
      this.runtime.decorators.apply(
        decorator,
        callOf(
          place.map((value) => item(value, span)),
          span,
        ),
      );
    }
    return UNDEFINED;
  }

  protected override read({ library, name }: LibraryValue): Value | undefined {
    const scope = library === INVERSIFY ? SCOPE.exec(name)?.[1] : undefined;
    return scope === undefined ? undefined : constant(scope);
  }

  protected override needsStatementsOf(file: string): boolean {
    const { index } = this.program;
    return (
      this.start.role === 'application' &&
      index.hasOutsideFunctions(file, CALLS_DECORATE) &&
      this.runtime.sources.facts(file).block.effects.some(({ span }) => index.has(span, CALLS_DECORATE))
    );
  }

  /** The program's own decorators may bind. A token that is not defined yet stops the file from loading, even if its class is never built. */
  protected decorate(type: TypeScriptClass): void {
    const { file } = type.span;
    if (type.syntax.decorators.length > 0) type.decorations();
    const { program, order } = this;
    if (this.start.role !== 'application' || !order) return;
    if (!program.index.has(file, INJECTS)) return;
    for (const target of [...(type.parameters() ?? []), ...type.members()]) {
      const [token] = target.isDecorated ? (decoratorsOn(this, target).source?.items ?? []) : [];
      const early = token && this.earlyUseAt(token.span);
      const error =
        early &&
        (early.throws || program.index.has(token.span, HAS_MEMBER) || this.dialectAt(file).major === 6) &&
        explainEarlyUse(this, token.span, LAZY_REMEDY);
      if (error)
        this.findings.push({
          ...error,
          code: 'invalid-injection',
          severity: 'error',
          span: target.span,
          key: early.name,
        });
    }
  }

  private dialectAt(file: string): Dialect {
    return cached(this.dialects, this.program.workspace.sourceSetOf(file).id, () => dialectOf(this.program, file));
  }

  private merge(call: Call): Value {
    const merged = this.createContainer(callOf([], call.span));
    for (const { value, span } of call.items) {
      if (!(value instanceof InversifyContainer)) {
        merged.openFor(value, { reason: 'a merged container is not known', span });
        continue;
      }
      merged.gaps.push(...value.gaps);
      for (const original of value.present()) {
        const copy = merged.add(item(original.token, span), original.provider, original.call, original.module);
        const { scope, constraint, activate, when, unless } = original;
        if (copy) Object.assign(copy, { scope, constraint, activate, unless, when: both(copy.when, when) });
        // It is meant to be asked for in the merged container.
        original.nodes ??= [];
      }
    }
    return merged;
  }
}

function optionsOf(written: Value): ContainerOptions {
  const flag = (name: string): boolean | undefined => booleanOf(field(written, name) ?? constant(false));
  if (written.kind !== 'object' || written.rest) return { autobind: undefined, skipsBaseChecks: true };
  return {
    autobind: flag(written.fields.has('autobind') ? 'autobind' : 'autoBindInjectable'),
    defaultScope: stringOf(field(written, 'defaultScope')),
    skipsBaseChecks: flag('skipBaseClassChecks') !== false,
  };
}
