import {
  areEqual,
  type Call,
  callWith,
  type Item,
  item,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { cached, flatMap, NONE } from '../../../model/collections';
import { labelAt } from '../../shared/registry/explain/labels';
import { keyOf } from '../../shared/registry/keys';
import type { Constraint, Need, Request } from '../../shared/registry/model';
import type { InversifyRun } from '../read/program-run';
import { RequestView } from '../read/request-view';
import type { Dialect } from './dialect';
import { hasTag, nameTag, some, tagOf, type Verdict } from './tags';

export type RequestTest = (request: Request) => Verdict;

const RELATIVE = /^when(?<none>No)?(?:Any)?(?<relative>Parent|Ancestor)(?<test>Is|Named|Tagged|Matches)?$/;

/** The meaning of a `when…()` call. */
export function constraintOf(run: InversifyRun, dialect: Dialect, written: string, call: Call): Constraint {
  const { branches } = run.evaluator;
  const span = { ...call.span, start: call.nameSpan.start };
  // A name or a tag is part of the key, but a predicate's code may hold configured values.
  const text = written === 'when' || written.endsWith('Matches') ? branches.describe(span) : labelAt(branches, span);
  const name = written.replace('Target', '').replace('IsDefault', 'Default').replace('InjectedInto', 'ParentIs');
  const [first = item(UNDEFINED, call.span)] = call.items;
  if (name === 'whenDefault') return { text, isDefault: true, accepts: ({ tags = [] }) => tags.length === 0 };
  if (name === 'when') return { text, accepts: predicate(run, dialect, first) };
  const { none, relative, test } = RELATIVE.exec(name)?.groups ?? {};
  const tag = name.endsWith('Named')
    ? nameTag(first)
    : name.endsWith('Tagged')
      ? tagOf(first, call.items[1])
      : undefined;
  if (!relative) return { text, tag, accepts: (need) => tag && hasTag(need, tag) };

  const holds = tag
    ? ({ need }: Request) => hasTag(need, tag)
    : test === 'Is'
      ? isOf(dialect, first.value)
      : matches(run, dialect, first);
  const above: RequestTest = relative === 'Parent' ? holds : (request) => someAncestor(request, holds);
  run.requestTests.push(above);
  return {
    text,
    accepts(_, parent) {
      const verdict = parent ? above(parent) : false;
      return none && verdict !== undefined ? !verdict : verdict;
    },
  };
}

/** Up to 6, a string is compared with the consumer's token and anything else with its class. Later it is always the token. */
function isOf({ major }: Dialect, wanted: Value): RequestTest {
  if (major > 6) return ({ need }) => areEqual(need.token, wanted);
  return ({ registration: { token, provider } }) =>
    stringOf(wanted) === undefined
      ? provider.kind === 'class' && areEqual(provider.type, wanted)
      : areEqual(token, wanted);
}

function someAncestor(request: Request, holds: RequestTest): Verdict {
  const verdicts: Verdict[] = [];
  for (let step: Request | undefined = request; step; step = step.parent)
    verdicts.push(holds(step) || (step.isUnrequested ? undefined : holds(step)));
  return some(verdicts);
}

function matches(run: InversifyRun, dialect: Dialect, test: Item): RequestTest {
  const accepts = predicate(run, dialect, test);
  return ({ need, parent, isUnrequested }) =>
    isUnrequested ? accepts(need, parent) || undefined : accepts(need, parent);
}

function appearanceOf({ token, tags = NONE, span }: Need): string {
  return [token, ...flatMap(tags, ({ key, value }) => [key, value])].map((part) => keyOf(part, span)?.id).join();
}

/** Runs the user's function on what is known of a request. Its answer is kept for requests that look the same to it. */
function predicate(run: InversifyRun, { major }: Dialect, { value, span }: Item): Constraint['accepts'] {
  const { evaluator, runtime } = run;
  const verdicts = new Map<string, Verdict>();
  return (need, parent) => {
    const own = cached(run.appearances, need, appearanceOf);
    const decide = (): Verdict => {
      const view = new RequestView(evaluator, major, need, parent);
      const result = runtime.isolated(span, () => evaluator.apply(value, callWith([view], span)));
      const truth = evaluator.run(() => evaluator.truthOf(result, span));
      const verdict = typeof truth === 'boolean' ? truth : undefined;
      if (!view.hasShownContext) verdicts.set(own, verdict);
      return verdict;
    };
    return verdicts.has(own) ? verdicts.get(own) : cached(verdicts, `${own};${parent?.need.key.id}`, decide);
  };
}
