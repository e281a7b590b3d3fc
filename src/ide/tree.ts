import type { Analysis } from '../analysis/types';
import { stableIds } from '../graph/stable-ids';
import { append, groupBy, reachable, uniqueBy } from '../model/collections';
import type { CheckedGraph } from '../model/graph';
import { type Span, spanId } from '../model/span';
import type { Binding, BindingKind, Module } from '../model/wiring';
import { titleOf } from './facts';
import { bindingsAt, type Fault, faultsByContainer } from './faults';
import { chainFrom, homeOf } from './links';
import { compareRoles } from './roles';
import { counted, faultCounts } from './wording';

/** Names a container, or a module in it, across edits. With neither, it is the row that holds all tests. */
export interface TreeAddress {
  readonly container?: string;
  readonly module?: string;
}

export interface TreeEntry {
  readonly kind: 'tests' | 'container' | 'module' | 'fault' | BindingKind;
  readonly label: string;
  readonly description: string;
  /** What a click opens: its fault if it has one, else its source. */
  readonly span?: Span;
  /** The gravest of those in it or under it. */
  readonly fault?: Pick<Fault, 'severity' | 'message'>;
  /** Absent for a leaf. */
  readonly address?: TreeAddress;
  /** A binding's stable id. */
  readonly binding?: string;
}

const byLabel = (a: TreeEntry, b: TreeEntry): number => a.label.localeCompare(b.label, 'en');

/** The containers, with all tests in one last row; or what lies directly under an address. */
export function treeEntries(analysis: Analysis, parent?: TreeAddress): TreeEntry[] {
  const faults = faultsByContainer(analysis);
  const faultsOf = ({ container }: CheckedGraph): Fault[] => faults.get(container.id) ?? [];
  if (parent?.container !== undefined) {
    const graph = analysis.graphs.find(({ container }) => container.id === parent.container);
    return graph ? contentsOf(graph, faultsOf(graph), parent.module) : [];
  }

  const graphs = analysis.graphs
    .filter((graph) => graph.nodes.size > 0 || faultsOf(graph).length > 0)
    .sort(({ container: a }, { container: b }) => compareRoles(a, b) || a.name.localeCompare(b.name, 'en'));
  const byName = groupBy(graphs, ({ container }) => container.name);
  const entryOf = (graph: CheckedGraph): TreeEntry =>
    withFaults(containerEntry(graph, byName.get(graph.container.name)?.length !== 1), faultsOf(graph));
  const tests = graphs.filter(({ container }) => container.role === 'test');
  if (parent) return tests.map(entryOf);
  const others = graphs.filter(({ container }) => container.role !== 'test').map(entryOf);
  if (tests.length === 0) return others;
  const folded = {
    kind: 'tests',
    label: 'Tests',
    description: counted(tests.length, 'container'),
    address: {},
  } as const;
  return [...others, withFaults(folded, tests.flatMap(faultsOf))];
}

/** A leaf tells its fault, and a branch counts those under it. */
function withFaults(entry: TreeEntry, found: readonly Fault[] = []): TreeEntry {
  const faults = [...new Set(found)];
  const errors = faults.filter(({ severity }) => severity === 'error');
  const gravest = errors[0] ?? faults[0];
  if (!gravest) return entry;
  const { severity, message, span } = gravest;
  const trouble = entry.address ? faultCounts(errors.length, faults.length - errors.length) : message;
  return { ...entry, span, fault: { severity, message }, description: joined(trouble, entry.description) };
}

function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

function containerEntry({ container, nodes }: CheckedGraph, hasNamesake: boolean): TreeEntry {
  const { id, name, framework, role, span, gaps } = container;
  const description = joined(
    framework,
    role !== 'application' && role,
    counted(nodes.size, 'binding'),
    gaps.length > 0 && 'partly known',
    hasNamesake && span?.file,
  );
  return { kind: 'container', label: name, description, span, address: { container: id } };
}

