import type { Middleware } from 'vscode-languageclient';

const PATIENCE_MS = 2000;

/**
 * Quick fixes wait for the analysis, and the editor shows them only once every extension has answered. So that a long analysis
 * does not hold back the others, the request gives up on a busy server.
 */
export function giveUpWhile(isBusy: () => boolean): Middleware {
  return {
    sendRequest(type, params, token, next) {
      const answer = next(type, params, token);
      if ((typeof type === 'string' ? type : type.method) !== 'textDocument/codeAction') return answer;
      return new Promise((resolve, reject) => {
        const timer = setInterval(() => {
          if (isBusy()) resolve(null as never);
        }, PATIENCE_MS);
        void answer.then(resolve, reject).finally(() => clearInterval(timer));
      });
    },
  };
}
