import { item, type Item, unknown } from '../../../evaluator/values';
import { isJavaScript } from '../../../languages/ecmascript/javascript-files';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Span } from '../../../model/span';
import { explainUndecorated, explainErased } from '../explain/parameters';
import { type AngularRuntime, CORE, type Modifiers, type Request } from '../model';
import { keyOf } from './keys';
import { leavesOf, metadataOf } from './metadata';
import { requestsFor } from './recorder';

/** What Angular passes for one parameter. It has no requests if nothing is injected there. */
export interface Argument {
  readonly requests: readonly Request[];
  readonly span: Span;
  readonly isOmitted?: boolean;
}

export const MODIFIERS: ReadonlyMap<string, keyof Modifiers> = new Map([
  ['Optional', 'optional'],
  ['Self', 'self'],
  ['SkipSelf', 'skipSelf'],
  ['Host', 'host'],
]);

function modifiersNamed(names: readonly string[]): Modifiers {
  return Object.fromEntries(
    names.flatMap((name) => MODIFIERS.get(name) ?? []).map((modifier) => [modifier, true] as const),
  );
}

/** The arguments of the constructor that a class declares or inherits. */
export function constructorArguments(runtime: AngularRuntime, type: TypeScriptClass): Argument[] {
  const owner = type.lineage().find((candidate) => candidate.parameters());
  if (!owner) return [];
  const listed = isJavaScript(owner.span.file) ? staticParameters(runtime, owner) : undefined;
  if (listed) return listedArguments(runtime, listed, type);
  const parameters = owner.parameters() ?? [];
  // One decorated parameter has the types of all recorded, and a subclass that is compiled just in time finds them.
  const isReflected =
    runtime.isTesting && metadataOf(type) && parameters.some((parameter) => parameter.decorations().length > 0);
  return parameters.map((parameter) => {
    const { name, span } = parameter;
    const details = { span, name, via: 'constructor', from: { kind: 'own', owner: type } } as const;
    if (metadataOf(owner) || isReflected) return decoratedArgument(runtime, owner, parameter, details);
    // Angular goes by the constructor's `length`, which ends at the first default. An undecorated subclass has a length of 0.
    const isCounted = parameters
      .slice(0, parameter.index + 1)
      .every(({ hasDefault, isRest }) => !hasDefault && !isRest);
    if (!isCounted || (owner !== type && !metadataOf(type))) return { requests: [], span, isOmitted: true };
    const key = keyOf(runtime, parameter.type().value ?? unknown('it has no token'), parameter.type().span);
    const fault = explainUndecorated(owner, name);
    const isDecorated = owner.decorations().length > 0;
    const reason = `${owner.name} has ${isDecorated ? 'a decorator that is not understood' : 'no Angular decorator'}`;
    // The class has one fault, however many parameters it takes.
    const outcome = isDecorated || parameter.index > 0 ? { gap: { reason, span: owner.span } } : { fault };
    return { span, requests: [{ ...details, key, ...outcome }] };
  });
}

/** JavaScript has no types, so a class lists its tokens in `static parameters`, in the form of `deps`. */
function staticParameters({ evaluator }: AngularRuntime, owner: TypeScriptClass): Item | undefined {
  const value = evaluator.run(() => evaluator.readMember(owner, 'parameters', owner.span));
  return value.kind === 'constant' ? undefined : item(value, owner.span);
}

function decoratedArgument(
  runtime: AngularRuntime,
  owner: TypeScriptClass,
  parameter: ClassParameter,
  common: Omit<Request, 'key'>,
): Argument {
  const { name, span } = parameter;
  const decorations = parameter.decorations();
  const own = decorations.filter(({ library }) => library === CORE);
  if (own.some((decoration) => decoration.name === 'Attribute')) return { span, requests: [] };
  const details = { ...common, ...modifiersNamed(own.map((decoration) => decoration.name)) };
  const token = own.find((decoration) => decoration.name === 'Inject')?.items[0];
  if (token) return { span, requests: requestsFor(runtime, token, details) };

  const type = parameter.type();
  const written = item(type.value ?? unknown(`${name} has no token`, span), type.span);
  if (own.length < decorations.length) {
    const gap = { reason: `${name} has a decorator that is not understood`, span };
    return { span, requests: requestsFor(runtime, written, { ...details, gap }) };
  }
  if (type.kind !== 'erased' || type.why === 'nullable')
    return { span, requests: requestsFor(runtime, written, details) };
  if (parameter.hasDefault || parameter.isRest) return { span, requests: [], isOmitted: true };
  const fault = explainErased(owner, name, type);
  return { span, requests: [{ ...details, key: keyOf(runtime, written.value, type.span), fault }] };
}

/** The arguments that a provider's `deps` lists. An entry is a token, or an array of modifiers and a token. */
export function listedArguments(runtime: AngularRuntime, deps: Item | undefined, owner?: TypeScriptClass): Argument[] {
  return (deps ? runtime.evaluator.itemsOf(deps.value, deps.span) : []).map((entry) => {
    const parts = entry.value.kind === 'list' ? leavesOf(runtime, entry) : [entry];
    const nameOf = ({ value }: Item): string =>
      value.kind === 'library' && value.library === CORE ? value.name.replace('()', '') : '';
    const last = parts.findLast((part) => !MODIFIERS.has(nameOf(part))) ?? entry;
    const token = (nameOf(last) === 'Inject' && last.value.kind === 'library' && last.value.call?.items[0]) || last;
    const { span } = entry;
    const modifiers = modifiersNamed(parts.map(nameOf));
    return {
      span,
      requests: requestsFor(runtime, token, { ...modifiers, span, via: 'method', from: { kind: 'own', owner } }),
    };
  });
}
