import type { Observer } from '../node/observer';

export const observer: Observer = {
  awaitsReady: true,
  prepare(load, fail) {
    load('@nestjs/common').Logger.overrideLogger(false);
    // Nest logs an error at start and then ends the process, so this is the one place where the error can be seen.
    const { ExceptionHandler } = load('@nestjs/core/errors/exception-handler');
    ExceptionHandler.prototype.handle = fail;
  },
};
