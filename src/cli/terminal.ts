import { ExitCode } from './exit-code';

/** Where a command writes: results to standard output, everything else to standard error. */
export interface Terminal {
  /** Writes a result, and ends its last line. */
  print(text: string): void;
  warn(text: string): void;
  /** Tells what a long run is busy with; undefined when it is over. */
  progress(message: string | undefined): void;
  readonly usesColour: boolean;
}

/** The part of a Node stream that a terminal needs. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

const CLOSED_PIPE = new Set(['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF']);
const CLEAR_LINE = '\r\x1b[K';
/** A run that ends sooner shows no progress at all. */
const QUIET_MS = 1500;
const REDRAW_MS = 100;
const LOG_LINE_MS = 5000;

export function createTerminal(stdout: Output, stderr: Output, environment: NodeJS.ProcessEnv): Terminal {
  const isCapable = (output: Output): boolean => output.isTTY === true && environment.TERM !== 'dumb';
  const redraws = isCapable(stderr);
  let nextProgressAt = Date.now() + (redraws ? QUIET_MS : LOG_LINE_MS);
  let isProgressShown = false;

  return {
    usesColour: isCapable(stdout) && !environment.NO_COLOR,
    print: (text) => stdout.write(withLineEnd(text)),
    warn: (text) => stderr.write(withLineEnd(text)),
    progress(message) {
      if (message === undefined) {
        if (isProgressShown) stderr.write(CLEAR_LINE);
        isProgressShown = false;
      } else if (Date.now() >= nextProgressAt) {
        const line = printable(message);
        stderr.write(redraws ? CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1) : `${line}\n`);
        isProgressShown = redraws;
        nextProgressAt = Date.now() + (redraws ? REDRAW_MS : LOG_LINE_MS);
      }
    },
  };
}

export function processTerminal(): Terminal {
  // There is nowhere left to tell of this.
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe once it has enough.
    if (CLOSED_PIPE.has(error.code ?? '')) return;
    process.stderr.write(`di-graph: cannot write the result: ${error.message}\n`);
    process.exit(ExitCode.noVerdict);
  });
  return createTerminal(process.stdout, process.stderr, process.env);
}

/** Source text on one line, without the control characters by which it could steer a terminal. Keeps the length. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

function withLineEnd(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}
