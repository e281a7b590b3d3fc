import { describe, expect, it } from 'vitest';
import {
  dependencies,
  dependency,
  downloaded,
  managed,
  noticesOf,
  parent,
  pom,
  seenFrom,
  workspaceOf,
} from './support';

const MAIN = 'src/main/java/A.java';
const TEST = 'src/test/java/A.java';
const scope = (name: string) => `<scope>${name}</scope>`;

describe('Maven modules', () => {
  const workspace = workspaceOf({
    'app/pom.xml': pom(
      'g:app',
      dependencies(dependency('g:service'), dependency('g:core', `<type>test-jar</type>${scope('test')}`)),
    ),
    'service/pom.xml': pom(
      'g:service',
      dependencies(dependency('${project.groupId}:core', scope('runtime')), dependency('g:tool', scope('provided'))),
    ),
    'core/pom.xml': pom('g:core'),
    'tool/pom.xml': pom(
      'g:tool',
      '<build><sourceDirectory>code</sourceDirectory><testSourceDirectory>checks</testSourceDirectory></build>',
    ),
  });

  it('sees what is passed on, nearest first', () => {
    expect(seenFrom(workspace, `app/${MAIN}`)).toEqual(['app', 'service', 'core']);
    expect(seenFrom(workspace, `service/${MAIN}`)).toEqual(['service', 'core', 'tool']);
    expect(seenFrom(workspace, `core/${MAIN}`)).toEqual(['core']);
  });

  it('gives test jars to tests alone', () => {
    expect(seenFrom(workspace, `app/${TEST}`)).toEqual(['app:test', 'app', 'core:test', 'service', 'core']);
  });

  it.each([
    ['tool/code/A.java', 'tool'],
    ['tool/checks/A.java', 'tool:test'],
    ['core/src/main/java/test/A.java', 'core'],
    ['core/src/test/resources/beans.xml', 'core:test'],
    ['core/target/generated-sources/annotations/A.java', 'core'],
    ['core/target/generated-test-sources/annotations/A.java', 'core:test'],
  ])('puts %s in %s', (file, sourceSet) => {
    expect(seenFrom(workspace, file)[0]).toBe(sourceSet);
  });

  it('shows every module to sources with no build file', () => {
    expect(seenFrom(workspace, 'scratch/A.java').sort()).toEqual(['', 'app', 'core', 'service', 'tool']);
  });
});

describe('Maven libraries', () => {
  it('takes versions from a parent, with the properties of the child', () => {
    const workspace = workspaceOf({
      'pom.xml': pom(
        'g:root:1',
        '<properties><v>4.2</v><scala>2.13</scala></properties>',
        managed(dependency('x:lib_${scala}:${v}')),
      ),
      'a/pom.xml': pom('g:a', parent('g:root:1'), dependencies(dependency('x:lib_2.13'))),
      'b/pom.xml': pom(
        'g:b',
        parent('g:root:1'),
        '<properties><v>7.0.0.Final</v></properties>',
        dependencies(dependency('x:lib_2.13')),
      ),
    });
    expect(['a', 'b'].map((module) => workspace.versionOf(`${module}/${MAIN}`, 'x:lib_2.13'))).toEqual([
      '4.2.0',
      '7.0.0',
    ]);
  });

  it('takes the version of a parent that is not downloaded for its own group', () => {
    const boot = 'org.springframework.boot';
    const workspace = workspaceOf({
      'pom.xml': pom(
        'g:a',
        parent(`${boot}:spring-boot-starter-parent:3.3.4`),
        dependencies(dependency(`${boot}:spring-boot-starter`)),
      ),
    });
    expect([`${boot}:spring-boot`, 'x:other'].map((library) => workspace.versionOf(MAIN, library))).toEqual([
      '3.3.4',
      undefined,
    ]);
  });

  it('follows downloaded poms, with BOMs and exclusions', () => {
    const without =
      '<exclusions><exclusion><groupId>x</groupId><artifactId>unwanted</artifactId></exclusion></exclusions>';
    const workspace = workspaceOf({
      'pom.xml': pom(
        'g:a',
        managed(dependency('x:bom:1', scope('import'))),
        dependencies(dependency('x:top', without)),
      ),
      [downloaded('x:bom:1', '.pom')]: pom('x:bom:1', managed(dependency('x:top:2'), dependency('x:deep:5'))),
      [downloaded('x:top:2', '.pom')]: pom(
        'x:top:2',
        dependencies(
          dependency('x:deep:3'),
          dependency('x:absent:1'),
          dependency('x:unwanted:1'),
          dependency('x:junit:1', scope('test')),
        ),
      ),
      [downloaded('x:top:2', '.jar')]: '',
      [downloaded('x:deep:5', '-sources.jar')]: '',
    });
    expect(workspace.libraryFilesOf(workspace.sourceSetOf(MAIN))).toMatchObject([
      { name: 'x:top', version: '2', jar: downloaded('x:top:2', '.jar') },
      { name: 'x:deep', version: '5', sourceJar: downloaded('x:deep:5', '-sources.jar') },
      { name: 'x:absent', version: '1' },
    ]);
    expect(workspace.versionOf(MAIN, 'x:deep')).toBe('5.0.0');
  });
});

