import type { JavaFramework } from '../framework';

export const e4: JavaFramework = {
  name: 'Eclipse e4',
  language: 'java',
  trigger: /org\.eclipse\.e4/,
  read: () => [],
};
