import { expect, test } from 'vitest';
import { Database } from '../../src/db/database';
import { SAME_VALUE } from '../../src/db/equality';
import { type Query, input, pausingQuery, query } from '../../src/db/query';
import { seededRandom } from '../support/random';

function open(texts: Record<string, string>) {
  const runs: string[] = [];
  const database = new Database((name, key) => runs.push(`${name} ${key as string}`));
  const text = input('text', (_, file: string) => texts[file]!);
  const code = query('code', (db, file: string) => db.get(text, file).replace(/#.*/, ''), SAME_VALUE);
  const edit = (file: string, fresh: string) => {
    texts[file] = fresh;
    runs.length = 0;
    database.advance();
  };
  return { database, db: database.root, runs, text, code, edit };
}

/** A file is a list of the files that it names, which it looks up only when asked. */
interface Linked {
  code: string;
  next(): Linked[];
}

function linking(code: Query<string, string>) {
  const linked: Query<string, Linked> = query('linked', (db, file: string) => {
    let next: Linked[] | undefined;
    const own = db.get(code, file);
    return { code: own, next: () => (next ??= [...own.replace(/\d/g, '')].map((name) => db.get(linked, name))) };
  });
  const closure = query(
    'closure',
    (db, file: string) => {
      const seen = new Set([db.get(linked, file)]);
      for (const one of seen) for (const other of one.next()) seen.add(other);
      return [...seen].map((one) => one.code).join();
    },
    SAME_VALUE,
  );
  return { linked, closure };
}

test('runs again only what read a change, and stops at an equal result', () => {
  const { db, runs, code, edit } = open({ a: 'x', b: 'y' });
  const upper = query('upper', (inner, file: string) => inner.get(code, file).toUpperCase());
  const both = () => [db.get(upper, 'a'), db.get(upper, 'b')];
  expect(both()).toEqual(['X', 'Y']);
  edit('a', 'x# note');
  expect([both(), runs]).toEqual([['X', 'Y'], ['code a']]);
  edit('a', 'z');
  expect([both(), runs]).toEqual([
    ['Z', 'Y'],
    ['code a', 'upper a'],
  ]);
});

test('objects that read each other late are kept, and replaced, together', () => {
  const { db, code, edit } = open({ a: 'b', b: 'ac', c: '1', d: 'c' });
  const { linked, closure } = linking(code);
  expect(db.get(closure, 'a')).toBe('b,ac,1');
  const [a, c] = [db.get(linked, 'a'), db.get(linked, 'c')];
  edit('b', 'ac# note');
  expect(db.get(linked, 'a')).toBe(a);
  edit('b', 'ac2');
  expect(db.get(closure, 'a')).toBe('b,ac2,1');
  expect(db.get(linked, 'a')).not.toBe(a);
  expect(db.get(linked, 'c')).toBe(c);
});

test('any order of edits, questions and sweeps gives what a fresh database does', () => {
  const random = seededRandom('database');
  const pick = () => 'abcdefgh'[Math.floor(random() * 8)]!;
  const content = () =>
    `${random() < 0.7 ? pick() : ''}${random() < 0.4 ? pick() : ''}${Math.floor(random() * 2)}#${random()}`;
  const texts = Object.fromEntries([...'abcdefgh'].map((file) => [file, content()]));
  const { database, db, code, edit } = open(texts);
  const { linked, closure } = linking(code);
  // An object that reads a value that reads objects, some of which it holds itself.
  const report = query('report', (inner, file: string) => [inner.get(linked, file).code, inner.get(closure, file)]);
  for (let turn = 0; turn < 3000; turn++) {
    edit(pick(), content());
    for (const file of [pick(), pick()]) {
      const fresh = open(texts);
      expect(db.get(report, file)[1]).toBe(fresh.db.get(linking(fresh.code).closure, file));
    }
    if (random() < 0.5) database.sweep();
  }
});

test('a value may be read by an object that it reads', () => {
  const { db, code, edit } = open({ a: 'x', b: 'y' });
  const holder: Query<void, { late(): string }> = query('holder', (inner) => ({ late: () => inner.get(value) }));
  const value = query('value', (inner) => (inner.get(holder), inner.get(code, 'a')), SAME_VALUE);
  expect(db.get(holder).late()).toBe('x');
  edit('b', 'z');
  expect(db.get(holder).late()).toBe('x');
  edit('a', 'w');
  expect(db.get(holder).late()).toBe('w');
});

test('cancelled work keeps its finished parts, and nothing else', () => {
  const { db, runs, code } = open({ a: 'x', b: 'y' });
  const long = pausingQuery('long', function* (inner, _: string) {
    const first = inner.get(code, 'a');
    yield;
    return first + inner.get(code, 'b');
  });
  const work = db.wait(long, 'one');
  work.next();
  work.return('');
  expect(db.get(long, 'one')).toBe('xy');
  expect(runs).toEqual(['long one', 'code a', 'long one', 'code b']);
});

test('a query that caught an exception runs again once the cause is gone', () => {
  const { db, code, edit } = open({ a: '{' });
  const parsed = query('parsed', (inner, file: string) => JSON.parse(inner.get(code, file)), SAME_VALUE);
  const lenient = query('lenient', (inner, file: string) => {
    try {
      return inner.get(parsed, file);
    } catch {
      return 'broken';
    }
  });
  expect(db.get(lenient, 'a')).toBe('broken');
  edit('a', '1');
  expect(db.get(lenient, 'a')).toBe(1);
  edit('a', '[');
  expect(db.get(lenient, 'a')).toBe('broken');
});

test('a query that needs itself says so', () => {
  const endless: Query<void, number> = query('endless', (db) => db.get(endless));
  expect(() => new Database().root.get(endless)).toThrow("the query 'endless' needs its own result");
});

test('forgets what is no longer asked for', () => {
  const { database, db, code, edit } = open({});
  const sizes = Array.from({ length: 100 }, (_, turn) => {
    edit(`${turn}`, 'x');
    db.get(code, `${turn}`);
    database.sweep();
    return database.size;
  });
  expect(sizes[99]).toBe(sizes[20]);
});
