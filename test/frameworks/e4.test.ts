import { describe, expect, it } from 'vitest';
import { providersOf } from '../../src/graph/paths';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `package app;
import javax.annotation.PostConstruct; import javax.inject.*; import lib.Plugins; import lib.Viewer;
import org.eclipse.e4.core.contexts.*; import org.eclipse.e4.core.di.annotations.*; import org.eclipse.e4.core.di.extensions.Preference;
import org.eclipse.e4.ui.services.IServiceConstants; import org.eclipse.swt.widgets.Composite; import org.osgi.service.component.annotations.Component;
interface Store {} class DiskStore implements Store {}
`;
const MODEL = {
  'Application.e4xmi':
    '<Application><children contributionURI="bundleclass://app/app.Part"/><variables>mode</variables></Application>',
};
const PART = 'class Part { @Inject Store store; }';
const main = (body: string) =>
  `${PART} class Main { public static void main(String[] args) { IEclipseContext c = EclipseContextFactory.create(); ${body} } }`;
const MAKE = 'ContextInjectionFactory.make(Part.class, c);';

async function read(source: string, others: Record<string, string> = {}) {
  const { graphs, findings } = await analyzeFiles({ 'src/app/App.java': `${HEADER}${source}\n`, ...others });
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  return {
    graphs,
    reported,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
    answers: graphs.flatMap((graph) =>
      [...injectionsOf(graph)]
        .filter(({ point }) => point.via !== 'lookup')
        .map(
          (injection) =>
            `${injection.point.name} ${
              providersOf(graph, injection)
                .map(({ name }) => name)
                .join() || injection.answer.status
            }`,
        ),
    ),
  };
}

describe('contexts that the program makes', () => {
  it('says that a creatable class does not serve its interface', async () => {
    const { reported } = await read(`@Creatable class CloudStore implements Store {} ${main(MAKE)}`);
    expect(reported[0]?.notes?.map(({ text }) => text)).toEqual([
      'CloudStore is @Creatable, but that serves only CloudStore itself, never a supertype.',
    ]);
  });

  it('takes a value that one branch sets', async () => {
    const { verdicts, answers } = await read(main(`if (args.length > 0) c.set(Store.class, new DiskStore()); ${MAKE}`));
    expect([verdicts, answers]).toEqual([[], ['store DiskStore']]);
  });

  it.each([
    ['a library was given the context', `Plugins.fill(c); ${MAKE}`],
    ['a key is computed', `c.set(args[0], Plugins.make()); ${MAKE}`],
    ['the failure is caught', `try { ${MAKE} } catch (RuntimeException e) {}`],
  ])('only warns where %s', async (_, body) => {
    expect((await read(main(body))).verdicts).toEqual(['warning missing-binding']);
  });

  it('warns of a handler that is silently not run', async () => {
    const { verdicts } = await read(
      `class Save { @Execute void run(Store s) {} } ${main('ContextInjectionFactory.invoke(new Save(), Execute.class, c, null);')}`,
    );
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('does not call a key missing that another method may have set in the same context', async () => {
    const { verdicts, answers } =
      await read(`${PART} class Shell { final IEclipseContext c = EclipseContextFactory.create();
      void fill() { c.set(Store.class, new DiskStore()); } void open() { ${MAKE} } }`);
    expect([verdicts, answers]).toEqual([[], ['store unknown']]);
  });
});

describe('the workbench', () => {
  it('warns of a workspace key that nothing supplies', async () => {
    expect((await read(PART, MODEL)).verdicts).toEqual(['warning missing-binding']);
  });

  it('knows its own services, names, suppliers and variables, and no other library key', async () => {
    const { verdicts, answers } = await read(
      `class Part { @Inject Composite parent; @Inject @Preference String size; @Inject @Named("mode") String mode;
      @Inject Viewer viewer; @Execute void run(@Named(IServiceConstants.ACTIVE_SELECTION) Store selected) {} }`,
      MODEL,
    );
    expect(verdicts).toEqual([]);
    expect(answers).toEqual([
      'parent Composite',
      'size @Preference',
      'mode "mode"',
      'viewer unknown',
      'selected org.eclipse.e4.ui.services.IServiceConstants.ACTIVE_SELECTION',
    ]);
  });

  it.each<[string, string, Record<string, string>?]>([
    [
      'an add-on',
      'class Addon { @PostConstruct void go(IEclipseContext c) { c.set(Store.class, ContextInjectionFactory.make(DiskStore.class, c)); } }',
    ],
    [
      'a registered service',
      'class Activator { void start(org.osgi.framework.BundleContext b) { b.registerService(Store.class, new DiskStore(), null); } }',
    ],
    [
      'a component file',
      '',
      {
        'OSGI-INF/store.xml':
          '<component><implementation class="app.DiskStore"/><service><provide interface="app.Store"/></service></component>',
      },
    ],
    [
      'a context function component',
      `@Component(service = IContextFunction.class, property = "service.context.key=app.Store")
      class Maker extends ContextFunction { public Object compute(IEclipseContext c, String key) { return ContextInjectionFactory.make(DiskStore.class, c); } }`,
    ],
    [
      'an extension that code reads',
      'class Loader { void load(IEclipseContext c, Class<Object> key, Object value) { c.set(key, value); } }',
      {
        'plugin.xml':
          '<plugin><extension point="app.services"><service class="app.DiskStore" as="app.Store"/></extension></plugin>',
      },
    ],
  ])('is served by %s', async (_, source, files) => {
    const { verdicts, answers } = await read(`${PART} ${source}`, { ...MODEL, ...files });
    expect(verdicts).toEqual([]);
    expect(answers).toContain('store DiskStore');
  });

  it('lets a key that is the class of an object serve the classes that code makes, and no other', async () => {
    const { answers } = await read(
      `class Order {} class Ledger {} class Part { @Inject Order order; @Inject Ledger ledger; @Inject Store store; }
      class Opener { Object order = new Order(); void open(IEclipseContext c, Object given) { c.set(given.getClass().getName(), given); } }`,
      MODEL,
    );
    expect(answers).toEqual(['order Order', 'ledger missing', 'store missing']);
  });

  it('finds what a listener sets, in code that it does not follow', async () => {
    const { answers } = await read(
      `${PART} class Widgets { static void onClick(Runnable listener) {} }
      class View { IEclipseContext context; void build() { Widgets.onClick(() -> context.set(Store.class, new DiskStore())); } }`,
      MODEL,
    );
    expect(answers).toEqual(['store DiskStore']);
  });

  it('is not served by tests', async () => {
    const test = `${HEADER.split('\ninterface')[0]} class Fixture { void fill(IEclipseContext c) { c.set(Store.class, null); } }\n`;
    const { verdicts } = await read(PART, { ...MODEL, 'src/test/java/app/Fixture.java': test });
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('shows the open ends of classes with no application, and reports none', async () => {
    const { graphs, verdicts, answers } = await read(PART);
    expect([graphs.map(({ container }) => container.role), verdicts, answers]).toEqual([
      ['library'],
      [],
      ['store missing'],
    ]);
  });
});
