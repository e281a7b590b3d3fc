import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';

export const judge: Judge = {
  run: (programs) => runOnJvm(programs, { sources: 'camel/observer', observer: 'observer.CamelObserver' }),
};
