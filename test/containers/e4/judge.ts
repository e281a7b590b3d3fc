import type { Judge } from '../judge';
import { runOnJvm } from '../jvm/run';

export const judge: Judge = {
  run: (programs) => runOnJvm(programs, { sources: 'e4/observer', observer: 'observer.E4Observer' }),
};
