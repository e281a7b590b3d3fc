import type { JavaProgram } from '../../languages/jvm/program';
import type { CheckedGraph } from '../../model/graph';
import type { Step } from '../framework';
import { OtherRegistries } from './rules/other-registries';
import { readSpringApplications } from './read/in-spring';
import { readRemainingRoutes, readTests } from './read/other-hosts';
import { Explorer } from './read/explorer';
import { CamelWiring } from './rules/wiring';

export function* read(java: JavaProgram, spring: readonly CheckedGraph[]): Iterable<Step> {
  const explorer = new Explorer(java);
  const explorations = explorer.explore();
  yield undefined;
  const applications = [
    ...explorations.flatMap((one) => one.applications),
    ...readSpringApplications(explorer, spring),
  ];
  // Before the tests, so that a builder which only they install is also read as production code.
  readRemainingRoutes(explorer);
  applications.push(...readTests(explorer), ...explorer.unseenOnes);
  yield* explorer.notices;
  const otherRegistries = new OtherRegistries(java, explorations);
  for (const application of applications) {
    const { consumers, registry, code } = application;
    if (consumers.length > 0 || (code && registry.beans.length > 0))
      yield new CamelWiring(java, application, otherRegistries);
  }
}
