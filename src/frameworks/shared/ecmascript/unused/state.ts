import type { Uses } from '../../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { Suggestion } from '../../../../model/clean-up';
import type { Span } from '../../../../model/span';

const ASSIGNS: Uses = { part: '', receiver: 'this', operation: /^([-+|&?]*=|\+\+|--)$/ };
const CHANGES_CONTENT: Uses = {
  part: '',
  receiver: 'this',
  operation: ['set', 'add', 'delete', 'clear', 'push', 'unshift', 'pop', 'shift', 'splice', 'next', 'update'],
};
/** What these set is part of making the object. */
const SETTING_UP = new Set(['onModuleInit', 'onApplicationBootstrap']);

export interface State {
  readonly field: string;
  readonly span: Span;
}

/** A field that a method changes once the object is made. What an injected service does in its own `set` does not count. */
export function stateOf({ index }: TypeScriptProgram, type: TypeScriptClass): State | undefined {
  const members = type
    .lineage()
    .flatMap(({ syntax }) => syntax.members)
    .filter(({ isStatic }) => !isStatic);
  const changed = (uses: Uses): Set<string> =>
    new Set(
      members
        .filter(({ routine, name }) => routine && !SETTING_UP.has(name))
        .flatMap(({ span }) => index.referencesIn(span, uses).map(({ name }) => name)),
    );
  const [assigned, filled] = [changed(ASSIGNS), changed(CHANGES_CONTENT)];
  const field = members.find(
    ({ kind, name, initializer }) =>
      kind === 'field' &&
      (assigned.has(name) || (initializer && filled.has(name) && !index.has(initializer.span, { name: 'inject' }))),
  );
  return field && { field: field.name, span: field.nameSpan };
}

/** `places` are where the class is provided, each with the name of its module or injector. */
export function duplicateInstance(
  { name, span }: { readonly name: string; readonly span: Span },
  state: State,
  places: readonly { readonly name: string; readonly span?: Span }[],
): Suggestion {
  return {
    code: 'duplicate-instance',
    severity: 'hint',
    span,
    key: name,
    message: `${name} keeps state in ${state.field}, but exists ${places.length} times, and each object has its own.`,
    notes: [
      { text: `${state.field} is changed after the object is made.`, span: state.span },
      ...places.map((place) => ({ text: `One is made for ${place.name}.`, span: place.span })),
    ],
  };
}
