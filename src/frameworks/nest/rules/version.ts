import gte from 'semver/functions/gte';
import type { Db } from '../../../db/query';
import { COMMON, CORE } from '../libraries';
import { versionAt } from '../read/versions';

/** Assumed where a project names no version. */
const USUAL_VERSION = '11.2.0';

/** The rules that differ between versions of Nest. */
export interface Rules {
  /** Up to 7, a class is a token by its name. */
  readonly keysClassesByName: boolean;
  /** From 9, a provider or controller in `imports` is refused. */
  readonly refusesProvidersAsModules: boolean;
  /** From 11, request-scoped and transient providers are left alone until something needs them. */
  readonly skipsScopedAtStart: boolean;
  /** From 11.1, `get` also refuses a provider that is request-scoped only through a dependency. */
  readonly refusesInheritedScope: boolean;
  /** From 11.2.14, a global enhancer may not be request-scoped only through a dependency. */
  readonly refusesScopedGlobalEnhancers: boolean;
  /** Up to 11, `@Optional` passes to a subclass that has a constructor of its own. */
  readonly inheritsOptional: boolean;
}

export function rulesAt(db: Db, file: string): Rules {
  const version = versionAt(db, file, CORE) ?? versionAt(db, file, COMMON) ?? USUAL_VERSION;
  return {
    keysClassesByName: !gte(version, '8.0.0'),
    refusesProvidersAsModules: gte(version, '9.0.0'),
    skipsScopedAtStart: gte(version, '11.0.0'),
    refusesInheritedScope: gte(version, '11.1.12'),
    refusesScopedGlobalEnhancers: gte(version, '11.2.14'),
    inheritsOptional: !gte(version, '12.0.0'),
  };
}
