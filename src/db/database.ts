import { append } from '../model/collections';
import { type Db, type Pausing, type Query, finish } from './query';

type AnyQuery = Query<unknown, unknown>;

/** Told of each query that is run, rather than answered from memory. */
export type RunListener = (name: string, key: unknown) => void;

/** How many sweeps an unused result outlasts. A half-typed line hides a container, and the next keystroke brings it back. */
const SPARED_SWEEPS = 8;

/** One query with one key. */
class Memo {
  value: unknown;
  /** What the value was worked out from. Undefined if there is no value, or it is known to be outdated. */
  reads: Set<Memo> | undefined;
  hasValue = false;
  /** The revision in which the value last changed. */
  changedAt = 0;
  /** The last revision in which it was known to hold. */
  verifiedAt = 0;
  isUnderWay = false;

  constructor(
    readonly query: AnyQuery,
    readonly key: unknown,
  ) {}

  dropValue(): void {
    this.value = undefined;
    this.hasValue = false;
  }
}

/**
 * Keeps the results of queries, with what each has read. After `advance`, a result is checked when it is next asked for:
 * its inputs are read again, and it is run again only if one of its reads has another value.
 */
export class Database {
  /** For asking from outside any query. */
  readonly root: Db = new Reader(this, undefined);
  revision = 1;
  private readonly memos = new Map<AnyQuery, Map<unknown, Memo>>();
  private readonly services = new Map<AnyQuery, unknown>();
  private readonly sweptAt: number[] = [];

  constructor(private readonly onRun?: RunListener) {}

  provide<Value>(service: Query<void, Value>, value: Value): void {
    this.services.set(service as AnyQuery, value);
  }

  /** An input may have changed. Work that is paused must be given up, with `return` on its generator, before the next question. */
  advance(): void {
    this.revision++;
  }

  /** Forgets the results that recent revisions had no use for. Call it when everything that matters has been asked. */
  sweep(): void {
    if (this.sweptAt.at(-1) === this.revision || this.sweptAt.push(this.revision) <= SPARED_SWEEPS) return;
    // Verifying a result verifies its reads, so none is forgotten before its readers are.
    const oldest = this.sweptAt.shift() as number;
    for (const byKey of this.memos.values()) {
      for (const [key, memo] of byKey) if (memo.verifiedAt <= oldest && !memo.isUnderWay) byKey.delete(key);
    }
  }

  get size(): number {
    return [...this.memos.values()].reduce((sum, byKey) => sum + byKey.size, 0);
  }

  get(query: AnyQuery, key: unknown, reads: Set<Memo> | undefined): unknown {
    if (this.services.has(query)) return this.services.get(query);
    const memo = this.memoOf(query, key);
    reads?.add(memo);
    if (this.isCurrent(memo)) return memo.value;
    if (query.isPausing || (memo.reads && !query.isInput)) finish(this.update(memo));
    else this.run(memo);
    return memo.value;
  }

  *wait(query: AnyQuery, key: unknown, reads: Set<Memo> | undefined): Pausing<unknown> {
    const memo = this.memoOf(query, key);
    reads?.add(memo);
    if (!this.isCurrent(memo)) yield* this.update(memo);
    return memo.value;
  }

  private memoOf(query: AnyQuery, key: unknown): Memo {
    let byKey = this.memos.get(query);
    if (!byKey) this.memos.set(query, (byKey = new Map<unknown, Memo>()));
    const id = query.identify ? query.identify(key) : key;
    let memo = byKey.get(id);
    if (!memo) byKey.set(id, (memo = new Memo(query, key)));
    return memo;
  }

  private isCurrent(memo: Memo): boolean {
    return memo.verifiedAt === this.revision && memo.reads !== undefined;
  }

  private *update(memo: Memo): Pausing {
    if (memo.reads && !memo.query.isInput && !memo.isUnderWay) yield* this.verify(memo);
    if (this.isCurrent(memo)) return;
    if (!memo.query.isPausing) return this.run(memo);
    const reads = this.begin(memo);
    try {
      this.store(memo, reads, yield* this.compute(memo, reads) as Pausing<unknown>);
    } finally {
      this.end(memo);
    }
  }

