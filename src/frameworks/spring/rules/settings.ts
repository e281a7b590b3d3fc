import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaField, type JavaMethod, type JavaParameter, declaredFact } from '../../../languages/jvm/members';
import { uniqueBy } from '../../../model/collections';
import type { ContainerGraph } from '../../../model/graph';
import { explainUnsetValue } from '../explain/settings';
import { LIBRARIES } from '../libraries';
import { type Bean, type Point, declaredClassOf } from '../model';
import { VALUE } from '../names';
import { merged } from '../read/classes/merged';
import { injectionMark } from '../read/classes/points';
import { hasUnreadPropertySources } from '../read/environment/test-settings';
import type { Context } from '../read/loading/context';
import { isSetByDeployment } from '../../shared/jvm/properties/deployment-files';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';

const ADDS_PROPERTIES = [
  { calls: ['getPropertySources', 'getSystemProperties', 'setProperties'], names: ['*Environment', 'System'] },
  { calls: ['setIgnoreUnresolvablePlaceholders', 'setPlaceholderPrefix'] },
  { names: ['Dotenv', 'PropertySourceLocator', 'PropertySourceFactory'] },
];

type Valued = JavaField | JavaMethod | JavaParameter;

const valuedMembersOf = declaredFact(({ fields, methods }: JavaClass): readonly Valued[] =>
  [...fields, ...methods].filter((member) => !member.isStatic && merged(member, VALUE)),
);

/** The environment, a deployment or code that is not run may well set a property that no configuration file does. */
export function mayBeGiven(context: Context, name: string): boolean {
  const { program, launch, ownership } = context;
  const { sourceSet } = launch;
  return (
    !/\p{Ll}/u.test(name) ||
    LIBRARIES.givenProperties.test(name) ||
    !launch.isBoot ||
    launch.needsDeployment === true ||
    ownership.starters().some((library) => !library.name.startsWith('org.springframework.boot:')) ||
    hasUnreadPropertySources(context) ||
    context.beans.some((bean) => /PlaceholderConfigurer$/.test(declaredClassOf(bean)?.name ?? '')) ||
    context.libraryImports.some(({ declaration }) =>
      merged(declaration, 'org.springframework.context.annotation.PropertySource'),
    ) ||
    visibleFilesWhere(program, sourceSet, [
      ...ADDS_PROPERTIES,
      { string: name, calls: ['setProperty', 'put', 'of', 'singletonMap'] },
    ]).length > 0 ||
    isSetByDeployment(program, sourceSet, { name })
  );
}

/** Boot does not start if a placeholder of `@Value` has no value. Only the environment could still give it one. */
export function settingFindings(context: Context, { nodes }: ContainerGraph<Bean, Point>): Report[] {
  const { launch, environment, version } = context;
  if (launch.role !== 'application' || !launch.isBoot) return [];
  const valuedIn = ({ populated, constructed, method }: Bean): Valued[] => {
    const owners =
      populated.length === 1
        ? (populated[0]?.declaration.lineage ?? []).filter(({ isInWorkspace }) => isInWorkspace)
        : [];
    const constructors = constructed?.declaration.isInWorkspace ? constructed.declaration.constructors : [];
    const called = [...constructors, ...owners.flatMap(({ methods }) => methods)].filter(
      (one) => (one.isConstructor && constructors.length === 1) || injectionMark(one, version),
    );
    const parameters = [...called, ...(method?.owner.isInWorkspace ? [method] : [])].flatMap((one) => one.parameters);
    return [...owners.flatMap(valuedMembersOf), ...parameters];
  };
  const unset = [...nodes.values()]
    .filter(({ binding, demand }) => demand === 'certain' && context.has(binding))
    .flatMap(({ binding }) =>
      valuedIn(binding).flatMap((element) => {
        const value = merged(element, VALUE);
        return value
          ? environment.unsetIn(value.strings('value')[0] ?? '').map((name) => ({ name, binding, span: value.span }))
          : [];
      }),
    );
  return uniqueBy(unset, ({ name }) => name)
    .filter(({ name }) => !mayBeGiven(context, name))
    .map(({ name, binding, span }) => ({
      ...explainUnsetValue(context, binding, name, span),
      code: 'missing-binding',
      severity: 'warning',
      span,
      key: `\${${name}}`,
      alsoAt: unset.filter((other) => other.name === name && other.span !== span).map((other) => other.span),
    }));
}
