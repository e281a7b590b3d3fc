import { CodeWriter, type Surroundings, block, inAngles, primitiveLiteral } from '../../../editing/code-writer';
import type {
  NewAnnotation,
  NewExpression,
  NewHolder,
  NewMethod,
  NewVariable,
  TypeName,
} from '../../../editing/new-code';
import { isClass } from '../../../types';

export class JavaWriter extends CodeWriter {
  type(type: TypeName): string {
    if (typeof type === 'string') return this.className(type);
    switch (type.kind) {
      case 'class':
        return this.className(type) + this.typeArguments(type.args);
      case 'array':
        return `${this.type(type.element)}[]`;
      case 'wildcard':
        return !type.bound || (!type.isSuper && isClass(type.bound, 'java.lang.Object'))
          ? '?'
          : `? ${type.isSuper ? 'super' : 'extends'} ${this.type(type.bound)}`;
      default:
        return type.name;
    }
  }

  expression(expression: NewExpression): string {
    switch (expression.kind) {
      case 'constant':
        return primitiveLiteral(expression.value, expression.primitive);
      case 'variable':
        return expression.name;
      case 'static-field':
        return `${this.type(expression.owner)}.${expression.name}`;
      case 'class':
        return `${this.type(expression.type)}.class`;
      case 'constructor-reference':
        return `${this.type(expression.type)}::new`;
      case 'new':
        return `new ${this.type(expression.type)}(${this.list(expression.args)})`;
      case 'anonymous':
        return `new ${this.type(expression.type)}${this.typeArguments(expression.typeArguments)}() {}`;
      case 'call':
        return `${this.targetOf(expression)}${expression.name}(${this.list(expression.args)})`;
      case 'lambda': {
        const { parameters, body } = expression;
        return `${parameters.length === 1 ? parameters.join() : `(${parameters.join(', ')})`} -> ${this.expression(body)}`;
      }
      case 'array':
        return `{${this.list(expression.items)}}`;
      case 'annotation':
        return this.annotation(expression);
    }
  }

  statement(expression: NewExpression): string {
    return `${this.expression(expression)};`;
  }

  annotation({ type, attributes }: NewAnnotation): string {
    const entries = Object.entries(attributes);
    const written = entries.map(
      ([name, value]) => (entries.length === 1 && name === 'value' ? '' : `${name} = `) + this.attribute(value),
    );
    return `@${this.type(type)}${written.length > 0 ? `(${written.join(', ')})` : ''}`;
  }

  attribute(value: NewExpression): string {
    return value.kind === 'array' && value.items.length === 1 ? this.list(value.items) : this.expression(value);
  }

  field({ annotations, type, name }: NewVariable): string {
    return [...this.annotations(annotations), `private ${this.type(type)} ${name};`].join('\n');
  }

  method(method: NewMethod, { isInterface }: Surroundings): string {
    const { name, parameters = [], returns, result, statement, throws, isStatic } = method;
    const body = result ? `return ${this.statement(result)}` : statement && this.statement(statement);
    const header = [
      !isInterface && method.visibility,
      isStatic ? 'static' : isInterface ? body && 'default' : !body && 'abstract',
      returns ? this.type(returns) : 'void',
      `${name}(${parameters.map((one) => this.parameter(one)).join(', ')})`,
      throws && `throws ${this.type(throws)}`,
    ].filter(Boolean);
    return [
      ...(method.overrides ? ['@Override'] : []),
      ...this.annotations(method.annotations),
      header.join(' ') + (body ? ` ${block(body)}` : ';'),
    ].join('\n');
  }

  holder({ annotations, name, methods, isClass }: NewHolder): string {
    const members = methods.map((method) => this.method(method, { isInterface: !isClass }));
    return [...this.annotations(annotations), `${isClass ? 'class' : 'interface'} ${name} ${block(...members)}`].join(
      '\n',
    );
  }

  private parameter({ annotations, type, name }: NewVariable): string {
    return [...this.annotations(annotations), this.type(type), name].join(' ');
  }

  private typeArguments(types: readonly TypeName[] | undefined): string {
    return inAngles(types?.map((type) => this.type(type)));
  }
}
