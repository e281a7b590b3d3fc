import type { JavaFramework } from '../framework';

export const guice: JavaFramework = {
  name: 'Guice',
  language: 'java',
  trigger: /com\.google\.inject/,
  read: () => [],
};
