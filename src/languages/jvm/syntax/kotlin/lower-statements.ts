import {
  type Expression,
  type Parameter,
  type Routine,
  SWITCH_SUBJECT,
  type Statement,
} from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import { intrinsic } from '../forms';
import { Cursor, SyntaxFault } from './cursor';
import { emitClass } from './emit-classes';
import { type Unit, emitType, namedType, pathOf } from './emit-types';
import { kotlinIntrinsic } from './forms';
import { DELEGATE, LOCAL_GETTER } from './jvm-names';
import { lowerAssignment, lowerExpression, methodCall } from './lower-expressions';
import { parseBlock, parseStatement } from './parse-statements';
import type { Stretch } from './tokens';
import type { FunctionNode, Node, TypeNode, Variable } from './tree';

type Of<Kind extends Node['kind']> = Node & { readonly kind: Kind };

/** A function, a lambda, or the block that stands for a statement in an expression. */
interface Exit {
  readonly kind: 'function' | 'lambda' | 'block';
  readonly label?: string;
  /** A `return` inside a lambda or block leaves it too. */
  isLeftFromInside?: boolean;
  /** The statement that is being lowered may have begun to leave these, by their depth. */
  pending: Set<number>;
}

/** A handler for these exceptions of the JDK alone does not stop a container's failure. */
const OTHER_FAILURE =
  /^(IO|FileNotFound|Interrupted|SQL|Parse|NumberFormat|URISyntax|MalformedURL|UnknownHost)Exception$/;
const NEVER_RETURN = new Set(['error', 'TODO', 'exitProcess']);

export function effect(expression: Expression): Statement {
  return { kind: 'expression', expression };
}

/** Lowers the code of one declaration. The evaluator's `return` leaves one routine, so one that leaves several sets a variable. */
export class Lowering {
  /** The first syntax error. */
  error?: Stretch;
  private readonly exits: Exit[] = [{ kind: 'block', pending: new Set() }];

  constructor(readonly unit: Unit) {}

  spanOf(stretch: Stretch): Span {
    return this.unit.layout.spanOf(stretch);
  }

  expression(node: Node, takesExpected = false): Expression {
    return lowerExpression(this, node, takesExpected);
  }

  /** Undefined, with the error noted, if the tokens are not what `read` takes. */
  parse<T>({ from, to }: Stretch, read: (cursor: Cursor) => T): T | undefined {
    const cursor = new Cursor(this.unit.layout.tokens, from, to);
    try {
      const result = read(cursor);
      return cursor.at < to ? cursor.fail() : result;
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      cursor.error ??= { from, to };
      return undefined;
    } finally {
      this.error ??= cursor.error;
    }
  }

  /** A block, or `=` or `by` and a value. */
  body(code: Stretch, label?: string): Statement[] {
    const isBlock = this.unit.layout.tokens.text(code.from) === '{';
    const nodes = this.parse({ ...code, from: code.from + Number(!isBlock) }, (cursor) => {
      // A parameter's default stands in parentheses, where a line may start with any operator.
      cursor.ignoresLines = true;
      return isBlock ? parseBlock(cursor) : [parseStatement(cursor)];
    });
    return this.routineBody({ kind: 'function', label }, this.spanOf(code), nodes ?? [], !isBlock);
  }

  lambda(node: Of<'lambda'>, label?: string): Expression {
    const span = this.spanOf(node);
    const it = { kind: 'name', name: 'it' } as const;
    // A lambda that is handed nothing sees the `it` of the one around it.
    const implicit = this.unit.layout.tokens.has(node, 'it') ? [{ pattern: { ...it, fallback: { ...it, span } } }] : [];
    const named = node.parameters?.map((variable, at) => ({ variable, name: variable.name || `%part${at}` }));
    const statements = [
      ...(named ?? []).flatMap(({ variable, name }) =>
        variable.type || variable.parts ? this.declare(variable, { kind: 'name', name, span }) : [],
      ),
      ...this.routineBody({ kind: 'lambda', label }, span, node.body, true),
    ];
    const parameters = named?.map(({ name }): Parameter => ({ pattern: { kind: 'name', name } })) ?? implicit;
    return kotlinIntrinsic({ kind: 'kotlin-lambda', label }, span, {
      kind: 'function',
      span,
      routine: routineOf(span, parameters, statements),
    });
  }

