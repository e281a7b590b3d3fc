import { choose, narrow } from '../../../../evaluator/choices';
import type { Evaluator } from '../../../../evaluator/evaluator';
import { itemAt } from '../../../../evaluator/lists';
import { concatenate } from '../../../../evaluator/operators';
import {
  callWith,
  constant,
  HOLE,
  type Item,
  item,
  type LibraryValue,
  nativeFunction,
  type ObjectValue,
  UNDEFINED,
  type Value,
} from '../../../../evaluator/values';
import type { ImportedValue } from '../../../../languages/ecmascript/runtime/library';
import { cached } from '../../../../model/collections';
import { type Condition, negate } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { libraryString, librarySymbol } from '../../tokens';
import { fieldOf, forwardReference, libraryProvider } from '../values';
import { schemaOptionsOf } from './instances';
import type { Libraries } from './libraries';
import { type LibraryClass, type LibraryPackage, libraryUnknown } from './package';
import type { ChosenSummary } from './summaries';
import {
  type Argument,
  ELEMENT,
  type Fields,
  type Form,
  isForm,
  KINDS,
  kindOf,
  type Path,
  type Template,
} from './template';

const WRITTEN_NEED = /\.(inject\.\[\]|useClass|useExisting)$/;

/** A package that is known by its summary. */
export class SummarizedPackage implements LibraryPackage {
  constructor(
    readonly libraries: Libraries,
    readonly library: string,
    readonly importer: string,
    readonly summary: ChosenSummary,
  ) {}

  valueOf(value: LibraryValue, span: Span): Value | undefined {
    if (value.call) return this.resultOf(value.name, value, span);
    const { exports, classes } = this.summary;
    const id = `${this.library}:${value.name}`;
    // A class that the package's index leaves out may be imported by its path.
    const template = own(exports, value.name) ?? (own(classes, id) && { form: 'export', id });
    return template ? new Filling(this, value, span).valueOf(template) : undefined;
  }

  injectionOf(decorator: LibraryValue, span: Span): Value | undefined {
    return this.resultOf(`@${decorator.name}`, decorator, span);
  }

  exportedNames(): readonly string[] {
    return Object.keys(this.summary.exports);
  }

  methodsOf(name: string): readonly string[] {
    return Object.keys(this.summary.calls)
      .filter((key) => key.startsWith(`${name}.`))
      .map((key) => key.slice(name.length + 1, -'()'.length));
  }

  private resultOf(key: string, value: LibraryValue, span: Span): Value | undefined {
    const { accepts = {}, result } = own(this.summary.calls, key) ?? {};
    if (!result || (value.call && 'isNew' in value.call && value.call.isNew)) return undefined;
    const filling = new Filling(this, value, value.call?.span ?? span);
    if (!Object.entries(accepts).every(([path, kinds]) => filling.accepts(path, kinds.split(' ')))) return undefined;
    const filled = filling.valueOf(result);
    // A class that a call makes goes by that call.
    return filled.kind === 'library' && 'metadataAt' in filled && /^[A-Z]\w*\(\)$/.test(key)
      ? { ...filled, ...value }
      : filled;
  }
}

/** Puts the arguments of one call into templates. */
class Filling {
  private readonly evaluator: Evaluator;
  /** The condition under which an argument that cannot be read is given. */
  private readonly presence = new Map<Path, Condition>();

  /** `elements` has the present element of each list that is being gone through. */
  constructor(
    private readonly source: SummarizedPackage,
    private readonly origin: LibraryValue,
    private readonly span: Span,
    private readonly elements = new Map<Path, Item>(),
  ) {
    this.evaluator = source.libraries.evaluator;
  }

  accepts(path: Path, kinds: readonly string[]): boolean {
    const { evaluator } = this;
    let found = [item(evaluator.list(this.origin.call?.items ?? [], this.span), this.span)];
    for (const [depth, step] of path.split('.').entries()) {
      const holders = evaluator.alternatives(found);
      found =
        step === ELEMENT
          ? holders.flatMap(({ value }) => (value.kind === 'list' ? value.items : []))
          : holders
              .filter(({ value }) => depth === 0 || kindOf(value) === 'object')
              .map((one) => this.partOf(one, step, depth));
    }
    return evaluator.alternatives(found).every(({ value }) => [undefined, ...kinds].includes(kindOf(value)));
  }

