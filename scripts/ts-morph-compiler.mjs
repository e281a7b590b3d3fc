// Stands in for ts-morph in the bundle. The product uses only its compiler, and the rest would double the time to load it.
import compiler from '@ts-morph/common/dist/typescript.js';

// Each of its exports is a getter, which is slow to call for every node.
export const ts = { ...compiler };
