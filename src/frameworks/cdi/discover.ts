import type { Pausing } from '../../db/query';
import type { JavaProgram } from '../../languages/jvm/program';
import { SOURCE_SUFFIXES } from '../../languages/jvm/tools';
import { malformed } from '../../languages/markup/problems';
import { mapDefined, uniqueBy } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import type { Checking, ContainerRef } from '../framework';
import { type CodeRef, codeAt, refToCode } from '../shared/jvm/declaration-refs';
import { nameOfCode } from '../shared/jvm/entry-points';
import { standard } from '../shared/jvm/jsr330';
import { isNeverRun } from '../shared/jvm/tests';
import { LIBRARIES } from './libraries';
import type { Deployment } from './model';
import { Catalogue } from './read/catalogue';
import {
  hasLibrary,
  isQuarkusApplication,
  quarkusDeployment,
  seDeployments,
  serverDeployment,
} from './read/deployments';
import { codeThatInitializes } from './read/initializers';
import { beansFileOf, beansFiles, problemInBeansFile } from './read/markup/beans-files';
import { anyBuildFileHas, manifestHas } from './read/markup/build-files';
import { wiringOf } from './rules/wiring';

/** A source set, by one of its files; or code that starts a container in Java SE. */
type CdiRef = ContainerRef &
  (
    { readonly platform: 'quarkus' | 'ee'; readonly file: string } | { readonly platform: 'se'; readonly code: CodeRef }
  );

const CDI_PACKAGES = ['enterprise.context', 'enterprise.inject', 'ejb'].flatMap(standard);

/** A project that another one includes is checked as a part of that one. */
export function* discover(program: JavaProgram): Pausing<CdiRef[]> {
  const { workspace, index } = program;
  const setOf = (file: string): SourceSet => workspace.sourceSetOf(file);
  // A class path that is guessed has the libraries of every project.
  const isQuarkus = (file: string): boolean =>
    hasLibrary(setOf(file), LIBRARIES.quarkus) &&
    (!setOf(file).hasGuessedClassPath || manifestHas(program, setOf(file), /quarkus/));
  const oneEach = (files: readonly string[]): string[] => uniqueBy(files, setOf);
  const refTo = (platform: 'quarkus' | 'ee', file: string): CdiRef => ({
    name: setOf(file).project.name,
    platform,
    file,
  });

  const hasQuarkus = anyBuildFileHas(program, 'quarkus');
  const sources = hasQuarkus
    ? ['/application.properties', ...SOURCE_SUFFIXES].flatMap((suffix) => workspace.files(suffix))
    : [];
  const quarkus = oneEach(sources).filter((file) => isMain(setOf(file)) && isQuarkus(file));
  const tests = hasQuarkus ? index.filesWhere({ annotation: 'QuarkusTest' }).map(({ path }) => path) : [];
  yield;

  const starters = codeThatInitializes(program).filter((code) => !isNeverRun(program, code));
  const withBeans = oneEach([
    ...beansFiles(program),
    ...index.filesUsing(...CDI_PACKAGES).map(({ path }) => path),
  ]).filter(
    (file) =>
      !setOf(file).test &&
      !isQuarkus(file) &&
      (beansFileOf(program, setOf(file)) ?? !hasLibrary(setOf(file), LIBRARIES.rivals)),
  );
  const started = starters.map(({ owner }) => owner.sourceSet).filter(({ test }) => !test);
  const isApplication = (one: SourceSet): boolean => isQuarkusApplication(program, one);
  const applications = quarkus.map(setOf).filter(isApplication);
  const projects = [...quarkus, ...withBeans].map(setOf);
  const isTop = (file: string): boolean => {
    const own = setOf(file);
    const includes = (other: SourceSet): boolean =>
      other.project !== own.project && other.visible.has(own) && !own.visible.has(other) && !other.hasGuessedClassPath;
    if (isApplication(own)) return !applications.some(includes);
    if (applications.some((one) => own.visible.has(one) || one.visible.has(own))) return false;
    return own.packaging === 'war' || !(projects.some(includes) || started.some(({ visible }) => visible.has(own)));
  };
  return [
    ...quarkus.filter(isTop).map((file) => refTo('quarkus', file)),
    ...withBeans.filter(isTop).map((file) => refTo('ee', file)),
    ...starters.map((code): CdiRef => ({ name: nameOfCode(code), platform: 'se', code: refToCode(code) })),
    ...oneEach(tests)
      .filter((file) => setOf(file).test && isRunByBuild(setOf(file)))
      .map((file) => refTo('quarkus', file)),
  ];
}

function isMain({ id, test }: SourceSet): boolean {
  return !test && id.endsWith(':main');
}

/** Test fixtures are run with the tests that use them. */
function isRunByBuild({ id, uncompiled }: SourceSet): boolean {
  return !uncompiled && !id.endsWith(':testFixtures');
}

export function* check(program: JavaProgram, ref: CdiRef): Checking {
  for (const deployment of deploymentsOf(program, ref)) {
    const catalogue = new Catalogue(deployment);
    yield;
    if (catalogue.beans.length > 0 || deployment.entry) yield wiringOf(catalogue);
    const files = mapDefined(deployment.archives, ({ sourceSet }) => sourceSet && beansFileOf(program, sourceSet));
    const problems = ref.platform === 'quarkus' ? [] : mapDefined(files, (file) => problemInBeansFile(program, file));
    yield* [...problems, ...deployment.settings.problems].map(malformed);
  }
}

function deploymentsOf(program: JavaProgram, ref: CdiRef): Deployment[] {
  if (ref.platform === 'se') {
    const code = codeAt(program, ref.code);
    return code ? seDeployments(program, code) : [];
  }
  const sourceSet = program.workspace.sourceSetOf(ref.file);
  return [ref.platform === 'quarkus' ? quarkusDeployment(program, sourceSet) : serverDeployment(program, sourceSet)];
}
