import { HOLE, isNullish, type Item, type Value } from '../../../src/evaluator/values';
import { isLibraryClass, type LibraryClass } from '../../../src/frameworks/nest/read/libraries/package';
import {
  type Argument,
  ELEMENT,
  type Fields,
  isForm,
  type Path,
  type Template,
} from '../../../src/frameworks/nest/read/libraries/template';
import { isForwardReference, isLibraryProvider } from '../../../src/frameworks/nest/read/values';
import { cached, groupBy } from '../../../src/model/collections';
import { PROBE_SPAN, type Probes } from './probes';

const UNKNOWN: Template = { form: 'unknown' };
const MARK = /(q\d+z-_\.q)/i;

/** Writes the reader's answers as templates, with a hole for each probe. */
export class TemplateWriter {
  private readonly written = new Map<LibraryClass['metadataAt'], Template>();

  /** `classes` gets the metadata of the classes that are met. */
  constructor(
    private readonly probes: Probes,
    private readonly classes: Record<string, Template>,
  ) {}

  of(value: Value): Template {
    const path = this.probes.pathOf.get(value);
    if (path !== undefined) return { form: 'argument', path };
    if (isLibraryClass(value)) return this.ofClass(value);
    if (isForwardReference(value)) return { form: 'forward', target: this.of(value.target()) };
    if (isLibraryProvider(value)) {
      const scope = isNullish(value.scope) ? undefined : value.scope && this.of(value.scope);
      return { form: 'provider', token: this.of(value.token), inject: this.ofItems(value.inject), scope };
    }
    switch (value.kind) {
      case 'constant':
        return typeof value.value === 'string' ? this.ofText(value.value) : (value.value ?? null);
      case 'token':
        return { form: 'symbol', id: value.id, name: value.name };
      case 'library':
        return value.name.includes('(') ? UNKNOWN : { form: 'export', id: `${value.library}:${value.name}` };
      case 'list':
        return this.ofItems(value.items);
      case 'choice':
        return { form: 'either', options: value.options.map((option) => this.of(option.value)) };
      case 'object': {
        const fields = [...value.fields].map(([name, field]) => [name, this.of(field)] as const);
        return Object.fromEntries(fields.filter(([name, field]) => !isEmpty(name, field)));
      }
      case 'unknown':
        return value.template === undefined ? UNKNOWN : this.ofText(value.template);
      default:
        return UNKNOWN;
    }
  }

  private ofItems(items: readonly Item[]): Template[] {
    const templates = items.map(({ value, when }): Template =>
      when.length === 0 ? this.of(value) : { form: 'either', options: [this.of(value), null] },
    );
    return [...new Map(templates.map((one) => [JSON.stringify(one), one])).values()];
  }

  private ofClass({ library, name, metadataAt }: LibraryClass): Template {
    const id = `${library}:${name}`;
    const reference: Template = { form: 'export', id };
    const known = this.written.get(metadataAt);
    if (known) return known;
    // Classes may need each other.
    this.written.set(metadataAt, reference);
    const metadata = this.of(metadataAt(PROBE_SPAN));
    const text = JSON.stringify(metadata);
    const isFixed =
      !name.includes('(') && !text.includes('"argument"') && text === JSON.stringify(this.classes[id] ?? metadata);
    if (isFixed) this.classes[id] = metadata;
    const template: Template = isFixed ? reference : { form: 'class', id, metadata };
    this.written.set(metadataAt, template);
    return template;
  }

  private ofText(text: string): Template {
    const parts = text
      .split(MARK)
      .flatMap((piece, index): (string | Argument | null)[] =>
        index % 2 === 1
          ? [this.ofMark(piece)]
          : piece
              .split(HOLE)
              .flatMap((known) => [null, known])
              .slice(1),
      )
      .filter((part) => part !== '');
    const [first = ''] = parts;
    // What is left of a mark was changed in a way that templates cannot tell.
    if (parts.some((part) => typeof part === 'string' && /q\d+z/i.test(part))) return { form: 'text', parts: [null] };
    if (parts.length > 1 || first === null || (typeof first === 'object' && first.letters))
      return { form: 'text', parts };
    return first;
  }

  private ofMark(mark: string): Argument | null {
    const path = this.probes.markedPaths[Number.parseInt(mark.slice(1))] ?? '';
    const letters = mark.replace(/[^a-z]/gi, '');
    if (letters === 'qZq') return { form: 'argument', path };
    if (letters === 'QZQ' || letters === 'qzq')
      return { form: 'argument', path, letters: letters === 'qzq' ? 'lower' : 'upper' };
    return null;
  }
}

function isEmpty(name: string, field: Template): boolean {
  return field === null || field === false || (Array.isArray(field) && field.length === 0 && name !== 'inject');
}

