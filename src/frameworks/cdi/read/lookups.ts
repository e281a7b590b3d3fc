import { type Handle, type Value, unknown } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { literalOf } from '../../../languages/jvm/runtime/values';
import type { JavaType } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { skipCall } from '../../shared/jvm/skipped-calls';
import type { Point } from '../model';
import { CURRENT_CONTAINER, simpleName } from '../names';
import { DEFAULT_QUALIFIER } from './annotations';
import { keyOf } from './points';

/** A running container. Each `select(X.class).get()` adds to `lookups`; one with qualifiers is not followed. */
export function containerHandle(runtime: JavaRuntime, lookups: Point[]): Handle {
  const instanceOf = (type: JavaType, span: Span): Handle => {
    let isTested = false;
    return {
      kind: 'handle',
      invoke(name): Value {
        isTested ||= name !== 'get';
        if (name !== 'get') return unknown(`${name} is answered at run time`, span);
        const { path, isCaught } = runtime.evaluator;
        const qualifiers = [DEFAULT_QUALIFIER];
        const wants = isTested || isCaught ? 'any' : 'one';
        const key = keyOf(type, qualifiers);
        lookups.push({
          key,
          span,
          via: 'lookup',
          wants,
          type,
          qualifiers,
          deferred: true,
          optional: wants === 'any',
          conditions: path,
        });
        return unknown(`${key.label} is looked up`, span, type);
      },
    };
  };
  const container: Handle = {
    kind: 'handle',
    invoke(name, { args, span }) {
      if (name === 'instance' && args.length === 0) return container;
      const type = (name === 'select' || name === 'instance') && args.length === 1 ? literalOf(args[0]) : undefined;
      return type ? instanceOf(type, span) : unknown(`${name} is answered at run time`, span);
    },
  };
  return container;
}

/** What the code of a bean gets from `CDI.current()` or `Arc.container()`, if it is ever run. */
export function lookupsIn(program: JavaProgram, declaration: JavaClass): Point[] {
  const lookups: Point[] = [];
  const calls = { name: ['current', 'container'], on: CURRENT_CONTAINER.map(simpleName) };
  const imports = declaration.definition?.file?.imports ?? [];
  if (!imports.some(({ name }) => CURRENT_CONTAINER.some((container) => container.startsWith(name)))) return [];
  for (const code of program.index.callsOf(calls, [declaration])) {
    const runtime: JavaRuntime = program.createRuntime({
      replace: (method, _self, call) => (method === code ? undefined : skipCall(method, call)),
      intercept: ({ library, name }) =>
        CURRENT_CONTAINER.includes(library) && calls.name.includes(name)
          ? containerHandle(runtime, lookups)
          : undefined,
    });
    runtime.explore(code);
  }
  return uniqueBy(lookups, ({ span }) => spanId(span)).map((point) => ({ ...point, demand: 'possible' }));
}
