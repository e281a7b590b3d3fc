import {
  type CallTemplate,
  ELEMENT,
  isForm,
  type Kind,
  KINDS,
  type Path,
  type Template,
} from '../../../src/frameworks/nest/read/libraries/template';
import { cached, groupBy } from '../../../src/model/collections';
import { childOf, LIST_OPTIONS, type Shape } from './probes';
import { type Branch, generalized, merged } from './templates';

/** Steps in a path. `0.clients.[].name` is about as deep as options go. */
const DEPTH_LIMIT = 4;
const COMBINATION_LIMIT = 3000;

/** Kinds of an argument that give the same results, and the parts that matter in the first of them. */
interface Group {
  readonly kinds: readonly Kind[];
  readonly parts: readonly Variable[];
}

/** What some kind of an argument leads to. */
interface Outcome extends Group {
  readonly signature: string;
  /** In each context. */
  readonly flaws: readonly number[];
  /** The argument itself is in the result. */
  readonly isShown: boolean;
  /** Its parts are, or they change the result. */
  readonly isStructured: boolean;
}

/** An argument, or a part of one, on which the result depends. */
interface Variable {
  readonly path: Path;
  readonly groups: readonly Group[];
}

/** Finds out how the result of one function depends on its arguments, by calling it with probes. */
export class Exploration {
  private readonly results = new Map<string, string>();

  /** `attempt` gives null where the result is not known. `fields` grows with the names that the function reads. */
  constructor(
    private readonly attempt: (shape: Shape) => Template,
    private readonly fields: ReadonlySet<string>,
  ) {}

  /** `positions` are the paths of the parameters. Undefined if no arguments give a result, or if too many of them matter. */
  template(positions: readonly Path[]): CallTemplate | undefined {
    const [first = '0'] = positions;
    const starts: Shape[] = [
      { [first]: 'string' },
      { [first]: 'class' },
      this.typical(first, 'object'),
      this.typical(first, 'list'),
    ];
    if ([{}, ...starts].map((shape) => this.resultOf(shape)).every((result) => result === 'null')) return undefined;
    const variables: Variable[] = [];
    let contexts: Shape[] = [{}];
    for (const [index, path] of positions.entries()) {
      // Options may come after a name.
      const next = positions[index + 1];
      const around =
        next === undefined ? contexts : contexts.flatMap((one) => [one, { ...one, ...this.typical(next, 'object') }]);
      const variable = this.explore(path, around);
      variables.push(variable);
      const examples = examplesOf(variable);
      contexts = contexts.flatMap((one) => examples.map((example) => ({ ...one, ...example }))).slice(0, 3);
    }
    if (combinationsOf(variables) > COMBINATION_LIMIT) return undefined;
    const result = generalized(this.enumerate(variables, {}));
    const accepts = Object.fromEntries(variables.flatMap(acceptedBy));
    return result === null ? undefined : { accepts: Object.keys(accepts).length > 0 ? accepts : undefined, result };
  }