  /** A local or anonymous function. */
  function(node: FunctionNode): Expression {
    const span = this.spanOf(node);
    const parameters = node.parameters.map(({ name, type, fallback, keywords }): Parameter => {
      const code = fallback && this.spanOf(fallback);
      const value =
        code && type && kotlinIntrinsic({ kind: 'kotlin-default', code, type: emitType(this.unit, type) }, code);
      return { pattern: { kind: 'name', name, fallback: value }, rest: keywords.includes('vararg') };
    });
    const routine = routineOf(span, parameters, node.body ? this.body(node.body, node.name) : []);
    return kotlinIntrinsic({ kind: 'kotlin-lambda', label: node.name, hasReceiver: node.receiver && true }, span, {
      kind: 'function',
      span,
      routine,
    });
  }

  /** `if`, `when`, `try` or a jump, where a value is wanted. */
  asValue(node: Node): Expression {
    const span = this.spanOf(node);
    const routine = routineOf(span, [], this.routineBody({ kind: 'block' }, span, [node], true));
    return { kind: 'call', span, args: [], callee: { kind: 'function', span, routine } };
  }

  expecting(type: TypeNode | undefined, node: Node, isDelegate = false): Expression {
    if (!type) return this.expression(node);
    const written = emitType(this.unit, type);
    const expected = isDelegate ? namedType('kotlin.Lazy', written.span, written) : written;
    return kotlinIntrinsic({ kind: 'kotlin-expect', type: expected }, this.spanOf(node), this.expression(node, true));
  }

  private routineBody(of: Omit<Exit, 'pending'>, span: Span, nodes: readonly Node[], givesValue: boolean): Statement[] {
    const exit: Exit = { pending: new Set(), ...of };
    const depth = this.exits.push(exit) - 1;
    const statements = this.statements(nodes, givesValue);
    this.exits.pop();
    if (!exit.isLeftFromInside) return statements;
    const unset = (name: string): Statement => variable(name, { kind: 'constant', span, value: false });
    return [unset(hasLeft(depth)), unset(leftWith(depth)), ...statements];
  }

  /** With `givesValue`, the last is returned. */
  private statements(nodes: readonly Node[], givesValue = false): Statement[] {
    const exit = this.exits.at(-1) as Exit;
    return nodes.flatMap((node, at) => {
      const { pending: around } = exit;
      const pending = (exit.pending = new Set<number>());
      const lowered = this.statement(node, givesValue && at === nodes.length - 1);
      exit.pending = around;
      if (pending.size === 0) return lowered;
      const span = this.spanOf(node);
      const checks = [...pending].map((depth): Statement => {
        const value: Expression = { kind: 'name', name: leftWith(depth), span };
        return {
          kind: 'if',
          test: { ...value, name: hasLeft(depth) },
          then: [{ kind: 'return', value }],
          otherwise: [],
        };
      });
      const last = lowered.at(-1);
      if (last?.kind !== 'return' || !last.value) return [...lowered, ...checks];
      const result: Statement = { kind: 'return', value: { kind: 'name', name: '%result', span } };
      return [...lowered.slice(0, -1), variable('%result', last.value), ...checks, result];
    });
  }

  private statement(node: Node, givesValue: boolean): Statement[] {
    const span = this.spanOf(node);
    if (neverReturns(node)) return [{ kind: 'throw' }];
    switch (node.kind) {
      case 'if':
        return [
          this.branch(this.expression(node.test), node.then, this.statements(node.otherwise, givesValue), givesValue),
        ];
      case 'when':
        return this.when(node, givesValue);
      case 'try':
        return [this.attempt(node, givesValue)];
      case 'return':
        return this.leave(node);
      case 'break':
      case 'continue':
        return [{ kind: node.kind, label: node.label }];
      case 'for': {
        const pattern = { kind: 'name', name: '%item' } as const;
        const body = [...this.declare(node.variable, { ...pattern, span }), ...this.statements(node.body)];
        return [{ kind: 'each', pattern, source: this.expression(node.source), body }];
      }
      case 'while':
      case 'do': {
        const [test, body] = [this.expression(node.test), this.statements(node.body)];
        return [{ kind: 'loop', test, update: [], body, bodyFirst: node.kind === 'do' }];
      }
      case 'variable':
        return this.variable(node);
      case 'assignment':
        return [effect(lowerAssignment(this, node))];
      default:
        return this.other(node, givesValue);
    }
  }

