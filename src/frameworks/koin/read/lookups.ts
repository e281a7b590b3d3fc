import {
  type Call,
  type Handle,
  type Value,
  UNDEFINED,
  booleanOf,
  callWith,
  isNullish,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import { type KotlinFunction, argumentOf, kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import { literalOf } from '../../../languages/jvm/runtime/values';
import { type JavaType, classOf, classType, isClass } from '../../../languages/jvm/types';
import { ALWAYS } from '../../../model/condition';
import { type Span, spanId } from '../../../model/span';
import { typeQualifier } from '../keys';
import { ANDROID, LOOKUPS, type LookupForm } from '../libraries';
import { ANY_SCOPE, type Definition, type Origin, type Qualifier, ROOT, type Request, type Scope } from '../model';
import { KOIN, SCOPE } from '../names';
import { requestsOfAnnotated } from './annotated-definitions';
import { modulesIn, newModule } from './modules';
import type { Reader } from './reader';
import {
  ParametersValue,
  QualifierValue,
  givenOf,
  known,
  mayBeQualifier,
  originOfHeld,
  parametersFrom,
  qualifierNamed,
  qualifierOf,
  typeArgumentOf,
} from './values';

/** Whom a request goes to. */
export type Target = Pick<Request, 'scope' | 'container'>;

interface Declared {
  readonly type?: JavaType;
  readonly bound?: readonly JavaType[];
  readonly qualifier?: Qualifier;
  readonly origin?: Origin;
}

/** Undefined for a call that only has the name of a lookup, such as the `get` of a map. */
export function lookUp(reader: Reader, target: Target, form: LookupForm, call: Call): Value | undefined {
  const { span, args } = call;
  const details = kotlinDetailsOf(call);
  const literal = args.find((value) => value.kind === 'class');
  const positional = args.filter((value, at) => !details?.names[at] && value !== literal);
  const passed =
    argumentOf(call, -1, 'parameters') ??
    args.find((value) => value instanceof ParametersValue) ??
    positional.findLast(({ kind }) => kind === 'function') ??
    (form.isInAnyScope ? undefined : positional[1]);
  // The functions for view models take their owner too.
  const first = form.isInAnyScope ? positional.find((value) => value instanceof QualifierValue) : positional[0];
  const qualifier = argumentOf(call, -1, 'qualifier') ?? (first === passed ? undefined : first);
  if (qualifier && !mayBeQualifier(qualifier)) return undefined;

  const type = known(literalOf(literal) ?? typeArgumentOf(call) ?? expectedOf(call, form));
  const scope = argumentOf(call, -1, 'scope');
  const request: Request = {
    ...target,
    ...(form.isInAnyScope && target.scope === ROOT && { scope: ANY_SCOPE }),
    ...(scope instanceof ScopeValue && scope.target),
    kind: form.isAll ? 'all' : 'one',
    type,
    parameters: parametersFrom(reader.runtime, passed, span),
    span,
    via: 'lookup',
    optional: form.isOptional,
  };
  const ask = (isDeferred: boolean): Value =>
    reader.runtime.evaluator.map(qualifier ?? UNDEFINED, (option) => {
      reader.ask({ ...request, qualifier: qualifierOf(option, span), deferred: isDeferred });
      return resultOf(reader, request);
    });
  if (!form.isLazy) return ask(false);
  ask(true);
  return {
    kind: 'handle',
    read: (name) => (name === 'value' ? ask(false) : undefined),
    invoke: (name) => (name === 'getValue' ? ask(false) : undefined),
  };
}

function expectedOf(call: Call, { isLazy, isAll }: LookupForm): JavaType | undefined {
  const expected = kotlinDetailsOf(call)?.expectedType();
  if (isLazy ?? isAll) return expected?.kind === 'class' ? expected.args[0] : undefined;
  // Any other type would do there, so the compiler does not infer this one.
  return isClass(expected, 'java.lang.Object') ? undefined : expected;
}

/** An object of a class that has no subclasses can be followed into its methods. */
function resultOf(reader: Reader, { kind, type, span, optional }: Request): Value {
  const declaration = classOf(type);
  if (declaration && !declaration.isInWorkspace) reader.origins.add(span, declaration.qualifiedName);
  if (kind === 'all')
    return unknown('Koin gives it', span, type && classType(reader.classNamed('java.util.List'), type));
  return declaration?.isInWorkspace && declaration.has('final') && !optional && !reader.isInDefinition
    ? reader.runtime.someObject(declaration)
    : unknown('Koin gives it', span, type);
}

/** `createScope` and its kind. `owner` is the `KoinScopeComponent` that the scope is for. */
export function createScope(reader: Reader, { container }: Target, call: Call, owner?: Value): ScopeValue {
  const { runtime } = reader;
  const { span, items } = call;
  const written = known(typeArgumentOf(call));
  const first = items[0] && givenOf(runtime, items[0]);
  const ownerType = owner ? givenOf(runtime, { value: owner, span, when: ALWAYS }).type : undefined;
  const isForObject = !owner && items.length === 1 && !written;
  const type = written ?? ownerType ?? (isForObject ? first?.type : undefined);
  const qualifier: Qualifier = type
    ? typeQualifier(type)
    : (qualifierOf(argumentOf(call, 1, 'qualifier'), span) ?? qualifierNamed(callWith([], span)));
  const source = argumentOf(call, owner ? items.length - 1 : isForObject ? -1 : written ? 1 : 2, 'source');
  const scope: Scope = {
    id: `${spanId(span)} ${qualifier.value}`,
    qualifier,
    source: source && !isNullish(source) ? givenOf(runtime, { value: source, span, when: ALWAYS }) : undefined,
    links: [],
    // An object of a subclass has a scope of that name.
    isOpen: qualifier.gap !== undefined || (!written && type !== undefined && !classOf(type)?.has('final')),
  };
  const value = new ScopeValue(reader, { container, scope });
  const id = stringOf(argumentOf(call, 0, 'scopeId'));
  if (id !== undefined) reader.scopes.set(id, value);
  return value;
}

/** A `Scope`, or the `Koin` whose root it is. */
export class ScopeValue implements Handle {
  readonly kind = 'handle';
  readonly javaClass: string;

  constructor(
    private readonly reader: Reader,
    readonly target: Target,
  ) {
    this.javaClass = target.scope === ROOT ? KOIN : SCOPE;
  }

  invoke(name: string, call: Call): Value | undefined {
    const { reader, target } = this;
    const { span } = call;
    const form = LOOKUPS.get(name);
    if (form && !form.isInAnyScope) return lookUp(reader, target, form, call);
    switch (name) {
      case 'androidContext':
        return this.askFor(ANDROID.context, span);
      case 'androidApplication':
        return this.askFor(ANDROID.application, span);
      case 'new':
      case 'create':
        return this.construct(name, call);
      case 'getKoin':
        return new ScopeValue(reader, { ...target, scope: ROOT });
      case 'createScope':
      case 'getOrCreateScope':
        return createScope(reader, target, call);
      case 'getScope':
      case 'getScopeOrNull':
        return (
          reader.scopes.get(stringOf(call.args[0]) ?? '') ?? new ScopeValue(reader, { ...target, scope: ANY_SCOPE })
        );
      case 'linkTo':
        if (target.scope !== ROOT && target.scope !== ANY_SCOPE) target.scope?.links.push(call.args.map(scopeOf));
        return UNDEFINED;
      case 'declare':
        return this.declare(call);
      case 'loadModules':
      case 'unloadModules':
        return this.load(name === 'loadModules' ? 'load' : 'unload', call);
      case 'createEagerInstances':
        reader.tell(target, () => ({ kind: 'create-eager' }));
        return UNDEFINED;
      case 'getProperty':
      case 'getPropertyOrNull':
      case 'getSource':
        return unknown('it is set at run time', span, typeArgumentOf(call) ?? kotlinDetailsOf(call)?.expectedType());
      default:
        return undefined;
    }
  }

  load(kind: 'load' | 'unload', call: Call): Value {
    const { reader } = this;
    const allowsOverride = booleanOf(argumentOf(call, 1, 'allowOverride')) ?? true;
    const items = call.items.filter(({ value }) => booleanOf(value) === undefined);
    reader.tell(this.target, ({ application, born }) => {
      const modules = modulesIn(reader, items, born, kind === 'load' ? application.omissions : []);
      return { kind, modules, allowsOverride };
    });
    return UNDEFINED;
  }

  /** Adds a ready object. In a scope, it is there for all scopes of that name. */
  define(span: Span, { type, bound = [], qualifier, origin }: Declared): Value {
    const { reader, target } = this;
    const module = newModule('a declaration', span);
    const scope = target.scope === ROOT ? undefined : (target.scope?.qualifier ?? qualifierNamed(callWith([], span)));
    const body = { type, requests: [], origin: type ? origin : { libraries: [], code: [span] } };
    const definition: Definition = { kind: 'single', span, scope, body: () => body, isValue: true, conditions: ALWAYS };
    definition.qualifier = qualifier;
    module.mappings.push(...[undefined, ...bound].map((one) => ({ definition, bound: one, qualifier })));
    reader.tell(target, ({ born }) => {
      const modules = [{ module, conditions: reader.runtime.evaluator.since(born) }];
      return { kind: 'load', modules, allowsOverride: true };
    });
    return UNDEFINED;
  }

  private declare(call: Call): Value {
    const { runtime } = this.reader;
    const { span, items } = call;
    const type = known(typeArgumentOf(call)) ?? (items[0] && givenOf(runtime, items[0]).type);
    const others = argumentOf(call, 2, 'secondaryTypes');
    const bound = others ? runtime.evaluator.itemsOf(others, span).flatMap(({ value }) => literalOf(value) ?? []) : [];
    const origin = typeArgumentOf(call) ? undefined : originOfHeld(items[0]?.value, span);
    return this.define(span, { type, bound, origin, qualifier: qualifierOf(argumentOf(call, 1, 'qualifier'), span) });
  }

  private askFor(className: string, span: Span): Value {
    const type = this.reader.classNamed(className).rawType;
    this.reader.ask({ ...this.target, kind: 'one', type, span, via: 'lookup' });
    return unknown('Koin gives it', span, type);
  }

  /** `new(::A)` asks for every parameter. The compiler plugin's `create(::A)` minds their annotations. */
  private construct(name: string, { args: [reference], span }: Call): Value | undefined {
    const [method] = (reference as Partial<KotlinFunction> | undefined)?.referenced?.() ?? [];
    if (!method) return undefined;
    const plain = method.parameters.map(({ type }): Request => ({
      kind: 'one',
      type: known(type),
      span,
      via: 'lookup',
    }));
    for (const request of name === 'new' ? plain : requestsOfAnnotated(method))
      this.reader.ask({ ...this.target, ...request });
    const { owner, isConstructor, returnType } = method;
    return isConstructor ? this.reader.runtime.someObject(owner) : unknown(`${method.name} gives it`, span, returnType);
  }
}

function scopeOf(value: Value): Scope {
  return (value instanceof ScopeValue ? value.target.scope : undefined) ?? ANY_SCOPE;
}
