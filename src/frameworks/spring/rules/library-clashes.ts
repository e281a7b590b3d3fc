import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOf } from '../../../languages/jvm/types';
import { type Bean, declaredClassOf, nameOf } from '../model';
import { allMerged } from '../read/classes/merged';
import { hasEarlyHooks, hasUnreadPropertySources } from '../read/environment/test-settings';
import type { LibraryConfiguration, LibraryDefinition } from '../read/libraries/definitions';
import type { LibraryBeans } from '../read/libraries/library-beans';
import { ANY_BEAN } from '../read/loading/bean-conditions';
import type { Context } from '../read/loading/context';

/** The project's beans that have the name of a library's bean, where Boot is sure to refuse that. */
export function libraryClashFindings(context: Context, libraries: LibraryBeans): Report[] {
  if (!isStrict(context)) return [];
  return context.beans.flatMap((bean): Report[] => {
    const { span } = bean;
    if (!span || !isSurelyDefined(context, bean)) return [];
    const name = nameOf(bean);
    const method = libraries.unconditional(name).find((definition) => clashes(context, bean, definition))?.method;
    if (!method || mayBeDecidedOtherwise(context, libraries)) return [];
    return [
      {
        code: 'duplicate-binding',
        severity: 'error',
        span,
        key: `"${name}"`,
        message: `${bean.name} and the library's ${method.owner.name}.${method.name} are both named "${name}", but this context lets no definition override another.`,
        notes: [{ text: `Give ${bean.name} another name.` }],
      },
    ];
  });
}

/** An application that forbids overriding, and whose libraries are all read in their own versions. */
function isStrict(context: Context): boolean {
  const { launch, version, gaps, ownership } = context;
  return (
    launch.role === 'application' &&
    !launch.isMeantToFail &&
    !launch.sourceSet.hasGuessedClassPath &&
    version.isKnown &&
    !context.allowsOverriding &&
    gaps.length === 0 &&
    ownership.classPath.active().length === 0 &&
    ownership.drift() === undefined
  );
}

function isSurelyDefined(context: Context, bean: Bean): boolean {
  const { origin, conditions, mayYield } = bean;
  return (
    (origin === 'scanned' || origin === 'method') && conditions.length === 0 && !mayYield && !context.isMisnamed(bean)
  );
}

function clashes(context: Context, bean: Bean, { method, configuration }: LibraryDefinition): boolean {
  if (!method) return false;
  // Spring reads a superclass's bean methods once, and skips all overloads if it skips one.
  if (bean.method?.owner.isSubclassOf(method.owner.qualifiedName)) return false;
  if (method.owner.methods.some((other) => other !== method && other.name === method.name)) return false;
  // A bean method silently replaces a scanned class that is its return type.
  if (bean.origin === 'scanned' && declaredClassOf(bean)?.isSame(classOf(method.returnType))) return false;
  const isKnown = ({ types }: Bean): boolean =>
    types.length > 0 && types.every((type) => classOf(type)?.isHierarchyKnown !== false);
  return ![method, ...importersOf(configuration)].some(yieldsToBeans) || context.beans.every(isKnown);
}

function importersOf({ declaration, importer }: LibraryConfiguration): JavaClass[] {
  return [declaration, ...(importer ? importersOf(importer) : [])];
}

function yieldsToBeans(element: JavaClass | JavaMethod): boolean {
  return allMerged(element).some(({ annotation }) => annotation.name === 'ConditionalOnMissingBean');
}

/** Settings that are not read may allow overriding or exclude the library's bean, and the project's conditions do not see it. */
function mayBeDecidedOtherwise(context: Context, { definitions }: LibraryBeans): boolean {
  return (
    hasUnreadPropertySources(context) ||
    hasEarlyHooks(context) ||
    !context.environment.list('spring.autoconfigure.exclude').isFixed ||
    [...context.sought].some(
      (sought) =>
        sought === ANY_BEAN || definitions.some(({ byClass, byName }) => byClass.has(sought) || byName.has(sought)),
    )
  );
}
