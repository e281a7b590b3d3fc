/** Work that lets its caller pause, or give up, between its steps. */
export type Pausing<Result = void> = Generator<undefined, Result>;

/** A query's way to other queries. What is asked through it is recorded as read by that one query. */
export interface Db {
  get<Value>(query: Query<void, Value>): Value;
  get<Key, Value>(query: Query<Key, Value>, key: Key): Value;
  /** Like `get`, but passes on the pauses of a long query. Use it with `yield*`. */
  wait<Value>(query: Query<void, Value>): Pausing<Value>;
  wait<Key, Value>(query: Query<Key, Value>, key: Key): Pausing<Value>;
}

export interface QueryOptions<Key, Value> {
  /**
   * A new result that equals the old one is dropped, and the queries that read it do not run again.
   *
   * Without `equals` the result is an object with an identity, such as a file's classes. It may keep its `db` and go on reading
   * as it is used, and is replaced, along with all that read it, once anything that it has read changes.
   */
  readonly equals?: (old: Value, fresh: Value) => boolean;
  /** What tells keys apart, where that is not their identity. */
  readonly identify?: (key: Key) => string;
}

/** A function of the inputs, whose result is kept for each key until something that it read changes. */
export interface Query<Key, Value> extends QueryOptions<Key, Value> {
  readonly name: string;
  /** Reads the world outside, so it is run again in every revision. */
  readonly isInput: boolean;
  readonly isPausing: boolean;
  /** `previous` is the outdated result of a query with `equals`, for one that can update it faster than start anew. */
  readonly compute: (db: Db, key: Key, previous: Value | undefined) => Value | Pausing<Value>;
}

export function query<Key = void, Value = unknown>(
  name: string,
  compute: (db: Db, key: Key, previous: Value | undefined) => Value,
  options: QueryOptions<Key, Value> = {},
): Query<Key, Value> {
  return { name, compute, isInput: false, isPausing: false, equals: options.equals, identify: options.identify };
}

/** For long work, which yields wherever it may be paused or cancelled. */
export function pausingQuery<Key = void, Value = unknown>(
  name: string,
  compute: (db: Db, key: Key) => Pausing<Value>,
  options: QueryOptions<Key, Value> = {},
): Query<Key, Value> {
  return { name, compute, isInput: false, isPausing: true, equals: options.equals, identify: options.identify };
}

/** Something outside the database, such as a file's text. Reading it again must be cheap. */
export function input<Key = void, Value = unknown>(
  name: string,
  read: (db: Db, key: Key) => Value,
  equals: (old: Value, fresh: Value) => boolean = Object.is,
): Query<Key, Value> {
  return { name, compute: read, isInput: true, isPausing: false, equals, identify: undefined };
}

/** Something that the host gives the database once, such as the disk. See `Database.provide`. */
export function service<Value>(name: string): Query<void, Value> {
  return query(name, (): Value => {
    throw new Error(`the database was given no ${name}`);
  });
}

/** Runs pausing work to its end. */
export function finish<Result>(work: Pausing<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
