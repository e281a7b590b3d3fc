import type { CodeIndex } from '../../../languages/ecmascript/index/code-index';
import { ANY_NAME, type Use } from '../../../languages/ecmascript/index/uses';
import { BINDS } from '../../shared/registry/read/uses';

export const MAKES_CONTAINER: Use = { name: ['Container', 'TypedContainer'], role: ['new', 'extends'] };
export const RENAMES_CONTAINER: Use = { name: 'Container', next: 'as' };
export const CALLS_DECORATE: Use = { name: 'decorate', role: 'call' };
export const INJECTS: Use = { name: ['inject', 'multiInject'], role: 'decorator' };
export const LAZY_TOKEN: Use = { part: 'LazyServiceIdentif', role: 'new' };

/** What only the versions up to 6 have. */
export const OLD_API: readonly Use[] = [
  { name: 'interfaces', member: /^[A-Z]/ },
  { part: 'whenTarget', receiver: ANY_NAME },
  { name: 'createChild', role: 'call', receiver: ANY_NAME },
  { part: 'ContainerModule', argument: 'bind' },
];

const NAMES_MODULE: Use = { part: 'ContainerModule', name: /ContainerModule$/ };
const MAKES_SOME_MODULE: Use = { part: 'Module', name: /Module$/, role: 'new' };

export const DECLARES_BINDINGS: readonly Use[] = [NAMES_MODULE, BINDS];

/** A subclass of `ContainerModule` is known by its name, and by the bindings beside it. */
export function declaresModule(index: CodeIndex, file: string): boolean {
  return index.has(file, NAMES_MODULE) || (index.has(file, MAKES_SOME_MODULE) && index.has(file, BINDS));
}