  valueOf(template: Template | undefined): Value {
    if (template === null || template === undefined) return UNDEFINED;
    if (typeof template === 'string') return libraryString(template, this.source.library);
    if (typeof template !== 'object') return constant(template);
    if (Array.isArray(template)) return this.evaluator.list(this.itemsOf(template), this.span);
    return isForm(template) ? this.valueOfForm(template) : this.objectOf(template);
  }

  private valueOfForm(form: Form): Value {
    const { evaluator, span, source } = this;
    switch (form.form) {
      case 'export':
        return this.exportOf(form.id, own(source.summary.classes, form.id));
      case 'class':
        return this.exportOf(form.id, form.metadata);
      case 'symbol':
        return librarySymbol(form.id, form.name, source.library);
      case 'argument':
        return this.argumentAt(form.path).value;
      case 'text':
        return this.textOf(form.parts, []);
      case 'forward': {
        const target = this.valueOf(form.target);
        return forwardReference(
          source.libraries.runtime,
          nativeFunction(() => target),
          span,
        );
      }
      case 'provider':
        return libraryProvider(source.library, this.valueOf(form.token), this.itemsOf([form.inject].flat(), true), {
          span,
          scope: this.valueOf(form.scope),
        });
      case 'case':
      case 'either': {
        const { path } = evaluator;
        const options: Item[] = [];
        this.forBranches(form, (branch) => options.push(item(this.valueOf(branch), span, evaluator.since(path))));
        return choose(options);
      }
      case 'each':
      case 'unknown':
        return libraryUnknown(this.origin, span);
    }
  }

  private objectOf(fields: Fields): ObjectValue {
    const { evaluator, span, source } = this;
    const object = evaluator.object(span);
    // Another major version may well export more, or be global.
    const isOpen =
      !source.summary.isExact && !source.library.startsWith('@nestjs/') && (fields.module ?? fields.isModule);
    const more = (name: string): Template => [...[fields[name] ?? []].flat(), { form: 'unknown' }];
    const all = isOpen ? { ...fields, providers: more('providers'), exports: more('exports') } : fields;
    for (const [name, field] of Object.entries(all)) {
      object.fields.set(name, this.valueOf(field));
      if (isForm(field) && field.form === 'argument') object.spans.set(name, this.argumentAt(field.path).span);
    }
    return object;
  }

  /** Of `areNeeds`, only those that the user wrote as needs keep their place. The others are the library's own. */
  private itemsOf(templates: readonly Template[], areNeeds = false): Item[] {
    const { evaluator } = this;
    const { path } = evaluator;
    const items: Item[] = [];
    const add = (template: Template, span: Span): void => {
      if (template === null) return;
      if (Array.isArray(template)) return template.forEach((part) => add(part, span));
      const form = isForm(template) ? template : undefined;
      if (form?.form === 'case' || form?.form === 'either')
        return this.forBranches(form, (branch) => add(branch, span));
      if (form?.form !== 'each') {
        const isWritten = form?.form === 'argument' && (!areNeeds || WRITTEN_NEED.test(form.path));
        const place = isWritten ? this.argumentAt(form.path).span : areNeeds ? this.span : span;
        return void items.push(item(this.valueOf(template), place, evaluator.since(path)));
      }
      const list = this.argumentAt(form.path);
      const elements =
        list.value.kind === 'library'
          ? [{ ...list, value: libraryUnknown(list.value, list.span) }]
          : evaluator.itemsOf(list.value, list.span);
      for (const element of elements) {
        this.elements.set(form.path, element);
        evaluator.under(element.when, () => add(form.item, element.span));
        this.elements.delete(form.path);
      }
    };
    for (const template of templates) add(template, this.span);
    return items;
  }

