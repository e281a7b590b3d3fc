import { inflateSync } from 'node:zlib';
import { query } from '../../../../db/query';
import SUMMARIES from '../../summaries.json';
import type { Package, Summary } from './summary';

/** By package and major version, each as deflated JSON in base64. `scripts/summaries/angular.ts` writes them. */
const PACKED: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = SUMMARIES;

export interface ShippedPackage extends Package {
  readonly dependencies: readonly string[];
}

/** Ascending. */
export function shippedMajors(name: string): number[] {
  return Object.hasOwn(PACKED, name) ? Object.keys(PACKED[name] ?? {}).map(Number) : [];
}

export const shippedPackage = query(
  'shipped Angular package',
  (_, { name, major }: { name: string; major: number }): ShippedPackage => {
    const packed = Buffer.from(PACKED[name]?.[major] ?? '', 'base64');
    const { dependencies, exports, declarations } = JSON.parse(inflateSync(packed).toString()) as Summary;
    return {
      dependencies,
      exportsOf: (specifier) => Object.keys(exports[specifier] ?? {}),
      exportOf: (specifier, exported) =>
        Object.hasOwn(exports[specifier] ?? {}, exported) ? exports[specifier]?.[exported] : undefined,
      declarationOf: (ref) => declarations[ref],
    };
  },
  { identify: ({ name, major }) => `${name}@${major}` },
);
