import type { JavaFramework } from '../framework';

export const dagger: JavaFramework = {
  name: 'Dagger',
  language: 'java',
  trigger: /\bdagger\./,
  read: () => [],
};
