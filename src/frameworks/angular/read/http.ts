// A request runs the interceptors as soon as something subscribes to it, and so builds what they inject.

import type { Handle, Value } from '../../../evaluator/values';
import { HTTP } from '../libraries';
import type { Request } from '../model';
import type { Recorder } from './recorder';

interface Observable extends Handle {
  readonly send: () => void;
}

/** `client` is the lookup that gave it. */
export function httpClient(recorder: Recorder, client: Request): Handle {
  return {
    kind: 'handle',
    invoke: (name, { span }) => (HTTP.methods.has(name) ? observable(() => recorder.send(client, span)) : undefined),
  };
}

export function subscribe(value: Value | undefined): void {
  if (value?.kind === 'handle' && 'send' in value) (value as Observable).send();
}

function observable(send: () => void): Observable {
  return {
    kind: 'handle',
    send,
    invoke(name, { args }) {
      if (name === 'pipe') return args.every(passesOn) ? observable(send) : undefined;
      if (name === 'subscribe' || name === 'toPromise') send();
      return undefined;
    },
  };
}

function passesOn(operator: Value): boolean {
  return operator.kind === 'library' && !HTTP.shields.test(operator.name);
}
