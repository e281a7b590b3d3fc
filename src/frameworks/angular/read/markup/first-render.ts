import { applyBinary } from '../../../../evaluator/operators';
import { constant, isExact, unknown, type Value } from '../../../../evaluator/values';
import type { TemplateNode } from '../../../../languages/markup/html';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { isExport } from '../../../../languages/ecmascript/runtime/library';
import { lazy } from '../../../../model/collections';
import { CORE } from '../../model';
import type { AngularApi } from '../api';
import { changeOf } from '../uses';
import { hasOutletInjector, variablesIn } from './template-syntax';

const COMPARISON = /^(.+?)([=!]==?|[<>]=?)(.+)$/;
const PATH = /^[\w$]+(\(\))?([?!]?\.[\w$]+)*$/;
const LOOP = /\sof\s+([^;]+)/;
const FILLED_LIST = /^\[\s*[^\s\]]/;
const UNSETTLED = unknown('it may change before the first render');

/** What a component surely shows when it is first rendered. That is known only from literals, and from fields that keep their first value. */
export class FirstRender {
  private readonly variables = lazy(() => new Set(variablesIn(this.template)));

  constructor(
    private readonly api: AngularApi,
    private readonly component: TypeScriptClass,
    private readonly template: TemplateNode,
  ) {}

  /** Whether a structural directive shows its content. `parent` is the node around it. */
  showsDirective(name: string, expression: string, parent: TemplateNode | undefined): boolean {
    if (name === 'ngIf') return this.truthOf(expression) === true;
    if (name === 'ngSwitchCase') return this.matches(parent?.attributes['[ngSwitch]'], expression) === true;
    return name === 'ngFor' && this.loops(expression) === true;
  }

  /** Whether a block such as `@if` or `@case` shows its content. */
  showsBlock(block: TemplateNode, parent: TemplateNode | undefined): boolean {
    const {
      name,
      expressions: [expression = ''],
    } = block;
    const siblings = parent?.children ?? [];
    const earlier = siblings.slice(0, siblings.indexOf(block));
    switch (name) {
      case 'if':
        return this.truthOf(expression) === true;
      case 'else if':
      case 'else':
        return (
          (name === 'else' || this.truthOf(expression) === true) &&
          earlier
            .slice(earlier.findLastIndex((other) => other.name === 'if'))
            .every((other) => this.truthOf(other.expressions[0] ?? '') === false)
        );
      case 'switch':
        return true;
      case 'case':
      case 'default':
        return parent !== undefined && this.bodyChosenBy(parent) === block;
      case 'for':
        return this.loops(expression) === true;
      case 'empty':
        return this.loops(earlier.at(-1)?.expressions[0] ?? '') === false;
      default:
        return name === 'defer' && expression.trim() === 'on immediate';
    }
  }

  /** The name of the `ng-template` that a node shows, as an outlet or as the `else` of an `*ngIf`. */
  templateShownBy(node: TemplateNode): string | undefined {
    const { '*ngIf': test, '*ngTemplateOutlet': star, '[ngTemplateOutlet]': bound } = node.attributes;
    const truth = test === undefined || this.truthOf(test);
    if (truth === false) return /\belse\s+([\w$]+)/.exec(test ?? '')?.[1];
    return truth && !hasOutletInjector(node) ? /^\s*([\w$]+)\s*(;|$)/.exec(star ?? bound ?? '')?.[1] : undefined;
  }

  /** The first value of a field or signal that the component never changes. */
  field(name: string | undefined): Value | undefined {
    const {
      component,
      api: { consumers, program },
    } = this;
    const field = name && component.members().find((member) => member.name === name);
    if (!field || field.isDecorated || this.variables().has(name)) return undefined;
    if (program.index.has(component.declaration, changeOf(name))) return undefined;
    const value = consumers.fieldOf(component, name);
    return value?.kind === 'library' && isExport(value, CORE, 'signal()') ? value.call?.args[0] : value;
  }

  /** The `@case` or `@default` whose body a `@switch` surely shows. */
  private bodyChosenBy({ expressions: [subject], children }: TemplateNode): TemplateNode | undefined {
    const matches = ({ name, expressions: [value = ''] }: TemplateNode): boolean | undefined =>
      name === 'case' && this.matches(subject, value);
    const first = children.find((block) => matches(block) !== false);
    const chosen = first ? matches(first) && first : children.find(({ name }) => name === 'default');
    return chosen ? children.slice(children.indexOf(chosen)).find(({ fallsThrough }) => !fallsThrough) : undefined;
  }

  private loops(expression: string): boolean | undefined {
    const source = LOOP.exec(expression)?.[1] ?? '';
    const list = this.valueOf(source);
    return (
      FILLED_LIST.test(source) || (list.kind === 'list' && isExact(list.items) ? list.items.length > 0 : undefined)
    );
  }

  private matches(subject: string | undefined, value: string): boolean | undefined {
    return subject === undefined ? undefined : this.truthOf(`${subject} === ${value}`);
  }

  /** Of operands and comparisons, joined by `&&`. */
  private truthOf(microsyntax: string): boolean | undefined {
    const expression = microsyntax.replace(/;[^]*|\s+(as|else)\s+[\w$]+\s*$/, '');
    if (expression.includes('||')) return undefined;
    const truths = expression.split('&&').map((part) => {
      const [, left = '', operator, right = ''] = COMPARISON.exec(part) ?? [];
      if (!operator) return truthOf(this.valueOf(part));
      const [a, b] = [this.valueOf(left), this.valueOf(right)];
      const isComparable = a.kind === 'constant' && b.kind === 'constant' && typeof a.value === typeof b.value;
      return isComparable
        ? truthOf(applyBinary(this.api.runtime.evaluator, operator.slice(0, 2), a, b, this.component.span))
        : undefined;
    });
    return truths.includes(undefined) ? undefined : !truths.includes(false);
  }

  private valueOf(written: string): Value {
    const text = written.trim();
    if (text.startsWith('!')) {
      const truth = truthOf(this.valueOf(text.slice(1)));
      return truth === undefined ? UNSETTLED : constant(!truth);
    }
    if (/^('[^']*'|"[^"]*")$/.test(text)) return constant(text.slice(1, -1));
    if (/^(true|false|\d+)$/.test(text)) return constant(/\d/.test(text) ? Number(text) : text === 'true');
    const [name, ...members] = PATH.test(text) ? text.replace(/\(\)|[?!]/g, '').split('.') : [];
    const { evaluator } = this.api.runtime;
    // An instance of a class has methods that may change it.
    const read = (owner: Value, member: string): Value =>
      owner.kind === 'list' || (owner.kind === 'object' && !owner.type)
        ? evaluator.readMember(owner, member, this.component.span)
        : UNSETTLED;
    return members.reduce(read, this.field(name) ?? UNSETTLED);
  }
}

function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'constant') return Boolean(value.value);
  return value.kind === 'list' || value.kind === 'object' || undefined;
}
