import { type ClassType, classOf } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import { spanId } from '../../../model/span';
import { type Bean, type Point, isSingleton } from '../model';
import { type ConstructorRules, constructorPoints } from '../read/classes/constructors';
import { withInitializerUses } from '../read/classes/early-uses';
import { lookupsIn } from '../read/classes/lookups';
import { memberPoints, pointOf, propertyOf, settersOf } from '../read/classes/points';

const PHASES: readonly Point['phase'][] = ['depends-on', 'construction', 'population'];

/** Every point of a bean, in the order in which Spring serves them. */
export function needsOf(bean: Bean, rules: ConstructorRules): Point[] {
  const { constructed, populated, written, givenProperties = [] } = bean;
  const isSetInXml = ({ variable }: Point): boolean =>
    variable?.kind === 'parameter' && givenProperties.includes(propertyOf(variable.method));
  const isEntry = bean.kind === 'entry';
  const members = populated
    .flatMap((type) => [
      ...(rules.readsAnnotations || isEntry ? memberPoints(type, isEntry ? { version: rules.version } : rules) : []),
      ...autowiredSetters(type, bean, rules),
      ...lookupsIn(rules.program, type.declaration).points,
    ])
    .filter((point) => !isSetInXml(point));
  // Only one of the classes that a bean method may return is the bean's.
  const possible = populated.length > 1 ? uniqueBy(members, ({ span }) => spanId(span)).map(onlyPossibly) : members;
  const parameters = constructed ? constructorPoints(constructed, bean, rules) : [];
  // In Kotlin, an annotation of a constructor's property may be on its field too.
  const isRepeated = ({ variable }: Point): boolean =>
    variable?.kind === 'field' &&
    variable.has('parameter') &&
    [...parameters, ...written].some(({ name }) => name === variable.name);
  const own = [...parameters, ...possible.filter((point) => !isRepeated(point))];
  const points = [
    ...(constructed && rules.readsAnnotations ? withInitializerUses(constructed.declaration, own) : own),
    ...written,
  ].sort((a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase));
  return bean.isProxied && !isSingleton(bean) ? points.map(onlyPossibly) : points;
}

function onlyPossibly(point: Point): Point {
  return { ...point, demand: 'possible' };
}

/** `autowire="byName"` and `"byType"` fill each setter that they can. */
function autowiredSetters(type: ClassType, { autowire }: Bean, rules: ConstructorRules): Point[] {
  if (autowire !== 'byName' && autowire !== 'byType') return [];
  return settersOf(type.declaration).flatMap((setter) =>
    setter.parameters
      .filter((parameter) => classOf(parameter.type)?.packageName.startsWith('java.') === false)
      .flatMap((parameter) =>
        pointOf(parameter, type, rules, {
          via: 'method',
          phase: 'population',
          optional: true,
          ...(autowire === 'byName' ? { beanName: propertyOf(setter) } : { name: undefined }),
        }),
      ),
  );
}
