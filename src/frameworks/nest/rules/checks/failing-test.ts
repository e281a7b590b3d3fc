import type { Report } from '../../../../graph/wiring';
import { uniqueBy } from '../../../../model/collections';
import { explainFailingTest, explainLoopInTest, type TestFault } from '../../explain/failing-test';
import { explainFailure } from '../../explain/messages';
import type { Application } from '../application';
import { fatalCycles } from '../cycles';
import type { NestBinding } from '../modules';
import type { NestGraph } from '../wiring';
import { unusableEntries, wrongExports, wrongImports } from './modules';

/** A test that cannot start is told so once, in its own file: the production code that it uses is not at fault. */
export function failingTest(application: Application, graph: NestGraph): Report[] {
  const { bootstrap, isOfTestSources, tree } = application;
  if (!isOfTestSources || !bootstrap || bootstrap.toleratesFailure) return [];
  const [first, ...others] = [
    ...illegalEntries(application),
    ...failedNeeds(application),
    ...loops(application, graph),
  ];
  if (!first) return [];
  // A helper may build the module of what each test lists.
  const { metadata } = tree.root.definition;
  const isPassedOn = bootstrap.isTest && bootstrap.span.file !== bootstrap.entry && metadata?.file === bootstrap.entry;
  const span = isPassedOn ? metadata : application.span;
  return [
    { code: first.code, severity: 'warning', span, key: first.key, ...explainFailingTest(application, first, others) },
  ];
}

function illegalEntries(application: Application): TestFault[] {
  const faults = application.tree.nodes
    .flatMap((node) => [unusableEntries, wrongImports, wrongExports].flatMap((check) => check(application, node)))
    .filter(({ demand }) => demand === 'certain');
  if (faults.length === 0 || application.replacements?.affects()) return [];
  return faults.map((fault) => ({ ...fault, explain: () => fault }));
}

function failedNeeds(application: Application): TestFault[] {
  const faults = application.bindings
    .filter((binding) => isSurelyBuilt(application, binding))
    .flatMap((consumer) =>
      application.edgesOf(consumer).flatMap(({ need, verdict }): TestFault[] => {
        if (verdict.kind === 'found' || verdict.kind === 'unknown' || verdict.demand) return [];
        if (need.isUncertain || need.conditions?.length || (need.lookup && consumer.role !== 'entry')) return [];
        const lacking = verdict.kind === 'missing' ? { need, consumer } : undefined;
        return [
          { ...explainFailure(application, verdict, need, consumer), span: need.span, key: need.key.label, lacking },
        ];
      }),
    );
  // Lookups are made only once the module is built.
  const isLookup = ({ lacking }: TestFault): number => Number(lacking?.need.lookup !== undefined);
  return uniqueBy(
    faults.sort((a, b) => isLookup(a) - isLookup(b)),
    ({ key }) => key,
  );
}

function loops(application: Application, graph: NestGraph): TestFault[] {
  const { bootstrap, replacements } = application;
  // Nest asks the mocker for whatever it fails to build.
  if (bootstrap?.mocker) return [];
  return fatalCycles(application, graph)
    .filter(
      ({ demand, edges }) =>
        !demand &&
        edges.every(
          ({ consumer, point }) =>
            isSurelyBuilt(application, consumer) && !point.conditions?.length && !replacements?.affects(consumer),
        ),
    )
    .flatMap((loop): TestFault[] => {
      const span = loop.edges[0]?.point.span;
      return span ? [{ code: 'dependency-cycle', span, explain: () => explainLoopInTest(application, loop) }] : [];
    });
}

function isSurelyBuilt(application: Application, binding: NestBinding): boolean {
  return !binding.conditions && application.isChecked(binding);
}
