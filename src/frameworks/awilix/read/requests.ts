import { optionsOf } from '../../../evaluator/choices';
import { partsOf } from '../../../evaluator/escape';
import {
  type Call,
  callWith,
  type Item,
  item,
  type LibraryCall,
  stringOf,
  type Value,
} from '../../../evaluator/values';
import { resultOf } from '../../../languages/ecmascript/runtime/library';
import type { UnknownObjects } from '../../../languages/ecmascript/runtime/runtime';
import { cached, reachable } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { field } from '../../shared/registry/read/fields';
import { exportsWith, WEB_LIBRARIES } from '../libraries';
import { AwilixContainer } from '../rules/container';
import { filesMatching } from './globs';
import { mainExportOf } from './load-modules';
import type { AwilixRun } from './program-run';
import { definitionOf, Resolver } from './resolver';

/** Follows containers through objects that only a run knows: above all, the scope that a server keeps on each request. */
export class Requests implements UnknownObjects {
  /** By the name of the property that holds it. */
  private readonly held = new Map<string, AwilixContainer>();
  private readonly guessed = new Map<AwilixContainer, AwilixContainer>();

  /** A function, since the run is made after this. */
  constructor(private readonly runOf: () => AwilixRun) {}

  read(name: string, span: Span): Value | undefined {
    return this.held.get(name) ?? (name === 'cradle' ? this.someScope(span)?.cradle : undefined);
  }

  write(name: string, value: Value): boolean {
    if (value instanceof AwilixContainer) this.held.set(name, value);
    return value instanceof AwilixContainer;
  }

  /** Only a container takes resolvers. */
  invoke(name: string, call: Call): Value | undefined {
    if (name !== 'register' && name !== 'build') return undefined;
    const given = call.args.flatMap((argument) => [argument, ...partsOf(argument)]);
    return given.some((value) => value instanceof Resolver) ? this.someScope(call.span)?.invoke(name, call) : undefined;
  }

  /** Gives each request a scope of a container. */
  serve(container: AwilixContainer, holder: string, span: Span): void {
    this.held.set(holder, container.createScope(span));
  }

  /** The calls of the web libraries. */
  intercept(call: LibraryCall): Value | undefined {
    const {
      args: [first],
      items,
      span,
    } = call;
    const used = first?.kind === 'library' && call.name.endsWith('.register') ? first : call;
    const library = WEB_LIBRARIES.get(used.library);
    const role = library?.exports[used.name];
    const container = role === 'plugin' ? field(call.args[1], 'container') : first;
    if (!library || !first) return undefined;
    if ((role === 'scope' || role === 'plugin') && container instanceof AwilixContainer)
      this.serve(container, library.holder, span);
    else if (role === 'build') this.onRequest(span, (scope) => this.buildAll(scope, call));
    else if (role === 'load') this.loadControllers(items[0] ?? item(first, span), field(call.args[1], 'cwd'));
    else return undefined;
    return resultOf(call);
  }

  /** Runs the routes in loaded files that nothing was seen to evaluate. */
  runRoutes(): void {
    const { loaded, program, runtime } = this.runOf();
    for (const [name, library] of WEB_LIBRARIES) {
      const uses = { name: exportsWith(library, 'build'), role: 'call' } as const;
      for (const file of program.index.filesImporting(name, uses.name).filter((one) => loaded.has(one))) {
        runtime.moduleOf(file).runStatements(({ span }) => program.index.has(span, uses));
        for (const declared of runtime.functionsWith(file, uses))
          if (!runtime.hasRun(declared.value)) runtime.explore(declared);
      }
    }
  }

  private buildAll(scope: AwilixContainer, { items, args: [, options], span }: Call): void {
    for (const given of items) {
      if (stringOf(given.value) !== undefined)
        scope.resolve(given, { span: given.span, via: 'lookup' }, callWith([], span));
    }
    for (const target of reachable(
      items.slice(0, 1).map(({ value }) => value),
      (value) => (value.kind === 'list' ? partsOf(value) : []),
    ))
      if (target instanceof Resolver || definitionOf(target)) scope.build(item(target, span), options, span);
  }

  /** A file that uses `createController` is seen to build its controller as it is loaded. */
  private loadControllers(pattern: Item, cwd: Value | undefined): void {
    const run = this.runOf();
    for (const file of filesMatching(run, pattern, cwd) ?? []) {
      for (const { value } of optionsOf(mainExportOf(run, file, pattern.span).main)) {
        if (definitionOf(value))
          this.onRequest(pattern.span, (scope) => scope.build(item(value, pattern.span), undefined, pattern.span));
      }
    }
  }

  /** Requests come when the start is over. */
  private onRequest(span: Span, work: (scope: AwilixContainer) => unknown): void {
    const run = this.runOf();
    const handle = (): void => {
      const scope = this.someScope(span);
      if (scope) run.evaluator.maybe('a request comes', () => work(scope));
    };
    if (run.deferredCall) handle();
    else run.postponed.push(handle);
  }

  /** The scope of requests; or else one of the main container, which may hold more than is known. */
  private someScope(span: Span): AwilixContainer | undefined {
    const run = this.runOf();
    const known = [...this.held.values()].at(-1);
    const main = run.mainContainer();
    if (known || !main || run.start.role === 'library') return known ?? main;
    return cached(this.guessed, main, () => {
      const scope = main.createScope(span);
      scope.openForNames({ reason: 'the container is passed here at run time', span });
      return scope;
    });
  }
}
