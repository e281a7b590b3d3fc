import type { Advice, FatalCycle } from '../../../graph/wiring';
import { mapDefined } from '../../../model/collections';
import type { FindingCode } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { NestBinding } from '../rules/modules';
import type { Point } from '../rules/wiring';
import { Fixes } from './fixes';
import { explainCycle } from './messages';
import { mockProvider } from './mocks';

/** How many more missing tokens a message names. */
const NAME_LIMIT = 5;

/** One reason why a test fails. */
export interface TestFault {
  readonly code: FindingCode;
  readonly span: Span;
  readonly key?: string;
  readonly explain: () => Advice;
  /** Set if a provider is missing. */
  readonly lacking?: { readonly need: Need; readonly consumer: NestBinding };
}

export function explainFailingTest(application: Application, first: TestFault, others: readonly TestFault[]): Advice {
  const { message, notes = [], fixes } = first.explain();
  const more = mapDefined(others, ({ lacking }) => lacking);
  const names = more.slice(0, NAME_LIMIT).map(({ need }) => need.key.label);
  if (more.length > NAME_LIMIT) names.push(`${more.length - NAME_LIMIT} more`);
  const rest = names.length > 0 ? ` It also lacks ${new Intl.ListFormat('en-GB').format(names)}.` : '';
  const { root } = application.tree;
  // What the root provides, the modules that it imports cannot see.
  const mockable = (first.lacking ? [first.lacking, ...more] : []).filter(({ consumer }) => consumer.host === root);
  return {
    message: `This test fails${first.lacking?.need.lookup ? '' : ' at start'}: ${message}${rest}`,
    notes: [
      { text: 'It fails here.', span: first.span },
      ...notes,
      ...more.map(({ need, consumer }) => ({ text: `${consumer.name} needs ${need.key.label}.`, span: need.span })),
    ],
    fixes: () => {
      const mocks = mapDefined(mockable, ({ need }) => {
        const provider = mockProvider(application, need);
        return provider && { label: need.key.label, provider };
      });
      const canMock = application.bootstrap?.isTest === true && mockable[0] === first.lacking;
      return [...(canMock ? new Fixes(application).addMocks(mocks) : []), ...(fixes?.() ?? [])];
    },
  };
}

export function explainLoopInTest(application: Application, loop: FatalCycle<NestBinding, Point>): Advice {
  const names = loop.edges.map(({ consumer }) => consumer.name);
  const way = [...names, names[0]].join(' -> ');
  return {
    message: `${names[0]} needs itself, which NestJS cannot build: ${way}.`,
    ...explainCycle(application, loop),
  };
}
