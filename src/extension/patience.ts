import type { Middleware } from 'vscode-languageclient';

const PATIENCE_MS = 2000;

/**
 * The editor shows references, fixes and lenses only once every extension has answered. So that a long analysis does not
 * hold back the others, a request about a document gives up on a busy server.
 */
export function giveUpWhile(isBusy: () => boolean): Middleware {
  return {
    sendRequest(type, params, token, next) {
      const answer = next(type, params, token);
      if (!(typeof type === 'string' ? type : type.method).startsWith('textDocument/')) return answer;
      return new Promise((resolve, reject) => {
        const timer = setInterval(() => {
          // Null is a valid answer to each of these requests.
          if (isBusy()) resolve(null as never);
        }, PATIENCE_MS);
        void answer.then(resolve, reject).finally(() => clearInterval(timer));
      });
    },
  };
}
