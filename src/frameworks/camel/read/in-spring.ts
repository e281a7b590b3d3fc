import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { lazy } from '../../../model/collections';
import type { CheckedGraph } from '../../../model/graph';
import { type Span, contains } from '../../../model/span';
import type { Binding } from '../../../model/wiring';
import { DEFAULT_ROUTE_FILES } from './camel-main';
import { type Application, type Bean, moduleOfFile, nameKey, newApplication } from '../model';
import { PACKAGE, ROUTE_BUILDER_CLASS, inherits } from '../names';
import { scanPackages } from './package-scan';
import { postProcess } from './post-processing';
import type { Explorer } from './explorer';
import type { RouteFiles, Step } from './route-files';

const ROUTES_BUILDER = /^org\.apache\.camel\..*Routes?Builder$/;
const ANY_BUILDER = /^org\.apache\.camel\..*Builder$/;

/** The contexts that Spring makes: one for each `camelContext` element, and one for each application that has Camel's starter. */
export function readSpringApplications(explorer: Explorer, graphs: readonly CheckedGraph[]): Application[] {
  const {
    files,
    java: { workspace },
  } = explorer;
  const hosts = new Set<CheckedGraph>();
  const fromXml = graphs.flatMap((graph) => {
    const own = new Set([graph.container, ...graph.nodes.keys()].flatMap(({ span }) => span?.file ?? []));
    const markup = [...own].filter((file) => file.endsWith('.xml'));
    const elements = files
      .of(new Set(markup.map((file) => workspace.sourceSetOf(file))))
      .filter((file) => own.has(file))
      .flatMap((file) => contextsIn(files, file));
    if (elements.length > 0) hosts.add(graph);
    return elements.map((element) => readXmlContext(explorer, element, graph));
  });
  const fromStarter = graphs
    .filter((graph) => !hosts.has(graph) && graph.container.role === 'application')
    .flatMap((graph) => {
      const sourceSet = workspace.sourceSetOf(graph.container.span?.file ?? '');
      if (
        !sourceSet.libraries.some(
          ({ name }) => name.startsWith(PACKAGE) && /-starter$|spring-boot|spring-javaconfig/.test(name),
        )
      )
        return [];
      const application = hostedBy(explorer, graph, graph.container.id, graph.container.span as Span);
      application.registry.gaps.push({ reason: 'the starters of Camel add beans', span: graph.container.span });
      addBuilders(explorer, application, application.registry.beans);
      files.loadMatching(application, DEFAULT_ROUTE_FILES);
      return [application];
    });
  return [...fromXml, ...fromStarter];
}

export function readUnloadedFile(explorer: Explorer, file: string): Application[] {
  return contextsIn(explorer.files, file).map((element) => readXmlContext(explorer, element, undefined));
}

export function contextsIn(files: RouteFiles, file: string): Step[] {
  return files
    .stepsOf(file)
    .flatMap((root) => [root, ...root.children])
    .filter(({ name }) => name === 'camelContext');
}

function readXmlContext(explorer: Explorer, element: Step, graph: CheckedGraph | undefined): Application {
  const { files, java } = explorer;
  const { file } = element.span;
  const application = hostedBy(
    explorer,
    graph,
    `${file}#${element.options.get('id')?.value ?? ''} ${graph?.container.id ?? ''}`,
    element.span,
  );
  const { sourceSet, registry } = application;
  const descendants = element.children.flatMap((child) => [child, ...child.children]);
  const refs = (name: RegExp): string[] =>
    descendants.filter((step) => name.test(step.name)).flatMap(({ options }) => options.get('ref')?.value ?? []);
  files.load(application, [element], file);
  explorer.contextFiles.add(file);

  const shared = refs(/ContextRef$/);
  for (const other of shared.length > 0 ? files.of(sourceSet.visible) : []) {
    const steps = files
      .stepsOf(other)
      .flatMap(({ children }) => children)
      .filter(({ options }) => shared.includes(options.get('id')?.value ?? ''));
    if (steps.length > 0) files.load(application, steps, other);
  }
  const wanted = refs(/^routeBuilder$/);
  const takesAll = descendants.some(({ name }) => name === 'contextScan');
  addBuilders(
    explorer,
    application,
    registry.beans.filter(({ aliases }) => takesAll || aliases?.some((alias) => wanted.includes(alias))),
  );
  const packages = descendants.filter(({ name }) => name === 'package').flatMap(({ text }) => text?.value ?? []);
  const scanned = scanPackages(java, sourceSet, packages.filter(Boolean)).flatMap((one) => one.allClasses());
  explorer.run(sourceSet, element.span, [application], () =>
    scanned.forEach((declaration) => addBuilder(explorer, application, declaration)),
  );
  if (descendants.some(({ name }) => name === 'excludes' || name === 'includes')) application.demand = 'possible';
  return application;
}

