import { isAssignable } from '../../../languages/jvm/hierarchy';
import { type JavaType, classOf, typeId, typeLabel } from '../../../languages/jvm/types';
import { mapDefined, uniqueBy } from '../../../model/collections';
import { nearNames } from '../../../model/near-names';
import type { Environment, GuiceBinding } from '../rules/environment';
import type { GuiceKey } from '../keys';

const NEAR_MATCH_LIMIT = 4;

export interface NearMatch {
  readonly binding: GuiceBinding;
  readonly difference: 'qualifier' | 'type';
  /** The two qualifiers are spelt much alike. */
  readonly isMisspelt?: boolean;
  /** Why it does not count. */
  readonly text: string;
}

/** The bindings in sight that differ from a key only in the qualifier, or only in a like type. */
export function nearMatches(home: Environment, key: GuiceKey): NearMatch[] {
  const matches = home.chain.flatMap(({ explicit }) =>
    mapDefined([...explicit.values()], (bindings) => {
      const binding = bindings.find(isPlain);
      return binding && nearMatch(binding, key);
    }),
  );
  return uniqueBy(matches, ({ binding }) => binding.key.id).slice(0, NEAR_MATCH_LIMIT);
}

function isPlain({ element }: GuiceBinding): boolean {
  return !element?.into;
}

function nearMatch(binding: GuiceBinding, key: GuiceKey): NearMatch | undefined {
  const { type, qualifier, label } = binding.key;
  if (qualifier?.id === key.qualifier?.id) {
    const why = binding.key.id === key.id ? undefined : typeDifference(type, key.type, key.qualifier !== undefined);
    return why === undefined ? undefined : { binding, difference: 'type', text: `${label} is bound, but ${why}.` };
  }
  if (typeId(type) !== typeId(key.type)) return undefined;
  const isCommon = classOf(type)?.packageName === 'java.lang';
  const isMisspelt = areSpelledAlike(qualifier?.label ?? '', key.qualifier?.label ?? '');
  if (isCommon && !isMisspelt) return undefined;
  return {
    binding,
    difference: 'qualifier',
    isMisspelt: isMisspelt && qualifier?.family === key.qualifier?.family,
    text: `${label} is bound, but ${qualifier ? 'with another qualifier' : 'with no qualifier'}.`,
  };
}

function typeDifference(bound: JavaType, wanted: JavaType, isQualified: boolean): string | undefined {
  if (bound.kind === 'class' && wanted.kind === 'class') {
    const isCollection = wanted.declaration.packageName === 'java.util';
    if (bound.declaration.isSame(wanted.declaration) && (isQualified || !isCollection)) {
      return bound.args.length === 0 ? 'a raw binding serves no parameterized key' : 'its type arguments differ';
    }
    if (
      bound.declaration.isSame(wanted.declaration) &&
      bound.args.map(typeId).join() === wanted.args.map(withoutWildcard).map(typeId).join()
    )
      return 'a wildcard makes another key';
    if (
      isCollection &&
      wanted.args.length > 0 &&
      bound.args.length === wanted.args.length &&
      bound.args.map(typeId).join() === wanted.args.map(typeId).join()
    )
      return `Guice serves no ${wanted.declaration.name} from it`;
    if (bound.declaration.name === wanted.declaration.name && !bound.declaration.isSame(wanted.declaration))
      return `that is ${bound.declaration.qualifiedName}`;
  }
  if (!isQualified) return undefined;
  if (classOf(bound)?.is('java.lang.String'))
    return 'Guice converts only constants and instances, not what a provider returns';
  return isAssignable(bound, wanted)
    ? 'a key must name the very type that is bound'
    : `Guice does not convert it to ${typeLabel(wanted)}`;
}

function withoutWildcard(type: JavaType): JavaType {
  return type.kind === 'wildcard' ? (type.bound ?? type) : type;
}

/** Compares the values of two qualifiers, since the `@Named` around them would make any two short names alike. */
function areSpelledAlike(a: string, b: string): boolean {
  const valueIn = (label: string): string => label.replace(/^[^(]*\(|[@")]/g, '');
  return valueIn(a) === valueIn(b) || nearNames(valueIn(a), [valueIn(b)]).length > 0;
}
