import { expect, it } from 'vitest';
import { seenFrom, workspaceOf } from './support';

const MAIN = 'app/src/main/java/A.java';
const PROJECTS = { 'core/build.gradle.kts': '', 'other/build.gradle.kts': '' };
const seenWith = (script: string, more = {}) =>
  seenFrom(
    workspaceOf({
      ...PROJECTS,
      'settings.gradle.kts': 'include("app", "core", "other")',
      'app/build.gradle.kts': script,
      ...more,
    }),
    MAIN,
  );

it('takes the names of projects from a properties file that the settings load', () => {
  expect(
    seenWith('dependencies { implementation(project(":shop-base")) }', {
      'settings.gradle.kts': 'load(file("gradle/projects.properties")).forEach { path, folder -> add(path, folder) }',
      'gradle/projects.properties': 'shop-app=app\nshop-base=core\nshop-more=other\nversion=1',
    }),
  ).toEqual(['app', 'core']);
});

it("keeps a benchmark's dependencies from the main sources", () => {
  expect(seenWith('dependencies { jmhImplementation(project(":core")) }')).toEqual(['app']);
});

it('takes a variable for a project only if it could be one', () => {
  expect(seenWith('dependencies {\n val mocks = lib("mockito")\n implementation(mocks)\n}')).toEqual(['app']);
  expect(seenWith('dependencies {\n val part = ownProject("core")\n implementation(part)\n}')).toContain('other');
});

it('does not take a plugin from a repository for a class that nothing registers', () => {
  expect(
    seenWith('plugins { id("org.acme.index") }', {
      'buildSrc/build.gradle.kts': 'plugins { `kotlin-dsl` }',
      'buildSrc/src/main/kotlin/Helper.kt':
        'class Helper : Plugin<Project> { override fun apply(target: Project) { target.dependencies.add("api", target.project(":core")) } }',
    }),
  ).toEqual(['app']);
});

it("keeps a test suite's dependencies from the main sources, and takes project() for the project itself", () => {
  const suite = 'testing { suites { withType<JvmTestSuite> { dependencies { implementation(project(":core")) } } } }';
  expect(seenWith(suite)).toEqual(['app']);
  expect(seenWith('dependencies { implementation(project()) }')).toEqual(['app']);
});
