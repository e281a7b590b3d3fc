import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { isClassSwitchedOff } from '../../shared/jvm/tests';
import { type Launch, newLaunch } from '../model';
import { FACTORY, MOCK_BEAN, PROPERTY, REQUIRES, TEST_ACTIVE, TEST_PROPERTY_PROVIDER } from '../names';
import { definitionsIn } from './definitions';
import { stereotype, stereotypesOf, textOf, textsOf } from './stereotypes';

/** Attributes of the test's annotation that bring settings which are not read. */
const UNREAD_ATTRIBUTES = ['propertySources', 'contextBuilder'];

export function isForActiveTest(annotation: Annotation): boolean {
  return annotation.is(REQUIRES) && annotation.classes('condition').some((one) => one.is(TEST_ACTIVE));
}

/** It has `@MicronautTest`, or an annotation of the project that is built the same way. */
export function isMicronautTest(declaration: JavaClass): boolean {
  return (
    definitionsIn(declaration).length > 0 &&
    stereotype(declaration, FACTORY) !== undefined &&
    stereotypesOf(declaration).some(isForActiveTest)
  );
}

export function launchesOfTests(classes: readonly JavaClass[]): Launch[] {
  return classes.filter((one) => isMicronautTest(one) && !isClassSwitchedOff(one)).map(launchOf);
}

export function hasOwnBeans(test: JavaClass): boolean {
  return (
    definitionsIn(test).length > 1 ||
    test.lineage.some(({ nested }) => nested.some((one) => stereotype(one, MOCK_BEAN)))
  );
}

function launchOf(test: JavaClass): Launch {
  const launch = newLaunch(test.name, test.nameSpan, 'test', test.sourceSet);
  launch.tests.push(test);
  const mark = stereotypesOf(test).find(({ name, type }) => name === 'MicronautTest' && !type.isInWorkspace);
  const environments = mark && textsOf(mark, 'environments');
  launch.environments.push(...(environments ?? []));
  launch.isOpen =
    !environments ||
    UNREAD_ATTRIBUTES.some((name) => mark.isWritten(name)) ||
    test.isSubclassOf(TEST_PROPERTY_PROVIDER) ||
    test.ancestors.some(
      ({ declaration }) => declaration.origin === 'absent' && !declaration.packageName.startsWith('io.kotest'),
    ) ||
    [...test.lineage.slice(1), ...test.methods].some((one) => stereotype(one, PROPERTY));
  for (const property of stereotypesOf(test).filter((one) => one.is(PROPERTY))) {
    const [name, value] = [textOf(property, 'name'), textOf(property)];
    if (name === undefined || value === undefined) launch.isOpen = true;
    else launch.properties.push({ name, value, span: property.span });
  }
  return launch;
}
