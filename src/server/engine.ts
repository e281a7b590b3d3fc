import v8 from 'node:v8';

/**
 * Node's arguments for the editor's server. Much of what an analysis makes is in use until it ends, and the collector of young
 * objects copies that less often if it has more room.
 */
export const HEAP_ARGS: readonly string[] = ['--min-semi-space-size=32', '--max-semi-space-size=32'];

/** Most of our code is warm and little is hot, so compiling it with less inlining saves more than it costs: a tenth or more of a cold check. */
export function tuneCompiler(): void {
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
