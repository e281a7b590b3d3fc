import type { ContainerGraph } from '../model/graph';
import type { Container } from '../model/wiring';

const ORDER: Readonly<Record<Container['role'], number>> = { application: 0, library: 1, test: 2 };

/** Applications come first, and tests last. */
export function compareRoles(a: Pick<Container, 'role'>, b: Pick<Container, 'role'>): number {
  return ORDER[a.role] - ORDER[b.role];
}

export interface ByRole<V> {
  /** Of applications and libraries. */
  readonly own: V[];
  readonly ofTests: V[];
}

export function byRole<V extends { readonly graph: ContainerGraph }>(values: readonly V[]): ByRole<V> {
  const isOfTest = ({ graph }: V): boolean => graph.container.role === 'test';
  return { own: values.filter((value) => !isOfTest(value)), ofTests: values.filter(isOfTest) };
}
