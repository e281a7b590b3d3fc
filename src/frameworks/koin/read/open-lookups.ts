import type { Evaluator } from '../../../evaluator/evaluator';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { NameUse } from '../../../languages/jvm/syntax/source-file';
import { type Span, contains } from '../../../model/span';
import { ASKING_NAMES } from './users';

/** The calls in a member that may be lookups, and that its run has yet to meet. Without any, its callbacks need not be run. */
export class OpenLookups {
  private sites: readonly NameUse[];

  /** `helpers` are the names of the functions that ask for what their callers tell them. */
  constructor({ index }: JavaProgram, code: JavaCode, helpers: readonly string[]) {
    this.sites = index.usesIn(code.span, { calls: [...ASKING_NAMES, ...helpers] });
  }

  get isEmpty(): boolean {
    return this.sites.length === 0;
  }

  meet({ callStack }: Evaluator, lookup: Span): void {
    // A lambda or a function may be run again with other values, so only what takes none is settled there.
    const isSettled = ({ span, receiver, firstArgument }: NameUse): boolean =>
      contains(lookup, span) && (callStack.length <= 1 || (receiver === undefined && firstArgument === 'none'));
    this.sites = this.sites.filter((site) => !isSettled(site));
  }
}
