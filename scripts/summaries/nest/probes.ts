import {
  callOf,
  callWith,
  constant,
  item,
  type LibraryValue,
  UNDEFINED,
  type Value,
} from '../../../src/evaluator/values';
import { ELEMENT, type Kind, type Path } from '../../../src/frameworks/nest/read/libraries/template';
import { NestSources } from '../../../src/frameworks/nest/read/sources';
import type { TypeScriptProgram } from '../../../src/languages/ecmascript/program';
import { isClass } from '../../../src/languages/ecmascript/runtime/class';
import { resultOf } from '../../../src/languages/ecmascript/runtime/library';
import { cached } from '../../../src/model/collections';

export const PROBE_FILE = 'probe.ts';

export const PROBE_SOURCE = `import { Repository } from 'typeorm';
const makers = {
  class: () => class {},
  repository: () => class extends Repository {},
  function: () => () => process.env.SETTINGS,
  symbol: () => Symbol(),
};
`;

export const PROBE_SPAN = { file: PROBE_FILE, start: 0, end: 0 };

/** Options that hold providers or modules by Nest's convention. Every probe has them, so they need no case of their own. */
export const LIST_OPTIONS = ['imports', 'inject', 'providers', 'extraProviders', 'provideInjectionTokensFrom'];

/** The kind of value at each path. What is not named is absent. */
export type Shape = Readonly<Record<Path, Kind>>;

export function childOf(path: Path, step: string): Path {
  return path === '' ? step : `${path}.${step}`;
}

/** Makes arguments that can be recognized in a result. Libraries keep state, so each function is probed in a runtime of its own. */
export class Probes {
  readonly sources: NestSources;
  /** By the number in a marked string. */
  readonly markedPaths: Path[] = [];
  readonly pathOf = new Map<Value, Path>();
  /** The names of the fields that code has read from plain objects. */
  readonly fieldsRead = new Set<string>();
  private readonly leaves = new Map<string, Value>();
  private isRecording = false;

  constructor(program: TypeScriptProgram) {
    this.sources = new NestSources(program);
    const { evaluator } = this.sources;
    const readMember = evaluator.readMember.bind(evaluator);
    evaluator.readMember = (target, name, span) => {
      const isPlain = target.kind === 'function' || (target.kind === 'object' && !target.type);
      if (this.isRecording && isPlain && (evaluator.callStack.length > 0 || name.startsWith('use')))
        this.fieldsRead.add(name);
      return readMember(target, name, span);
    };
  }

  /** The call, with the library's code already run. */
  call(callee: LibraryValue, shape: Shape): LibraryValue {
    const positions = Object.keys(shape).filter((path) => /^\d+$/.test(path) && shape[path] !== 'absent');
    const count = Math.max(0, ...positions.map((path) => Number(path) + 1));
    const paths = ELEMENT in shape ? [ELEMENT] : Array.from({ length: count }, (_, index) => String(index));
    const items = paths.map((path) => item(this.valueAt(path, shape), PROBE_SPAN));
    const value = resultOf({
      ...callOf(items, PROBE_SPAN),
      library: callee.library,
      name: callee.name,
      isNew: false,
      callee,
    });
    this.isRecording = true;
    this.sources.runtime.installed.valueOf(value);
    this.isRecording = false;
    return value;
  }

  private valueAt(path: Path, shape: Shape): Value {
    const { evaluator } = this.sources;
    const kind = shape[path] ?? 'absent';
    if (kind === 'absent') return UNDEFINED;
    if (kind === 'true' || kind === 'false') return constant(kind === 'true');
    if (kind === 'default') return constant(kind);
    if (kind === 'string') return this.markedString(path);
    if (kind === 'list') {
      const element = childOf(path, ELEMENT);
      return evaluator.list(shape[element] ? [item(this.valueAt(element, shape), PROBE_SPAN)] : [], PROBE_SPAN);
    }
    if (kind !== 'object') return this.leaf(path, kind);
    const object = evaluator.object(PROBE_SPAN);
    for (const name of LIST_OPTIONS) {
      const element = this.leaf(childOf(childOf(path, name), ELEMENT), 'class');
      object.fields.set(name, evaluator.list([item(element, PROBE_SPAN)], PROBE_SPAN));
    }
    for (const [inner, own] of Object.entries(shape)) {
      const name = inner.slice(path.length + 1);
      if (own !== 'absent' && inner.startsWith(`${path}.`) && !name.includes('.'))
        object.fields.set(name, this.valueAt(inner, shape));
    }
    this.pathOf.set(object, path);
    return object;
  }

  private leaf(path: Path, kind: Kind): Value {
    return cached(this.leaves, `${kind} ${path}`, () => {
      const { runtime, evaluator } = this.sources;
      const makers = runtime.exportOf(PROBE_FILE, 'makers') ?? UNDEFINED;
      const value = runtime.isolated(PROBE_SPAN, () => evaluator.invoke(makers, kind, callWith([], PROBE_SPAN)));
      if (isClass(value)) value.statics().fields.set('name', this.markedString(childOf(path, 'name')));
      this.pathOf.set(value, path);
      return value;
    });
  }

  /** It has letters of both cases and some punctuation, so that any change to it shows. */
  private markedString(path: Path): Value {
    if (!this.markedPaths.includes(path)) this.markedPaths.push(path);
    return constant(`q${this.markedPaths.indexOf(path)}Z-_.q`);
  }
}
