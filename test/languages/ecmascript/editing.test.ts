import { describe, expect, it } from 'vitest';
import { TypeScriptEditing } from '../../../src/languages/ecmascript/editing';
import * as manipulation from '../../../src/languages/ecmascript/editing/manipulation';
import type { TextEdit } from '../../../src/model/finding';

const MAIN = 'src/main.ts';
const STORE = { name: 'Store', file: 'src/data/store.ts' };

function project(main: string, others: Record<string, string> = {}) {
  const files: Record<string, string> = { [MAIN]: main, [STORE.file]: 'export class Store {}', ...others };
  return {
    editing: new TypeScriptEditing({
      text: (file) => files[file],
      rangeOf: (span) => ({ ...span, inText: true }),
      originOf: () => undefined,
      manipulation: () => manipulation,
    }),
    at: (text: string) => ({ file: MAIN, start: main.indexOf(text), end: main.indexOf(text) + text.length }),
    apply: (edits: readonly TextEdit[] | undefined, file = MAIN) =>
      edits!
        .filter(({ span }) => span.file === file)
        .sort((a, b) => b.span.start - a.span.start)
        .reduce(
          (text, { span, text: added }) => text.slice(0, span.start) + added + text.slice(span.end),
          files[file]!,
        ),
  };
}

describe('imports', () => {
  it.each([
    [
      'follows quotes, semicolons and suffixes',
      'import {a} from "./a.js"\r\n',
      'import {a} from "./a.js"\r\nimport {Store} from "./data/store.js"\r\n',
      'Store',
    ],
    ['extends an import', "import { A } from './data/store';", "import { A, Store } from './data/store';", 'Store'],
    [
      'makes a type import a value',
      "import type { Store } from './data/store';",
      "import { Store } from './data/store';",
      'Store',
    ],
    [
      'keeps a local name',
      "import { type Store as S } from './data/store';",
      "import { Store as S } from './data/store';",
      'S',
    ],
    [
      'uses a namespace',
      "import * as data from './data/store';",
      "import * as data from './data/store';",
      'data.Store',
    ],
    [
      'avoids a taken name',
      'class Store {}',
      "import { Store as Store2 } from './data/store';\n\nclass Store {}",
      'Store2',
    ],
  ])('%s', (_, before, after, name) => {
    const { editing, apply } = project(before);
    const { names, edits } = editing.imports(MAIN, [STORE]);
    expect([apply(edits), ...names]).toEqual([after, name]);
  });

  it('joins names of one package, and imports a default export', () => {
    const { editing, apply } = project('run();', {
      [STORE.file]: 'export default class Store {}',
      'tsconfig.json': '{"module": "NodeNext"}',
    });
    const { edits } = editing.imports(MAIN, [{ name: 'a', package: 'p' }, STORE, { name: 'b', package: 'p' }]);
    expect(apply(edits)).toBe("import Store from './data/store.js';\nimport { a, b } from 'p';\n\nrun();");
  });

  it.each(['const Store = 1;', 'abstract class Store {}', 'async function Store() {}', 'enum Store {}'])(
    'exports %s',
    (code) => {
      const { editing, apply } = project('', { [STORE.file]: `/** Doc. */\n${code}` });
      expect(apply(editing.imports(MAIN, [STORE]).edits, STORE.file)).toBe(`/** Doc. */\nexport ${code}`);
    },
  );

  it('exports what its file keeps to itself', () => {
    const { editing, apply } = project('', { [STORE.file]: '@injectable()\nclass Store {}' });
    expect(apply(editing.imports(MAIN, [STORE]).edits, STORE.file)).toBe('@injectable()\nexport class Store {}');
  });
});