  private other(node: Node, givesValue: boolean): Statement[] {
    if (node.kind === 'labelled' && ['for', 'while', 'do'].includes(node.operand.kind))
      return [{ kind: 'labelled', label: node.label, body: this.statement(node.operand, false) }];
    const declaration = node.kind === 'declaration' ? node.declaration : undefined;
    if (declaration?.kind === 'function' && declaration.name)
      return [variable(declaration.name, this.function(declaration))];
    if (declaration?.kind === 'class' || declaration?.kind === 'interface')
      return [effect(intrinsic({ kind: 'local-class', syntax: emitClass(this.unit, declaration) }, this.spanOf(node)))];
    if (!givesValue && isGuard(node))
      return this.variable({
        ...node,
        kind: 'variable',
        variable: { name: '%value' },
        value: node,
        isDelegated: false,
      });
    const value = this.expression(node, givesValue);
    return [givesValue ? { kind: 'return', value } : effect(value)];
  }

  private branch(test: Expression, then: readonly Node[], otherwise: Statement[], givesValue: boolean): Statement {
    return { kind: 'if', test, then: this.statements(then, givesValue), otherwise };
  }

  /** A `when` with no `else` that gives a value is exhaustive. */
  private when(node: Of<'when'>, givesValue: boolean): Statement[] {
    const { subject, variable: named, branches } = node;
    const start = subject ? [variable(SWITCH_SUBJECT, this.expression(subject))] : [];
    if (named) start.push(...this.declare(named, { kind: 'name', name: SWITCH_SUBJECT, span: this.spanOf(node) }));
    const chain = branches.reduceRight<Statement[]>(
      (otherwise, { tests, guard, body }) => {
        const any = joined(
          '||',
          tests.map((test) => this.expression(test)),
        );
        const test = joined('&&', [...(any ? [any] : []), ...(guard ? [this.expression(guard)] : [])]);
        return test ? [this.branch(test, body, otherwise, givesValue)] : this.statements(body, givesValue);
      },
      givesValue && this.exits.at(-1)?.kind === 'block' ? [{ kind: 'throw' }] : [],
    );
    return [{ kind: 'block', body: [...start, ...chain] }];
  }

  private attempt({ body, handlers, finalizer }: Of<'try'>, givesValue: boolean): Statement {
    const handler = handlers.find(({ variable: { type } }) => type?.kind !== 'named' || !OTHER_FAILURE.test(type.name));
    return {
      kind: 'try',
      body: this.statements(body, givesValue),
      handler: handler && this.statements(handler.body, givesValue),
      finalizer: this.statements(finalizer),
    };
  }

  private leave(node: Node & { readonly label?: string; readonly value?: Node }): Statement[] {
    const { exits } = this;
    const { label, value } = node;
    const named = label === undefined ? -1 : exits.findLastIndex((exit) => exit.label === label);
    const depth = named >= 0 ? named : exits.findLastIndex(({ kind }) => kind === 'function');
    const target = exits[depth];
    if (!target || depth === exits.length - 1)
      return [...(value ? this.statements([value], true) : []), { kind: 'return' }];
    target.isLeftFromInside = true;
    for (const exit of exits.slice(depth, -1)) exit.pending.add(depth);
    const span = this.spanOf(node);
    const set = (name: string, to: Expression): Statement =>
      effect({ kind: 'assign', span, target: { kind: 'name', name, span }, value: to });
    return [
      set(leftWith(depth), value ? this.expression(value) : { kind: 'constant', span, value: undefined }),
      set(hasLeft(depth), { kind: 'constant', span, value: true }),
      { kind: 'return' },
    ];
  }

