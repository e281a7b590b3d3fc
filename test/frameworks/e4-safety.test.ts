import { expect, it } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package app;
import javax.inject.*; import lib.Plugins; import org.eclipse.e4.core.contexts.*;
interface Store {} class Clock {} class Part { @Inject Store store; }
`;
const main = (body: string) => `class Main {
  static void descend(IEclipseContext c) { c.set("depth", 1); descend(c); }
  public static void main(String[] args) { IEclipseContext c = EclipseContextFactory.create(); ${body} ContextInjectionFactory.make(Part.class, c); }
}`;
const model = (content: string) =>
  `<Application><children contributionURI="bundleclass://app/app.Part"/>${content}</Application>`;

async function read(source: string, others: Record<string, string> = {}) {
  const analysis = await analyzeFiles({ 'src/app/App.java': `${HEADER}${source}\n`, ...others });
  const verdicts = analysis.findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code, omission }) => `${severity} ${omission ?? code}`);
  return { verdicts: verdicts.sort(), report: JSON.stringify(graphReport(analysis)) };
}

it.each([
  ['c.set("view." + Plugins.id(), Plugins.make());', 'error'],
  ['c.set(Plugins.id(), new Clock());', 'error'],
  ['c.set("app." + Plugins.id(), Plugins.make());', 'warning'],
  ['c.set(Plugins.id(), new Clock()); c.set(Plugins.id(), new Store() {});', 'warning'],
])('doubts only the keys that a computed one could be: %s', async (body, severity) => {
  expect((await read(main(body))).verdicts).toEqual([`${severity} missing-binding`]);
});

it.each([
  [{ 'Application.e4xmi': model('<tags>a<CANARY:b/></tags>') }, ['warning input', 'warning missing-binding']],
  [
    { 'Application.e4xmi': model('\n<<<<<<< HEAD\n=======\n>>>>>>> topic\n') },
    ['warning input', 'warning missing-binding'],
  ],
  [
    {
      'Application.e4xmi': model(''),
      'OSGI-INF/store.xml': '<component><!-- <service><provide interface="app.Store"/>',
    },
    ['warning input'],
  ],
])('reports a malformed descriptor, and doubts only the keys in it: %j', async (files, expected) => {
  const { verdicts, report } = await read('', files);
  expect(verdicts).toEqual(expected);
  expect(report).not.toContain('CANARY');
});

it('warns once where a budget runs out', async () => {
  expect((await read(main('c.set(Store.class, new Store() {}); descend(c); descend(c);'))).verdicts).toEqual([
    'warning budget',
  ]);
});

it('exports no value of a context or of the model', async () => {
  const { report } = await read(main('c.set("password", "CANARY"); c.set(Store.class.getName(), "CANARY");'), {
    'Application.e4xmi': model('<properties key="token" value="CANARY"/>'),
  });
  expect(report).toContain('password');
  expect(report).not.toContain('CANARY');
});
