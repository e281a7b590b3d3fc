import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type Definition, type Verdict, isUsual } from '../model';
import { REQUIRES } from '../names';
import { ALWAYS, MAYBE, NEVER, type Truth } from '../read/environment';
import { textOf, textsOf } from '../read/stereotypes';
import { isForActiveTest } from '../read/tests';
import { doubtAbout } from './absence';
import type { Context } from './context';
import { isOfActiveTest } from './test-beans';

/** The attributes that are judged, and those that only go with another. */
const JUDGED =
  /^(env|notEnv|property|missingProperty|beans?|missingBeans|classes|value|notEquals|pattern|defaultValue)$/;

/** One verdict for each `@Requires` of a definition's own. */
export function requirementsOf(context: Context, definition: Definition): Verdict[] {
  return definition.stereotypes
    .filter((one) => one.is(REQUIRES))
    .map((requires): Verdict => {
      if (isForActiveTest(requires))
        return { ...(isOfActiveTest(context.launch, definition) ? ALWAYS : NEVER), text: 'its test is running' };
      const truth = every(partsOf(context, requires, definition));
      const property = textOf(requires, 'property');
      const isUnset = truth.holds === false && property && context.environment.contains(property).holds === false;
      return {
        ...truth,
        text: `${requires.label} holds`,
        span: requires.span,
        ...(isUnset && { unset: property, wanted: textOf(requires) || undefined }),
      };
    });
}

function partsOf(context: Context, requires: Annotation, definition: Definition): Truth[] {
  const { environment } = context;
  const isAnyActive = (attribute: string): Truth =>
    some(textsOf(requires, attribute)?.map((name) => environment.isActive(name)) ?? [MAYBE]);
  const classes = (attribute: string): JavaClass[] =>
    requires.isWritten(attribute) ? requires.classes(attribute) : [];
  const missingProperty = textOf(requires, 'missingProperty');
  return [
    [...requires.syntax.elements.keys()].every((name) => JUDGED.test(name)) ? ALWAYS : MAYBE,
    requires.isWritten('env') ? isAnyActive('env') : ALWAYS,
    not(isAnyActive('notEnv')),
    requires.isWritten('property') ? propertyMatches(context, requires) : ALWAYS,
    missingProperty === '' ? ALWAYS : missingProperty ? not(environment.contains(missingProperty)) : MAYBE,
    ...[...classes('bean'), ...classes('beans')].map((type) => hasBean(context, type, definition)),
    ...classes('missingBeans').map((type) => not(hasBean(context, type, definition))),
    ...classes('classes').map((type) => (type.isInWorkspace || type.packageName.startsWith('java.') ? ALWAYS : MAYBE)),
  ];
}

function propertyMatches({ environment }: Context, requires: Annotation): Truth {
  const [name, value, notEquals, pattern, fallback] = ['property', 'value', 'notEquals', 'pattern', 'defaultValue'].map(
    (attribute) => textOf(requires, attribute),
  );
  if (!name || value === undefined || notEquals === undefined || pattern === undefined || fallback === undefined)
    return MAYBE;
  if (!value && !notEquals && !pattern) return fallback ? ALWAYS : environment.contains(name);
  return environment.passes(name, (set = fallback || undefined) => {
    if (value) return set === value;
    return notEquals ? set !== notEquals : set !== undefined && matches(pattern, set);
  });
}

/** Undefined for a pattern that only Java can read. */
function matches(pattern: string, text: string): boolean | undefined {
  try {
    return new RegExp(`^(?:${pattern})$`, 'u').test(text);
  } catch {
    return undefined;
  }
}

function hasBean(context: Context, type: JavaClass, asking: Definition): Truth {
  const isOther = (one: Definition): boolean => one !== asking && one.factory !== asking;
  const found = some(
    context
      .candidatesOf(type.rawType, isOther)
      .map((candidate) => (candidate.verdicts.length === 0 ? ALWAYS : { holds: isUsual(candidate), isFixed: false })),
  );
  return found.holds === false && doubtAbout(context, type) ? MAYBE : found;
}

function not({ holds, isFixed }: Truth): Truth {
  return { holds: holds === undefined ? undefined : !holds, isFixed };
}

function every(parts: readonly Truth[]): Truth {
  const failing = parts.filter(({ holds }) => holds === false);
  if (failing.length > 0) return { holds: false, isFixed: failing.some(({ isFixed }) => isFixed) };
  return parts.every(({ holds }) => holds) ? { holds: true, isFixed: parts.every(({ isFixed }) => isFixed) } : MAYBE;
}

function some(parts: readonly Truth[]): Truth {
  return not(every(parts.map(not)));
}
