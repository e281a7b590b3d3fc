import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { cacheFolder, digest, inTemporaryFolder, writeFiles } from '../support';
import { QUICK_START, runTool } from './tools';

const BUILD_CLASS_PATH = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';

const element = (name: string) => new RegExp(`<${name}>([^]*?)</${name}>`, 'g');
const contents = (xml: string, name: string) => [...xml.matchAll(element(name))].map((found) => found[1]!).join('');

function dependency(coordinates: string) {
  const [group, artifact, version] = coordinates.split(':');
  const pinned = version ? `<version>${version}</version>` : '';
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${pinned}</dependency>`;
}

/** The parts of a pom that decide its class path, so that programs with the same libraries share one. */
function essenceOf(pom: string, libraries: string[]) {
  const xml = pom.replace(/<!--[^]*?-->/g, '').replace(/>\s+</g, '><');
  const processors = contents(xml, 'annotationProcessorPaths').replace(
    /<(\/?)(?:path|annotationProcessorPath)>/g,
    '<$1dependency>',
  );
  const own = contents(xml.replace(element('dependencyManagement'), '').replace(element('build'), ''), 'dependencies');
  return [
    xml.match(element('parent'))?.[0] ?? '',
    `<properties>${contents(xml, 'properties').replace(/<((?:maven|project)\.[\w.]+)>.*?<\/\1>/g, '')}</properties>`,
    xml.match(element('dependencyManagement'))?.[0] ?? '',
    `<dependencies>${own}${processors}${libraries.map(dependency).join('')}</dependencies>`,
  ].join('');
}

const project = (name: string, body: string) =>
  '<project><modelVersion>4.0.0</modelVersion>' +
  `<groupId>di-graph</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;

const cacheFile = (essence: string) => path.join(cacheFolder('class-paths'), digest(essence));

function cachedClassPath(essence: string) {
  if (!fs.existsSync(cacheFile(essence))) return undefined;
  const classPath = fs.readFileSync(cacheFile(essence), 'utf8');
  return classPath.split(path.delimiter).every((jar) => fs.existsSync(jar)) ? classPath : undefined;
}

/** An Android archive holds its classes in a jar, which javac cannot reach inside it. */
function asJar(library: string) {
  if (!library.endsWith('.aar')) return library;
  const jar = path.join(cacheFolder('android'), `${path.basename(library, '.aar')}.jar`);
  fs.writeFileSync(jar, unzipSync(fs.readFileSync(library))['classes.jar']!);
  return jar;
}

/** Each set of libraries is a module of one reactor, so Maven starts once. */
async function resolve(essences: string[], folder: string) {
  const modules = essences.map((_, index) => `<module>m${index}</module>`).join('');
  writeFiles(folder, {
    'pom.xml': project('all', `<packaging>pom</packaging><modules>${modules}</modules>`),
    ...Object.fromEntries(essences.map((essence, index) => [`m${index}/pom.xml`, project(`m${index}`, essence)])),
  });
  const failure = await runTool(
    'mvn',
    ['-B', '-q', '--fail-at-end', BUILD_CLASS_PATH, '-Dmdep.outputFile=class-path'],
    {
      cwd: folder,
      env: { ...process.env, MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ''} ${QUICK_START.join(' ')}` },
      shell: process.platform === 'win32',
    },
  ).then(
    () => undefined,
    (error) => new Error(`Maven could not resolve the libraries: ${error.stdout || error.message}`),
  );
  essences.forEach((essence, index) => {
    const written = path.join(folder, `m${index}`, 'class-path');
    if (!fs.existsSync(written)) return;
    fs.writeFileSync(
      cacheFile(essence),
      fs.readFileSync(written, 'utf8').split(path.delimiter).map(asJar).join(path.delimiter),
    );
  });
  if (failure) throw failure;
}

/** The class path of each pom, with its annotation processors and the further `group:artifact[:version]` libraries. */
export async function classPathsOf(poms: string[], libraries: string[] = []) {
  const essences = poms.map((pom) => essenceOf(pom, libraries));
  const distinct = [...new Set(essences)];
  const absent = distinct.filter((essence) => cachedClassPath(essence) === undefined);
  if (absent.length > 0) await inTemporaryFolder((folder) => resolve(absent, folder));
  const classPaths = new Map(distinct.map((essence) => [essence, fs.readFileSync(cacheFile(essence), 'utf8')]));
  return essences.map((essence) => classPaths.get(essence)!);
}
