import type { Analysis } from '../analysis/types';
import { append } from '../model/collections';
import type { Finding } from '../model/finding';
import type { ContainerGraph } from '../model/graph';
import { contains, type Span } from '../model/span';
import type { Binding } from '../model/wiring';

export type Fault = Finding & { readonly severity: 'error' | 'warning' };

export function isFault(finding: Finding): finding is Fault {
  return finding.severity === 'error' || finding.severity === 'warning';
}

/** By container id, as Problems shows them: after the user's severities and suppressions. */
export function faultsByContainer({ findings }: Analysis): Map<string, Fault[]> {
  const faults = new Map<string, Fault[]>();
  for (const fault of findings.filter(isFault)) for (const id of fault.containers ?? []) append(faults, id, fault);
  return faults;
}

/** The bindings that are written, or whose class or method is named, at a place. */
export function bindingsAt({ nodes }: ContainerGraph, place: Span): Binding[] {
  const touches = (span: Span | undefined): boolean =>
    span !== undefined && (contains(span, place) || contains(place, span));
  return [...nodes.keys()].filter(({ span, definition }) => touches(span) || touches(definition));
}
