import { cached, extended } from '../model/collections';
import { type Condition, type Conditions, includesCondition, negate } from '../model/condition';
import type { Span } from '../model/span';
import { narrow } from './choices';
import { withoutValues } from './redaction';
import {
  type Call,
  type LibraryValue,
  type UnknownValue,
  type Value,
  areEqual,
  constant,
  isNullish,
  isOpaque,
  unknownFrom,
} from './values';

const TEXT_LIMIT = 80;
/** A call can double the length of a symbol. Past this, its value is related to no other. */
const SYMBOL_LIMIT = 2000;

/** Decides tests, and gives those that only a run can decide a condition that is the same each time they are met. */
export class Branches {
  private readonly texts = new Map<Span, string>();
  private readonly symbols = new WeakMap<object, string>();

  private count = 0;

  constructor(private readonly sourceText: (span: Span) => string) {}

  /** A condition that is related to no other. */
  fresh(text: string): Condition {
    return { id: `?${this.count++}`, holds: true, text };
  }

  /** Whether a value is truthy on a path, or else the condition under which it is. */
  truthOf(tested: Value, span: Span, path: Conditions): boolean | Condition {
    const truth = this.truthAnywhere(narrow(tested, path), span, path);
    if (typeof truth === 'boolean') return truth;
    return includesCondition(path, truth) || (includesCondition(path, negate(truth)) ? false : truth);
  }

  /** A boolean that is true exactly under a condition. */
  valueOf(truth: boolean | Condition, source: Value, span: Span): Value {
    return typeof truth === 'boolean' ? constant(truth) : extended(unknownFrom(source, span), { test: truth });
  }

  /** `a == b`, for values that are no choices. */
  compare(a: Value, b: Value, span: Span, isLoose = false): Value {
    const equal = isLoose && isNullish(a) && isNullish(b) ? true : areEqual(a, b);
    if (equal !== undefined) return constant(equal);
    const id = [this.symbolOf(a), this.symbolOf(b)].sort().join('==');
    const text = this.describe(span).replace('!=', '==');
    return this.valueOf({ id, holds: true, text }, isOpaque(a) ? a : b, span);
  }

  /** The symbol of a member of an unknown value, or of the result of one of its methods. */
  memberSymbol(owner: Value, name: string, call?: Call): string {
    const symbol = `${this.symbolOf(owner)}.${name}${call ? `(${call.args.map((argument) => this.symbolOf(argument)).join()})` : ''}`;
    return symbol.length > SYMBOL_LIMIT ? `#${this.count++}` : symbol;
  }

  /** The code of a key, on one short line. */
  textAt(span: Span): string {
    return shortened(this.lineAt(span));
  }

  /** The same for the code in a condition, without the values that are written in it. */
  describe(span: Span): string {
    return cached(this.texts, span, () => shortened(withoutValues(this.lineAt(span))));
  }

  private lineAt(span: Span): string {
    return this.sourceText(span).replace(/\s+/g, ' ');
  }

  private truthAnywhere(value: Value, span: Span, path: Conditions): boolean | Condition {
    if (value.kind === 'constant') return Boolean(value.value);
    if (isOpaque(value)) return this.conditionOf(value, span);
    if (value.kind !== 'choice') return true;
    const truths = value.options.map((option) => ({
      when: option.when,
      truth: this.truthOf(option.value, span, path),
    }));
    if (truths.every(({ truth }) => typeof truth === 'boolean')) {
      for (const side of [true, false]) {
        const [only, ...more] = truths.filter(({ truth }) => truth === side);
        if (!only) return !side;
        const [condition] = only.when;
        if (condition && more.length === 0 && only.when.length === 1) return side ? condition : negate(condition);
      }
    }
    return { id: this.symbolOf(value), holds: true, text: this.describe(span) };
  }

  private conditionOf(value: UnknownValue | LibraryValue, span: Span): Condition {
    return (
      (value.kind === 'unknown' && value.test) || { id: this.symbolOf(value), holds: true, text: this.describe(span) }
    );
  }

  private symbolOf(value: Value): string {
    if (value.kind === 'constant') return JSON.stringify(value.value) ?? 'undefined';
    if (value.kind === 'class' || value.kind === 'token') return value.id;
    if (value.kind === 'library' && !value.name.includes('(')) return `${value.library}:${value.name}`;
    return (value.kind === 'unknown' && value.symbol) || cached(this.symbols, value, () => `#${this.count++}`);
  }
}

function shortened(text: string): string {
  return text.length > TEXT_LIMIT ? `${text.slice(0, TEXT_LIMIT - 1)}…` : text;
}
