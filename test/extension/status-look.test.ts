import { expect, test } from 'vitest';
import { lookOf } from '../../src/extension/status-look';

const WHOLE = {
  errors: 0,
  warnings: 0,
  containers: 1,
  tally: { resolved: 3, missing: 0, unknown: 1 },
  incomplete: [],
  unread: [],
};

test('a whole analysis shows its share, and nothing without a container', () => {
  expect(lookOf(WHOLE)?.text).toBe('$(type-hierarchy) DI 75% resolved');
  expect(lookOf({ ...WHOLE, containers: 0 })).toBeUndefined();
});

test('errors and warnings lead, even where every point is resolved', () => {
  const resolved = { ...WHOLE, tally: { resolved: 4, missing: 0, unknown: 0 } };
  expect(lookOf({ ...resolved, errors: 1, warnings: 2 })).toMatchObject({
    text: '$(error) DI 1 error, 2 warnings',
    command: 'workbench.actions.view.problems',
  });
  expect(lookOf({ ...resolved, warnings: 1 })?.text).toBe('$(warning) DI 1 warning');
});

test('an incomplete one says so, and why', () => {
  expect(lookOf({ ...WHOLE, incomplete: ['A.java cannot be read.'] })).toMatchObject({
    text: '$(warning) DI 75% resolved, incomplete',
    tooltip: expect.stringContaining('Incomplete: A.java cannot be read.'),
  });
});

test('unread wiring is named even where no container was found', () => {
  expect(lookOf({ ...WHOLE, containers: 0, unread: ['uses Quarkus'] })).toMatchObject({
    text: expect.stringContaining('some wiring not read'),
    tooltip: 'Found no container.\nNot read: uses Quarkus.',
  });
});
