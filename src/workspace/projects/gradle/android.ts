import { cached } from '../../../model/collections';
import { flatten, isSymbol, type Statement } from './script';
import { argumentsOf, type Command, commandOf } from './statements';
import { knownText, type Scope } from './values';

/** Calls on a container of build types or flavors that name none. */
const NOT_ELEMENTS = new Set(
  'all each forEach configureEach matching whenObjectAdded findAll if else for def val var it'.split(' '),
);

/** A build type or a product flavor. */
export interface Choice {
  readonly name: string;
  dimension?: string;
  readonly fallbacks: string[];
  readonly strategies: Map<string, readonly string[]>;
}

/** Collects what the `android` and `androidComponents` blocks of one project say about its variants. */
export class AndroidExtension {
  isConfigured = false;
  /** Some build types or flavors have names that only running the script would tell. */
  hasComputedChoices = false;
  testBuildType = 'debug';
  readonly buildTypes = new Map(['debug', 'release'].map((name) => [name, choiceOf(name)]));
  readonly flavors = new Map<string, Choice>();
  readonly dimensions: string[] = [];
  readonly defaults = choiceOf('');
  readonly folders: { readonly sourceSet: string; readonly folder: string }[] = [];
  /** Each tells by a variant's name whether a filter may switch it off. */
  readonly filters: ((variant: string) => boolean)[] = [];

  /** `path` has the names of the blocks around the statement, and then its own. */
  read(command: Command, path: readonly string[], scope: Scope): void {
    if (!path.includes('android') && !path.includes('androidComponents')) return;
    this.isConfigured = true;
    const texts = (): string[] => argumentsOf(command, scope).flatMap((value) => knownText(value) ?? []);
    if (command.names.includes('variantFilter') || command.names.includes('beforeVariants'))
      return void this.filters.push(filterOf(command));
    if (path.includes('variantFilter') || path.includes('beforeVariants')) return;

    const at = path.findIndex((name) => name === 'buildTypes' || name === 'productFlavors');
    const name = at < 0 ? undefined : path[at + 1];
    let choice = this.defaults;
    if (name !== undefined) {
      const computes = command.links.some((link) => link.call && /^(create|register|maybeCreate)$/.test(link.name));
      this.hasComputedChoices ||= name.includes('$') || (computes && path.includes('all'));
      const choices = path[at] === 'buildTypes' ? this.buildTypes : this.flavors;
      // `list.each { }` and `x = 1` also stand in these blocks.
      const declares = path.length === at + 2 && (computes || command.rest.every(({ text }) => text !== '='));
      if (declares && !NOT_ELEMENTS.has(name) && !name.includes('$')) cached(choices, name, choiceOf);
      this.hasComputedChoices ||= !choices.has(name) && path.some((part) => /^(each|forEach|for)$/.test(part));
      choice = choices.get(name) ?? this.defaults;
    }

    const sets = (property: string): boolean =>
      command.names.some((one) => one === property || one === setter(property));
    if (sets('flavorDimensions')) this.dimensions.push(...texts());
    else if (sets('testBuildType')) this.testBuildType = texts()[0] ?? this.testBuildType;
    else if (sets('dimension')) choice.dimension = texts()[0];
    else if (sets('matchingFallbacks')) choice.fallbacks.push(...texts());
    else if (sets('missingDimensionStrategy')) {
      const [dimension = '', ...flavors] = texts();
      choice.strategies.set(dimension, flavors);
    } else if (sets('initWith')) {
      const model = flatten(command.argumentTokens).findLast(({ text }) => this.buildTypes.has(text ?? ''));
      choice.fallbacks.push(...(this.buildTypes.get(model?.text ?? '')?.fallbacks ?? []));
    }
  }
}

export function choiceOf(name: string): Choice {
  return { name, fallbacks: [], strategies: new Map() };
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function setter(property: string): string {
  return `set${capitalized(property)}`;
}

/** A filter is code. Where it only compares with names, it can reach no variant that lacks them. */
function filterOf({ links, body }: Command): (variant: string) => boolean {
  const tokens = flatten([...links.flatMap(({ call }) => call ?? []), ...body.flat()]);
  const switches = tokens.filter(
    ({ text }, index) =>
      /^(setIgnore|ignore|enabled?|setEnabled?)$/.test(text ?? '') && !/Test$/.test(tokens[index - 2]?.text ?? ''),
  );
  if (switches.length === 0) return () => false;
  const words = tokens.flatMap((token) => (token.kind === 'string' ? token.text.toLowerCase() : []));
  const isPlain =
    words.length > 0 &&
    !words.some((word) => /\W/.test(word)) &&
    !tokens.some((token) => isSymbol(token, '!', '!=') || token.text === 'else') &&
    !body.some(enablesByExpression);
  const isOneTest = switches.length === 1 && !tokens.some((token) => isSymbol(token, '|', ',') || token.text === 'to');
  return (variant) => {
    const has = (word: string): boolean => variant.toLowerCase().includes(word);
    return !isPlain || (isOneTest ? words.every(has) : words.some(has));
  };
}

/** `enable = name == "x"` switches off all the others. */
function enablesByExpression(statement: Statement): boolean {
  const { names, argumentTokens, body } = commandOf(statement);
  return (
    (/^(setE|e)nabled?$/.test(names.at(-1) ?? '') && argumentTokens[0]?.text !== 'false') ||
    body.some(enablesByExpression)
  );
}
