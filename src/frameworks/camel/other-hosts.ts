import { type Item, type Value, callWith, item } from '../../evaluator/values';
import type { JavaClass } from '../../languages/jvm/java-class';
import { findMethods } from '../../languages/jvm/runtime/dispatch';
import { CamelMain } from './camel-main';
import { type Application, newApplication } from './model';
import { PACKAGE, ROUTE_BUILDER_CLASS, inherits } from './names';
import { postProcess } from './post-processing';
import type { Reader } from './reader';

const TEST_SUPPORT = /^org\.apache\.camel\.test\.(junit\d\.|main\.junit\d\.)?Camel(Main)?TestSupport$/;
/** These find the route builders of a project by themselves. */
const DISCOVERING_LIBRARY = /^org\.apache\.camel(\.quarkus:|:camel-cdi$)/;

/** One context for each test that extends `CamelTestSupport` or `CamelMainTestSupport`. */
export function readTests(reader: Reader): Application[] {
  return reader.java
    .classesMentioning(`${PACKAGE}.test`)
    .filter((one) => !one.isAbstract && inherits(one, TEST_SUPPORT))
    .map((test) => {
      const application = newApplication(test.id, test.name, test.sourceSet, { span: test.nameSpan });
      // Advice replaces steps of the routes before they start.
      if (/adviceWith/i.test(reader.java.textOf(test.span))) application.demand = 'none';
      application.registry.gaps.push({ reason: 'the test may bind more beans while it runs', span: test.nameSpan });
      reader.run(test.sourceSet, test.nameSpan, [application], () => setUp(reader, application, test));
      return application;
    });
}

function setUp(reader: Reader, application: Application, test: JavaClass): void {
  const { runtime, handles } = reader;
  const span = test.nameSpan;
  const self = runtime.someObject(test);
  const hook = (name: string, ...args: Value[]): Value[] =>
    findMethods(test, name)
      .filter(({ parameters }) => parameters.length === args.length)
      .map((method) => runtime.calls.callMethod(method, self, callWith(args, span)));
  const items = (values: readonly Value[]): Item[] => values.map((value) => item(value, span));

  handles.delegate(application.registry, callWith([...hook('createRegistry'), ...hook('createCamelRegistry')], span));
  hook('bindToRegistry', handles.registry(application.registry));
  postProcess(reader, application, self);
  if (inherits(test, /CamelMainTestSupport$/)) {
    const main = new CamelMain(reader, application, { items: items(hook('getMainClass')) });
    hook('configure', main.handle);
    main.build();
  }
  for (const { value } of runtime.spread(items([...hook('createRouteBuilder'), ...hook('createRouteBuilders')]))) {
    reader.addRoutes(application, value, span);
  }
}

/** Gives the routes that no context took to the one that stands for their project's. */
export function readRemainingRoutes(reader: Reader): void {
  const { java, files, runtime } = reader;
  const builders = java.classesMentioning(PACKAGE).filter((one) => inherits(one, ROUTE_BUILDER_CLASS));
  for (const builder of new Set(builders.flatMap((one) => [one, ...java.subclassesOf(one)]))) {
    // Camel compiles the builders among a project's resources as it starts.
    const isTest = builder.sourceSet.test && !builder.sourceSet.uncompiled;
    if (builder.isAbstract || isTest || reader.configured.has(builder)) continue;
    const application = reader.unseen(builder.sourceSet);
    reader.run(builder.sourceSet, builder.nameSpan, [], () => {
      const object = runtime.someObject(builder);
      postProcess(reader, application, object);
      reader.addRoutes(application, object, builder.nameSpan);
    });
  }
  for (const file of files.all().filter((one) => !files.loaded.has(one))) {
    const sourceSet = java.workspace.sourceSetOf(file);
    if (!sourceSet.test) files.load(reader.unseen(sourceSet), files.stepsOf(file), file);
  }
  for (const application of reader.unseenOnes) {
    if (application.sourceSet.libraries.some(({ name }) => DISCOVERING_LIBRARY.test(name)))
      application.demand = 'possible';
  }
}
