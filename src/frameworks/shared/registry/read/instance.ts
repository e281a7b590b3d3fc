import { type Call, callWith, type Handle, unknown, type Value } from '../../../../evaluator/values';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { ANY_NAME, type Use } from '../../../../languages/ecmascript/index/uses';
import { cached, NONE } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { METHOD_STEPS } from '../../ecmascript/budgets';
import { CALLS_CONTAINER } from './uses';
import { Registry } from './registry';
import type { Edge, Node } from '../model';
import type { ProgramRun } from './program-run';

/** A method that reaches a container only through more objects than this is explored as code that may run, not as code that does. */
const REACH = 16;

/** An object that a container built. Its injected fields are known; its methods are run only where they may lead to a container. */
export class Instance implements Handle {
  readonly kind = 'handle';
  private fields?: Map<string, Value>;
  private running?: Set<string>;

  constructor(
    private readonly run: ProgramRun,
    private readonly node: Node,
    private readonly type: TypeScriptClass,
  ) {}

  read(name: string, span: Span): Value {
    const known = this.field(name);
    if (known) return known;
    const value = this.run.evaluator.readMember(this.type.someInstance(), name, span);
    return value.kind === 'function' && value.frame.self === this.type.someInstance()
      ? { ...value, frame: { ...value.frame, self: this } }
      : value;
  }

  write(name: string, value: Value): void {
    (this.fields ??= new Map()).set(name, value);
  }

  invoke(name: string, call: Call): Value {
    const { run } = this;
    const { evaluator } = run;
    const field = this.field(name);
    if (field) return evaluator.apply(field, call);
    const leftOut = (): Value => evaluator.unreadable(call, `${this.type.name}.${name} is not followed`);
    if (!this.isWorthRunning(name, call)) return leftOut();
    const { methodSteps } = this.node.registry.root();
    if (methodSteps.isSpent) {
      const reason = `the methods of the container's objects take more than ${METHOD_STEPS.toLocaleString('en')} steps`;
      run.limitMet ??= { reason, span: call.span };
      return leftOut();
    }
    const running = (this.running ??= new Set()).add(name);
    try {
      return methodSteps.charge(() =>
        run.withOwnBudget(() => evaluator.apply(this.read(name, call.nameSpan), call, this)),
      );
    } finally {
      running.delete(name);
    }
  }

  private isWorthRunning(name: string, { args }: Call): boolean {
    const { suites, deferredCall } = this.run;
    if (args.some((argument) => argument instanceof Registry)) return true;
    if (suites || this.running?.has(name)) return false;
    return this.handlesContainers(name) || (!deferredCall && this.leadsToContainer(this.node, REACH, new Set()));
  }

  /** A constructor parameter is taken to end up in the field of its name. */
  private field(name: string): Value | undefined {
    const bare = name.startsWith('_') ? name.slice(1) : name;
    const edge = this.node.edges.find((candidate) => candidate.name === name || candidate.name === bare);
    return edge
      ? cached((this.fields ??= new Map<string, Value>()), name, () => this.run.planner.valueAt(edge))
      : this.fields?.get(name);
  }

  private handlesContainers(name: string): boolean {
    const [member] = this.type.lineage().flatMap((type) => type.members((candidate) => candidate.name === name));
    return member !== undefined && this.run.usesContainer(member.span);
  }

  private leadsToContainer(node: Node, steps: number, seen: Set<Node>): boolean {
    if (seen.has(node)) return false;
    seen.add(node);
    const { value, kind } = node;
    const isFunction = value?.kind === 'function' || (value?.kind === 'handle' && value.apply !== undefined);
    if (value instanceof Registry || (isFunction && kind === 'method')) return true;
    if (node.type && this.run.classUsesContainer(node.type)) return true;
    return (
      steps > 0 &&
      node.edges.some(({ targets }) => targets.some((target) => this.leadsToContainer(target, steps - 1, seen)))
    );
  }
}

/** Whether some code of a node's class calls a container by that name, a container that it was given, or a factory among its parameters. */
export function mayUseContainer({ edges, registry: { run } }: Node, code: Span): boolean {
  return (
    run.program.index.has(code, CALLS_CONTAINER) ||
    edges.some((edge) => callsOn(edge).some((call) => run.program.index.has(code, call))) ||
    run.callsContainerByName(code)
  );
}

/** The uses of what a point gets, if that is a container or a factory. */
function callsOn({ name, via, selection: { registrations } }: Edge): readonly Use[] {
  let calls: readonly Use[] = NONE;
  if (!name) return calls;
  for (const { provider } of registrations) {
    if (provider.kind === 'value' && provider.value instanceof Registry)
      calls = [...calls, { part: name, member: ANY_NAME }];
    if (provider.kind === 'computed' && via === 'constructor') calls = [...calls, { part: name, role: 'call' }];
  }
  return calls;
}

/** What runs a class's constructor and field initializers; undefined unless they use a container themselves. */
export function constructorOf(run: ProgramRun, node: Node, type: TypeScriptClass): (() => Value) | undefined {
  const mayUse = (code: { readonly span: Span } | undefined): boolean =>
    code !== undefined && mayUseContainer(node, code.span);
  const isGivenOne = node.edges.some((edge) => callsOn(edge).length > 0);
  const isWorthRunning = type
    .lineage()
    .some(
      ({ span: { file }, syntax: { ownConstructor, members } }) =>
        (isGivenOne || run.start.matters(file) || run.program.index.has(file, CALLS_CONTAINER)) &&
        (mayUse(ownConstructor) ||
          members.some(
            ({ initializer, isStatic }) => !isStatic && initializer?.kind !== 'function' && mayUse(initializer),
          )),
    );
  if (!isWorthRunning) return undefined;
  const parameters =
    type
      .lineage()
      .map((owner) => owner.parameters())
      .find(Boolean) ?? [];
  const argumentAt = ({ span }: { span: Span }): Value => {
    const edge = node.edges.find((candidate) => candidate.span === span);
    return edge ? run.planner.valueAt(edge) : unknown('the container does not inject it', span);
  };
  return () =>
    run.pruning.during(false, () => run.evaluator.construct(type, callWith(parameters.map(argumentAt), type.span)));
}
