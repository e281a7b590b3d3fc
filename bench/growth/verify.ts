import type { CheckReport } from '../../src/ide/report';
import { ABSENT, type Plan } from './plan';
import type { Recipe } from './recipe';

/** What shows that a generated project was not analyzed in full. A figure counts only if there is nothing. */
export function shortcomingsOf(recipe: Recipe, plan: Plan, { summary, diagnostics }: CheckReport): string[] {
  const { library, applications, tests } = plan;
  const containers = applications.length + (recipe.testsShareContainer ? Math.min(tests.length, 1) : tests.length);
  const services = [...library, ...applications.flatMap(({ own }) => own)].flatMap((feature) => feature.services);
  const points = services.flatMap(({ needs }) => needs).filter((key) => key !== ABSENT).length + tests.length - 1;
  const isPlanted = ({ code, message }: CheckReport['diagnostics'][number]) =>
    code === 'missing-binding' && message.toLowerCase().includes(ABSENT.toLowerCase());
  const { resolved, unknown } = summary.injections;
  return [
    summary.containers < containers && `${summary.containers} of ${containers} containers were found`,
    resolved < points && `${resolved} of ${points} points are resolved`,
    unknown > 0 && `${unknown} points are unknown`,
    !diagnostics.some(isPlanted) && 'the planted fault is not reported',
    ...diagnostics.filter((one) => !isPlanted(one)).map(({ code, file, message }) => `${file}: ${code}: ${message}`),
  ].filter((text) => text !== false);
}
