import type { Annotation } from '../../../languages/jvm/annotations';
import type { Annotated } from '../../../languages/jvm/members';
import { mapDefined } from '../../../model/collections';
import type { Settings } from './settings';

/** What Quarkus's build makes of one annotation that switches a bean on or off. */
export interface BuildCondition {
  readonly annotation: Annotation;
  /** Undefined if its values cannot be read. */
  readonly holds: boolean | undefined;
  /** A production build may well be given other settings: a property, or a profile of the project's own. */
  readonly isSettable: boolean;
}

const BUILT_IN_PROFILES = ['prod', 'dev', 'test'];
const PROPERTY_CONDITIONS = [
  'io.quarkus.arc.properties.IfBuildProperty',
  'io.quarkus.arc.properties.UnlessBuildProperty',
];
const PROFILE_CONDITIONS = ['io.quarkus.arc.profile.IfBuildProfile', 'io.quarkus.arc.profile.UnlessBuildProfile'];

export function buildConditionsOn({ annotations }: Annotated, settings: Settings): BuildCondition[] {
  const lists = PROPERTY_CONDITIONS.map((name) => `${name}.List`);
  return mapDefined(
    annotations.flatMap((one) => (one.is(...lists) ? one.annotations() : one)),
    (annotation) => {
      if (annotation.is(...PROFILE_CONDITIONS)) return onProfiles(annotation, settings);
      return annotation.is(...PROPERTY_CONDITIONS) ? onProperty(annotation, settings) : undefined;
    },
  );
}

function onProfiles(annotation: Annotation, { profiles }: Settings): BuildCondition {
  const written = (name: string): string[] => (annotation.isWritten(name) ? annotation.strings(name) : []);
  const [all, any] = [written('allOf'), [...written('value'), ...written('anyOf')]];
  const isActive = (profile: string): boolean => profiles.includes(profile);
  const matches = all.every(isActive) && (any.length === 0 || any.some(isActive));
  const named = [...all, ...any];
  return {
    annotation,
    holds: named.length === 0 ? undefined : matches === annotation.name.startsWith('If'),
    isSettable: named.some((profile) => !BUILT_IN_PROFILES.includes(profile)),
  };
}

function onProperty(annotation: Annotation, settings: Settings): BuildCondition {
  const [name, wanted] = [annotation.string('name'), annotation.string('stringValue')];
  const verdict = (holds: boolean | undefined): BuildCondition => ({ annotation, holds, isSettable: true });
  if (name === undefined || wanted === undefined || annotation.isWritten('match')) return verdict(undefined);
  // Quarkus has defaults for its own properties.
  if (!settings.get(name))
    return verdict(name.startsWith('quarkus.') ? undefined : !!annotation.boolean('enableIfMissing'));
  const value = settings.value(name);
  return verdict(value === undefined ? undefined : (value === wanted) === annotation.name.startsWith('If'));
}