function withParents(modules: readonly (Module | undefined)[]): Module[] {
  const known = modules.filter((module) => module !== undefined);
  return uniqueBy(
    reachable(known, ({ parent }) => (parent ? [parent] : [])),
    ({ id }) => id,
  );
}

function contentsOf(graph: CheckedGraph, faults: readonly Fault[], moduleId: string | undefined): TreeEntry[] {
  const modules = withParents([...graph.nodes.keys()].map(({ module }) => module));
  const members = groupBy(graph.nodes.keys(), ({ module }) => module?.id);
  const { ofBindings, ofModules, loose } = placeFaults(graph, modules, faults);
  const ids = stableIds(graph);
  const moduleEntry = ({ id, name, span }: Module): TreeEntry => ({
    kind: 'module',
    label: name,
    description: members.has(id) ? counted(members.get(id)?.length ?? 0, 'binding') : '',
    span,
    address: { container: graph.container.id, module: id },
  });
  const faultEntry = ({ code, severity, message, span }: Fault): TreeEntry => ({
    kind: 'fault',
    label: message,
    description: code,
    span,
    fault: { severity, message },
  });
  return [
    ...(loose.get(moduleId) ?? []).map(faultEntry),
    ...modules
      .filter(({ parent }) => parent?.id === moduleId)
      .map((module) => withFaults(moduleEntry(module), ofModules.get(module.id)))
      .sort(byLabel),
    ...(members.get(moduleId) ?? [])
      .map((binding) =>
        withFaults({ ...bindingEntry(graph, binding), binding: ids.get(binding) }, ofBindings.get(binding)),
      )
      .sort(byLabel),
  ];
}

function bindingEntry(graph: CheckedGraph, binding: Binding): TreeEntry {
  const label = binding.kind === 'entry' ? binding.name : binding.key.label;
  const end = chainFrom(graph, binding).at(-1) ?? binding;
  const description = joined(end.name !== label && `→ ${titleOf(end)}`, binding.scope);
  return { kind: binding.kind, label, description, span: binding.span ?? homeOf(binding) };
}

interface PlacedFaults {
  readonly ofBindings: Map<Binding, Fault[]>;
  /** By module id, with those of the modules inside it. */
  readonly ofModules: Map<string, Fault[]>;
  /** Those of no binding, such as a cycle of imports. Each is a row in the module whose file has it, or else in the container. */
  readonly loose: Map<string | undefined, Fault[]>;
}

function placeFaults(graph: CheckedGraph, modules: readonly Module[], faults: readonly Fault[]): PlacedFaults {
  const placed: PlacedFaults = { ofBindings: new Map(), ofModules: new Map(), loose: new Map() };
  if (faults.length === 0) return placed;
  const injections = groupBy(
    [...graph.nodes.values()].flatMap(({ needs }) => needs),
    ({ point }) => spanId(point.span),
  );
  for (const fault of faults) {
    const places = [fault.span, ...(fault.alsoAt ?? [])];
    const here = places.flatMap((place) => injections.get(spanId(place)) ?? []);
    // A class that is bound twice shares its points, which may fail for only one of the bindings.
    const failed = here.filter(({ answer }) => answer.status === 'missing');
    const consumers = (failed.length > 0 ? failed : here).map(({ consumer }) => consumer);
    const bindings = consumers.length > 0 ? consumers : places.flatMap((place) => bindingsAt(graph, place));
    for (const binding of bindings) append(placed.ofBindings, binding, fault);

    const inFile = bindings.length > 0 ? [] : modules.filter(({ span }) => span?.file === fault.span.file);
    const home = inFile.length === 1 ? inFile[0] : undefined;
    if (bindings.length === 0) append(placed.loose, home?.id, fault);
    for (const { id } of withParents([home, ...bindings.map(({ module }) => module)]))
      append(placed.ofModules, id, fault);
  }
  return placed;
}