  private explore(path: Path, contexts: readonly Shape[]): Variable {
    const outcomeOf = (kind: Kind, isOpened = false): Outcome => {
      const shapes = contexts.map((context) => ({ ...context, [path]: kind }));
      const parts = isOpened && path.split('.').length < DEPTH_LIMIT ? this.partsOf(path, kind, shapes) : [];
      const filled = shapes.map((shape) => parts.reduce((all, part) => ({ ...all, ...examplesOf(part)[0] }), shape));
      const results = filled.map((shape) => this.resultOf(shape));
      const signature = results.join();
      return {
        kinds: [kind],
        parts,
        signature,
        flaws: results.map(flawsOf),
        isShown: signature.includes(`"path":"${path}"`),
        isStructured: parts.length > 0 || signature.includes(`"path":"${path}.`),
      };
    };
    const absent = path.endsWith(ELEMENT) ? [] : [outcomeOf('absent'), outcomeOf('false')];
    const [text, symbol] = [outcomeOf('string'), outcomeOf('symbol')];
    // What is passed on as it is may be anything.
    if (symbol.isShown && symbol.signature === text.signature && symbol.signature === outcomeOf('object').signature)
      return variableOf(path, [...absent, { ...outcomeOf('class'), kinds: ['class', ...KINDS.filter(isOtherValue)] }]);

    const [object, list] = [outcomeOf('object', true), outcomeOf('list', true)];
    if (!text.isShown && !object.isStructured && !list.isStructured)
      return variableOf(path, [
        ...absent,
        ...KINDS.filter((kind) => kind === 'class' || isOtherValue(kind)).map((kind) => outcomeOf(kind)),
      ]);
    const names = text.isShown
      ? [...this.namesAt(path, text, outcomeOf('default')), ...(symbol.isShown ? [symbol] : [])]
      : [];
    const callables = (['class', 'repository', 'function'] as const).map((kind) => outcomeOf(kind));
    // A class or a function that is not passed on counts as an object with a name.
    const alike = callables.filter(({ isShown }) => !isShown).flatMap(({ kinds }) => kinds);
    return variableOf(path, [
      ...absent.filter(({ signature }) => signature === absent[0]?.signature),
      ...names,
      ...callables.filter(({ isShown }) => isShown),
      ...(object.isStructured ? [{ ...object, kinds: [...object.kinds, ...alike] }] : []),
      ...(list.isStructured ? [list] : []),
    ]);
  }

  /** `default` is a kind of its own only where it is treated unlike other names. */
  private namesAt(path: Path, text: Outcome, usual: Outcome): Outcome[] {
    const spelled: unknown = JSON.parse(`[${text.signature}]`, (_, part: Template) => {
      if (!isForm(part)) return part;
      if (part.form === 'argument' && part.path === path) return part.letters === 'upper' ? 'DEFAULT' : 'default';
      return part.form === 'text' && part.parts.every((one) => typeof one === 'string') ? part.parts.join('') : part;
    });
    return JSON.stringify(spelled) === `[${usual.signature}]`
      ? [{ ...text, kinds: ['string', 'default'] }]
      : [text, usual];
  }

  private partsOf(path: Path, kind: Kind, shapes: readonly Shape[]): Variable[] {
    if (kind === 'list') {
      const element = childOf(path, ELEMENT);
      return !path.endsWith(ELEMENT) && this.matters(element, shapes) ? [this.explore(element, shapes)] : [];
    }
    if (kind !== 'object') return [];
    const parts: Variable[] = [];
    // These runs tell which fields are read.
    for (const shape of shapes) this.resultOf(shape);
    // Without a factory, the options of an asynchronous registration have no effect.
    const contexts = shapes.map((shape) => ({ ...shape, ...this.typical(path, 'object') }));
    for (const name of this.fields) {
      const field = childOf(path, name);
      const isChoice = /^use(Factory|Class|Existing)$/.test(name);
      if (LIST_OPTIONS.includes(name) || name === 'length' || !/^\w+$/.test(name)) continue;
      if (!this.matters(field, isChoice ? shapes : contexts)) continue;
      const given = { kinds: ['class' as const, ...KINDS.filter(isOtherValue)], parts: [] };
      parts.push(
        isChoice
          ? { path: field, groups: [given, { kinds: ['absent', 'false'], parts: [] }] }
          : this.explore(field, contexts),
      );
    }
    return parts;
  }

  private matters(path: Path, contexts: readonly Shape[]): boolean {
    const named = (at: Path): Shape => ({
      [at]: 'object',
      ...Object.fromEntries(
        [...this.fields].filter((name) => !LIST_OPTIONS.includes(name)).map((name) => [childOf(at, name), 'string']),
      ),
    });
    const element = childOf(path, ELEMENT);
    const trials = (): Shape[] => [
      { [path]: 'class' },
      { [path]: 'false' },
      named(path),
      { [path]: 'list', [element]: 'class' },
      { [path]: 'list', ...named(element) },
    ];
    return contexts.some((context) => {
      const without = this.resultOf(context);
      return trials().some((trial) => this.resultOf({ ...context, ...trial }) !== without);
    });
  }

