import fs from 'node:fs';
import path from 'node:path';
import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';
import { CONTAINERS_FOLDER } from '../support';

export const judge: Judge = {
  run(programs) {
    // A listener must be a bean, so Micronaut's processor compiles it with each program.
    const probe = fs.readFileSync(path.join(CONTAINERS_FOLDER, 'micronaut/Probe.java'), 'utf8');
    return runOnJvm(
      programs.map((program) => ({ ...program, files: { ...program.files, 'src/main/java/probe/Probe.java': probe } })),
      { sources: 'micronaut/observer', observer: 'observer.MicronautObserver' },
    );
  },
};
