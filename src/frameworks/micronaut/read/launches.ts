import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { groupBy } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { SourceSet } from '../../../workspace/types';
import type { Launch } from '../model';
import { MAY_LAUNCH, contextCallsIn } from './context-calls';
import { hasOwnBeans } from './tests';

/** The classes whose code starts a context, in one source set or in all. Those with a `main` come first. */
export function launchingClasses(program: JavaProgram, sourceSet?: SourceSet): JavaClass[] {
  const { index } = program;
  const files = index
    .filesUsingIn((one) => one === (sourceSet ?? one), 'io.micronaut')
    .filter((file) => index.fileHas(file, MAY_LAUNCH));
  const hasMain = ({ methods }: JavaClass): number => Number(methods.some(({ isMain }) => isMain));
  return program
    .classesIn(files)
    .filter((one) => contextCallsIn(program, one).launches.length > 0)
    .sort((a, b) => hasMain(b) - hasMain(a));
}

/** Makes one of the launches of a class path that have the same settings and no beans of their own. */
export function mergeAlike(launches: readonly Launch[]): Launch[] {
  const groups = groupBy(launches, (launch) =>
    JSON.stringify([
      [launch.environments, launch.defaultEnvironments, launch.isOpen, launch.buildsSingletons, launch.isLenient],
      launch.properties.map(({ name, value }) => [name, value]),
      launch.singletons.length > 0 || launch.tests.some(hasOwnBeans) ? spanId(launch.span) : '',
    ]),
  );
  return [...groups.values()].flatMap(([first, ...peers]) => {
    const more = peers.length > 0 ? ` and ${peers.length} more` : '';
    return first
      ? {
          ...first,
          name: first.name + more,
          peers: [first, ...peers],
          tests: [first, ...peers].flatMap(({ tests }) => tests),
        }
      : [];
  });
}
