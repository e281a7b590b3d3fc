import type { Case } from '../../support/case-file';
import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';

const NO_DEPENDENCIES =
  '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';

/** What the two e4 bundles need, at the versions of their release. */
const LIBRARIES = [
  'org.eclipse.platform:org.eclipse.e4.core.di.annotations:1.7.200',
  'org.eclipse.platform:org.eclipse.osgi:3.18.300',
  'org.osgi:org.osgi.service.event:1.4.1',
  'jakarta.annotation:jakarta.annotation-api:1.3.5',
  'javax.inject:javax.inject:1',
];

/** Eclipse's poms give open version ranges, some of which Maven Central cannot satisfy. */
function withoutRanges(program: Case): Case {
  const pom = program.files['pom.xml']!.replaceAll('</dependency>', `${NO_DEPENDENCIES}</dependency>`);
  return { ...program, files: { ...program.files, 'pom.xml': pom } };
}

export const judge: Judge = {
  run: (programs) =>
    runOnJvm(programs.map(withoutRanges), {
      sources: 'e4/observer',
      observer: 'observer.E4Observer',
      libraries: LIBRARIES,
    }),
};