  private variable(node: Of<'variable'>): Statement[] {
    const { variable: declared, value, isDelegated } = node;
    const span = this.spanOf(node);
    if (!value) return this.declare(declared, { kind: 'constant', span, value: null });
    if (isDelegated) return this.delegated(node, value);
    if (!isGuard(value)) return this.declare(declared, this.expecting(declared.type, value));
    const held: Expression = { kind: 'name', name: '%value', span };
    const isNull: Expression = {
      kind: 'binary',
      span: this.spanOf(value.left),
      operator: '~=',
      left: held,
      right: { kind: 'constant', span, value: null },
    };
    return [
      variable('%value', this.expecting(declared.type, value.left)),
      this.branch(isNull, [value.right], [], false),
      ...this.declare(declared, held),
    ];
  }

  /** A `val` asks its delegate at each use, and so never if nothing reads it. A `var` is followed as a plain variable. */
  private delegated(node: Of<'variable'>, code: Node): Statement[] {
    const { name, type } = node.variable;
    const span = this.spanOf(node);
    const delegate = variable(name + DELEGATE, this.expecting(type, code, true));
    const asked = kotlinIntrinsic({ kind: 'kotlin-delegated' }, span, { kind: 'name', name: name + DELEGATE, span });
    if (this.unit.layout.tokens.text(node.from - 1) === 'var') return [delegate, ...this.declare(node.variable, asked)];
    const value = type ? intrinsic({ kind: 'typed', type: emitType(this.unit, type) }, span, asked) : asked;
    const routine = routineOf(span, [], [{ kind: 'return', value }]);
    return [
      delegate,
      variable(LOCAL_GETTER + name, { kind: 'function', span, routine }),
      effect(kotlinIntrinsic({ kind: 'kotlin-shadow', name }, span, value)),
    ];
  }

  private declare({ name, type, parts }: Variable, value: Expression): Statement[] {
    const { span } = value;
    if (!parts)
      return [
        variable(name, type ? intrinsic({ kind: 'typed', type: emitType(this.unit, type) }, span, value) : value),
      ];
    const whole: Expression = { kind: 'name', name: '%whole', span };
    const partOf = ({ property, type }: Variable, at: number): Expression =>
      property
        ? kotlinIntrinsic({ kind: 'kotlin-member', name: property, isSafe: false }, span, whole)
        : methodCall(whole, `component${at + 1}`, type ? this.spanOf(type) : span, [], true);
    return [
      variable('%whole', value),
      ...parts.flatMap((part, at) => {
        const expected = part.type && emitType(this.unit, part.type);
        const taken = partOf(part, at);
        return this.declare(
          part,
          expected ? kotlinIntrinsic({ kind: 'kotlin-expect', type: expected }, span, taken) : taken,
        );
      }),
    ];
  }
}

export function neverReturns(node: Node): boolean {
  return (
    node.kind === 'throw' ||
    (node.kind === 'call' && NEVER_RETURN.has(pathOf(node.callee) ?? '') && node.args.length <= 1)
  );
}

/** `a ?: return`, and the same with `break` and `continue`. */
function isGuard(node: Node): node is Of<'binary'> {
  return node.kind === 'binary' && node.operator === '?:' && ['return', 'break', 'continue'].includes(node.right.kind);
}

function joined(operator: string, [first, ...rest]: readonly Expression[]): Expression | undefined {
  return (
    first &&
    rest.reduce(
      (left, right) => ({ kind: 'binary', span: { ...left.span, end: right.span.end }, operator, left, right }),
      first,
    )
  );
}

function variable(name: string, value: Expression): Statement {
  return { kind: 'declare', pattern: { kind: 'name', name }, value };
}

function routineOf(span: Span, parameters: readonly Parameter[], statements: readonly Statement[]): Routine {
  return { name: '', span, parameters, lambda: true, body: () => statements };
}

const hasLeft = (depth: number): string => `%left ${depth}`;
const leftWith = (depth: number): string => `%left ${depth} with`;
