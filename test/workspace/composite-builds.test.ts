import { describe, expect, it } from 'vitest';
import { dependencies, dependency, noticesOf, pom, seenFrom, workspaceOf } from './support';

const MAIN = 'src/main/java/A.java';

describe("Gradle's included builds", () => {
  const seenWith = (settings: string, mail: string, more = {}) =>
    seenFrom(
      workspaceOf({
        'settings.gradle': settings,
        'build.gradle': "dependencies { implementation 'com.acme:acme-mail:1.0' }",
        'mail/settings.gradle': mail,
        'mail/build.gradle': '',
        ...more,
      }),
      MAIN,
    );

  it.each([
    ['substitute(module("com.acme:acme-mail")).using(project(":"))', 'mail'],
    ["substitute module('com.acme:acme-mail') using project(':smtp')", 'mail/smtp'],
    ["substitute module('com.acme:acme-mail:1.0') with project(':smtp')", 'mail/smtp'],
  ])('reads %s', (rule, project) => {
    expect(seenWith(`includeBuild('mail') { dependencySubstitution { ${rule} } }`, "include 'smtp'")).toEqual([
      '',
      project,
    ]);
  });

  it('substitutes by group and name, or by name where the group cannot be read', () => {
    const named = "rootProject.name = 'acme-mail'";
    const inGroup = (group: string) => ({ 'mail/gradle.properties': `group=${group}` });
    expect(seenWith("includeBuild 'mail'", named, inGroup('com.acme'))).toEqual(['', 'mail']);
    expect(seenWith("includeBuild 'mail'", named, inGroup('org.other'))).toEqual(['']);
    expect(seenWith("includeBuild 'mail'", named)).toEqual(['', 'mail']);
    expect(seenWith('', named)).toEqual(['']);
  });

  it('reads a substitution in a resolution strategy', () => {
    const script = `dependencies { implementation 'g:a:1' }
      configurations.all { resolutionStrategy.dependencySubstitution { substitute module('g:a') using project(':lib') } }`;
    expect(seenFrom(workspaceOf({ 'settings.gradle': "include 'lib'", 'build.gradle': script }), MAIN)).toEqual([
      '',
      'lib',
    ]);
  });
});

describe('Maven 4', () => {
  const child = (name: string, content = '', parent = '<parent/>') =>
    `<project>${parent}<artifactId>${name}</artifactId>${content}</project>`;
  const root = pom('g:shop:2.5', '<packaging>pom</packaging>', dependencies(dependency('x:lib:${project.version}')));

  it('infers parents, groups and versions', () => {
    const workspace = workspaceOf({
      'pom.xml': root,
      'parts/pom.xml': child('parts'),
      'parts/mail/pom.xml': child('mail'),
      'parts/sms/pom.xml': child('sms', '', '<parent><relativePath>../..</relativePath></parent>'),
      'app/pom.xml': child(
        'app',
        dependencies(dependency('g:mail'), '<dependency><artifactId>sms</artifactId></dependency>'),
      ),
    });
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app', 'parts/mail', 'parts/sms']);
    expect(workspace.versionOf(`parts/mail/${MAIN}`, 'x:lib')).toBe('2.5.0');
  });

  it('reads <sources> and the new scopes', () => {
    const sources =
      '<source><directory>code</directory></source><source><module>m</module><scope>test</scope></source>';
    const workspace = workspaceOf({
      'pom.xml': root,
      'kit/pom.xml': child('kit'),
      'app/pom.xml': child(
        'app',
        `<build><sources>${sources}</sources></build>${dependencies(dependency('g:kit', '<scope>test-only</scope>'))}`,
      ),
      [`app/${MAIN}`]: '',
    });
    expect(seenFrom(workspace, 'app/code/A.java')).toEqual(['app']);
    expect(seenFrom(workspace, 'app/src/m/test/java/A.java')).toEqual(['app:test', 'app', 'kit']);
  });

  it('survives a pom that is its own parent', () => {
    const workspace = workspaceOf({ 'pom.xml': child('a', '', '<parent><relativePath>.</relativePath></parent>') });
    expect(workspace.sourceSetOf(MAIN).project.name).toBe('a');
  });
});

describe('build files that cannot be read', () => {
  const conflict = (a: string, b: string) => `\n<<<<<<< HEAD\n${a}\n=======\n${b}\n>>>>>>> other\n`;
  const catalog = { 'build.gradle': 'dependencies { implementation libs.a }' };

  it.each([
    ['pom.xml', pom('g:a:1', conflict('<name>a</name>', '<name>b</name>')), {}],
    ['build.gradle', conflict('version = 1', 'version = 2'), {}],
    ['settings.gradle.kts', conflict('include("a")', 'include("b")'), {}],
    ['gradle.properties', conflict('a=1', 'a=2'), catalog],
    ['gradle/libs.versions.toml', conflict('a=1', 'a=2'), catalog],
    ['META-INF/MANIFEST.MF', `Bundle-SymbolicName: a${conflict('A: 1', 'A: 2')}`, {}],
  ])('names the conflict markers in %s', (file, text, others) => {
    const workspace = workspaceOf({ [file]: text, ...others });
    expect(noticesOf(workspace)).toEqual([expect.stringMatching(`^${file}:2 .*merge conflict markers`)]);
    expect(workspace.notices()[0]?.omission).toBe('input');
  });

  it.each(["version = '1\n", '/* note', 'x = "${a("b")\n'])('reports %j', (script) => {
    expect(noticesOf(workspaceOf({ 'build.gradle': script }))).toEqual([expect.stringContaining('never closed')]);
  });

  it.each([
    ['build.gradle', 'x = "${list.collect { "(${it}" }.join("}")}"'],
    ['build.gradle', "x = $/it's (/$\ny = text =~ /it's [/\ndef f() { return /\"(/ }"],
    ['build.gradle', "x = '''a \\''' ('''\ny = a / b + '/'"],
    ['build.gradle.kts', '/* a /* b */ ( */ val x = """\\""""\nval y = \'"\''],
  ])('accepts %s with %j', (file, script) => {
    expect(noticesOf(workspaceOf({ [file]: script }))).toEqual([]);
  });

  it('passes over an empty pom that has no sources', () => {
    expect(workspaceOf({ 'old/pom.xml': '' }).notices()).toEqual([]);
    expect(workspaceOf({ 'old/pom.xml': '', [`old/${MAIN}`]: '' }).notices()).toHaveLength(1);
  });

  it('warns once when scripts are cut short', () => {
    const scripts = Array.from({ length: 300 }, (_, at) => [`s${at}.gradle`, `apply from: 's${at + 1}.gradle'`]);
    const { notices } = workspaceOf({ 'build.gradle': "apply from: 's0.gradle'", ...Object.fromEntries(scripts) });
    expect(notices().map(({ omission }) => omission)).toEqual(['budget']);
  });
});
