import type { Pausing } from '../../../../db/query';
import { optionsOf } from '../../../../evaluator/choices';
import type { FunctionValue, Value } from '../../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { DeclaredFunction } from '../../../../languages/ecmascript/runtime/runtime';
import { flatMap, mapDefined, NONE, reachable } from '../../../../model/collections';
import { LOOKS_UP, LOOKS_UP_IN_CONTAINER, MAKES_CONTAINER, REGISTERS, USES_CONTAINER } from './uses';
import { SINGLETON } from '../rules/planner';
import { Registry } from './registry';
import type { Edge, Node, Registration } from '../model';
import type { ProgramRun } from './program-run';

/** Factories that make child containers with more such factories are followed this deep. */
const CHILD_DEPTH = 8;

/** Checks the code that did not run at the start of a program: callbacks, factories, functions that nothing was seen to call, unused bindings. */
export class DeferredCode {
  private readonly explored = new Set<FunctionValue | string>();

  constructor(private readonly run: ProgramRun) {}

  /** The files that are near a container may use it by any name. In the other loaded files, only code that names a container is explored. */
  *explore(isNear?: (file: string) => boolean): Pausing {
    const { run } = this;
    run.asDeferredCall('the callback is called', () =>
      run.postponed.splice(0).forEach((lookUp) => run.evaluator.run(lookUp)),
    );
    // What the start has called was planned with its real arguments.
    for (const node of run.made)
      for (const { value } of this.functionsOf(node)) if (run.runtime.hasRun(value)) this.explored.add(value);
    // The methods of a class that was given a container are explored with that container.
    const ofBuilt = new Set(
      flatMap(run.made, (node) => (node.type ? this.functionsOf(node) : NONE)).map(({ value }) => value.routine),
    );
    // Callers tend to come after what they call.
    for (const file of isNear ? [...run.loaded].reverse() : []) {
      const found = run.runtime.functionsWith(file, isNear?.(file) ? LOOKS_UP : LOOKS_UP_IN_CONTAINER);
      if (run.ownUses) found.push(...run.runtime.functionsWith(file, run.ownUses.looksUp));
      for (const declared of found.reverse()) if (!ofBuilt.has(declared.value.routine)) this.exploreFunction(declared);
      yield;
    }
    run.asDeferredCall('the class is asked for', () => run.planUnregisteredClasses?.());
    yield* this.settle();
  }

  /** A class that a parent binds may be meant for a child, so factories come before the transient bindings that are left. */
  *settle(): Pausing {
    const { made, registries } = this.run;
    do {
      for (const registry of registries) registry.undoTeardown();
      yield* this.planUnrequested(({ scope, provider }) => scope === SINGLETON || provider.kind === 'computed');
      while (made.length > 0) {
        for (const node of made.splice(0)) {
          const functions = this.functionsOf(node);
          if (functions.length > 0) yield* this.exploreNode(node, functions);
        }
      }
      yield* this.planUnrequested(() => true);
    } while (made.length > 0);
  }

  private *planUnrequested(isWanted: (registration: Registration) => boolean): Pausing {
    const { run } = this;
    const registries = run.registries.filter(
      (registry) => run.start.role !== 'library' || run.libraryContainers.has(registry.root()),
    );
    for (const registration of flatMap(registries, (registry) =>
      registry.history.some(isNeverRequested) ? registry.present() : NONE,
    )) {
      if (!isNeverRequested(registration) || !isWanted(registration)) continue;
      run.planUnrequested(registration);
      yield;
    }
  }

  private exploreFunction(declared: DeclaredFunction): void {
    const {
      run,
      run: { runtime, program },
    } = this;
    const { name, span } = declared.value.routine;
    const makesContainer = program.index.has(span, MAKES_CONTAINER);
    if (runtime.hasRun(declared.value) || (program.index.has(span, REGISTERS) && !makesContainer)) return;
    const main = run.registries
      .filter(({ parent, deferredCall }) => !parent && !deferredCall)
      .sort((a, b) => b.history.length - a.history.length)[0];
    run.asDeferredCall(`${name || 'the function'} is called`, (deferredCall) => {
      const result = run.pruning.during(!makesContainer, () =>
        runtime.explore(
          declared,
          (type, parameter) =>
            main &&
            run.argumentFor(type, () => {
              deferredCall.gap = {
                reason: `the container is passed to ${name || 'the function'} at run time`,
                span: parameter,
              };
              return main;
            }),
        ),
      );
      if (result instanceof Registry && result.deferredCall === deferredCall)
        result.open({ reason: `the callers of ${name} may add to the container`, span });
    });
  }

