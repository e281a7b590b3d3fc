import { type Call, type Handle, type Value } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/typescript/runtime/class';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { Registry } from './registry';
import type { Node } from './types';
import type { World } from './world';

/** Methods of built objects are followed this deep, and this often in one program. The rest is explored as code that may run. */
const CALL_DEPTH = 4;
const CALL_LIMIT = 400;

/** An object that a container built. Its injected fields are known; its methods are run only where they may lead to a container. */
export class Instance implements Handle {
  readonly kind = 'handle';
  private readonly fields = new Map<string, Value>();

  constructor(private readonly world: World, private readonly node: Node, private readonly type: TypeScriptClass) {}

  read(name: string, span: Span): Value {
    const known = this.field(name);
    if (known) return known;
    const value = this.world.evaluator.readMember(this.type.someInstance(), name, span);
    return value.kind === 'function' && value.frame.self === this.type.someInstance() ? { ...value, frame: { ...value.frame, self: this } } : value;
  }

  write(name: string, value: Value): void {
    this.fields.set(name, value);
  }

  invoke(name: string, call: Call): Value {
    const { world, world: { evaluator, methodCalls } } = this;
    const field = this.field(name);
    if (field) return evaluator.apply(field, call);
    const isWithinLimits = !world.episode && methodCalls.depth < CALL_DEPTH && methodCalls.count < CALL_LIMIT;
    const isWorthRunning = call.args.some((argument) => argument instanceof Registry) || this.handlesContainers(name)
      || (isWithinLimits && this.leadsToContainer(this.node, CALL_DEPTH - methodCalls.depth, new Set()));
    if (!isWorthRunning) return evaluator.unreadable(call, `${this.type.name}.${name} is not followed`);
    methodCalls.count++;
    methodCalls.depth++;
    try {
      return world.withOwnBudget(() => evaluator.apply(this.read(name, call.nameSpan), call, this));
    } finally {
      methodCalls.depth--;
    }
  }

  /** A constructor parameter is taken to end up in the field of its name. */
  private field(name: string): Value | undefined {
    const edge = this.node.edges.find((candidate) => candidate.name === name || `_${candidate.name}` === name);
    return edge ? cached(this.fields, name, () => this.world.planner.valueAt(edge)) : this.fields.get(name);
  }

  private handlesContainers(name: string): boolean {
    const member = this.type.lineage().flatMap((type) => type.members()).find((candidate) => candidate.name === name);
    return member !== undefined && this.world.methodCalls.depth < CALL_DEPTH && this.world.program.mentions(member.span, 'ontainer');
  }

  private leadsToContainer(node: Node, steps: number, seen: Set<Node>): boolean {
    if (seen.has(node)) return false;
    seen.add(node);
    if (node.value?.kind === 'function' || node.value instanceof Registry) return node.kind === 'method' || node.value instanceof Registry;
    if (node.type?.lineage().some(({ declaration }) => this.world.program.mentions(declaration, 'ontainer'))) return true;
    return steps > 0 && node.edges.some(({ targets }) => targets.some((target) => this.leadsToContainer(target, steps - 1, seen)));
  }
}
