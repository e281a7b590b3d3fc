import { describe, expect, it } from 'vitest';
import { parent, pom, workspaceOf } from './support';

const MAIN = 'src/main/java/A.java';
const BOOT = parent('org.springframework.boot:spring-boot-starter-parent:3.3.0');
const plugin = (name: string, content: string) =>
  `<build><plugins><plugin><artifactId>${name}</artifactId>${content}</plugin></plugins></build>`;
const compiler = (settings: string) => plugin('maven-compiler-plugin', `<configuration>${settings}</configuration>`);
const property = (name: string, value: string) => `<properties><${name}>${value}</${name}></properties>`;
const maven = (content: string) => ({ 'pom.xml': pom('g:a:1', content) });
const gradle = (script: string) => ({ 'build.gradle': script });

function factsOf(files: Record<string, string>, file = MAIN) {
  const { keepsParameterNames, keepsDebugInformation, packaging } = workspaceOf(files).sourceSetOf(file);
  return [keepsParameterNames, keepsDebugInformation, packaging];
}

describe('how a project is compiled', () => {
  it.each([
    [maven(''), false, true, 'jar'],
    [maven(BOOT + '<packaging>war</packaging>'), true, true, 'war'],
    [maven(BOOT + property('maven.compiler.parameters', 'false')), true, true, 'jar'],
    [maven(BOOT + compiler('<parameters>false</parameters>')), false, true, 'jar'],
    [maven(property('maven.compiler.parameters', 'true')), true, true, 'jar'],
    [maven(compiler('<compilerArgs><arg>-parameters</arg></compilerArgs><debug>false</debug>')), true, false, 'jar'],
    [maven(compiler('<compilerArgument>${flags}</compilerArgument>')), undefined, undefined, 'jar'],
    [
      maven(`<profiles><profile>${compiler('<parameters>true</parameters>')}</profile></profiles>`),
      undefined,
      true,
      'jar',
    ],
    [maven(parent('corp:parent:1') + '<packaging>${kind}</packaging>'), undefined, undefined, undefined],
    [gradle("plugins { id 'java' }"), false, true, 'jar'],
    [gradle("plugins { id 'org.springframework.boot' version '3.3.0'\n id 'war' }"), true, true, 'war'],
    [gradle("tasks.withType(JavaCompile) { options.compilerArgs << '-Xlint' << '-parameters' }"), true, true, 'jar'],
    [gradle('tasks.withType<JavaCompile> { options.compilerArgs.add("-parameters") }'), true, true, 'jar'],
    [gradle("compileTestJava.options.compilerArgs += ['-parameters']"), false, true, 'jar'],
    [gradle('compileJava { options.debug = false }'), false, false, 'jar'],
    [gradle('compileJava.options.compilerArgs += flags()'), undefined, undefined, 'jar'],
    [gradle("plugins { id 'corp.conventions' }"), undefined, undefined, undefined],
    [{}, undefined, undefined, undefined],
  ])('reads %j', (files, ...facts) => {
    expect(factsOf(files)).toEqual(facts);
  });

  it('allows for a plugin of the root project', () => {
    const files = { 'settings.gradle': "include 'app'", 'build.gradle': "plugins { id 'corp.all' }" };
    expect(factsOf(files, `app/${MAIN}`)).toEqual([undefined, undefined, undefined]);
  });
});

describe('Java files outside the source folders', () => {
  const isSeen = (build: Record<string, string>, file: string) => {
    const workspace = workspaceOf({ ...build, [MAIN]: '', [file]: '' });
    return workspace.sourceSetOf('src/test/java/T.java').visible.has(workspace.sourceSetOf(file));
  };

  it.each(['docs/Snippet.java', 'Scratch.java', 'src/main/resources/templates/T.java', 'old/src/main/java/B.java'])(
    'hides %s',
    (file) => {
      expect([maven(''), maven(BOOT), gradle(''), {}].map((build) => isSeen(build, file))).toEqual([
        false,
        false,
        false,
        true,
      ]);
    },
  );

  it.each([
    maven(parent('corp:parent:1')),
    maven(plugin('generator', '<configuration><output>${basedir}/gen</output></configuration>')),
    maven('<build><sourceDirectory>${where}</sourceDirectory></build>'),
    gradle('sourceSets.main.java.srcDir computed()'),
    gradle("sourceSets.main.java.srcDir 'gen'"),
    gradle("plugins { id 'corp.conventions' }"),
  ])('keeps a folder that %j may compile', (build) => {
    expect(isSeen(build, 'gen/B.java')).toBe(true);
  });

  it('keeps resources and generated sources', () => {
    expect(isSeen(maven(''), 'src/main/resources/beans.xml')).toBe(true);
    expect(isSeen(maven(''), 'target/generated-sources/x/B.java')).toBe(true);
  });
});
