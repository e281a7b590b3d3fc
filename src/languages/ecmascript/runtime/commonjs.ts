import { type ObjectValue, unknown, type Value } from '../../../evaluator/values';
import { ALWAYS } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import { nameOf } from '../../../workspace/paths';
import type { Uses } from '../index/uses';
import { DEFAULT_NAME } from '../syntax/facts';
import type { ModuleScope } from './module-scope';
import { leaveOpen } from './registries';

export const NAMES_EXPORTS: Uses = [
  { name: 'module', receiver: null, member: 'exports' },
  { name: 'exports', receiver: null },
];

/** The `module` and `exports` of one CommonJS file. */
export class CommonJsModule {
  readonly module: ObjectValue;
  /** What `module.exports` holds at first. */
  readonly exports: ObjectValue;
  private isFilled = false;

  constructor(private readonly scope: ModuleScope) {
    const { evaluator } = scope.runtime;
    const span = { file: scope.file, start: 0, end: 0 };
    this.exports = evaluator.object(span, undefined, ALWAYS);
    this.module = evaluator.object(span, undefined, ALWAYS);
    this.module.fields.set('exports', this.exports);
    this.module.rest = unknown('Node sets it at run time', span);
  }

  /** A member of `module.exports`, or all of it as the default. A file that is still running gives what it has so far. */
  read(name: string, span: Span): Value {
    const { scope } = this;
    const { evaluator, sources } = scope.runtime;
    if (!this.isFilled && !scope.isRunInOrder) {
      this.isFilled = true;
      scope.runStatements((statement) => sources.index.has(statement.span, NAMES_EXPORTS));
      // An empty list is there for other files to fill.
      const value = this.module.fields.get('exports');
      if (value?.kind === 'list' && value.items.length === 0) leaveOpen(value, nameOf(scope.file), value.span);
    }
    if (sources.facts(scope.file).error) this.exports.rest ??= unknown(syntaxErrorIn(scope.file), span);
    const whole = evaluator.readMember(this.module, 'exports', span);
    return name === DEFAULT_NAME ? whole : evaluator.readMember(whole, name, span);
  }
}
