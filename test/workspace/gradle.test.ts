import { describe, expect, it } from 'vitest';
import { noticesOf, seenFrom, workspaceOf } from './support';

const MAIN = 'src/main/java/A.java';

function buildWith(script: string, more: Record<string, string> = {}) {
  return workspaceOf({
    'settings.gradle': "include 'app', 'core-api', 'other'",
    'app/build.gradle': script,
    'core-api/build.gradle': "plugins { id 'java-test-fixtures' }",
    'other/build.gradle': '',
    ...more,
  });
}

describe('Gradle projects', () => {
  it.each([
    "dependencies { implementation project(':core-api') }",
    'dependencies { api(project(path = ":core-api")) }',
    'dependencies { runtimeOnly projects.coreApi }',
    "dependencies {\n if (flag) {\n compile project(path: ':core-api')\n }\n}",
    'def name = \'core\'\ndependencies { implementation project(":${name}-api") }',
    "dependencies { implementation project(':core-api') /* , project(':other') */ }",
  ])('reads %j', (script) => {
    expect(seenFrom(buildWith(script), `app/${MAIN}`)).toEqual(['app', 'core-api']);
  });

  it('gives test fixtures to tests alone', () => {
    const workspace = buildWith("dependencies { testImplementation testFixtures(project(':core-api')) }");
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app']);
    expect(workspace.sourceSetOf('app/src/test/java/A.java').visible).toContain(
      workspace.sourceSetOf('core-api/src/testFixtures/java/A.java'),
    );
  });

  it('reads what the root, an applied script and a convention plugin add', () => {
    const uses = "dependencies { implementation project(':other') }";
    const builds = [
      buildWith('', { 'build.gradle': `project(':app') { ${uses} }` }),
      buildWith('apply from: "$rootDir/gradle/common.gradle"', { 'gradle/common.gradle': uses }),
      buildWith("plugins { id 'acme.common' }", { 'buildSrc/src/main/groovy/acme.common.gradle': uses }),
    ];
    for (const workspace of builds) expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app', 'other']);
  });

  it('finds projects where the settings list folders', () => {
    const workspace = workspaceOf({
      'settings.gradle': 'file("custom").eachDir { include ":custom:${it.name}" }',
      'custom/loan/build.gradle': "dependencies { implementation project(':custom:note') }",
      [`custom/note/${MAIN}`]: '',
      [`custom/unused/${MAIN}`]: '',
    });
    expect(seenFrom(workspace, `custom/loan/${MAIN}`)).toEqual(['custom/loan', 'custom/note']);
  });

  it('follows a moved project and moved sources', () => {
    const workspace = workspaceOf({
      'settings.gradle.kts': 'include("lib")\nproject(":lib").projectDir = file("modules/library")',
      'build.gradle.kts':
        'dependencies { implementation(project(":lib")) }\nsourceSets { test { java.srcDir("checks") } }',
    });
    expect(seenFrom(workspace, 'checks/A.java')).toEqual([':test', '', 'modules/library']);
  });

  it.each([
    ['a loop over projects', 'dependencies { findModules().each { implementation it } }', []],
    [
      'a script that is cut off',
      '\ndependencies {',
      [expect.stringMatching(/^app\/build.gradle:2 .*this \{ is never closed/)],
    ],
    ['endless nesting', '('.repeat(100_000), [expect.stringMatching(/nested more than 100 deep/)]],
  ])('sees every project after %s', (_, script, notices) => {
    const workspace = buildWith(script);
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(expect.arrayContaining(['core-api', 'other']));
    expect(noticesOf(workspace)).toEqual(notices);
  });
});

describe('Gradle libraries', () => {
  const catalog =
    '[versions]\nv = "5.1"\n[libraries]\nx-lib = { module = "x:lib", version.ref = "v" }\n[bundles]\nall = ["x-lib"]';
  it.each([
    ["implementation 'x:lib:5.1'", {}],
    ["implementation group: 'x', name: 'lib', version: '5.1'", {}],
    ['implementation "x:lib:$v"', { 'gradle.properties': 'v = 5.1' }],
    ['implementation "x:lib:${versions.lib}"', { 'build.gradle': "ext { versions = [lib: '5.1'] }" }],
    ['implementation libs.x.lib', { 'gradle/libs.versions.toml': catalog }],
    ['implementation(libs.bundles.all)', { 'gradle/libs.versions.toml': catalog }],
    ["implementation platform('x:x-bom:5.1')\nimplementation 'x:lib'", {}],
    ["implementation 'x:lib:5.+'", { 'app/gradle.lockfile': 'x:lib:5.1=compileClasspath' }],
  ])('finds the version in %j', (declaration, more) => {
    expect(buildWith(`dependencies {\n${declaration}\n}`, more).versionOf(`app/${MAIN}`, 'x:lib')).toBe('5.1.0');
  });

  it("takes Boot's version from its plugin", () => {
    const workspace = buildWith(`plugins { id 'org.springframework.boot' version '3.2.1' }
      dependencies { implementation 'org.springframework.boot:spring-boot-starter' }`);
    expect(workspace.versionOf(`app/${MAIN}`, 'org.springframework.boot:spring-boot')).toBe('3.2.1');
  });

  it("finds a jar in Gradle's cache", () => {
    const jar = '/gradle/x.y/lib/1.0/4f2a/lib-1.0.jar';
    const workspace = buildWith("dependencies { implementation 'x.y:lib:1.0' }", { [jar]: '' });
    expect(workspace.libraryFilesOf(workspace.sourceSetOf(`app/${MAIN}`))).toMatchObject([
      { name: 'x.y:lib', version: '1.0', jar },
    ]);
  });
});

it('takes a javatests folder for tests', () => {
  const workspace = workspaceOf({ 'shop/java/Shop.java': '', 'shop/javatests/ShopTest.java': '' });
  expect(
    ['shop/java/Shop.java', 'shop/javatests/ShopTest.java'].map((file) => workspace.sourceSetOf(file).test),
  ).toEqual([false, true]);
});