  private typical(path: Path, kind: 'object' | 'list'): Shape {
    if (kind === 'list') return { [path]: 'list', ...this.typical(childOf(path, ELEMENT), 'object') };
    return { [path]: 'object', ...(this.fields.has('useFactory') && { [childOf(path, 'useFactory')]: 'function' }) };
  }

  private enumerate([variable, ...rest]: readonly Variable[], shape: Shape): Template {
    if (!variable) return JSON.parse(this.resultOf(shape)) as Template;
    const { path, groups } = variable;
    const branches = groups.map(({ kinds, parts }): Branch => {
      const own = { ...shape, [path]: kinds[0] ?? 'absent' };
      return [kinds.join(' '), this.enumerate([...parts, ...rest], own)];
    });
    return merged(path, branches);
  }

  private resultOf(shape: Shape): string {
    const given = Object.entries(shape).filter(([, kind]) => kind !== 'absent');
    return cached(this.results, given.sort().join(), () => JSON.stringify(this.attempt(shape)));
  }
}

function isOtherValue(kind: Kind): boolean {
  return kind !== 'absent' && kind !== 'false' && kind !== 'class';
}

/** Leaves out the kinds that the function is not meant for, which give a result with more that is unknown. */
function variableOf(path: Path, outcomes: readonly Outcome[]): Variable {
  const totalOf = ({ flaws }: Outcome): number => flaws.reduce((sum, count) => sum + count, 0);
  const least = Math.min(...outcomes.map(totalOf));
  // Whether an argument may be left out can depend on the others.
  const isOptional = ({ kinds, flaws }: Outcome): boolean =>
    kinds.includes('absent') && flaws.some((count, at) => outcomes.every((other) => count <= (other.flaws[at] ?? 0)));
  const meant = outcomes.filter((one) => totalOf(one) === least || one.isShown || one.isStructured || isOptional(one));
  const groups = groupBy(meant, ({ signature, parts, kinds }) => (parts.length > 0 ? kinds : signature));
  return {
    path,
    groups: [...groups.values()].map((alike) => ({
      kinds: alike.flatMap(({ kinds }) => kinds),
      parts: alike[0]?.parts ?? [],
    })),
  };
}

/** The parts of a result that are unknown, and its tokens into which a value that is no name has found its way. */
function flawsOf(result: string): number {
  let flaws = result === 'null' ? 1000 : 0;
  JSON.parse(result, (name, part: unknown) => {
    if (typeof part === 'string' && (name === 'form' ? part === 'unknown' : /undefined|true|false/.test(part))) flaws++;
    if (name === 'parts' && Array.isArray(part) && part.includes(null)) flaws++;
    return part;
  });
  return flaws;
}

/** One shape for each group, those with the most to show first. */
function examplesOf({ path, groups }: Variable): Shape[] {
  const rank = ({ kinds, parts }: Group): number =>
    parts.length > 0 ? 0 : kinds.includes('absent') ? 3 : kinds.includes('string') || kinds.includes('class') ? 1 : 2;
  return groups
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ kinds, parts }) =>
      parts.reduce<Shape>((all, part) => ({ ...all, ...examplesOf(part)[0] }), { [path]: kinds[0] ?? 'absent' }),
    );
}

function combinationsOf(variables: readonly Variable[]): number {
  const countOf = ({ groups }: Variable): number => groups.reduce((sum, { parts }) => sum + combinationsOf(parts), 0);
  return variables.reduce((product, variable) => product * countOf(variable), 1);
}

function acceptedBy({ path, groups }: Variable): [Path, string][] {
  const kinds = groups.flatMap((group) => group.kinds);
  const own: [Path, string][] = kinds.length < KINDS.length ? [[path, kinds.join(' ')]] : [];
  return [...own, ...groups.flatMap(({ parts }) => parts.flatMap(acceptedBy))];
}
