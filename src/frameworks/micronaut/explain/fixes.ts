import { nameForKey } from '../../../languages/jvm/editing/names';
import { type NewAnnotation, code, copyOf } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf, typeLabel } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { isTakenForGranted, makingOf, mockOf } from '../../shared/jvm/making';
import { LIBRARIES } from '../libraries';
import type { Bean, Point } from '../model';
import { CORE_ANNOTATIONS, FACTORY, MOCK_BEAN, REQUIRES } from '../names';
import { builtClassOf } from '../read/definitions';
import { find } from '../read/stereotypes';
import type { Context } from '../rules/context';

const DIALECT = 'io.micronaut.data.model.query.builder.sql.Dialect';

export const SINGLETON_ANNOTATION = code.annotation('jakarta.inject.Singleton');

/** What a new bean needs in order to match the point. */
export function qualifiersToWrite({ qualifiers }: Point): NewAnnotation[] {
  return mapDefined(qualifiers, ({ kind, id, annotation }) =>
    kind === 'named'
      ? code.named('jakarta.inject.Named', id)
      : kind === 'annotation' && annotation
        ? copyOf(annotation)
        : undefined,
  );
}

/** Fixes that write a new bean, or else let the point do without. */
export function addBean(context: Context, point: Point, type: JavaType, consumer: Bean): Fix[] {
  return context.launch.role === 'test'
    ? addMock(context, point, type)
    : [...addFactoryMethod(context, point, type, consumer), ...makeNullable(context, point)];
}

export function markRepository({ program, launch }: Context, { name, nameSpan }: JavaClass): Fix[] {
  const has = (artifact: RegExp): boolean => launch.sourceSet.libraries.some((library) => artifact.test(library.name));
  const mark = LIBRARIES.repositories.find(({ artifact }) => has(artifact));
  const [dialect] = LIBRARIES.dialects.find(([, driver]) => has(driver)) ?? [];
  if (!mark || (mark.needsDialect && !dialect)) return [];
  const attributes: NewAnnotation['attributes'] =
    mark.needsDialect && dialect ? { dialect: { kind: 'static-field', owner: DIALECT, name: dialect } } : {};
  return program.editing
    .addAnnotation(nameSpan, code.annotation(mark.name, attributes))
    .fix(`Annotate ${name} as a repository`);
}

function addMock({ program, launch: { tests } }: Context, point: Point, type: JavaType): Fix[] {
  const [test] = tests;
  const result = test && mockOf(program, test.span.file, type);
  if (!test || !result || tests.length > 1) return [];
  const qualifiers = qualifiersToWrite(point);
  const annotations = [code.annotation(MOCK_BEAN, { value: code.classLiteral(type) }), ...qualifiers];
  return program.editing
    .addMethod(test, { annotations, name: nameForKey(type, qualifiers[0]), returns: type, result })
    .fix(`Mock ${typeLabel(type)} in ${test.name}`);
}

/** For a library's class, which cannot be annotated. It goes in a factory of the consumer's project, or in a new one. */
function addFactoryMethod({ program, classPath }: Context, point: Point, type: JavaType, { source }: Bean): Fix[] {
  const home = point.variable?.owner;
  if (!home || classOf(type)?.isInWorkspace) return [];
  const factory = mapDefined(classPath.definitions, (one) =>
    one !== source && find(one.stereotypes, FACTORY) && !find(one.stereotypes, REQUIRES)
      ? builtClassOf(one)
      : undefined,
  ).find(({ sourceSet }) => sourceSet === home.sourceSet);
  const making = makingOf(type, factory ?? home);
  if (!making) return [];
  const qualifiers = qualifiersToWrite(point);
  const method = {
    annotations: [SINGLETON_ANNOTATION, ...qualifiers],
    name: nameForKey(type, qualifiers[0]),
    returns: type,
    ...making,
  };
  if (factory) return program.editing.addMethod(factory, method).fix(`Define ${point.key.label} in ${factory.name}`);
  const name = `${classOf(type)?.name ?? ''}Factory`;
  return program.editing
    .addBeside(home, { annotations: [code.annotation(FACTORY)], name, methods: [method], isClass: true })
    .fix(`Define ${point.key.label} in a new ${name}`);
}

function makeNullable({ program: { editing } }: Context, { variable }: Point): Fix[] {
  if (!variable || isTakenForGranted(variable)) return [];
  const edits = variable.owner.isKotlin
    ? editing.makeNullable(variable)
    : editing.addAnnotation(variable.nameSpan, code.annotation(`${CORE_ANNOTATIONS}.Nullable`));
  return edits.fix(`Make ${variable.name} nullable`);
}
