// Compares the edges of a running Boot application with ours. It is Spring Boot Admin's server, which we read from its source jars.
// Usage: npx tsx bench/edges-spring.ts
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import type { ContainerGraph } from '../src/model/graph';
import { openFolder } from '../src/node/open-folder';
import { classPathsOf } from '../test/containers/jvm/class-path';
import { QUICK_START, runTool } from '../test/containers/jvm/tools';
import { inTemporaryFolder, writeFiles } from '../test/containers/support';

const [BOOT, ADMIN] = ['3.5.7', '3.5.5'];
const MODULES = ['server', 'server-ui'].map((name) => `spring-boot-admin-${name}`);
const MAIN = 'bench/edges-spring/AdminServer.java';
const SETTINGS = 'server.address=127.0.0.1\nserver.port=0\n';
const LEAST_FOUND = 0.95;

const pomWith = (dependencies: readonly string[]): string =>
  `<project><modelVersion>4.0.0</modelVersion><parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>${BOOT}</version></parent>` +
  `<groupId>org.example</groupId><artifactId>application</artifactId><version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
const dependency = (group: string, artifact: string, more = ''): string =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${more}</dependency>`;
const STARTERS = [
  ...['webflux', 'thymeleaf', 'actuator'].map((name) =>
    dependency('org.springframework.boot', `spring-boot-starter-${name}`),
  ),
  dependency('org.apache.httpcomponents.client5', 'httpclient5'),
  dependency('io.projectreactor.addons', 'reactor-extra'),
];

/** The lines that AdminServer prints, by their first word. */
async function realRun(classPath: string, folder: string): Promise<(word: string) => Set<string>> {
  writeFiles(folder, { 'application.properties': SETTINGS });
  await runTool('javac', ['-proc:none', '-cp', classPath, '-d', folder, MAIN]);
  const { stdout } = await runTool('java', [
    ...QUICK_START,
    '-cp',
    [folder, classPath].join(path.delimiter),
    'app.AdminServer',
  ]);
  return (word) =>
    new Set(stdout.split(/\r?\n/).flatMap((line) => (line.startsWith(`${word} `) ? line.slice(word.length + 1) : [])));
}

function layOutSources(jars: readonly string[], folder: string): void {
  const files: Record<string, string> = {
    'pom.xml': pomWith(STARTERS),
    'src/main/java/app/AdminServer.java': fs.readFileSync(MAIN, 'utf8'),
    'src/main/resources/application.properties': SETTINGS,
  };
  for (const [name, bytes] of jars.flatMap((jar) => Object.entries(unzipSync(fs.readFileSync(jar))))) {
    const text = Buffer.from(bytes).toString();
    if (name.endsWith('.java')) files[`src/main/java/${name}`] = text;
    else if (name.endsWith('.imports'))
      files[`src/main/resources/${name}`] = `${files[`src/main/resources/${name}`] ?? ''}\n${text}`;
  }
  writeFiles(folder, files);
}

/** Of the beans that the real run has. Spring keeps no record of what a provider gives later, or of the context's own parts. */
function edgesOf(
  { nodes }: ContainerGraph,
  beans: ReadonlySet<string>,
): Map<string, { isConditional: boolean; isOfLibrary: boolean }> {
  return new Map(
    [...nodes.values()]
      .flatMap(({ needs }) => needs)
      .filter(
        ({ consumer, point }) => beans.has(consumer.aliases?.[0] ?? '') && point.via !== 'link' && !point.deferred,
      )
      .flatMap(({ consumer, answer }) =>
        (answer.status === 'resolved' ? answer.bindings : [])
          .filter(({ aliases }) => aliases?.length)
          .map(
            ({ aliases, conditions, kind }) =>
              [
                `${consumer.aliases?.[0]} -> ${aliases?.[0]}`,
                { isConditional: conditions !== undefined, isOfLibrary: kind === 'library' },
              ] as const,
          ),
      ),
  );
}

async function compare(): Promise<void> {
  const [classPath = '', sourcePath = ''] = await classPathsOf(
    ['', '<classifier>sources</classifier>'].map((classifier) =>
      pomWith([
        ...STARTERS,
        ...MODULES.map((name) => dependency('de.codecentric', name, `<version>${ADMIN}</version>${classifier}`)),
      ]),
    ),
  );
  const printed = await inTemporaryFolder((folder) => realRun(classPath, folder));
  const real = printed('edge');
  const ours = await inTemporaryFolder(async (folder) => {
    layOutSources(
      sourcePath.split(path.delimiter).filter((jar) => jar.endsWith('-sources.jar')),
      folder,
    );
    const { graphs, findings } = await openFolder(folder).analyze();
    for (const { severity, message } of findings) if (severity !== 'hint') console.log(`${severity}: ${message}`);
    const graph = graphs.find(({ container }) => container.name === 'AdminServer');
    if (!graph) throw new Error('The context of AdminServer.main was not found.');
    return edgesOf(graph, printed('bean'));
  });
  const missed = [...real].filter((edge) => !ours.has(edge));
  const extra = [...ours.keys()].filter((edge) => !real.has(edge));
  const wrong = extra.filter((edge) => !ours.get(edge)?.isConditional);
  const toLibraries = [...real].filter((edge) => ours.get(edge)?.isOfLibrary);
  const share = 1 - missed.length / real.size;
  for (const edge of missed) console.log(`Missed: ${edge}`);
  for (const edge of extra)
    console.log(`${wrong.includes(edge) ? 'Wrong' : 'Conditional, and not in this run'}: ${edge}`);
  console.log(
    `Spring Boot Admin ${ADMIN}: ${real.size} edges, ${(100 * share).toFixed(1)}% found (${toLibraries.length} to libraries' beans), ${wrong.length} wrong, ${extra.length - wrong.length} conditional ones more`,
  );
  process.exitCode = wrong.length === 0 && share >= LEAST_FOUND ? 0 : 1;
}

void compare();
