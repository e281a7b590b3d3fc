import { isBuiltin } from 'node:module';
import { constant, item, type LibraryCall, type LibraryValue, UNDEFINED, type Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import type { DeclaredFunction } from '../../../languages/ecmascript/runtime/runtime';
import { cached, lazy, NONE } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Node, Registration } from '../../shared/registry/model';
import { ProgramRun, type Start } from '../../shared/registry/read/program-run';
import type { Registry } from '../../shared/registry/read/registry';
import { notCallable } from '../explain/messages';
import { AWILIX, WEB_LIBRARIES } from '../libraries';
import { AwilixContainer } from '../rules/container';
import { laterUsersIn } from './building';
import { Requests } from './requests';
import { merged, NO_OPTIONS, RESOLVER, Resolver, resolverOf } from './resolver';

const USES = {
  looksUp: [
    { name: 'cradle' },
    { name: ['createContainer', 'createScope'], role: 'call' },
    { name: ['build', 'resolve'], role: 'call', receiver: /(ontainer|[sS]cope)$/ },
  ],
  registers: { name: ['register', 'loadModules'], role: 'call' },
} as const;

const CONSTANT = /^(?:Lifetime|InjectionMode|ResolutionMode)\.([A-Z]+)$/;

export class AwilixRun extends ProgramRun {
  override readonly ownUses = USES;
  readonly resolvers = new Map<Registration, Resolver>();
  private readonly requests: Requests;
  private readonly calledLibraries = new Map<Span, string>();
  private readonly ofLibraries = new Map<string, AwilixContainer>();
  private readonly standIn = lazy(() => {
    const container = new AwilixContainer(this, NO_OPTIONS);
    this.libraryContainers.add(container);
    return container;
  });

  constructor(program: TypeScriptProgram, start: Start) {
    const requests: Requests = new Requests(() => this);
    super(program, start, requests);
    this.requests = requests;
  }

  /** The container with the most registrations that is no scope. */
  mainContainer(): AwilixContainer | undefined {
    if (this.start.role === 'library') return this.standIn();
    return this.registries
      .filter((registry) => registry instanceof AwilixContainer)
      .filter(({ parent }) => !parent)
      .sort((a, b) => b.history.length - a.history.length)[0];
  }

  /** Whether the library that is called at a place may register by itself: it depends on Awilix, or nothing tells. */
  callsRegisteringLibrary(span: Span): boolean {
    const library = this.calledLibraries.get(span);
    if (library === undefined || library === GLOBAL || isBuiltin(library) || WEB_LIBRARIES.has(library)) return false;
    return this.program.workspace.dependenciesOfLibrary(span.file, library)?.includes(AWILIX) ?? true;
  }

  owns({ library }: Decoration): boolean {
    return WEB_LIBRARIES.has(library);
  }

  /** A parameter with no type has only its name to go by. */
  argumentFor({ value, text, span }: DeclaredType, registry: () => Registry): Value | undefined {
    const isContainer = text
      ? value?.kind === 'library' && value.library === AWILIX && value.name === 'AwilixContainer'
      : this.program.index.nameAt(span) === 'container';
    return isContainer ? registry() : undefined;
  }

  createLibraryContainer(): Registry {
    return this.standIn();
  }

  /** Only a call registers anything, and the functions that nothing calls are explored anyway. */
  loadUnused(): void {}

  override planUnregisteredClasses(): void {
    this.requests.runRoutes();
  }

  override laterUsersOf({ value, request }: Node): readonly DeclaredFunction[] {
    const provider = request?.registration.provider;
    return value && provider?.kind === 'computed' ? laterUsersIn(value, provider.maker) : NONE;
  }

  override decoratedClassesIn(): TypeScriptClass[] {
    return [];
  }

  /** Awilix has no decorators. */
  protected decorate(): void {}

  protected intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      span,
      args: [, options],
    } = call;
    this.calledLibraries.set(span, library);
    if (library !== AWILIX) return this.requests.intercept(call);
    const first = call.items[0] ?? item(UNDEFINED, span);
    switch (name) {
      case 'createContainer':
        return new AwilixContainer(this, merged(first.value), span);
      case 'asValue':
        return new Resolver('value', first);
      case 'aliasTo':
        return new Resolver('alias', first);
      case 'asClass':
      case 'asFunction': {
        const main = this.mainContainer();
        const error = notCallable(this, name, first, call);
        if (main && error) this.reportThrow(main, error);
        return resolverOf(this.runtime, name === 'asClass' ? 'class' : 'function', first, options);
      }
      default:
        return undefined;
    }
  }

  protected override read({ library, name }: LibraryValue): Value | undefined {
    if (library === AWILIX) {
      const member = CONSTANT.exec(name)?.[1];
      return name === RESOLVER.name ? RESOLVER : member ? constant(member) : undefined;
    }
    const web = WEB_LIBRARIES.get(library);
    const role = web?.exports[name];
    if (!web || (role !== 'container' && role !== 'classic container')) return undefined;
    return cached(this.ofLibraries, name, () => {
      const mode = constant(role === 'container' ? 'PROXY' : 'CLASSIC');
      const container = new AwilixContainer(this, new Map([['injectionMode', mode]]));
      this.requests.serve(container, web.holder, { file: this.start.file, start: 0, end: 0 });
      this.requests.write(name, container);
      return container;
    });
  }
}
