import { callWith, type Item } from '../../../evaluator/values';
import type { ProgramRun } from '../../shared/registry/read/program-run';

/** The token inside a `LazyServiceIdentifier`, which before 6.0.2 is spelled `LazyServiceIdentifer`. Any other token is itself. */
export function unwrapLazy({ runtime, evaluator }: ProgramRun, token: Item): Item {
  const { value, span } = token;
  const [read] =
    value.kind === 'library' && value.name.startsWith('LazyServiceIdentif') ? (value.call?.args ?? []) : [];
  return read ? { ...token, value: runtime.isolated(span, () => evaluator.apply(read, callWith([], span))) } : token;
}
