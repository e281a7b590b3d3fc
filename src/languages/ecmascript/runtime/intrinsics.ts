import type { Intrinsic } from '../../../evaluator/code';
import type { Evaluator } from '../../../evaluator/evaluator';
import { evaluateItems, fieldNameOf } from '../../../evaluator/expressions';
import type { Frame } from '../../../evaluator/frame';
import {
  callOf,
  constant,
  gapOf,
  isOpaque,
  UNDEFINED,
  unknown,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import { extended } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { ClassSyntax, Form } from '../syntax/facts';
import { isClass, TypeScriptClass } from './class';
import { GLOBAL } from './library';
import { loadModule } from './namespace';
import { entriesOf } from './objects';
import type { Runtime } from './runtime';
import { hasField } from './semantics';

export function evaluateIntrinsic(runtime: Runtime, { form: written, operands, span }: Intrinsic, frame: Frame): Value {
  const { evaluator } = runtime;
  const form = written as Form;
  if (form.kind === 'class')
    return new TypeScriptClass(runtime, runtime.uniqueId(siteOf(runtime, form.syntax)), form.syntax, frame);
  if (form.kind === 'delete') {
    const [field] = operands;
    if (field?.kind === 'member')
      evaluator.writeMember(evaluator.evaluate(field.target, frame), field.name, UNDEFINED, span);
    return constant(true);
  }
  const items = evaluator.catching(form.kind === 'caught', () => evaluateItems(evaluator, operands, frame));
  const [first = UNDEFINED, second = UNDEFINED] = items.map(({ value }) => value);
  switch (form.kind) {
    case 'import':
      return loadModule(runtime, first, span);
    case 'getter': {
      // Anything but a list is likely to be state that changes.
      const result = evaluator.apply(second, callOf([], span), first);
      if (result.kind === 'list') evaluator.writeMember(first, form.name, result, span);
      return first;
    }
    case 'lazy getter': {
      const standIn = first.kind === 'object' && first.fields.get(form.name);
      if (standIn) runtime.semantics.getters.set(standIn, second);
      return first;
    }
    case 'caught':
      return first;
    case 'main':
      return runtime.hooks.isMain?.(span.file) ? constant(true) : unknown('it depends on which file is started', span);
    case 'await':
      runtime.hooks.suspend?.();
      return first;
    case 'then': {
      const callBack = (): Value => evaluator.apply(second, callOf(items.slice(0, 1), span));
      return second.kind === 'constant' ? first : (runtime.hooks.defer?.(callBack) ?? callBack());
    }
    case 'keys':
      return evaluator.list(
        entriesOf(evaluator, first, span).map((entry) => ({ ...entry, value: entry.key })),
        span,
      );
    case 'typeof':
      return evaluator.map(first, (option) => typeOf(evaluator, option, span));
    case 'instanceof':
      return evaluator.map(first, (option) => {
        const known = second.kind === 'library' ? runtime.hooks.isInstance?.(option, second) : undefined;
        return known === undefined ? isInstance(option, second, span) : constant(known);
      });
    case 'in':
      return evaluator.map(second, (owner) =>
        evaluator.map(first, (key) =>
          owner.kind === 'object' ? hasField(evaluator, owner, key, span) : hasMember(runtime, owner, key, span),
        ),
      );
    case 'invoke':
      return evaluator.map(second, (key) => {
        const call = callOf(items.slice(2), span);
        const name = fieldNameOf(key);
        if (name !== undefined && first.kind !== 'list') return evaluator.invoke(first, name, call);
        evaluator.escape(first, gapOf(key, span));
        return evaluator.unreadable(call, gapOf(key).reason);
      });
  }
}

/** Tells a class from its namesakes in the file, whichever of them is evaluated first. */
function siteOf({ sources }: Runtime, { name, nameSpan, span }: ClassSyntax): string {
  const site = `${span.file}#${name}`;
  const topLevel = sources.facts(span.file).block.values.get(name);
  if (topLevel?.kind === 'class' && topLevel.span.start === span.start) return site;
  const isAnonymous = nameSpan.start === span.start;
  const ordinal = sources.index.ordinalOf(nameSpan, isAnonymous ? { name: 'class' } : { name, role: 'class' });
  return site + (ordinal || (topLevel?.kind === 'class' ? '@0' : ''));
}

function typeOf(evaluator: Evaluator, value: Value, span: Span): Value {
  if (value.kind === 'handle') return constant(value.apply ? 'function' : 'object');
  if (isOpaque(value))
    return extended(unknownFrom(value, span), { symbol: evaluator.branches.memberSymbol(value, 'typeof') });
  if (value.kind === 'constant') return constant(typeof value.value);
  return constant(
    value.kind === 'class' || value.kind === 'function' ? 'function' : value.kind === 'token' ? 'symbol' : 'object',
  );
}

function isInstance(value: Value, type: Value, span: Span): Value {
  if (value.kind === 'constant' || value.kind === 'token') return constant(false);
  if (isOpaque(value) || value.kind === 'handle') return unknownFrom(value, span);
  if (isClass(type))
    return constant(value.kind === 'object' && isClass(value.type) && value.type.lineage().includes(type));
  if (type.kind === 'library' && type.name === 'Array') return constant(value.kind === 'list' && !value.distinct);
  if (type.kind === 'library' && type.name === 'Function')
    return constant(value.kind === 'class' || value.kind === 'function');
  return type.kind === 'library' && type.library !== GLOBAL && !mayInheritFromLibrary(value)
    ? constant(false)
    : unknownFrom(type, span);
}

function mayInheritFromLibrary(value: Value): boolean {
  return (
    value.kind === 'object' && (isClass(value.type) ? value.type.lineage().at(-1)?.base() : value.rest) !== undefined
  );
}

function hasMember(runtime: Runtime, owner: Value, key: Value, span: Span): Value {
  if ((!isClass(owner) && owner.kind !== 'handle') || key.kind !== 'constant') return unknownFrom(owner, span);
  const value = runtime.evaluator.readMember(owner, String(key.value), span);
  return isOpaque(value) ? unknownFrom(value, span) : constant(value !== UNDEFINED);
}
