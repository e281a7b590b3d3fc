import { type Item, type Value, callWith, item } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import { isClassSwitchedOff } from '../../shared/jvm/tests';
import { LIBRARIES } from '../libraries';
import { CamelMain } from './camel-main';
import { type Application, newApplication } from '../model';
import { PACKAGE, ROUTE_BUILDER_CLASS, inherits } from '../names';
import { postProcess } from './post-processing';
import type { Explorer } from './explorer';

/** The tests that extend `CamelTestSupport` or `CamelMainTestSupport`, each of which has a context. */
export function testsOf(java: JavaProgram): JavaClass[] {
  return java
    .classesIn(java.index.filesUsing(`${PACKAGE}.test`))
    .filter((one) => !one.isAbstract && inherits(one, LIBRARIES.testBaseClasses));
}

export function readTest(explorer: Explorer, test: JavaClass): Application {
  const application = newApplication(test.id, test.name, test.sourceSet, { span: test.nameSpan });
  // Advice replaces steps of the routes before they start.
  const isAdvised = explorer.java.index.has(test.span, { names: ['*adviceWith*', '*AdviceWith*'] });
  if (isAdvised || isClassSwitchedOff(test)) application.demand = 'none';
  application.registry.gaps.push({ reason: 'the test may bind more beans while it runs', span: test.nameSpan });
  explorer.run(test.sourceSet, test.nameSpan, [application], () => setUp(explorer, application, test));
  return application;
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

/** The concrete ones of production code. */
export function routeBuildersOf(java: JavaProgram): JavaClass[] {
  const { index } = java;
  const builders = java.classesIn(index.filesUsing(PACKAGE)).filter((one) => inherits(one, ROUTE_BUILDER_CLASS));
  // Camel compiles the builders among a project's resources as it starts.
  return [...new Set(builders.flatMap((one) => [one, ...index.subtypesOf(one)]))].filter(
    ({ isAbstract, sourceSet }) => !isAbstract && (!sourceSet.test || sourceSet.uncompiled),
  );
}

/** Adds routes that no context was seen to load to a placeholder context for their project. */
export function readRemainingRoutes(
  explorer: Explorer,
  builders: readonly JavaClass[],
  paths: readonly string[],
): void {
  const { java, files, runtime } = explorer;
  for (const builder of builders) {
    if (explorer.configured.has(builder.id)) continue;
    const application = explorer.unseen(builder.sourceSet);
    explorer.run(builder.sourceSet, builder.nameSpan, [], () => {
      const object = runtime.someObject(builder);
      postProcess(explorer, application, object);
      explorer.addRoutes(application, object, builder.nameSpan);
    });
  }
  for (const file of paths.filter((one) => !files.loaded.has(one)))
    files.load(explorer.unseen(java.workspace.sourceSetOf(file)), files.stepsOf(file), file);
}
