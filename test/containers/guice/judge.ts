import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';

/** Guice 4 generates its classes through a JDK method that is closed since Java 16. */
export const GUICE_4_ARGUMENTS = ['--add-opens', 'java.base/java.lang=ALL-UNNAMED'];

export const judge: Judge = {
  run: (programs) =>
    runOnJvm(programs, {
      sources: 'guice/observer',
      observer: 'observer.GuiceObserver',
      jvmArguments: GUICE_4_ARGUMENTS,
    }),
};
