// These pick the code that is worth evaluating. What that code does is for the evaluator to tell.

import { ANY_NAME, type Use } from '../../../../languages/ecmascript/index/uses';

const GETTERS = ['get', 'getAll', 'tryGet', 'tryGetAll']
  .flatMap((name) => [name, `${name}Named`, `${name}Tagged`])
  .flatMap((name) => [name, `${name}Async`]);
const LOOKUPS = [...GETTERS, 'resolve', 'resolveAll'];
const CHANGES = ['bind', 'rebind', 'unbind', 'register', 'registerSingleton', 'registerType', 'registerInstance'];

const ON_CONTAINER = { receiverPart: 'ontainer', receiver: /ontainer$/ };
const NEW_CONTAINER: Use = { name: ['Container', 'TypedContainer'], role: 'new' };
/** `bind(token).to…()` */
export const BINDS: Use = { part: 'to', name: /^to/, receiver: ['bind', 'rebind'], receiverPart: 'bind' };

/** A lookup on anything, or a new container. */
export const LOOKS_UP: readonly Use[] = [
  { name: LOOKUPS, role: 'call', receiver: /(?<!Promise|path)$/ },
  NEW_CONTAINER,
];
/** A lookup on something that is called a container, or a new container. */
export const LOOKS_UP_IN_CONTAINER: readonly Use[] = [{ ...ON_CONTAINER, name: LOOKUPS, role: 'call' }, NEW_CONTAINER];
/** The same, or a change to such a container. */
export const CALLS_CONTAINER: readonly Use[] = [
  { ...ON_CONTAINER, name: [...LOOKUPS, ...CHANGES], role: 'call' },
  NEW_CONTAINER,
];

/** The names on which a container's methods are called. */
export const RECEIVERS: Use = { part: '', receiver: null, member: [...LOOKUPS, ...CHANGES] };

export const REGISTERS: Use = { name: CHANGES, role: 'call', argument: /^(?!this$)/ };
export const MAKES_CONTAINER: readonly Use[] = [
  { part: 'Container', role: 'new' },
  { part: 'Container', name: /(create|build|make)\w*Container/ },
  { part: 'createChild', receiver: ANY_NAME },
];
/** Calls a container, or passes one on. */
export const USES_CONTAINER: readonly Use[] = [
  ...CALLS_CONTAINER,
  { ...ON_CONTAINER, part: '', name: /^(load|is|parent|createChild)/ },
  { name: ['container', ...LOOKUPS], receiver: ['ctx', 'context'] },
  { name: ['container', 'ctx'], receiver: null, argumentOf: ANY_NAME },
  { name: ['container', 'ctx'], receiver: 'this', argumentOf: ANY_NAME },
  BINDS,
];

export const DECORATES: Use = { part: '', role: 'decorator' };
