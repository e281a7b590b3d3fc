import type { JavaFramework } from '../framework';

export const camel: JavaFramework = {
  name: 'Camel',
  language: 'java',
  trigger: /org\.apache\.camel/,
  read: () => [],
};
