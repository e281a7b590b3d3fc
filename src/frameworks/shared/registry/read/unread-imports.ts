import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../../languages/ecmascript/resolution/json-files';
import type { Gap } from '../../../../model/wiring';

const ASSET = /\.(css|s[ac]ss|less|styl|json|html|svg|png|woff2?)(\?|$)/;

/** Polyfills and set-up that programs import for their effect, and that know no container. */
const REGISTERS_NOTHING = new Set([
  '@abraham/reflection',
  '@babel/polyfill',
  '@babel/register',
  '@testing-library/jest-dom',
  'client-only',
  'core-js',
  'cross-fetch',
  'dotenv',
  'dotenv-flow',
  'es6-shim',
  'express-async-errors',
  'isomorphic-fetch',
  'jest',
  'mocha',
  'module-alias',
  'react-native-gesture-handler',
  'reflect-metadata',
  'regenerator-runtime',
  'server-only',
  'source-map-support',
  'ts-node',
  'tsconfig-paths',
  'whatwg-fetch',
  'zone.js',
]);

/** An import that may register in a global container. */
export interface ImportGap extends Gap {
  /** A library cannot name the workspace's classes and symbols, as an absent file can. */
  readonly isOfLibrary: boolean;
}

/** Why an import that leads to no source may register in the global container of the library that `isOwn` accepts. */
export function gapOfImport(
  { workspace }: TypeScriptProgram,
  file: string,
  specifier: string,
  isOwn: (library: string) => boolean,
): ImportGap | undefined {
  const span = { file, start: 0, end: 0 };
  if (ASSET.test(specifier) || specifier.startsWith('node:')) return undefined;
  if (specifier.startsWith('.'))
    return { reason: `the imported file ${specifier} is not there`, span, isOfLibrary: false };
  const { name } = splitSpecifier(specifier);
  if (REGISTERS_NOTHING.has(name) || isOwn(name)) return undefined;
  const mayRegister = workspace.dependenciesOfLibrary(file, name)?.some(isOwn) ?? true;
  return mayRegister ? { reason: `${name} may register it as it is loaded`, span, isOfLibrary: true } : undefined;
}