  private *exploreNode(node: Node, functions: readonly DeclaredFunction[]): Pausing {
    const { run } = this;
    const makers = makersOf(node);
    // A factory that its own child container binds again has nothing new to show after the second time.
    if (makers.filter(({ span }) => span === node.span).length > 1) return;
    if (makers.length > CHILD_DEPTH) {
      run.limitMet ??= { reason: `factories make child containers more than ${CHILD_DEPTH} deep`, span: node.span };
      return;
    }
    const held = node.type && heldRegistries(node)[0]?.registry;
    for (const declared of functions) {
      const {
        value,
        value: { routine },
      } = declared;
      const identity = node.type ? `${routine.span.file}:${routine.span.start}` : value;
      if (this.explored.has(identity) || (node.type && run.runtime.hasRun(value))) continue;
      this.explored.add(identity);
      run.asDeferredCall(
        `${routine.name || node.name} is called`,
        () => {
          run.pruning.during(true, () =>
            run.runtime.explore(declared, (type) => held && run.argumentFor(type, () => held)),
          );
        },
        node,
      );
      yield;
    }
  }

  /** The code that may use a container after a node is built: the methods of a class that was given one, or what a provider returned. */
  private functionsOf(node: Node): readonly DeclaredFunction[] {
    const { type, value, kind } = node;
    if (!value || kind === 'alias') return NONE;
    if (!type) return this.run.laterUsersOf?.(node) ?? this.functionsInResult(node, value);
    return node.edges.some(heldRegistry)
      ? this.methodsOf(
          type,
          value,
          heldRegistries(node).map(({ name }) => name),
        )
      : NONE;
  }

  private methodsOf(type: TypeScriptClass, self: Value, containerNames: readonly string[]): DeclaredFunction[] {
    const { program } = this.run;
    const naming = { part: containerNames };
    return type
      .lineage()
      .flatMap((owner) =>
        owner.functions(({ span }) => program.index.has(span, USES_CONTAINER) || program.index.has(span, naming)),
      )
      .map((method) => ({ ...method, self, value: { ...method.value, frame: { ...method.value.frame, self } } }));
  }

  private functionsInResult(node: Node, value: Value): DeclaredFunction[] {
    const { program } = this.run;
    return flatMap(reachable([value], partsOf), (part): DeclaredFunction[] => {
      if (part.kind === 'function') return this.mayUseContainer(part, node) ? [{ value: part }] : [];
      if (
        part.kind !== 'object' ||
        !isClass(part.type) ||
        ![...part.fields.values()].some((field) => field instanceof Registry)
      )
        return [];
      return part.type
        .functions(({ span }) => program.index.has(span, LOOKS_UP_IN_CONTAINER))
        .filter(({ value: { routine } }) => routine !== (isClass(part.type) && part.type.syntax.ownConstructor))
        .map((method) => ({ ...method, self: part }));
    });
  }

  private mayUseContainer({ routine: { span } }: FunctionValue, { kind }: Node): boolean {
    const { program } = this.run;
    return (
      program.index.has(span, USES_CONTAINER) ||
      (kind === 'method' && (program.index.has(span, LOOKS_UP) || program.index.has(span, MAKES_CONTAINER)))
    );
  }
}

function isNeverRequested({ nodes }: Registration): boolean {
  return !nodes;
}

function heldRegistries({ edges }: Node): { name: string; registry: Registry }[] {
  return mapDefined(edges, heldRegistry);
}

function heldRegistry({ name, targets }: Edge): { name: string; registry: Registry } | undefined {
  const registry = name ? targets[0]?.value : undefined;
  return name && registry instanceof Registry ? { name, registry } : undefined;
}

/** The factories, one inside the other, that made the node's container. */
function makersOf({ registry }: Node): Node[] {
  const maker = registry.deferredCall?.consumer;
  return maker ? [maker, ...makersOf(maker)] : [];
}

function partsOf(value: Value): Iterable<Value> {
  if (value.kind === 'object') return value.fields.values();
  if (value.kind === 'list') return value.items.map((found) => found.value);
  return value.kind === 'choice' ? optionsOf(value).map((option) => option.value) : [];
}