function hostedBy({ java }: Explorer, graph: CheckedGraph | undefined, id: string, span: Span): Application {
  const name = `Camel in ${graph?.container.name ?? moduleOfFile(span.file).name}`;
  const sourceSet = java.workspace.sourceSetOf(graph?.container.span?.file ?? span.file);
  const role = graph?.container.role ?? 'library';
  const application = newApplication(id, name, sourceSet, {
    span,
    isInSpring: true,
    demand: role === 'application' ? 'certain' : 'possible',
  });
  const { beans, gaps } = application.registry;
  // What Spring does not know of a `camelContext` element is read here.
  gaps.push(
    ...(graph?.container.gaps.filter((gap) => gap.span?.file !== span.file || gap.span.start !== span.start) ?? []),
  );
  if (role === 'library') gaps.push({ reason: 'no code that was read loads this file', span });
  if (role === 'test') gaps.push({ reason: 'the graph of a test may leave out beans', span });
  for (const binding of graph?.nodes.keys() ?? []) if (binding.aliases?.length) beans.push(beanOf(java, binding));
  return application;
}

/** What the bean needs is in Spring's own graph. */
function beanOf(java: JavaProgram, binding: Binding): Bean {
  const { kind, name, span, definition, aliases = [], module, conditions, assumed, library } = binding;
  const type = lazy(() => typeOfBinding(java, binding));
  return {
    key: nameKey(aliases[0] ?? name),
    kind: kind === 'alias' || kind === 'collection' ? 'value' : kind,
    implicit: true,
    uses: [],
    name,
    span,
    definition,
    aliases,
    module,
    conditions,
    assumed,
    library,
    get type() {
      return type();
    },
  };
}

function classesAround(java: JavaProgram, span: Span | undefined): JavaClass[] {
  return span && java.isSource(span.file)
    ? java
        .fileAt(span.file)
        .allClasses()
        .filter((one) => contains(one.span, span))
    : [];
}

function typeOfBinding(java: JavaProgram, { kind, definition, span, key }: Binding): JavaClass | undefined {
  const place = definition ?? span;
  const owner = classesAround(java, place).at(-1);
  if (kind === 'class') return owner ?? classesAround(java, key.declaredAt).at(-1);
  const method = owner?.methods.find((one) => place && contains(one.span, place));
  return classOf(method?.returnType) ?? classesAround(java, key.declaredAt).at(-1);
}

/** Camel post-processes Spring's beans, and takes the route builders among them. */
function addBuilders(explorer: Explorer, application: Application, beans: readonly Bean[]): void {
  const { java, runtime } = explorer;
  for (const bean of beans) {
    const place = bean.definition ?? bean.span;
    if (!place || !java.isSource(place.file) || !inherits(bean.type, ANY_BUILDER)) continue;
    explorer.run(application.sourceSet, place, [application], () =>
      runtime.evaluator.under(bean.conditions ?? [], () => {
        const method = classesAround(java, place)
          .at(-1)
          ?.methods.find((one) => contains(one.span, place));
        if (method && inherits(bean.type, ROUTES_BUILDER))
          explorer.addRoutes(application, runtime.enter(method), place);
        else if (bean.type && !method) addBuilder(explorer, application, bean.type);
      }),
    );
  }
}

function addBuilder(explorer: Explorer, application: Application, declaration: JavaClass): void {
  if (declaration.isAbstract || !inherits(declaration, ROUTE_BUILDER_CLASS)) return;
  const builder = explorer.runtime.someObject(declaration);
  postProcess(explorer, application, builder);
  explorer.addRoutes(application, builder, declaration.nameSpan);
}
