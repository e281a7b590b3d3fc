import type { JavaFramework } from '../framework';

export const spring: JavaFramework = {
  name: 'Spring',
  language: 'java',
  trigger: /org\.springframework/,
  read: () => [],
};