describe('poms that are wrong', () => {
  it('tells where a pom breaks, and lets its module see the others', () => {
    const workspace = workspaceOf({
      'a/pom.xml': '<project>\n<artifactId>a</artifactId>\n<dependencies></project>',
      'b/pom.xml': pom('g:b'),
    });
    expect(noticesOf(workspace)).toEqual([
      expect.stringMatching(/^a\/pom.xml:3 This build file cannot be read in full/),
    ]);
    expect([seenFrom(workspace, `a/${MAIN}`), seenFrom(workspace, `b/${MAIN}`)]).toEqual([['a', 'b'], ['b']]);
  });

  it('ends on parents, dependencies and properties that go round', () => {
    const workspace = workspaceOf({
      'a/pom.xml': pom(
        'g:a',
        parent('g:b:1'),
        '<properties><v>${w}${w}</v><w>${v}${v}</w></properties>',
        dependencies(dependency('g:b')),
      ),
      'b/pom.xml': pom('g:b', parent('g:a:1'), dependencies(dependency('g:a'), dependency('x:lib:${v}'))),
    });
    expect([seenFrom(workspace, `a/${MAIN}`), workspace.versionOf(`a/${MAIN}`, 'x:lib')]).toEqual([
      ['a', 'b'],
      undefined,
    ]);
  });

  it.each([
    ['a plain', '<!ENTITY v "1.2.3">', '1.2.3'],
    ['no external', '<!ENTITY v SYSTEM "version.txt">', undefined],
    ['no nested', '<!ENTITY one "1"><!ENTITY v "&one;&one;">', undefined],
  ])('expands %s entity', (_, entities, version) => {
    const workspace = workspaceOf({
      'pom.xml': `<!DOCTYPE project [${entities}]>${pom('g:a', dependencies(dependency('x:lib:&v;')))}`,
      'version.txt': '9.9.9',
    });
    expect([workspace.versionOf(MAIN, 'x:lib'), workspace.notices().length]).toEqual([version, version ? 0 : 1]);
  });
});

describe('OSGi bundles', () => {
  it('see required bundles, their host, and the exporters of what they import', () => {
    const workspace = workspaceOf({
      'ui/META-INF/MANIFEST.MF':
        'Bundle-SymbolicName: ui;singleton:=true\r\n' +
        'Require-Bundle: org.eclipse.e4.core.di;bundle-version="[1.4,2)",co\r\n re\r\nImport-Package: util.io\r\n',
      'core/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: core\n',
      'util/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: util\nExport-Package: util.io\n',
      'checks/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: core.tests\nFragment-Host: core\n',
    });
    expect(seenFrom(workspace, 'ui/src/A.java')).toEqual(['ui', 'core', 'util']);
    expect(seenFrom(workspace, 'checks/src/A.java')).toEqual(['checks:test', 'core']);
    expect(workspace.versionOf('ui/src/A.java', 'org.eclipse.e4.core.di')).toBe('1.4.0');
  });
});
