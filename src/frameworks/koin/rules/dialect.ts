import semver from 'semver';
import type { SourceSet } from '../../../workspace/types';
import type { DefinitionKind } from '../model';

const CORE_LIBRARY = /^io\.insert-koin:koin-(core|bom|android|ktor|test)(-jvm)?$/;
const ANY_LIBRARY = /^io\.insert-koin:koin-(?!annotations|ksp|compiler)/;
const LATEST = '4.2.2';

/** What differs between Koin's versions. */
export interface Dialect {
  readonly isVersion4: boolean;
  /** `koinApplication` creates the eager definitions, as `startKoin` does. */
  readonly isStandaloneEager: boolean;
  /** An eager definition is not created once another overrides it. */
  readonly dropsOverriddenEager: boolean;
  /** The modules of `includes` are loaded last to first. */
  readonly reversesIncludes: boolean;
  /** A linked scope is asked before the root and those linked earlier. */
  readonly prefersLatestLink: boolean;
  /** A parameter of the type that is asked for is itself the answer. */
  readonly answersWithOwnParameter: boolean;
  /** A parameter comes before a definition. */
  readonly prefersParameters: boolean;
  /** A parameter serves a request that has a qualifier. */
  readonly parametersIgnoreQualifiers: boolean;
  /** The source of a linked scope can be injected. */
  readonly seesLinkedSources: boolean;
  /** A definition of the root gets its dependencies from the scope that asked for it. */
  staysInScope(kind: DefinitionKind): boolean;
}

export function dialectOf({ libraries }: SourceSet): Dialect {
  const versionsOf = (pattern: RegExp): string[] =>
    libraries.flatMap(({ name, version }) => (pattern.test(name) && semver.coerce(version)?.version) || []);
  const [version = LATEST] = [CORE_LIBRARY, ANY_LIBRARY].flatMap((pattern) => semver.rsort(versionsOf(pattern)));
  const is = (range: string): boolean => semver.satisfies(version, range);
  const [isAlwaysInScope, isFactoryInScope] = [is('4.1'), is('>=4.2.2')];
  return {
    isVersion4: is('>=4'),
    isStandaloneEager: is('>=3.5'),
    dropsOverriddenEager: is('>=4.1'),
    reversesIncludes: is('4.0 - 4.1'),
    prefersLatestLink: is('>=4.1'),
    answersWithOwnParameter: is('>=4'),
    prefersParameters: is('>=4.2'),
    parametersIgnoreQualifiers: is('<4.2.2'),
    seesLinkedSources: is('<4.2'),
    staysInScope: (kind) => isAlwaysInScope || (isFactoryInScope && kind !== 'single'),
  };
}
