import type { Expression, Statement } from '../../../evaluator/code';
import type { Value } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { SUPER_CONSTRUCTOR, type TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { HOOKS } from '../libraries';
import type { Recipe } from '../model';
import { hasMember, isCommon } from '../read/classes';
import type { NestSources } from '../read/sources';
import { tokenOf } from '../tokens';
import { PASSIVE_CLASSES, PASSIVE_METHODS } from './libraries';

const HAS_HOOK = 'it has a lifecycle hook, which Nest calls though nothing injects it';
const IS_DECORATED = 'it has a decorator by which a library may find it';
const DOES_WORK = 'making it runs code that may have effects';
const OF_LIBRARY = "it is or extends a library's class, which may work by itself";

/** The ids of the classes that the names in some code are injected with. */
type Injected = ReadonlyMap<string, string>;

/** Nest makes every provider at start, so one that nothing injects may still be there for what it does. */
export class Effects {
  private readonly ofClasses = new Map<TypeScriptClass, Gap | undefined>();

  constructor(private readonly sources: NestSources) {}

  /** Undefined if making the object and dropping it changes nothing. */
  ofRecipe({ kind, type, factory, needs = [], span }: Recipe): Gap | undefined {
    if (type) return this.ofClass(type);
    if (kind === 'alias') return undefined;
    if (kind === 'value') return span && this.ofValue(span);
    if (kind === 'library') return { reason: OF_LIBRARY };
    if (factory?.kind !== 'function') return { reason: DOES_WORK, span };
    const routine = factory.routine as TypeScriptRoutine;
    const injected = new Map(routine.signature.map(({ name }, index) => [name, needs[index]?.key.id ?? '']));
    return this.ofHooksIn(routine.span) ?? this.inRoutine(routine, injected);
  }

  ofClass(type: TypeScriptClass): Gap | undefined {
    return cached(this.ofClasses, type, () => {
      // Classes may make each other.
      this.ofClasses.set(type, { reason: DOES_WORK, span: type.span });
      if (hasMember(type, HOOKS)) return { reason: HAS_HOOK };
      if (type.lineage().at(-1)?.base()) return { reason: OF_LIBRARY };
      return firstOf(type.lineage(), (owner) => decoratorOf(owner) ?? this.inConstruction(owner));
    });
  }

  private inConstruction(type: TypeScriptClass): Gap | undefined {
    const { members, ownConstructor } = type.syntax;
    const injected = new Map(type.parameters()?.map((own) => [own.name, idOf(own.type().value)]));
    const initializers = members.flatMap(({ initializer, isStatic }) => (initializer && !isStatic ? initializer : []));
    return (
      firstOf(initializers, (initializer) => this.inExpression(initializer, injected)) ??
      (ownConstructor && this.inRoutine(ownConstructor, injected))
    );
  }

  /** Nest calls the hooks of a value too. */
  private ofValue(span: Span): Gap | undefined {
    const { program, runtime } = this.sources;
    if (program.index.has(span, { part: '', role: ['call', 'new'] })) return { reason: DOES_WORK, span };
    const [named] = program.index.referencesIn(span, { part: '', heldBy: 'useValue' });
    if (!named || !/^\D/.test(named.name) || ['true', 'false', 'null'].includes(named.name))
      return this.ofHooksIn(span);
    const value = named.receiver === undefined ? runtime.valueOf(span.file, named.name) : undefined;
    const isData =
      value?.kind === 'object'
        ? !value.type && !value.rest && !HOOKS.some((hook) => value.fields.has(hook))
        : value?.kind === 'constant' || value?.kind === 'list' || value?.kind === 'function';
    return isData ? undefined : { reason: 'its value may have a lifecycle hook', span };
  }

  private ofHooksIn(span: Span): Gap | undefined {
    return this.sources.program.index.has(span, { name: HOOKS }) ? { reason: HAS_HOOK } : undefined;
  }

  private inRoutine(routine: TypeScriptRoutine, injected: Injected): Gap | undefined {
    const inAll = (statements: readonly Statement[]): Gap | undefined => firstOf(statements, inStatement);
    const inStatement = (statement: Statement): Gap | undefined => {
      switch (statement.kind) {
        case 'expression':
          return this.inExpression(statement.expression, injected);
        case 'declare':
        case 'return':
          return statement.value && this.inExpression(statement.value, injected);
        case 'block':
          return inAll(statement.body);
        case 'if':
          return this.inExpression(statement.test, injected) ?? inAll([...statement.then, ...statement.otherwise]);
        default:
          return { reason: DOES_WORK, span: routine.span };
      }
    };
    return inAll(routine.body(this.sources.program.db));
  }

  private inExpression(expression: Expression, injected: Injected): Gap | undefined {
    const parts = this.operandsIfPassive(expression, injected);
    return parts
      ? firstOf(parts, (part) => this.inExpression(part, injected))
      : { reason: DOES_WORK, span: expression.span };
  }

  /** Undefined if the expression itself may have an effect. */
  private operandsIfPassive(expression: Expression, injected: Injected): readonly Expression[] | undefined {
    switch (expression.kind) {
      case 'constant':
      case 'name':
      case 'this':
      case 'function':
        return [];
      case 'member':
        return [expression.target];
      case 'index':
        return [expression.target, expression.index];
      case 'list':
        return expression.items;
      case 'spread':
      case 'unary':
        return [expression.operand];
      case 'object':
        return expression.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
      case 'binary':
        return [expression.left, expression.right];
      case 'conditional':
        return [expression.test, expression.then, expression.otherwise];
      case 'assign':
        return fieldNameOf(expression.target) === undefined ? undefined : [expression.value];
      case 'new':
        return this.isPassiveClass(expression.callee) ? expression.args : undefined;
      case 'invoke': {
        const { target, name, args, viaSuper } = expression;
        if (viaSuper) return name === SUPER_CONSTRUCTOR ? args : undefined;
        const receiver = target && (target.kind === 'name' ? target.name : fieldNameOf(target));
        return PASSIVE_METHODS.get(injected.get(receiver ?? '') ?? '')?.includes(name) ? args : undefined;
      }
      default:
        return undefined;
    }
  }

  private isPassiveClass(callee: Expression): boolean {
    if (callee.kind !== 'name') return false;
    const value = this.sources.runtime.valueOf(callee.span.file, callee.name);
    return isClass(value) ? !this.ofClass(value) : PASSIVE_CLASSES.has(idOf(value));
  }
}

/** A decorator of the workspace's own may register its target, and tell no library. */
function decoratorOf(type: TypeScriptClass): Gap | undefined {
  const own = type.decorations();
  const isPlain =
    own.length === type.syntax.decorators.length &&
    own.every((decoration) => isCommon(decoration, 'Injectable', 'Module', 'Global'));
  if (!isPlain) return { reason: IS_DECORATED, span: type.span };
  const member = type.members().find((one) => {
    if (!one.isDecorated) return one.kind === 'method' && one.decoratedParameters.length > 0;
    const decorations = one.decorations();
    return decorations.length === 0 || !decorations.every((decoration) => isCommon(decoration, 'Inject', 'Optional'));
  });
  return member && { reason: IS_DECORATED, span: member.nameSpan };
}

/** `name` for `this.name`. */
function fieldNameOf(expression: Expression): string | undefined {
  return expression.kind === 'member' && expression.target.kind === 'this' ? expression.name : undefined;
}

function idOf(value: Value | undefined): string {
  return value ? tokenOf(value).id : '';
}

export function firstOf<V>(values: Iterable<V>, doubtOf: (value: V) => Gap | undefined): Gap | undefined {
  for (const value of values) {
    const doubt = doubtOf(value);
    if (doubt) return doubt;
  }
  return undefined;
}
