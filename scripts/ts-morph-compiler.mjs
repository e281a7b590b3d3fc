// Stands in for ts-morph in the bundle. The product uses only its compiler, and the rest would double the time to load it.
export { default as ts } from '@ts-morph/common/dist/typescript.js';
