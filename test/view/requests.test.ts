import { describe, expect, test } from 'vitest';
import { exportFileName, parseViewMessage } from '../../src/ide/graph/protocol';
import { answerGraphRequest } from '../../src/ide/graph/service';
import { application, shop } from './support/samples';
import { analysisOf, Sketch } from './support/sketch';

describe('a graph request', () => {
  const tests = new Sketch('ShopTest', 'test');
  tests.bind('FakeGateway');
  const root = { uri: 'file:///home/my%20shop', name: 'shop', analysis: analysisOf(tests, shop(), application(100)) };
  const at = (file: string, line: number): { uri: string; line: number; column: number } => ({
    uri: `${root.uri}/${file}`,
    line,
    column: 1,
  });

  test('gets the largest application, unless it names a container that exists', () => {
    expect(answerGraphRequest([root], {}).containers.map(({ name, faults }) => [name, faults])).toEqual([
      ['Application100', 1],
      ['Shop', 2],
      ['ShopTest', 0],
    ]);
    expect(answerGraphRequest([root], { container: 'sketch:Shop' }).graph?.name).toBe('Shop');
    expect(answerGraphRequest([root], { container: 'gone' }).graph?.name).toBe('Application100');
  });

  test('with a cursor gets what is injected there, else the class around it', () => {
    expect(answerGraphRequest([root], { cursor: at('src/Checkout.java', 3) }).focus).toBe(
      'class src/CardGateway.java#CardGateway in OrderModule/PaymentModule',
    );
    expect(answerGraphRequest([root], { cursor: at('src/Checkout.java', 40) }).focus).toBe(
      'class src/Checkout.java#Checkout in OrderModule',
    );
    expect(answerGraphRequest([root], { cursor: at('src/FakeGateway.java', 1) }).graph?.name).toBe('ShopTest');
    expect(answerGraphRequest([root], { cursor: at('README.md', 1) }).focus).toBeUndefined();
  });

  test('tells the same container in two folders apart', () => {
    const other = { ...root, uri: 'file:///home/copy', name: 'copy' };
    const { containers } = answerGraphRequest([root, other], {});
    expect(new Set(containers.map(({ id }) => id)).size).toBe(6);
    expect(answerGraphRequest([root, other], { container: containers[1]!.id }).root).toBe(other.uri);
  });

  test('on an empty workspace gets no graph', () => {
    expect(answerGraphRequest([], {})).toEqual({ containers: [], fileCount: 0 });
  });
});

describe('a message from the view', () => {
  const open = { type: 'open', file: 'a.ts', line: 1, column: 1, takeFocus: true };

  test('keeps only its known fields', () => {
    expect(parseViewMessage({ ...open, command: 'x' })).toEqual(open);
  });

  test.each([
    null,
    'load',
    { type: 'run' },
    { type: 'load', container: 1 },
    { ...open, line: 0 },
    { ...open, column: 1.5 },
    { ...open, file: ['a.ts'] },
    { type: 'save', format: 'exe', content: '' },
    { type: 'save', format: 'svg' },
  ])('is dropped if it is %j', (message) => {
    expect(parseViewMessage(message)).toBeUndefined();
  });
});

test("an export's file name holds no path", () => {
  expect(exportFileName('../App<Main>', 'mermaid')).toBe('App-Main.mmd');
  expect(exportFileName('..', 'svg')).toBe('graph.svg');
});
