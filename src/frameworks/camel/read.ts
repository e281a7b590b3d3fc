import type { JavaProgram } from '../../languages/jvm/program';
import type { CheckedGraph } from '../../model/graph';
import type { Step } from '../framework';
import { Elsewhere } from './elsewhere';
import { readSpringApplications } from './in-spring';
import { readRemainingRoutes, readTests } from './other-hosts';
import { Reader } from './reader';
import { CamelWiring } from './wiring';

export function* read(java: JavaProgram, spring: readonly CheckedGraph[]): Iterable<Step> {
  const reader = new Reader(java);
  const explorations = reader.explore();
  yield undefined;
  const applications = [...explorations.flatMap((one) => one.applications), ...readSpringApplications(reader, spring)];
  // Before the tests, so that a builder which only they install is also read as production code.
  readRemainingRoutes(reader);
  applications.push(...readTests(reader), ...reader.unseenOnes);
  yield* reader.notices;
  const elsewhere = new Elsewhere(java, explorations);
  for (const application of applications) {
    const { consumers, registry, code } = application;
    if (consumers.length > 0 || (code && registry.beans.length > 0))
      yield new CamelWiring(java, application, elsewhere);
  }
}
