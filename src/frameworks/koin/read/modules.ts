import {
  type Call,
  type Handle,
  type Item,
  type Value,
  UNDEFINED,
  booleanOf,
  callWith,
  gapOf,
  isNullish,
  item,
} from '../../../evaluator/values';
import { argumentOf, callWithReceiver, kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import { classValue, literalOf } from '../../../languages/jvm/runtime/values';
import { lazy } from '../../../model/collections';
import { type Conditions, both } from '../../../model/condition';
import { type Span, spanId } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { libraryScope, typeQualifier } from '../keys';
import { DEFINITIONS, LIBRARY_SCOPES } from '../libraries';
import type { Definition, DefinitionKind, Inclusion, KoinModule, Omission, Qualifier } from '../model';
import { GENERATED, MODULE } from '../names';
import { annotatedModuleOf, defaultModule } from './annotated-modules';
import { bodyOfClass, bodyOfLambda, bodyOfReference } from './bodies';
import type { Reader } from './reader';
import { QualifierValue, known, lambdaOf, qualifierNamed, qualifierOf, typeArgumentOf } from './values';

export function newModule(name: string, span: Span, packageName?: string): KoinModule {
  return { id: `${spanId(span)} ${name}`, name, span, packageName, mappings: [], includes: [], omissions: [] };
}

/** `module { … }` */
export function declareModule(reader: Reader, call: Call): ModuleValue {
  const { name, packageName } = reader.placeOfModule();
  const isEager = booleanOf(argumentOf(call, 0, 'createdAtStart')) === true;
  const module = newModule(name, call.nameSpan, packageName);
  if (!reader.declared.has(module.id)) reader.declared.set(module.id, module);
  const value = new ModuleValue(reader, module, isEager);
  value.declare(call.args.at(-1), call.span);
  return value;
}

/** The modules among some arguments. What cannot be read is added to `omissions`. */
export function modulesIn(
  reader: Reader,
  items: readonly Item[],
  born: Conditions,
  omissions: Omission[],
): Inclusion[] {
  const { runtime } = reader;
  return runtime.spread(items).flatMap(({ value, when, span }): Inclusion[] => {
    const conditions = both(runtime.evaluator.since(born), when);
    if (value.kind === 'list') {
      const inner = modulesIn(reader, value.items, born, omissions);
      return inner.map((one) => ({ ...one, conditions: both(conditions, one.conditions) }));
    }
    const module = moduleOf(reader, value, span);
    if (!module && !isNullish(value)) {
      const gap = gapOf(value, span);
      const { isOfLibrary } = reader.origins.omission(gap);
      const reason = `a module cannot be read: ${gap.reason}`;
      omissions.push({
        reason,
        span,
        isOfLibrary: isOfLibrary || value.kind === 'library',
        hidesAll: reader.isPassedBySwift(gap),
      });
    }
    return module ? [{ module, conditions }] : [];
  });
}

function moduleOf(reader: Reader, value: Value, span: Span): KoinModule | undefined {
  if (value instanceof ModuleValue) return value.module;
  if (value.kind === 'library' && value.library === GENERATED && value.name === 'defaultModule')
    return defaultModule(reader, span);
  return annotatedModuleOf(reader, value);
}

/** A module, or one of its `scope` blocks. */
export class ModuleValue implements Handle {
  readonly kind = 'handle';
  readonly javaClass = MODULE;
  private readonly born: Conditions;
  private isBeingDeclared = false;

  constructor(
    private readonly reader: Reader,
    readonly module: KoinModule,
    private readonly isEager = false,
    private readonly scope?: Qualifier,
    born?: Conditions,
  ) {
    this.born = born ?? reader.runtime.evaluator.path;
  }

  declare(lambda: Value | undefined, span: Span): Value {
    const { evaluator } = this.reader.runtime;
    this.isBeingDeclared = true;
    if (lambda) callWithReceiver(evaluator, lambda, this, callWith([], span));
    if (evaluator.cutShort) this.module.omissions.push({ ...evaluator.cutShort, isOfLibrary: false });
    this.isBeingDeclared = false;
    return UNDEFINED;
  }

  escape(gap: Gap): void {
    if (this.isBeingDeclared) this.module.omissions.push(this.reader.origins.omission(gap));
  }

  invoke(name: string, call: Call): Value | undefined {
    const { reader, module } = this;
    const kind = DEFINITIONS.get(name.replace(/Of$/, ''));
    if (kind) return this.define(kind, name.endsWith('Of'), call);
    if (LIBRARY_SCOPES.includes(name)) return this.openScope(libraryScope(name), call);
    switch (name) {
      case 'scope':
        return this.openScope(qualifierOf(argumentOf(call, 0, 'qualifier'), call.span) ?? typeOfScope(call), call);
      case 'includes':
        module.includes.push(...modulesIn(reader, call.items, this.born, module.omissions));
        return UNDEFINED;
      case 'plus':
        return reader.runtime.evaluator.list([item(this, call.span), ...reader.runtime.spread(call.items)], call.span);
      default:
        return undefined;
    }
  }

  private openScope(scope: Qualifier, call: Call): Value {
    return new ModuleValue(this.reader, this.module, false, scope, this.born).declare(call.args.at(-1), call.span);
  }

  private define(kind: DefinitionKind, takesReference: boolean, call: Call): Value {
    const { reader, module, scope } = this;
    const { span } = call;
    const written = known(typeArgumentOf(call));
    const code = takesReference
      ? argumentOf(call, 0, 'constructor')
      : (argumentOf(call, -1, 'definition') ?? lambdaOf(call));
    const body = lazy(() => {
      if (!code) return bodyOfClass(reader, written, span);
      return takesReference
        ? bodyOfReference(reader, code, kotlinDetailsOf(call)?.typeArguments ?? [], span)
        : bodyOfLambda(reader, code, written, span);
    });
    const first = takesReference ? undefined : argumentOf(call, 0, 'qualifier');
    const isEager = booleanOf(argumentOf(call, 1, 'createdAtStart')) === true || this.isEager;
    const definition: Definition = {
      kind,
      span,
      module,
      scope,
      body,
      isStatement: true,
      conditions: reader.runtime.evaluator.since(this.born),
      qualifier: first === code ? undefined : qualifierOf(first, span),
      isEager: isEager && kind === 'single',
    };
    module.mappings.push({ definition, qualifier: definition.qualifier });
    const value = new DefinitionValue(reader, definition, module);
    const options = takesReference && call.args.length > 1 ? lambdaOf(call) : undefined;
    return options ? value.withOptions(options, span) : value;
  }
}

function typeOfScope(call: Call): Qualifier {
  const type = known(typeArgumentOf(call));
  return type ? typeQualifier(type) : qualifierNamed(call);
}

/** What `single` and the like return. */
class DefinitionValue implements Handle {
  readonly kind = 'handle';
  private readonly bound: Item[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly definition: Definition,
    private readonly module: KoinModule,
  ) {}

  invoke(name: string, call: Call): Value | undefined {
    if (name === 'withOptions') return this.withOptions(lambdaOf(call) ?? UNDEFINED, call.span);
    if (name === 'bind' || name === 'binds') this.map(this.addBound(call));
    else if (name === 'override') this.definition.overrides = true;
    else if (name !== 'onClose') return undefined;
    return this;
  }

  /** The keys that the definition had before stay, so one that is named here is found without its name too. */
  withOptions(lambda: Value, span: Span): Value {
    const { definition, module } = this;
    const { qualifier } = definition;
    const options: Handle = {
      kind: 'handle',
      invoke: (name, call) => this.setOption(name, call),
      write: (name, value, at) => {
        if (name === 'qualifier') definition.qualifier = qualifierOf(value, at);
      },
    };
    callWithReceiver(this.reader.runtime.evaluator, lambda, options, callWith([], span));
    if (definition.qualifier !== qualifier) module.mappings.push({ definition, qualifier: definition.qualifier });
    this.map(this.bound);
    return this;
  }

  private setOption(name: string, call: Call): Value | undefined {
    const { definition } = this;
    if (name === 'bind' || name === 'binds') this.addBound(call);
    else if (name === 'createdAtStart') definition.isEager = definition.kind === 'single';
    else if (name === 'override') definition.overrides = true;
    else if (name === 'named') return new QualifierValue((definition.qualifier = qualifierNamed(call)));
    else if (name !== 'onClose') return undefined;
    return UNDEFINED;
  }

  private addBound(call: Call): Item[] {
    const type = typeArgumentOf(call);
    const items =
      type && call.args.length === 0 ? [item(classValue(type), call.span)] : this.reader.runtime.spread(call.items);
    this.bound.push(...items);
    return items;
  }

  private map(classes: readonly Item[]): void {
    const { definition, module } = this;
    for (const { value, span } of classes) {
      const bound = known(literalOf(value));
      if (bound) module.mappings.push({ definition, bound, qualifier: definition.qualifier });
      else module.omissions.push({ reason: 'a definition is bound to a computed class', span, isOfLibrary: false });
    }
  }
}
