import type { Container } from '../model/wiring';

const ORDER: Readonly<Record<Container['role'], number>> = { application: 0, library: 1, test: 2 };

/** Applications come first, and tests last. */
export function compareRoles(a: Pick<Container, 'role'>, b: Pick<Container, 'role'>): number {
  return ORDER[a.role] - ORDER[b.role];
}
