import { type Call, type Value, NULL, UNDEFINED, gapOf, isNullish, stringOf, unknown } from '../../../evaluator/values';
import { literalOf, typed } from '../../../languages/jvm/runtime/values';
import type { Span } from '../../../model/span';
import type { Context } from './context';
import { type Entry, served } from '../model';
import { CONTEXT_FUNCTION } from '../names';
import type { Explorer } from './explorer';
import { keyOfValue } from './requests';

/** The methods of `IEclipseContext`. */
export function invokeOnContext(explorer: Explorer, context: Context, name: string, call: Call): Value | undefined {
  const {
    args: [first = UNDEFINED, second = NULL],
    span,
  } = call;
  const { evaluator } = explorer.runtime;
  const key = keyOfValue(explorer.java, first, explorer.place)?.id;
  const holder = context.chain.find(({ entries }) => key !== undefined && entries.has(key));
  switch (name) {
    case 'createChild':
      return explorer.newContext(stringOf(first), span, context);
    case 'getParent':
      return context.isWorkbench ? context : (context.parent ?? NULL);
    case 'getActiveChild':
      return context.isWorkbench ? context : (context.activeChild ?? NULL);
    case 'getActiveLeaf':
      return context.activeLeaf;
    case 'get':
      return get(explorer, context, call);
    case 'getActive':
      return get(explorer, context.activeLeaf, call);
    case 'getLocal':
      return get(explorer, context, call, true);
    case 'containsKey':
      return unknown('it depends on what the context holds', span);
    case 'set':
      put(explorer, context, first, second, span);
      break;
    case 'modify':
      put(explorer, holder ?? context, first, second, span);
      break;
    case 'declareModifiable':
      if (holder !== context) put(explorer, context, first, NULL, span);
      break;
    case 'remove':
      if (key !== undefined && evaluator.path.length === 0 && !context.isWorkbench) context.entries.delete(key);
      break;
    case 'setParent':
      if (!context.isWorkbench) context.parent = isNullish(first) ? undefined : explorer.contextOf(first);
      break;
    case 'activate':
    case 'activateBranch':
      for (const child of context.chain.slice(0, name === 'activate' ? 1 : undefined)) {
        if (child.parent && !child.parent.isWorkbench) child.parent.activeChild = child;
      }
      break;
    case 'deactivate':
      if (context.parent?.activeChild === context) context.parent.activeChild = undefined;
      break;
    case 'runAndTrack':
      context.escape({ reason: 'a RunAndTrack may change the context', span });
      break;
    case 'dispose':
    case 'processWaiting':
      break;
    default:
      return undefined;
  }
  explorer.changes++;
  return UNDEFINED;
}

export function put(explorer: Explorer, context: Context, written: Value, given: Value, span: Span): void {
  const {
    runtime: { evaluator },
    resolver: { run },
    place,
    java,
  } = explorer;
  evaluator.each(written, (option) => {
    const key = keyOfValue(java, option, place);
    if (!key) {
      if (java.index.has(span, { calls: 'getClass' })) run.keyedByClass ??= span;
      run.computedKeys.push({
        gap: { reason: `a key is computed: ${gapOf(option).reason}`, span },
        template: option.kind === 'unknown' ? option.template : undefined,
        value: given,
      });
      return;
    }
    evaluator.each(given, (stored) => {
      // Under a name, only a context function is written as a lambda of two parameters.
      const isFunction = stored.kind === 'function' && !literalOf(option) && stored.routine.parameters.length === 2;
      const value = isFunction
        ? typed(stored, () => java.classNamed(CONTEXT_FUNCTION, place.sourceSet).rawType)
        : stored;
      const entry: Entry = { name: key.id, key, value, span, when: evaluator.path, context };
      if (!explorer.isSettled) run.entries.push(entry);
      if (!context.isWorkbench) context.add(entry);
    });
  });
}

/** `get` returns null for an absent key, so it is a point that cannot fail. */
function get(explorer: Explorer, context: Context, { args: [first = UNDEFINED], span }: Call, isLocal = false): Value {
  const {
    resolver,
    runtime: { evaluator },
  } = explorer;
  const key = keyOfValue(explorer.java, first, explorer.place);
  const unread = unknown('it is read from a context', span, literalOf(first));
  if (!key || context.isInWorkbench) return unread;
  const nodes = context
    .find(key.id, evaluator.path)
    .filter((entry) => !isLocal || entry.context === context)
    .map((entry) => resolver.nodeOf(entry, { context }));
  explorer.lookups.push({ key, span, via: 'lookup', optional: true, answer: () => served(...nodes) });
  const [only, other] = nodes;
  return (!other && !only?.conditions?.length && only?.value) || unread;
}
