import lt from 'semver/functions/lt';
import { partsOf } from '../../../evaluator/escape';
import {
  type Call,
  callOf,
  callWith,
  type Item,
  item,
  type LibraryCall,
  type LibraryValue,
  numberOf,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { ownerOf, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { resultOf } from '../../../languages/ecmascript/runtime/library';
import { append, cached, lazy, reachable } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Usage } from '../../shared/registry';
import { keyOf } from '../../shared/registry/keys';
import type { ClassMetadata } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { ProgramRun } from '../../shared/registry/read/program-run';
import type { Registry } from '../../shared/registry/read/registry';
import { gapOfImport } from '../../shared/registry/read/unread-imports';
import { CONSUMERS, STRICT_SINCE, TYPEDI } from '../libraries';
import { TypeDiContainer } from '../rules/container';
import { classMetadataOf } from './classes';

const USES = {
  looksUp: { name: ['getMany', 'of'], receiver: 'Container' },
  registers: { name: 'set', receiver: ['Container', 'container'] },
} as const;
const NEW_TOKEN = { name: 'Token', role: 'new' } as const;

/** What `Container.registerHandler` is told: a function that gives the value of one parameter or property. */
export interface Handler {
  readonly index?: number;
  readonly property?: string;
  readonly value: Value;
}

export class TypeDiRun extends ProgramRun {
  override readonly ownUses = USES;
  readonly handlers = new Map<TypeScriptClass, Handler[]>();

  readonly global = lazy(() => {
    const container = new TypeDiContainer(this);
    if (this.start.role === 'test') container.open({ reason: 'the test set-up may register more' });
    if (this.start.role === 'library') this.libraryContainers.add(container);
    return container;
  });

  private readonly named = new Map<string, TypeDiContainer>();
  private readonly classMetadata = new Map<TypeScriptClass, ClassMetadata>();
  private readonly defined = new Set<TypeScriptClass>();
  /** The libraries that were given the container, each with whether it builds by itself what the container lacks. */
  private readonly consumers = new Map<string, boolean>();

  /** Whether a file gets a version with the old rules. */
  isLenient(file: string): boolean {
    const { workspace } = this.program;
    const version = workspace.versionOf(file, TYPEDI) ?? workspace.versionOf(this.start.file || file, TYPEDI);
    return version !== undefined && lt(version, STRICT_SINCE);
  }

  classMetadataOf(type: TypeScriptClass): ClassMetadata {
    return cached(this.classMetadata, type, () => classMetadataOf(this, type));
  }

  /** `Container.of(id)`. Ids that only a run knows are told apart by the place of the call. */
  containerNamed({ args: [id = UNDEFINED], span }: Call): TypeDiContainer {
    if (id === UNDEFINED || stringOf(id) === 'default') return this.global();
    return cached(this.named, keyOf(id, span)?.id ?? spanId(span), () => {
      const container = new TypeDiContainer(this, span);
      container.parent = this.global();
      if (!keyOf(id, span)) container.open({ reason: 'the name of the container is computed at run time', span });
      return container;
    });
  }

  addHandler(handler: Value | undefined): void {
    const owner = ownerOf(field(handler, 'object'));
    const value = field(handler, 'value');
    const [index, property] = [numberOf(field(handler, 'index')), stringOf(field(handler, 'propertyName'))];
    if (owner && value) append(this.handlers, owner, { index, property, value });
  }

  owns({ library }: Decoration): boolean {
    return library === TYPEDI;
  }

  /** The libraries that only ask for classes register none. */
  override hasForeignDecorator(token: Value): boolean {
    const decorations = ownerOf(token)?.decorations() ?? [];
    return decorations.some((decoration) => !this.owns(decoration) && !CONSUMERS.has(decoration.library));
  }

  argumentFor({ value }: DeclaredType, registry: () => Registry): Value | undefined {
    const isContainer = value?.kind === 'library' && value.library === TYPEDI && value.name === 'ContainerInstance';
    return isContainer ? registry() : undefined;
  }

  createLibraryContainer(): Registry {
    return this.global();
  }

  loadUnused(file: string, _: () => Registry, usage: Usage): void {
    if (!usage.isLoaded(file)) this.runFile(file);
  }

  /** Controllers and resolvers are often loaded by a glob, so all of the program's packages are searched for them. */
  override planUnregisteredClasses(): void {
    const { index, workspace } = this.program;
    const { visible } = workspace.sourceSetOf(this.start.file);
    for (const [library, optional] of this.consumers) {
      const names = CONSUMERS.get(library) ?? [];
      const files = index.filesImporting(library, names).filter((file) => visible.has(workspace.sourceSetOf(file)));
      this.load(files);
      for (const type of files.flatMap((file) => this.decoratedClassesIn(file))) {
        if (type.isAbstract || !type.decorations().some((one) => one.library === library && names.includes(one.name)))
          continue;
        const { span } = type;
        this.lookUp(
          this.global(),
          this.needOf(item(type, span), { span, via: 'lookup', optional }),
          callWith([], span),
        );
      }
    }
  }

  /** Applies `@Service()`, once. Whoever holds a class has loaded its file, even if the run has not. */
  decorate(type: TypeScriptClass): void {
    if (this.defined.has(type)) return;
    this.defined.add(type);
    for (const decoration of type.decorations()) {
      if (!this.owns(decoration) || decoration.name !== 'Service') continue;
      const {
        items: [given],
        when,
        span,
      } = decoration;
      // The branch that happens to load a file first is not the only one that has its services.
      this.evaluator.run(() => this.evaluator.under(when, () => this.global().addService(type, given, span)));
    }
  }

  protected intercept(call: LibraryCall): Value | undefined {
    const { library, name, args, span } = call;
    if (CONSUMERS.has(library)) return this.giveToLibrary(call);
    if (library !== TYPEDI) return undefined;
    if (name === 'Token') return this.newToken(stringOf(args[0]) ?? '', span);
    const factory = call.items.at(-1);
    if (name === 'Service' && factory?.value.kind === 'function') return this.functionService(factory, call);
    if (name === 'Service' || name.startsWith('Inject')) return resultOf(call);
    // The container is the default export too.
    return this.global().invoke(name, call);
  }

  /** Whoever asks for a class has loaded its file, but any file may register a name or a token. */
  protected override loadUnknown(gap: Gap): void {
    this.global().open(gap, ({ token }) => token.kind !== 'class');
  }

  protected override importUnread(file: string, specifier: string): void {
    const gap = gapOfImport(this.program, file, specifier, (library) => library === TYPEDI);
    if (gap?.isOfLibrary) this.global().openForLibrary(gap);
    else if (gap) this.loadUnknown(gap);
  }

  protected override read({ library, name }: LibraryValue): Value | undefined {
    return library === TYPEDI && name === 'Container' ? this.global() : undefined;
  }

  private giveToLibrary(call: LibraryCall): Value | undefined {
    const { library, name, args } = call;
    const isContainer = (value: Value): boolean =>
      value instanceof TypeDiContainer || (value.kind === 'library' && value.library === TYPEDI && value.name === '');
    if (![...reachable(args, partsOf)].some(isContainer)) return undefined;
    this.consumers.set(library, name === 'useContainer' && args.length > 1);
    return name === 'useContainer' ? UNDEFINED : undefined;
  }

  private newToken(name: string, span: Span): Value {
    const id = this.runtime.uniqueId(`${span.file}#Token(${name})${this.program.index.ordinalOf(span, NEW_TOKEN)}`);
    return { kind: 'token', id, name, label: `Token(${name})`, span };
  }

  /** `Service([A, B], (a, b) => …)` of the old versions, which returns the token. */
  private functionService(factory: Item, { items: [first], span }: Call): Value {
    const token = this.newToken('', span);
    const listed = first && first !== factory ? this.evaluator.itemsOf(first.value, first.span) : [];
    const needs = listed.map((one) => this.needOf(one, { span: one.span, via: 'method' }));
    const run = (_: Registry, values: readonly Value[]): Value =>
      this.evaluator.apply(factory.value, callWith(values, span));
    this.global().add(item(token, span), { kind: 'computed', needs, run }, callOf([], span));
    return token;
  }
}
