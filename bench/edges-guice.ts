// Compares the edges of a real Guice injector with ours. The application is Bootique with some of its modules, from their source jars.
// Usage: npx tsx bench/edges-guice.ts
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import type { GuicePoint } from '../src/frameworks/guice/rules/environment';
import { providersOf } from '../src/graph/paths';
import type { ContainerGraph } from '../src/model/graph';
import { openFolder } from '../src/node/open-folder';
import { GUICE_4_ARGUMENTS } from '../test/containers/guice/judge';
import { classPathsOf } from '../test/containers/jvm/class-path';
import { runTool } from '../test/containers/jvm/tools';
import { inTemporaryFolder, writeFiles } from '../test/containers/support';

const VERSION = '1.1';
const ARTIFACTS = [
  ['io.bootique', 'bootique'],
  ...['logback', 'jetty', 'jersey', 'jdbc', 'job', 'metrics'].map((name) => [
    `io.bootique.${name}`,
    `bootique-${name}`,
  ]),
] as const;
const OBSERVER = [
  'bench/edges-guice/observer/BootiqueEdges.java',
  ...['Chains', 'Recorder'].map((name) => `test/containers/guice/observer/observer/${name}.java`),
];
const SERVICES = 'META-INF/services/io.bootique.BQModuleProvider';
const LEAST_FOUND = 0.95;

const pomWith = (dependencies: readonly string[]): string =>
  '<project><modelVersion>4.0.0</modelVersion><groupId>org.example</groupId>' +
  `<artifactId>application</artifactId><version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
const dependency = (group: string, artifact: string, version: string, more = ''): string =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${more}</dependency>`;

/** One project with the sources of all the jars, and one file that lists all their modules. */
function layOutSources(jars: readonly string[], guiceVersion: string, folder: string): void {
  const entries = jars.flatMap((jar) =>
    Object.entries(unzipSync(fs.readFileSync(jar))).map(
      ([name, bytes]) => [name, Buffer.from(bytes).toString()] as const,
    ),
  );
  writeFiles(folder, {
    'pom.xml': pomWith([dependency('com.google.inject', 'guice', guiceVersion)]),
    [`src/main/resources/${SERVICES}`]: entries
      .filter(([name]) => name === SERVICES)
      .map(([, text]) => text)
      .join('\n'),
    ...Object.fromEntries(
      entries.filter(([name]) => name.endsWith('.java')).map(([name, text]) => [`src/main/java/${name}`, text]),
    ),
  });
}

/** In the form that BootiqueEdges prints. */
function edgesOf(graph: ContainerGraph): Set<string> {
  return new Set(
    [...graph.nodes.values()]
      .flatMap(({ needs }) => needs)
      .flatMap((injection) => {
        const { variable } = injection.point as GuicePoint;
        if (!variable || injection.answer.status !== 'resolved') return [];
        const point = `${variable.owner.name}.${variable.kind === 'field' ? `${variable.name}#-1` : `${variable.method.name}#${variable.index}`}`;
        const makers = providersOf(graph, injection)
          .filter(({ kind }) => kind === 'class' || kind === 'method')
          .map(({ name }) => name);
        return (makers.length > 0 ? makers : ['(no class or method)']).map((maker) => `${point} -> ${maker}`);
      }),
  );
}

async function realEdges(classPath: string, folder: string): Promise<string[]> {
  await runTool('javac', ['-cp', classPath, '-d', folder, ...OBSERVER]);
  const { stdout } = await runTool('java', [
    ...GUICE_4_ARGUMENTS,
    '-cp',
    [folder, classPath].join(path.delimiter),
    'observer.BootiqueEdges',
  ]);
  return [
    ...new Set(
      stdout
        .split(/\r?\n/)
        .filter((line) => line.startsWith('edge '))
        .map((line) => line.slice('edge '.length)),
    ),
  ];
}

async function compare(): Promise<void> {
  const [classPath = '', sourcePath = ''] = await classPathsOf(
    ['', '<classifier>sources</classifier>'].map((classifier) =>
      pomWith(ARTIFACTS.map(([group, artifact]) => dependency(group, artifact, VERSION, classifier))),
    ),
  );
  const real = await inTemporaryFolder((folder) => realEdges(classPath, folder));
  const ours = await inTemporaryFolder(async (folder) => {
    layOutSources(
      sourcePath.split(path.delimiter).filter((jar) => jar.endsWith('-sources.jar')),
      /guice-([\d.]+)\.jar/.exec(classPath)?.[1] ?? '',
      folder,
    );
    const graph = (await openFolder(folder).analyze()).graphs.find(({ container }) => container.name === 'Bootique');
    if (!graph) throw new Error('The injector of Bootique.main was not found.');
    return edgesOf(graph);
  });
  const missed = real.filter((edge) => !ours.has(edge));
  const wrong = [...ours].filter((edge) => !real.includes(edge));
  const share = 1 - missed.length / real.length;
  for (const [what, lines] of Object.entries({ Missed: missed, Wrong: wrong }))
    for (const line of lines) console.log(`${what}: ${line}`);
  console.log(`Bootique ${VERSION}: ${real.length} edges, ${(100 * share).toFixed(1)}% found, ${wrong.length} wrong`);
  process.exitCode = wrong.length === 0 && share >= LEAST_FOUND ? 0 : 1;
}

void compare();