  /** Visits each branch that a run may take, under its conditions. */
  private forBranches(form: Extract<Form, { form: 'case' | 'either' }>, visit: (branch: Template) => void): void {
    const { evaluator } = this;
    const split = (condition: Condition, then: Template, otherwise: Template): void => {
      evaluator.under([condition], () => visit(then));
      evaluator.under([negate(condition)], () => visit(otherwise));
    };
    if (form.form === 'either') {
      const [first = null, ...rest] = form.options;
      const others: Template = rest.length > 1 ? { form: 'either', options: rest } : (rest[0] ?? null);
      return split(evaluator.branches.fresh(`${this.source.library} decides so`), first, others);
    }
    const branchFor = (kind: string): Template | undefined =>
      Object.entries(form.of).find(([kinds]) => kinds.split(' ').includes(kind))?.[1];
    const argument = this.argumentAt(form.path);
    evaluator.each(argument.value, (option) => {
      const kind = kindOf(option);
      if (kind) return visit(branchFor(kind) ?? null);
      // An argument that cannot be read is taken to be of the likeliest kind. An option may also be left out.
      const given =
        KINDS.slice(1)
          .map(branchFor)
          .find((branch) => branch !== undefined) ?? null;
      const absent = /\.\w+$/.test(form.path) ? branchFor('absent') : undefined;
      if (absent === undefined) return visit(given);
      const text = `the option ${form.path.slice(form.path.lastIndexOf('.') + 1)} is set`;
      split(
        cached(this.presence, form.path, () => evaluator.branches.fresh(text)),
        given,
        absent,
      );
    });
  }

  private textOf([part, ...rest]: readonly (string | Argument | null)[], done: readonly Value[]): Value {
    const { evaluator, span } = this;
    if (part === undefined) {
      const text = concatenate(evaluator, done, span);
      return text.kind === 'constant' ? libraryString(String(text.value), this.source.library) : text;
    }
    if (typeof part === 'string') return this.textOf(rest, [...done, constant(part)]);
    if (part === null) {
      const text = this.textOf(rest, [...done, constant(HOLE)]);
      return evaluator.map(text, (one) =>
        one.kind === 'constant' ? libraryUnknown(this.origin, span, String(one.value)) : one,
      );
    }
    const { value } = this.argumentAt(part.path);
    const method = part.letters === 'upper' ? 'toUpperCase' : 'toLowerCase';
    const shown = part.letters ? evaluator.invoke(value, method, callWith([], span)) : value;
    return evaluator.map(shown, (option) => this.textOf(rest, [...done, option]));
  }

  private exportOf(id: string, metadata: Template | undefined): LibraryValue {
    const { source, origin } = this;
    const colon = id.lastIndexOf(':');
    const library = id.slice(0, colon);
    const { importer } = source;
    const value: ImportedValue = { kind: 'library', library, name: id.slice(colon + 1), importer, specifier: library };
    if (!metadata) return value;
    const elements = new Map(this.elements);
    const metadataAt = (span: Span): ObjectValue => {
      const object = new Filling(source, origin, span, elements).objectOf(metadata as Fields);
      // A class of another major version may well need other things.
      if (!source.summary.isExact) object.fields.set('isUncertain', constant(true));
      return object;
    };
    return { ...value, metadataAt } satisfies LibraryClass as LibraryValue;
  }

  private argumentAt(path: Path): Item {
    const { evaluator, span } = this;
    const steps = path === '' ? [] : path.split('.');
    let found = item(evaluator.list(this.origin.call?.items ?? [], span), span);
    for (const [depth, step] of steps.entries()) {
      const element = step === ELEMENT ? this.elements.get(steps.slice(0, depth).join('.')) : undefined;
      found = element ?? this.partOf(found, step, depth);
    }
    return { ...found, value: narrow(found.value, evaluator.path) };
  }

  private partOf({ value, span }: Item, step: string, depth: number): Item {
    const { evaluator } = this;
    if (step !== ELEMENT && depth > 0) {
      const options = schemaOptionsOf(value);
      const target = options?.kind === 'object' ? options.fields.get('target') : undefined;
      return fieldOf(evaluator, target ?? options ?? value, step, span);
    }
    const [items, position] = [evaluator.itemsOf(value, span), step === ELEMENT ? 0 : Number(step)];
    return item(itemAt(items, position, span), items[position]?.span ?? span);
  }
}

function own<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