  private run(memo: Memo): void {
    const reads = this.begin(memo);
    try {
      this.store(memo, reads, this.compute(memo, reads));
    } finally {
      this.end(memo);
    }
  }

  private begin(memo: Memo): Set<Memo> {
    if (memo.isUnderWay) throw new Error(`the query '${memo.query.name}' needs its own result`);
    this.outdate(memo);
    memo.isUnderWay = true;
    return memo.query.isInput ? NO_READS : new Set();
  }

  private compute({ query, key, value }: Memo, reads: Set<Memo>): unknown {
    if (!query.isInput) this.onRun?.(query.name, key);
    return query.compute(query.isInput ? this.root : new Reader(this, reads), key, value);
  }

  private store(memo: Memo, reads: Set<Memo>, value: unknown): void {
    if (!memo.hasValue || !memo.query.equals?.(memo.value, value)) {
      memo.value = value;
      memo.changedAt = this.revision;
    }
    memo.hasValue = true;
    memo.reads = reads.size === 0 && memo.query.equals ? NO_READS : reads;
  }

  /** A query that threw or was cancelled leaves no value, so whoever caught its exception runs again too. */
  private end(memo: Memo): void {
    memo.isUnderWay = false;
    memo.verifiedAt = this.revision;
    if (!memo.reads) memo.dropValue();
  }

  /** An old value stays only to be compared with the next. */
  private outdate(memo: Memo): void {
    memo.reads = undefined;
    if (!memo.query.equals) memo.dropValue();
  }

  /**
   * Marks a result as current or outdated, without running it. Objects that go on reading may read each other, as two classes do
   * that name each other, so all that it leads to are judged together: each is outdated if it leads to a value that has changed.
   */
  private *verify(start: Memo): Pausing {
    const group = new Set([start]);
    const readers = new Map<Memo, Memo[]>();
    const outdated = new Set<Memo>();
    for (const memo of group) {
      for (const read of this.isCurrent(memo) ? [] : (memo.reads ?? [])) {
        if (!this.isCurrent(read) && read.query.equals && !read.isUnderWay) {
          if (read.query.isInput) this.run(read);
          else yield* this.attempt(read, start);
        }
        if (!read.reads || read.isUnderWay || read.changedAt > memo.verifiedAt) {
          outdated.add(memo);
          break;
        }
        if (this.isCurrent(read)) continue;
        group.add(read);
        append(readers, read, memo);
      }
    }

    // An update on the way may have judged, and even replaced, some of the group.
    for (const [read, users] of readers) {
      for (const user of users) if (!read.reads || read.changedAt > user.verifiedAt) outdated.add(user);
    }
    for (const memo of outdated) {
      if (this.isCurrent(memo)) continue;
      this.outdate(memo);
      for (const user of readers.get(memo) ?? []) outdated.add(user);
    }
    for (const memo of group) if (memo.reads) memo.verifiedAt = this.revision;
  }

  /** Its key may be of an earlier revision. If it fails for a key that still matters, it does so again when that is asked for. */
  private *attempt(read: Memo, start: Memo): Pausing {
    // A value that is read by an object that it reads itself would be verified without end.
    const { isUnderWay } = start;
    if (start.query.equals) start.isUnderWay = true;
    try {
      yield* this.update(read);
    } catch {
      this.outdate(read);
    } finally {
      start.isUnderWay = isUnderWay;
    }
  }
}

const NO_READS = new Set<Memo>();

class Reader implements Db {
  constructor(
    private readonly database: Database,
    private readonly reads: Set<Memo> | undefined,
  ) {}

  get<Key, Value>(query: Query<Key, Value>, key?: Key): Value {
    return this.database.get(query as AnyQuery, key, this.reads) as Value;
  }

  wait<Key, Value>(query: Query<Key, Value>, key?: Key): Pausing<Value> {
    return this.database.wait(query as AnyQuery, key, this.reads) as Pausing<Value>;
  }
}
