import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Fix } from '../../../model/finding';
import {
  addStatement,
  anchorAtLookup,
  asPlaceholders,
  candidatesFor,
  loadOrAdd,
  placeholderFor,
  type Portable,
  portableClass,
  portableToken,
} from '../../shared/registry/explain/fixes';
import type { Edge } from '../../shared/registry/model';
import type { Known } from '../../shared/registry/rules/catalogue';

export const fixesFor = loadOrAdd(registrations);

function registrations(edge: Edge, elsewhere: readonly Known[]): Fix[] {
  const {
    key: { label },
    registry: {
      run: { program },
    },
  } = edge;
  const token = portableToken(program, edge.token, edge.tokenSpan);
  const anchor = anchorAtLookup(edge);
  if (!anchor || !token) return [];
  const add = (title: string, values: Portable[], write: (texts: string[]) => string): Fix[] =>
    addStatement(program, anchor, title, [token, ...values], write);
  // Without a decorator, the class's own parameters would not be injected.
  const fixes = candidatesFor(edge, elsewhere)
    .filter((type) => type.emitsParameterTypes || !type.parameters()?.length)
    .flatMap((type) =>
      add(
        type === edge.token ? `Register ${label}` : `Register ${type.name} as ${label}`,
        [portableClass(type)],
        ([id, name]) => `set({ id: ${id}, type: ${name} })`,
      ),
    );
  if (fixes.length > 0 || isClass(edge.token)) return fixes;
  return asPlaceholders(
    edge,
    add(`Set a placeholder value as ${label}`, [], ([id]) => `set(${id}, ${placeholderFor(edge)})`),
  );
}
