import type { SourceSet } from '../../../workspace/types';

/** The options by which a build relaxes Dagger's compiler, each with its strict default. */
const STRICT_VALUES = {
  disableInterComponentScopeValidation: 'error',
  explicitBindingConflictsWithInject: 'error',
  ignorePrivateAndStaticInjectionForComponent: 'disabled',
  nullableValidation: 'error',
  privateMemberValidation: 'error',
  staticMemberValidation: 'error',
  useBindingGraphFix: 'enabled',
};

/** A build that names an option is taken to change it, unless it spells out the default. */
export function isRelaxed(option: keyof typeof STRICT_VALUES, sourceSet: SourceSet): boolean {
  const isSet = (value: string): boolean => sourceSet.hasSetting?.(`dagger.${option}${value}`) === true;
  const strict = `=${STRICT_VALUES[option]}`;
  return isSet('') && !isSet(strict) && !isSet(strict.toUpperCase());
}
