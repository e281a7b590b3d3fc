import type { Report } from '../../../../graph/wiring';
import { explainFailure } from '../../explain/messages';
import type { Application } from '../application';
import { wrongExports, wrongImports } from './modules';
import type { Fault } from '.';

/** A test that cannot start is told so once, in its own file: the production code that it uses is not at fault. */
export function failingTest(application: Application): Report | undefined {
  const { tree, span, bootstrap, isOfTestSources } = application;
  if (!isOfTestSources || bootstrap?.toleratesFailure) return undefined;
  const illegal = tree.nodes.flatMap((node) => [
    ...wrongImports(application, node),
    ...wrongExports(application, node),
  ]);
  const fault = illegal.find(({ demand }) => demand === 'certain') ?? firstFailure(application);
  if (!fault) return undefined;
  const { code, key, message, notes = [], fixes } = fault;
  const place = { text: 'It fails here.', span: fault.span };
  return {
    code,
    severity: 'info',
    span,
    key,
    message: `This test fails at start: ${message}`,
    notes: [place, ...notes],
    fixes,
  };
}

function firstFailure(application: Application): Fault | undefined {
  for (const consumer of application.bindings.filter(
    (binding) => !binding.conditions && application.isChecked(binding),
  )) {
    for (const { need, verdict } of application.edgesOf(consumer)) {
      if (verdict.kind === 'found' || verdict.kind === 'unknown' || verdict.demand) continue;
      if (need.isUncertain || need.conditions?.length || (need.lookup && consumer.role !== 'entry')) continue;
      const { code, explain } = explainFailure(application, verdict, need, consumer);
      return { ...explain(), code, span: need.span, key: need.key.label, demand: 'certain' };
    }
  }
  return undefined;
}
