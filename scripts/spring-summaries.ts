// Writes src/frameworks/spring/summaries from the jars of the artifacts in spring-summaries/artifacts.ts. It needs Maven.
// Usage: npx tsx scripts/spring-summaries.ts
import fs from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { Jar } from '../src/languages/jvm/libraries/jar';
import { qualifiedName } from '../src/languages/jvm/libraries/signature';
import type { LibraryEntry, LibrarySummary, SummaryIndex } from '../src/languages/jvm/libraries/summary';
import { groupBy } from '../src/model/collections';
import { createNodeFileSystem } from '../src/node/file-system';
import { isPassedOn } from '../src/workspace/projects/effective-pom';
import { type Coordinates, libraryName } from '../src/workspace/projects/pom-file';
import { Repository } from '../src/workspace/projects/repository';
import { classPathsOf } from '../test/containers/jvm/class-path';
import { LINES, type Line, comparedArtifacts, pomOf } from './spring-summaries/artifacts';
import { type OpenLibrary, Trimming, listFilesOf } from './spring-summaries/trimming';

const FOLDER = 'src/frameworks/spring/summaries';
const fileSystem = createNodeFileSystem('.');
const repository = new Repository(fileSystem);

type Download = OpenLibrary & { readonly coordinates: Coordinates };

function open(classPath: string): Download[] {
  return classPath.split(path.delimiter).flatMap((file) => {
    const [name, version, artifact = '', ...group] = path
      .relative(fileSystem.libraryCaches.maven ?? '', file)
      .split(path.sep)
      .reverse();
    const coordinates = { group: group.reverse().join('.'), artifact, version };
    return name === `${artifact}-${version}.jar`
      ? { name: libraryName(coordinates), coordinates, jar: new Jar(fileSystem, file) }
      : [];
  });
}

/** One that is only a pom gives way to its own. */
function dependenciesOf(coordinates: Coordinates): LibraryEntry['dependencies'] {
  return (repository.pom(coordinates)?.dependencies() ?? [])
    .filter((dependency) => isPassedOn(dependency) && !dependency.classifier)
    .flatMap((dependency) =>
      dependency.type === 'pom'
        ? dependenciesOf(dependency)
        : [[libraryName(dependency), ...dependency.exclusions] as const],
    );
}

function beanKeysOf(trimming: Trimming): string[] {
  return [...trimming.beans()].flatMap(({ type, names }) => [qualifiedName(type), ...names]);
}

function summarize(
  { boot, artifacts }: Line,
  libraries: readonly Download[],
  earlier: readonly Download[][],
): Uint8Array {
  const trimming = new Trimming(libraries);
  const present = new Set(beanKeysOf(trimming));
  const former = new Set(earlier.flatMap((one) => beanKeysOf(new Trimming(one))).filter((key) => !present.has(key)));
  const entryOf = ({ name, coordinates, jar }: Download): LibraryEntry => ({
    major:
      name.includes('spring') && artifacts.includes(`${name}:${coordinates.version}`)
        ? coordinates.version?.replace(/\..*/, '.')
        : undefined,
    // The BOMs exclude the others.
    dependencies: dependenciesOf(coordinates).filter(([needed]) => libraries.some((one) => one.name === needed)),
    packages: [...jar.packages().keys()].sort(),
    files: listFilesOf(jar),
  });
  const index: SummaryIndex = {
    version: boot,
    libraries: Object.fromEntries(libraries.map((library) => [library.name, entryOf(library)])),
    lacks: [...trimming.lacks].sort(),
    definers: Object.fromEntries(
      [...groupBy(trimming.beans(), ({ type }) => qualifiedName(type))]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([type, beans]) => [type, [...new Set(beans.map(({ library }) => library))]]),
    ),
    former: [...former].sort(),
  };
  const kept = [...trimming.kept].sort(([a], [b]) => (a < b ? -1 : 1));
  const contentOf = ({ jar }: Download): LibrarySummary => ({
    classes: Object.fromEntries(kept.filter(([name]) => jar.has(`${name}.class`))),
    files: Object.fromEntries(listFilesOf(jar).map((entry) => [entry, jar.text(entry)?.replace(/^#.*\n/gm, '')])),
  });
  const entries = [
    ['index', index] as const,
    ...libraries.map((library) => [library.name, contentOf(library)] as const),
  ];
  // With a fixed date, the same jars give the same bytes.
  return zipSync(Object.fromEntries(entries.map(([name, data]) => [`${name}.json`, strToU8(JSON.stringify(data))])), {
    level: 9,
    mtime: new Date(2000, 0, 1),
  });
}

async function main(): Promise<void> {
  fs.mkdirSync(FOLDER, { recursive: true });
  for (const line of LINES) {
    const poms = [pomOf(line), ...line.earlier.map((boot) => pomOf({ boot, artifacts: comparedArtifacts(boot) }))];
    const [libraries = [], ...earlier] = (await classPathsOf(poms)).map(open);
    const bytes = summarize(line, libraries, earlier);
    fs.writeFileSync(path.join(FOLDER, `spring-boot-${line.boot.split('.')[0]}.zip`), bytes);
    console.log(`Boot ${line.boot}: ${libraries.length} libraries, ${Math.round(bytes.length / 1024)} KB`);
  }
}

void main();
