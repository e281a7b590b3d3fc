import type { Report } from '../../../../graph/wiring';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { CodeQuestion } from '../../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { exhausted } from '../../../../model/omissions';
import { noticesOfCut } from '../../../shared/limit-notices';
import { isMainMethod, nameOfCode, placeOfCode, configuredEntryPoints } from '../../../shared/jvm/entry-points';
import { callersOf } from '../../../shared/jvm/callers';
import { merged } from '../classes/merged';
import { BOOT_APPLICATION, ENABLE_AUTO_CONFIGURATION } from '../../names';
import type { Exploration, Explorer } from './explorer';
import { type Launch, classSource, launchOfClass } from './launch';

const STARTS_CONTEXT: CodeQuestion = [
  {
    constructs: [
      '*ApplicationContext',
      'DefaultListableBeanFactory',
      'XmlBeanFactory',
      'SpringApplication',
      'SpringApplicationBuilder',
    ],
  },
  { calls: { name: 'run', on: 'SpringApplication' } },
  { calls: 'runApplication' },
  { calls: { name: 'run', firstArgument: ['class-literal'] } },
];
/** How many callers of one helper are asked what its context holds. */
const CALLER_LIMIT = 500;

/** The contexts that code builds. A helper's context counts once for each caller. */
export function* launchesInCode(program: JavaProgram, explorer: Explorer): Generator<Report | undefined, Launch[]> {
  const explorations = new Map<JavaCode, Exploration>();
  const { index } = program;
  const users = index
    .filesWhere([{ names: '*ApplicationContext' }, { names: ['*BeanFactory', 'SpringApplication*', 'runApplication'] }])
    .filter((file) => index.fileHas(file, STARTS_CONTEXT));
  const withRunners = program
    .classesIn(index.filesWhere({ names: '*ApplicationContextRunner' }))
    .filter(({ sourceSet }) => sourceSet.test);
  let level = [
    ...index.codeWhere(STARTS_CONTEXT, program.classesIn(users)),
    ...index.codeWhere({ calls: 'run' }, withRunners),
  ];
  for (let depth = 0; level.length > 0; depth++) {
    const callers: JavaCode[] = [];
    for (const code of level) {
      if (explorations.has(code)) continue;
      const exploration = explorer.explore(code);
      explorations.set(code, exploration);
      const asked = exploration.dependsOnCallers && !isMainMethod(code) ? [...callersOf(program, code)] : [];
      callers.push(...asked.slice(0, CALLER_LIMIT));
      if (asked.length > CALLER_LIMIT)
        yield exhausted(
          placeOfCode(code),
          `The contexts of only ${CALLER_LIMIT} of the ${asked.length} callers of ${nameOfCode(code)} were analyzed.`,
        );
      if (depth === 0 || exploration.launches.length > 0) yield* noticesOfCut(code, exploration.limit);
      yield;
    }
    level = callers;
  }
  const all = [...explorations.values()].filter(({ launches }) => launches.length > 0);
  const isNamed = ({ code }: Exploration, name: string): boolean => code.kind === 'method' && code.name === name;
  for (const {
    code,
    launches: [servlet],
  } of all.filter((one) => isNamed(one, 'createServletApplicationContext'))) {
    if (servlet)
      servlet.parent ??= all.find(
        (one) => one.code.owner === code.owner && isNamed(one, 'createRootApplicationContext'),
      )?.launches[0];
  }
  const isPartOf = (part: Exploration, whole: Exploration): boolean =>
    part !== whole &&
    whole.entered.has(part.code) &&
    !part.entered.has(whole.code) &&
    (part.code.owner.sourceSet.test || !whole.code.owner.sourceSet.test);
  const found = all
    .filter((part) => !all.some((whole) => isPartOf(part, whole)))
    .flatMap(({ launches }) => launches)
    .filter(({ sources, entries, parent }) => sources.length + entries.length > 0 || parent);
  noteAbsentParents(found.filter(({ role }) => role === 'application'));
  return found;
}