describe('lists', () => {
  it.each([
    ['@M({ providers: [A] })', '@M({ providers: [A, B] })'],
    ['@M({ providers: [\n  A, // first\n] })', '@M({ providers: [\n  A, // first\n  B,\n] })'],
    ['@M({ providers: [\n\tA // first\n] })', '@M({ providers: [\n\tA, // first\n\tB\n] })'],
    ['@M({\n  imports: [],\n})', '@M({\n  imports: [],\n  providers: [B],\n})'],
    ['@M({ providers: [\n  A,\n  // Old,\n] })', '@M({ providers: [\n  A,\n  B,\n  // Old,\n] })'],
    ['@M(/* none */)', '@M(/* none */{ providers: [B] })'],
    ['@M({})', '@M({ providers: [B] })'],
    ['@M()', '@M({ providers: [B] })'],
    ['@M({ providers })', '@M({ providers: [...providers, B] })'],
    ['@M({ providers: ALL })', '@M({ providers: [...ALL, B] })'],
  ])('adds to %j', (before, after) => {
    const { editing, at, apply } = project(`${before} class C {}`);
    expect(apply(editing.addToArrayProperty(at(before), 'providers', 'B'))).toBe(`${after} class C {}`);
  });

  it('does not hide a property that a spread may bring', () => {
    const { editing, at } = project('f({ ...base })');
    expect(editing.addToArrayProperty(at('{ ...base }'), 'providers', 'B')).toBeUndefined();
  });

  it('adds an element and a property', () => {
    const { editing, at, apply } = project('f([], { a: 1 })');
    expect(apply([...editing.addElement(at('[]'), 'A')!, ...editing.addProperty(at('a: 1'), 'b', '2')!])).toBe(
      'f([A], { a: 1, b: 2 })',
    );
  });
});

describe('decorators, statements and expressions', () => {
  it('decorates a class on its own line and a parameter in line', () => {
    const { editing, at, apply } = project('/** Doc. */\nexport class Desk {\n  constructor(readonly store: S) {}\n}');
    expect(apply([...editing.addDecorator(at('Desk'), '@a()')!, ...editing.addDecorator(at('store'), '@b()')!])).toBe(
      '/** Doc. */\n@a()\nexport class Desk {\n  constructor(@b() readonly store: S) {}\n}',
    );
  });

  it.each([
    ['m(() => {\n    a(); // why\n});', 'm(() => {\n    a(); // why\n    b();\n});'],
    ['c()\nif (x) a()\n', 'c()\nif (x) a()\nb()\n'],
    ['{\r\n\tm(() => /* why */ a());\r\n}', '{\r\n\tm(() => /* why */ {\r\n\t\ta();\r\n\t\tb();\r\n\t});\r\n}'],
    ['m(() => a());', 'm(() => {\n  a();\n  b();\n});'],
  ])('adds a statement to %j', (before, after) => {
    const { editing, at, apply } = project(before);
    expect(apply(editing.addStatementAfter(at('a()'), 'b()'))).toBe(after);
  });

  it('adds a statement before another, and wraps an expression', () => {
    const { editing, at, apply } = project('get(A);');
    expect(
      apply([...editing.addStatementBefore(at('get'), 'b()')!, ...editing.wrap(at('A'), 'delay(() => ', ')')]),
    ).toBe('b();\nget(delay(() => A));');
  });

  it.each([
    ['class C {\r\n\t@b()\r\n\tx: X;\r\n}', 'class C {\r\n\t@a()\r\n\t@b()\r\n\tx: X;\r\n}'],
    ['class C {\n  @b() x: X;\n}', 'class C {\n  @a() @b() x: X;\n}'],
    ['class C {\n   x: X;\n}', 'class C {\n   @a()\n   x: X;\n}'],
    ['class C { constructor(x: X) {} }\nf(', 'class C { constructor(@a() x: X) {} }\nf('],
  ])('decorates in %j by one insertion', (before, after) => {
    const { editing, at, apply } = project(before);
    const edits = editing.addDecorator(at('x: X'), '@a()')!;
    expect([apply(edits), edits.map(({ span }) => span.end - span.start)]).toEqual([after, [0]]);
  });

  it('escapes a string', () => {
    expect(project('').editing.quote(MAIN, 'it\'s "so"')).toBe("'it\\'s \"so\"'");
  });
});
