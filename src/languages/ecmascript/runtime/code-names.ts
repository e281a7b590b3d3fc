import type { Expression, Pattern, Routine, Statement } from '../../../evaluator/code';
import type { Evaluator } from '../../../evaluator/evaluator';
import type { Form } from '../syntax/facts';

/** The names in some code and in the functions inside it. */
export class CodeNames {
  /** Its own local variables are among them. */
  readonly variables = new Set<string>();
  /** Strings are among them, since one may be used as an index. */
  readonly members = new Set<string>();
  /** What stands after `new`. */
  readonly constructed: Expression[] = [];
  /** The specifiers that are written out in `import()`. */
  readonly imports: string[] = [];
  /** It declares a class or calls a computed member, so it may run code that it does not name. */
  isOpen = false;

  constructor(private readonly evaluator: Evaluator) {}

  addRoutine(routine: Routine): this {
    for (const { pattern } of routine.parameters) this.addPattern(pattern);
    this.addStatements(this.evaluator.bodyOf(routine));
    return this;
  }

  addExpression(expression: Expression | undefined): this {
    if (!expression) return this;
    switch (expression.kind) {
      case 'constant':
        if (typeof expression.value === 'string') this.members.add(expression.value);
        return this;
      case 'name':
        this.variables.add(expression.name);
        return this;
      case 'this':
        return this;
      case 'member':
        this.members.add(expression.name);
        return this.addExpression(expression.target);
      case 'index':
        return this.addExpression(expression.target).addExpression(expression.index);
      case 'call':
      case 'new':
        if (expression.kind === 'new') this.constructed.push(expression.callee);
        return this.addExpression(expression.callee).addAll(expression.args);
      case 'invoke':
        this.members.add(expression.name);
        return this.addExpression(expression.target).addAll(expression.args);
      case 'function':
        return this.addRoutine(expression.routine);
      case 'list':
        return this.addAll(expression.items);
      case 'spread':
      case 'unary':
        return this.addExpression(expression.operand);
      case 'object':
        for (const { key, value } of expression.entries)
          this.addExpression(key?.kind === 'constant' ? undefined : key).addExpression(value);
        return this;
      case 'binary':
        return this.addExpression(expression.left).addExpression(expression.right);
      case 'conditional':
        return this.addAll([expression.test, expression.then, expression.otherwise]);
      case 'assign':
        return this.addExpression(expression.target).addExpression(expression.value);
      case 'intrinsic': {
        const { kind } = expression.form as Form;
        const [first] = expression.operands;
        if (kind === 'import' && first?.kind === 'constant') this.imports.push(String(first.value));
        this.isOpen ||= kind === 'class' || kind === 'invoke';
        return this.addAll(expression.operands);
      }
      case 'opaque':
        return this.addAll(expression.operands ?? []);
    }
  }

  private addAll(expressions: readonly Expression[]): this {
    for (const expression of expressions) this.addExpression(expression);
    return this;
  }

  private addStatements(statements: readonly Statement[]): this {
    for (const statement of statements) this.addStatement(statement);
    return this;
  }

  private addStatement(statement: Statement): this {
    switch (statement.kind) {
      case 'expression':
        return this.addExpression(statement.expression);
      case 'declare':
        return this.addPattern(statement.pattern).addExpression(statement.value);
      case 'block':
      case 'labelled':
        return this.addStatements(statement.body);
      case 'if':
        return this.addExpression(statement.test).addStatements(statement.then).addStatements(statement.otherwise);
      case 'each':
        return this.addPattern(statement.pattern).addExpression(statement.source).addStatements(statement.body);
      case 'loop':
        return this.addExpression(statement.test).addAll(statement.update).addStatements(statement.body);
      case 'switch':
        for (const { test, body } of statement.cases) this.addExpression(test).addStatements(body);
        return this.addExpression(statement.subject);
      case 'try':
        return this.addStatements([...statement.body, ...(statement.handler ?? []), ...statement.finalizer]);
      case 'return':
        return this.addExpression(statement.value);
      case 'break':
      case 'continue':
      case 'throw':
        return this;
    }
  }

  private addPattern(pattern: Pattern | undefined): this {
    if (pattern?.kind === 'list') for (const part of [...pattern.items, pattern.rest]) this.addPattern(part);
    for (const field of pattern?.kind === 'object' ? pattern.fields : []) {
      this.members.add(field.name);
      this.addExpression(field.key).addPattern(field.pattern);
    }
    return this.addExpression(pattern?.fallback);
  }
}
