import { type Item, type Value, callWith, item } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import { isClassSwitchedOff } from '../../shared/jvm/tests';
import { LIBRARIES } from '../libraries';
import { CamelMain } from './camel-main';
import { type Application, newApplication } from '../model';
import { PACKAGE, ROUTE_BUILDER_CLASS, inherits } from '../names';
import { postProcess } from './post-processing';
import type { Explorer } from './explorer';

/** One context for each test that extends `CamelTestSupport` or `CamelMainTestSupport`. */
export function readTests(explorer: Explorer): Application[] {
  return explorer.java
    .classesMentioning(`${PACKAGE}.test`)
    .filter((one) => !one.isAbstract && inherits(one, LIBRARIES.testBaseClasses))
    .map((test) => {
      const application = newApplication(test.id, test.name, test.sourceSet, { span: test.nameSpan });
      // Advice replaces steps of the routes before they start.
      if (/adviceWith/i.test(explorer.java.textOf(test.span))) application.demand = 'none';
      if (isClassSwitchedOff(test)) application.demand = 'none';
      application.registry.gaps.push({ reason: 'the test may bind more beans while it runs', span: test.nameSpan });
      explorer.run(test.sourceSet, test.nameSpan, [application], () => setUp(explorer, application, test));
      return application;
    });
}

function setUp(explorer: Explorer, application: Application, test: JavaClass): void {
  const { runtime, handles } = explorer;
  const span = test.nameSpan;
  const self = runtime.someObject(test);
  const hook = (name: string, ...args: Value[]): Value[] =>
    findMethods(test, name)
      .filter(({ parameters }) => parameters.length === args.length)
      .map((method) => runtime.calls.callMethod(method, self, callWith(args, span)));
  const items = (values: readonly Value[]): Item[] => values.map((value) => item(value, span));

  handles.delegate(application.registry, callWith([...hook('createRegistry'), ...hook('createCamelRegistry')], span));
  hook('bindToRegistry', handles.registry(application.registry));
  postProcess(explorer, application, self);
  if (inherits(test, /CamelMainTestSupport$/)) {
    const main = new CamelMain(explorer, application, { items: items(hook('getMainClass')) });
    hook('configure', main.handle);
    main.build();
  }
  for (const { value } of runtime.spread(items([...hook('createRouteBuilder'), ...hook('createRouteBuilders')]))) {
    explorer.addRoutes(application, value, span);
  }
}

/** Adds the routes that no context was seen to load to a placeholder context for their project. */
export function readRemainingRoutes(explorer: Explorer): void {
  const { java, files, runtime } = explorer;
  const builders = java.classesMentioning(PACKAGE).filter((one) => inherits(one, ROUTE_BUILDER_CLASS));
  for (const builder of new Set(builders.flatMap((one) => [one, ...java.subclassesOf(one)]))) {
    // Camel compiles the builders among a project's resources as it starts.
    const isTest = builder.sourceSet.test && !builder.sourceSet.uncompiled;
    if (builder.isAbstract || isTest || explorer.configured.has(builder)) continue;
    const application = explorer.unseen(builder.sourceSet);
    explorer.run(builder.sourceSet, builder.nameSpan, [], () => {
      const object = runtime.someObject(builder);
      postProcess(explorer, application, object);
      explorer.addRoutes(application, object, builder.nameSpan);
    });
  }
  for (const file of files.all().filter((one) => !files.loaded.has(one))) {
    const sourceSet = java.workspace.sourceSetOf(file);
    if (!sourceSet.test) files.load(explorer.unseen(sourceSet), files.stepsOf(file), file);
  }
  for (const application of explorer.unseenOnes) {
    if (application.sourceSet.libraries.some(({ name }) => LIBRARIES.discoveringRuntimes.test(name)))
      application.demand = 'possible';
  }
}
