import type { TypeScriptFramework } from '../framework';
import { readContainers } from './containers';

export const nest: TypeScriptFramework = {
  name: 'NestJS',
  language: 'typescript',
  trigger: /@nestjs\//,
  read: readContainers,
};
