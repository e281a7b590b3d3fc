import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';

export const judge: Judge = {
  run: (programs) =>
    runOnJvm(programs, {
      sources: 'spring/observer',
      observer: 'observer.SpringObserver',
      // Spring 4 defines its proxy classes through ClassLoader's protected methods.
      jvmArguments: ['--add-opens', 'java.base/java.lang=ALL-UNNAMED'],
    }),
};
