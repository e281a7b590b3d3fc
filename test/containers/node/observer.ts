/** What one framework adds to a run. It is bundled into the process that runs the programs. Every member is optional. */
export interface Observer {
  /** For a container that starts asynchronously, and so can hang unseen: a program must print `ready` to have started. */
  awaitsReady?: boolean;
  /** Packages that keep global state, and so are loaded anew for each program. CommonJS only. */
  freshPackages?: string[];
  /** Runs before each program. `load` is the program's own `require`; `fail` records an error that the container only logs. */
  prepare?(load: NodeJS.Require, fail: (error: unknown) => void): void | Promise<void>;
  /** The providers behind a value that a marked point received. By default, `classNames`. */
  names?(value: unknown): string[];
  /** The telling line of an error. By default, its first. */
  describe?(error: unknown): string;
}

/** The class of an object, or of each element of an array. Plain values have none. */
export function classNames(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(classNames);
  const name = typeof value === 'object' ? value?.constructor?.name : undefined;
  return name && name !== 'Object' ? [name] : [];
}
