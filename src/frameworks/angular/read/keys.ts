import { callWith, type LibraryCall, stringOf, type Token, UNDEFINED, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { isExport } from '../../../languages/ecmascript/runtime/library';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { variableNameOf } from '../../../languages/ecmascript/variable-name';
import { contains, type Span, spanId } from '../../../model/span';
import { labelAt } from '../explain/labels';
import { type AngularKey, type AngularRuntime, CORE } from '../model';

const NEW_TOKEN = { name: 'InjectionToken', role: 'new' } as const;

export interface InjectionToken extends Token {
  readonly span: Span;
  readonly description: string;
  /** The variable that it is assigned to. */
  readonly variable?: string;
  readonly options?: Value;
}

export function isInjectionToken(value: Value): value is InjectionToken {
  return value.kind === 'token' && 'description' in value;
}

export function newInjectionToken(runtime: Runtime, { args: [text, options], span }: LibraryCall): InjectionToken {
  const variable = variableNameOf(span, runtime.sources);
  const description = stringOf(text) ?? '';
  const name = variable ?? `InjectionToken('${description}')`;
  // A name at the top level is unique, so its id outlasts the tokens that are added before it.
  const statement = variable && runtime.sources.facts(span.file).block.values.get(variable);
  const ordinal =
    statement && contains(statement.span, span) ? '' : runtime.sources.index.ordinalOf(span, NEW_TOKEN) || '@0';
  return {
    kind: 'token',
    id: runtime.uniqueId(`${span.file}#${name}${ordinal}`),
    name,
    span,
    description,
    variable,
    options,
  };
}

/** What `forwardRef(() => X)` stands for; any other value stands for itself. */
export function resolveForwardRef({ evaluator }: Runtime, value: Value): Value {
  if (value.kind !== 'library' || !value.call || !isExport(value, CORE, 'forwardRef()')) return value;
  const {
    args: [getter = UNDEFINED],
    span,
  } = value.call;
  return evaluator.run(() => evaluator.apply(getter, callWith([], span)));
}

/** `span` is where the value is written. */
export function keyOf(runtime: AngularRuntime, written: Value, span: Span): AngularKey {
  const value = runtime.libraries.canonical(written);
  if (isClass(value) || value.kind === 'token')
    return { id: value.id, label: value.name, declaredAt: value.span, value };
  if (value.kind === 'constant') {
    const label = typeof value.value === 'string' ? `'${value.value}'` : String(value.value);
    return { id: label, label, value };
  }
  if (value.kind === 'library' && !value.call) {
    // A bundle may have another name for what it exports, and users know only the export.
    const label = written.kind === 'library' ? written.name : value.name;
    return { id: `${value.library}#${value.name}`, label, value, usedAt: span };
  }
  const made =
    value.kind === 'library' ? value.call?.span : value.kind !== 'unknown' && 'span' in value ? value.span : undefined;
  const origin = made ?? span;
  if (made && value.kind === 'library' && runtime.libraries.isMadeClass(value)) {
    const variable = variableNameOf(made, runtime.sources);
    return {
      id: variable ? `${made.file}#${variable}` : spanId(made),
      label: variable ?? value.name,
      declaredAt: made,
      value,
    };
  }
  return { id: spanId(origin), label: labelAt(runtime, span), value };
}

/** Two keys that a reader would take for one. */
export function looksAlike(a: AngularKey, b: AngularKey): boolean {
  const [first, second] = [a, b].map(({ value }) => isInjectionToken(value) && value.description);
  const sameText = Boolean(first) && first === second;
  return a.id !== b.id && (a.label === b.label || sameText);
}