/** A Boot application that the program also starts as a child is written for that parent, though it may keep a `main` of its own. */
function noteAbsentParents(launches: readonly Launch[]): void {
  const children = launches.filter(({ parent, isBoot }) => parent && isBoot);
  for (const launch of launches.filter(({ parent }) => !parent)) {
    for (const declaration of classesOf(launch)) {
      const parents = children.flatMap((child) => (classesOf(child).includes(declaration) && child.parent) || []);
      const reason = `${declaration.name} is also started with a parent context`;
      if (parents.length > 0) launch.sharedGaps.push({ reason, span: launch.span, bringsOnly: parents });
    }
  }
}

function classesOf({ sources }: Launch): JavaClass[] {
  return sources.flatMap((source) => (source.kind === 'class' ? [source.declaration] : []));
}

/** Boot applications that no readable code starts: a servlet container or a build plugin does. */
export function launchesOfApplications(program: JavaProgram, explorer: Explorer, known: readonly Launch[]): Launch[] {
  const started = new Set(known.filter(({ role }) => role === 'application').flatMap(classesOf));
  const isApplication = (declaration: JavaClass): boolean =>
    declaration.kind === 'class' && !declaration.sourceSet.test && !started.has(declaration);
  const classes = program
    .classesIn(
      program.index.filesWhere([{ annotation: 'SpringBootApplication' }, { names: 'SpringBootServletInitializer' }]),
    )
    .filter(isApplication);
  const deployed = classes
    .filter(({ superclass }) => superclass?.declaration.name === 'SpringBootServletInitializer')
    .flatMap((declaration) => {
      const launch = launchOfDeployed(declaration, explorer);
      const roots = classesOf(launch).filter((root) => !started.has(root));
      for (const root of roots) started.add(root);
      return roots.length > 0 ? [launch] : [];
    });
  // Its `main` may leave the start to other methods of the class.
  const startsOthers = ({ id, methods }: JavaClass): boolean =>
    methods
      .filter(({ name, isStatic }) => name === 'main' || (isStatic && methods.some(isMainMethod)))
      .some(({ name }) =>
        known.some(
          (launch) =>
            launch.id.startsWith(`spring:${id}.${name}`) &&
            (name === 'main' || launch.isBoot) &&
            classesOf(launch).length > 0,
        ),
      );
  const marked = classes.filter(
    (declaration) => isApplication(declaration) && !startsOthers(declaration) && merged(declaration, BOOT_APPLICATION),
  );
  return [...deployed, ...marked.map(launchOfConfiguration)];
}

/** The classes and XML files that `di-graph.json` names. */
export function launchesOfEntryPoints(program: JavaProgram, known: readonly Launch[]): Launch[] {
  const isStarted = (declaration: JavaClass): boolean =>
    known.some(
      (launch) =>
        launch.id.startsWith(`spring:${declaration.id}.`) ||
        (launch.role === 'application' && classesOf(launch).includes(declaration)),
    );
  return configuredEntryPoints(program)
    .filter(
      (declaration) =>
        !isStarted(declaration) && program.index.fileUses(program.fileAt(declaration.span.file), 'org.springframework'),
    )
    .map(launchOfConfiguration);
}

export function launchOfDeployed(declaration: JavaClass, explorer: Explorer): Launch {
  const configure = methodsOf(declaration, true).find(({ name }) => name === 'configure');
  const address = { origin: { kind: 'deployed', owner: declaration.id }, index: 0 } as const;
  const launch = launchOfClass(declaration, { address, isBoot: true, needsDeployment: true });
  if (configure) explorer.callBack(declaration, configure, launch);
  return launch;
}

export function launchOfConfiguration(declaration: JavaClass): Launch {
  return launchOfClass(declaration, {
    address: { origin: { kind: 'configuration', owner: declaration.id }, index: 0 },
    isBoot: merged(declaration, ENABLE_AUTO_CONFIGURATION) !== undefined,
    sources: [classSource(declaration)],
  });
}
