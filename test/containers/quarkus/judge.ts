import fs from 'node:fs';
import path from 'node:path';
import type { Case } from '../../support/case-file';
import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';
import { CONTAINERS_FOLDER } from '../support';

const PROBE = fs.readFileSync(path.join(CONTAINERS_FOLDER, 'quarkus/probe/Probe.java'), 'utf8');
const EXTENSION =
  /<dependency>\s*<groupId>io\.quarkus<\/groupId>\s*<artifactId>quarkus-(?!junit|test)[^]*?<\/dependency>/g;

/**
 * Adds what Quarkus's build plugin and JUnit extension would: each extension's deployment artifact, and a bean for each test class.
 * The probe is compiled with the program, since it must run in the application's class loader.
 */
function prepared(program: Case): Case {
  const files = Object.entries(program.files).map(([file, text]) => [
    file,
    file === 'pom.xml'
      ? text.replace(EXTENSION, (runtime) => runtime + runtime.replace('</artifactId>', '-deployment</artifactId>'))
      : text.replace(/^@QuarkusTest\b/m, '$& @jakarta.inject.Singleton @io.quarkus.arc.Unremovable'),
  ]);
  return { ...program, files: { ...Object.fromEntries(files), 'src/main/java/probe/Probe.java': PROBE } };
}

export const judge: Judge = {
  run: (programs) =>
    runOnJvm(programs.map(prepared), {
      sources: 'quarkus/observer',
      observer: 'observer.QuarkusObserver',
      // In test mode, ArC's build steps load some of its classes.
      libraries: ['io.quarkus:quarkus-test-common:3.33.1'],
      jvmArguments: ['--add-opens', 'java.base/java.lang=ALL-UNNAMED'],
    }),
};
