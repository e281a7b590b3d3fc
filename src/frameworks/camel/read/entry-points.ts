import { finish } from '../../../db/query';
import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import { outermostSearch } from '../../shared/jvm/outermost';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import { PACKAGE } from '../names';
import { Explorer } from './explorer';

const USES_API: CodeQuestion = [
  { constructs: ['*Main', '*CamelContext', '*Registry'] },
  { calls: ['bind', 'addRoutes', 'getRegistry'] },
  { calls: { name: 'put', on: 'registry' } },
];

/** The members that make contexts or fill registries, each run alone. */
export const entryPointsOf = outermostSearch(
  'Camel entry point',
  (java) => java.index.codeWhere(USES_API, java.classesIn(java.index.filesUsing(PACKAGE))),
  (java, code, entered) => {
    const explorer = new Explorer(java);
    const { applications, bound } = explorer.explore(code, entered);
    return {
      isReported: applications.length > 0 || explorer.notices.length > 0,
      usesUnseenContext: explorer.unseenOnes().length > 0,
      loaded: explorer.loaded(),
      bindingFiles: [...new Set(bound.flatMap(({ bean }) => bean.span?.file ?? []))],
    };
  },
);

/** The entry points that run code of some source sets which binds a bean. */
export const entryPointsBinding = scopedSearch('Camel binders', (java, isInScope) =>
  finish(entryPointsOf(java))
    .filter(({ summary }) => summary.bindingFiles.some(isInScope))
    .map(({ code }) => code),
);
