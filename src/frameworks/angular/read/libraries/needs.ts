import type { Span } from '../../../../model/span';
import type { AngularRuntime, Request } from '../../model';
import { keyOf } from '../keys';
import { isLibraryItem, type LibraryItem } from './catalogue';
import type { Making, Need } from './summary';

/** How a library makes an object. */
export interface LibraryRecipe {
  readonly library: string;
  readonly name: string;
  readonly requests: () => readonly Request[];
}

/**
 * A library's needs as injection points, at the workspace's line that brought it in. Those of another major version than the
 * project's are left out, since they prove nothing.
 */
export function requestsOfNeeds(
  runtime: AngularRuntime,
  needs: readonly Need[],
  owner: LibraryItem,
  span: Span,
): Request[] {
  return (owner.source.fit === 'same' ? needs : []).map(({ key, optional, self, skipSelf, host }) => ({
    key: keyOf(runtime, runtime.libraries.resolve(key, owner), span),
    span,
    optional,
    self,
    skipSelf,
    host,
    via: 'link',
    from: { kind: 'own' },
    isOfLibrary: true,
  }));
}

/** What constructing a class asks for. `withParameters` is false where a subclass or `deps` supplies the arguments. */
export function requestsOfClass(
  runtime: AngularRuntime,
  type: LibraryItem,
  span: Span,
  withParameters = true,
): Request[] {
  const { needs = [], base, inheritsParameters = false } = type.declaration;
  const inherited = base === undefined ? undefined : runtime.libraries.resolve(base, type);
  return [
    ...requestsOfNeeds(
      runtime,
      needs.filter(({ isParameter }) => withParameters || !isParameter),
      type,
      span,
    ),
    ...(isLibraryItem(inherited) && inherited !== type
      ? requestsOfClass(runtime, inherited, span, withParameters && inheritsParameters)
      : []),
  ];
}

export function recipeOfClass(runtime: AngularRuntime, type: LibraryItem, span: Span): LibraryRecipe {
  return { library: type.library, name: type.name, requests: () => requestsOfClass(runtime, type, span) };
}

/** `name` is that of the key. */
export function recipeOf(
  runtime: AngularRuntime,
  { useClass, useExisting, needs }: Making,
  owner: LibraryItem,
  name: string,
  span: Span,
): LibraryRecipe {
  const type = useClass === undefined ? undefined : runtime.libraries.resolve(useClass, owner);
  const shown = useExisting === undefined ? type : runtime.libraries.resolve(useExisting, owner);
  return {
    library: owner.library,
    name: shown?.kind === 'library' ? shown.name : name,
    requests: () => [
      ...requestsOfNeeds(runtime, needs ?? [], owner, span),
      ...(isLibraryItem(type) ? requestsOfClass(runtime, type, span, !needs) : []),
    ],
  };
}
