import fs from 'node:fs';
import path from 'node:path';
import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { runOnJvm } from '../jvm/run';
import { CONTAINERS_FOLDER, inTemporaryFolder, writeFiles } from '../support';

const OBSERVER = path.join(CONTAINERS_FOLDER, 'cdi/observer');
const FILES = ['WeldObserver.java', 'Edges.java'];
const EXTENSION_FILE = 'src/main/resources/META-INF/services/$.enterprise.inject.spi.Extension';

const namespaceOf = ({ files }: Case) =>
  Object.values(files).some((text) => text.includes('javax.enterprise.inject.se')) ? 'javax' : 'jakarta';

/** Registers the extension that reads the edges, after the program's own. */
function withExtension(program: Case): Case {
  const file = EXTENSION_FILE.replace('$', namespaceOf(program));
  return { ...program, files: { ...program.files, [file]: `${program.files[file] ?? ''}\nobserver.Edges\n` } };
}

/** CDI 2 has the same interfaces under `javax`, so one observer serves both. */
function runIn(namespace: string, programs: Case[]) {
  return inTemporaryFolder((sources) => {
    const textOf = (file: string) =>
      fs.readFileSync(path.join(OBSERVER, file), 'utf8').replaceAll('jakarta.', `${namespace}.`);
    writeFiles(sources, Object.fromEntries(FILES.map((file) => [file, textOf(file)])));
    return runOnJvm(programs.map(withExtension), {
      sources,
      observer: 'observer.WeldObserver',
      // Weld 3 defines its proxy classes through ClassLoader's protected methods.
      jvmArguments: ['--add-opens', 'java.base/java.lang=ALL-UNNAMED'],
    });
  });
}

export const judge: Judge = {
  async run(programs) {
    const observations = new Map<Case, Observation>();
    for (const namespace of ['jakarta', 'javax']) {
      const group = programs.filter((program) => namespaceOf(program) === namespace);
      (await runIn(namespace, group)).forEach((observed, index) => observations.set(group[index]!, observed));
    }
    return programs.map((program) => observations.get(program)!);
  },
};
