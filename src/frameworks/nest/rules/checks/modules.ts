import type { Value } from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { areExclusive, both, type Conditions } from '../../../../model/condition';
import type { Demand } from '../../../../model/wiring';
import { explainEmptyEntry, explainEarlyEntry, explainWrongImport, explainWrongExport } from '../../explain/checks';
import { Fixes } from '../../explain/fixes';
import { earlyNotes } from '../../explain/messages';
import type { Entry, UnreadEntry } from '../../model';
import { type Token, tokenOf } from '../../tokens';
import type { Application } from '../application';
import { isOfLibrary, type ModuleNode } from '../modules';
import type { Fault } from '.';

/** Entries that are `undefined` when their list is made. */
export function unusableEntries(application: Application, node: ModuleNode): Fault[] {
  const {
    definition: { written, imports },
    name,
  } = node;
  return written.flatMap((entry): Fault[] => {
    const { value, span } = entry;
    const common = { span, demand: demandOf(node, entry) };
    const isImport = imports.includes(entry);
    if (isEmpty(entry)) {
      const message = explainEmptyEntry(name, value, isImport);
      return [{ ...common, code: 'invalid-binding', message }];
    }
    const use = application.order?.earlyUseAt(span);
    if (!use) return [];
    const isCycle = use.cycle.length > 0;
    const isModule = isClass(value) && application.sources.definitions.of(value, span)?.metadata !== undefined;
    return [
      {
        ...common,
        code: isImport && isCycle ? 'dependency-cycle' : 'invalid-binding',
        demand: application.answers.compilerDemand() ?? common.demand,
        key: use.name,
        message: explainEarlyEntry(name, use, isCycle),
        notes: earlyNotes(use),
        fixes: () => (isModule ? new Fixes(application).forwardEntry(span) : []),
      },
    ];
  });
}

export function wrongImports({ tree }: Application, node: ModuleNode): Fault[] {
  return node.definition.imports.flatMap((entry): Fault[] => {
    const mark = tree.refusalOf(entry.value);
    if (!mark) return [];
    const key = tokenOf(entry.value).label;
    const message = explainWrongImport(node, key, mark);
    return [{ code: 'invalid-binding', demand: demandOf(node, entry), span: entry.span, key, message }];
  });
}

export function wrongExports(application: Application, node: ModuleNode): Fault[] {
  const { tree, answers, bootstrap } = application;
  if (isOfLibrary(node)) return [];
  return node.definition.exports.flatMap((entry): Fault[] => {
    const { token, span } = entry;
    const slot = tree.slotOf(token);
    if (node.providers.has(slot) || node.imports.some((edge) => tree.slotOf(edge.node.definition.token) === slot))
      return [];
    // A replaced module is still exported under its old class.
    if (bootstrap?.moduleOverrides.some(({ old }) => mayBeModule(application, old, entry))) return [];
    const given = both(node.when ?? [], entry.when);
    // A library's module may get its options from a static method that it inherits.
    if (isEmpty(entry) || mayBeUnread(node, token, given) || (!bootstrap && !isClass(token.value))) return [];
    const source = answers.visibility.find(node, token, given).bindings.find(({ module }) => module);
    return [
      {
        code: 'invalid-binding',
        demand: demandOf(node, entry),
        span,
        key: token.label,
        ...explainWrongExport(application, node, token, span, source),
      },
    ];
  });
}

function mayBeModule({ sources }: Application, module: Value, { token, span }: Entry & { token: Token }): boolean {
  const definition = sources.definitions.of(module, span);
  return !definition || definition.token.id === token.id;
}

function mayBeUnread(
  { definition: { unreadEntries }, imports }: ModuleNode,
  { origin, id }: Token,
  given: Conditions,
): boolean {
  const mayHold = ({ source, template }: UnreadEntry): boolean =>
    source ? origin !== 'workspace' || source.handed().has(id) : template === undefined || origin === 'string';
  // A library's static method may give a module of another class than its own.
  const importsLibrary = imports.some(({ node }) => node.definition.unreadEntries.exports.length > 0);
  return (
    (origin === 'library' && importsLibrary) ||
    [...unreadEntries.providers, ...unreadEntries.imports].some(
      (unreadEntry) => !areExclusive(unreadEntry.when, given) && mayHold(unreadEntry),
    )
  );
}

function isEmpty({ value }: Entry): boolean {
  return value.kind === 'constant' && !value.value && value.value !== 0;
}

function demandOf(node: ModuleNode, { when }: Entry): Demand {
  return when.length === 0 && !node.when?.length ? 'certain' : 'possible';
}
