import {
  gapOf,
  isExact,
  isNullish,
  type Item,
  type ObjectValue,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import { lazy } from '../../../model/collections';
import { both } from '../../../model/condition';
import { contains } from '../../../model/span';
import { classTokenOf, isNamedLikeAClass, type Token, tokenOf } from '../tokens';
import type { Entry, UnreadEntry, Need, Recipe } from '../model';
import { isRequired, listedNeeds, scopeIn, scopeNamed } from './classes';
import { handedIn } from './handed';
import type { Libraries } from './libraries/libraries';
import { isLibraryClass, isLibraryUnknown } from './libraries/package';
import { fieldOf, isForwardReference, isLibraryProvider, listIn } from './values';

export function unreadEntryOf({ value, span, when }: Entry): UnreadEntry {
  const gap = gapOf(value, span);
  const source = value.kind === 'library' ? value : isLibraryUnknown(value) ? value.source : undefined;
  const template = value.kind === 'unknown' ? value.template : undefined;
  return { ...gap, when, template, source: source && { value: source, handed: lazy(() => handedIn(source)) } };
}

export function classRecipe(token: Token, { value, span, when }: Entry): Recipe {
  if (isClass(value)) return { token, kind: 'class', name: value.name, type: value, span, when };
  const library = value.kind === 'library' ? value.library : undefined;
  const name = library ? classTokenOf(value).label : token.label;
  return { token, kind: 'library', name, library, libraryClass: isLibraryClass(value) ? value : undefined, span, when };
}

/** Nest compares tokens by identity and unwraps none in `provide`, so such a token stands for nothing that it holds. */
function isWrapper(value: Value): boolean {
  return value.kind === 'list' || value.kind === 'object' || value.kind === 'map' || isForwardReference(value);
}

/** A function's first required parameter from a position on. */
function parameterFrom(factory: Value, position: number): Recipe['unfilled'] {
  const signature = factory.kind === 'function' ? (factory.routine as Partial<TypeScriptRoutine>).signature : undefined;
  return signature?.slice(position).find((parameter) => isRequired(parameter) && !parameter.name.startsWith('_'));
}

/** Reads the entries of one `providers` or `controllers` list. */
export class ProviderList {
  readonly recipes: Recipe[] = [];
  readonly unreadEntries: UnreadEntry[] = [];
  readonly written: Entry[] = [];

  constructor(
    private readonly libraries: Libraries,
    items: readonly Item[],
  ) {
    for (const entry of libraries.alternatives(items)) libraries.evaluator.under(entry.when, () => this.add(entry));
  }

  private add(entry: Entry): void {
    const { value, span, when } = entry;
    if (isLibraryProvider(value)) {
      const { library, inject, isGuess } = value;
      // A need that is not written inside the call is the library's own, and no injection point of the user's.
      const needs = listedNeeds(this.libraries, inject, isGuess).map((need): Need =>
        need.span === value.span || contains(need.span, span) ? { ...need, via: 'link', written: undefined } : need,
      );
      return this.provide({ ...entry, value: value.token }, (token) => [
        { token, kind: 'library', name: token.label, library, needs, span, when, scope: scopeNamed(value.scope) },
      ]);
    }
    if (value.kind === 'object') return this.addCustom(value, entry);
    this.written.push(entry);
    if (isClass(value) || isLibraryClass(value) || (value.kind === 'library' && !value.call))
      this.recipes.push(classRecipe(classTokenOf(value), entry));
    const isPlain =
      isClass(value) ||
      isLibraryClass(value) ||
      value.kind === 'constant' ||
      (value.kind === 'library' && isNamedLikeAClass(value));
    if (!isPlain) this.unreadEntries.push(unreadEntryOf(entry));
  }

  private addCustom(provider: ObjectValue, entry: Entry): void {
    const { libraries } = this;
    const { evaluator } = libraries;
    const field = (name: string): Item[] =>
      provider.fields.has(name) ? [fieldOf(evaluator, provider, name, entry.span)] : [];
    const forms = (name: string): Entry[] =>
      libraries
        .alternatives(field(name))
        .filter(({ value }) => !isNullish(value))
        .map((form) => ({ ...form, when: both(entry.when, form.when) }));
    const [provide = { ...entry, value: provider.rest ?? UNDEFINED }] = field('provide');
    const { span } = provider;
    const scope = scopeIn(evaluator, provider, span);
    this.written.push(
      ...[provide, ...field('useClass'), ...field('useExisting')].map((part) => ({ ...part, when: entry.when })),
    );
    this.provide({ ...provide, when: entry.when }, (token) => {
      const common = { token, name: token.label, span, scope };
      const classes = forms('useClass').map((form) => ({ ...classRecipe(token, form), span, scope }));
      const factories = forms('useFactory').map(({ value, when }): Recipe => {
        const inject = listIn(evaluator, provider, 'inject', span);
        const unfilled = isExact(inject) ? parameterFrom(value, inject.length) : undefined;
        return { ...common, kind: 'method', factory: value, when, needs: listedNeeds(libraries, inject), unfilled };
      });
      const aliases = forms('useExisting').map((form): Recipe => ({
        ...common,
        kind: 'alias',
        when: form.when,
        needs: listedNeeds(libraries, [form]).map((need) => ({ ...need, via: 'link' })),
      }));
      const made =
        classes.length > 0 || provider.fields.has('useValue') ? classes : factories.length > 0 ? factories : aliases;
      // With nothing to make it from, Nest passes over the entry.
      const hasValue = provider.fields.has('useValue') || provider.rest !== undefined;
      return made.length > 0 || !hasValue ? made : [{ ...common, kind: 'value', when: entry.when }];
    });
  }

  private provide(provide: Entry, recipesFor: (token: Token) => Recipe[]): void {
    for (const option of this.libraries.alternatives([provide])) {
      const token = tokenOf(option.value, option.span);
      if (token.origin === 'unknown' && !isWrapper(option.value)) this.unreadEntries.push(unreadEntryOf(option));
      for (const recipe of recipesFor(token)) this.recipes.push({ ...recipe, when: both(recipe.when, option.when) });
    }
  }
}