/** The kinds of an argument, with blanks between them, and the result for those. */
export type Branch = readonly [kinds: string, result: Template];

/** One template for all the branches. The choice is pushed down to the parts in which they differ. */
export function merged(path: Path, branches: readonly Branch[]): Template {
  const distinct = [...groupBy(branches, ([, result]) => JSON.stringify(result)).values()].map((alike): Branch => [
    alike.map(([kinds]) => kinds).join(' '),
    alike[0]?.[1] ?? null,
  ]);
  if (distinct.length < 2) return distinct[0]?.[1] ?? null;
  const results = distinct.map(([, result]) => result);
  const present = distinct.filter(([, result]) => result !== null);
  if (results.every((result) => result === null || Array.isArray(result))) return mergedLists(path, distinct);
  if (present.length < distinct.length && present.length > 1) {
    const all = present.map(([kinds]) => kinds).join(' ');
    return merged(path, [[all, merged(path, present)], ...distinct.filter(([, result]) => result === null)]);
  }
  const isRecord = (result: Template): boolean =>
    typeof result === 'object' && result !== null && !Array.isArray(result);
  const forms = new Set(results.map((result) => (isForm(result) ? result.form : undefined)));
  if (results.every(isRecord) && forms.size === 1 && (forms.has(undefined) || forms.has('provider'))) {
    const names = new Set(results.flatMap((result) => Object.keys(result as Fields)));
    const fieldOf = (name: string): Template =>
      merged(
        path,
        distinct.map(([kinds, result]) => [kinds, (result as Fields)[name] ?? null]),
      );
    return Object.fromEntries([...names].map((name) => [name, fieldOf(name)]));
  }
  // A choice by the same argument, which an inner step has made, is joined with this one.
  const flat = distinct.flatMap(([kinds, result]): Branch[] =>
    isForm(result) && result.form === 'case' && result.path === path ? Object.entries(result.of) : [[kinds, result]],
  );
  return { form: 'case', path, of: Object.fromEntries(flat) };
}

function mergedLists(path: Path, branches: readonly Branch[]): Template {
  const keyed = branches.map(([, list]) => {
    const counts = new Map<string, { count: number }>();
    return new Map(
      ((list ?? []) as Template[]).map((one) => {
        const identity = identityOf(one);
        return [`${cached(counts, identity, () => ({ count: 0 })).count++} ${identity}`, one];
      }),
    );
  });
  const keys = new Set(keyed.flatMap((items) => [...items.keys()]));
  return [...keys].map((key) =>
    merged(
      path,
      branches.map(([kinds], index) => [kinds, keyed[index]?.get(key) ?? null]),
    ),
  );
}

/** What makes items of two lists the same provider or module. */
function identityOf(template: Template): string {
  if (isForm(template) && template.form === 'case')
    return identityOf(Object.values(template.of).find((one) => one !== null) ?? null);
  const { token, provide, module } = (template ?? {}) as Fields;
  return JSON.stringify(token ?? provide ?? module ?? template);
}

/** The probes' lists have one element. An item that depends on it stands for one item for each element. */
export function generalized(template: Template | undefined, bound: readonly Path[] = []): Template {
  if (typeof template !== 'object' || template === null) return template ?? null;
  if (Array.isArray(template)) {
    return template.map((one) => {
      const lists = [...new Set(pathsIn(one).flatMap(listsOn))].filter((list) => !bound.includes(list));
      const inner = generalized(one, [...bound, ...lists]);
      return lists
        .sort((a, b) => b.length - a.length)
        .reduce((item, path): Template => ({ form: 'each', path, item }), inner);
    });
  }
  if (isForm(template) && template.form === 'text') return template;
  if (isForm(template) && template.form === 'either')
    return { form: 'either', options: template.options.map((one) => generalized(one, bound)) };
  const fields = Object.entries(template as Fields).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, generalized(field, bound)]));
}

/** The paths that an item names outside its own lists. A class that a call makes belongs to the element that it is made for. */
function pathsIn(template: unknown, isInClass = false): Path[] {
  if (typeof template !== 'object' || template === null) return [];
  return Object.entries(template).flatMap(([name, field]: [string, unknown]) => {
    if (name === 'path' && typeof field === 'string') return [field];
    const isList = Array.isArray(field) && name !== 'parts' && name !== 'options';
    return isList && !isInClass ? [] : pathsIn(field, isInClass || name === 'metadata');
  });
}

function listsOn(path: Path): Path[] {
  const steps = path.split('.');
  return steps.flatMap((step, index) => (step === ELEMENT ? [steps.slice(0, index).join('.')] : []));
}
