import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openFolder } from '../../src/node/open-folder';
import { dependencies, dependency, parent, pom } from './support';

const IMPORTS = {
  spring: `import org.springframework.stereotype.*; import org.springframework.context.annotation.*;
    import org.springframework.beans.factory.annotation.*; import org.springframework.boot.*; import org.springframework.boot.autoconfigure.*;`,
  guice: 'import com.google.inject.*; import com.google.inject.name.*;',
  dagger:
    'import dagger.*; import dagger.Module; import dagger.hilt.*; import dagger.hilt.android.*; import dagger.hilt.components.*; import javax.inject.*;',
};
const BOOT =
  '@SpringBootApplication class Main { public static void main(String[] a) { SpringApplication.run(Main.class, a); } }';

/** Working programs, as the sources of `app` and of the `core` that it depends on. */
const PROGRAMS: [string, keyof typeof IMPORTS, string, string][] = [
  [
    'a scanned class',
    'spring',
    `${BOOT} @Component class Till { Till(Mailer m) {} }`,
    'interface Mailer {} @Component class Smtp implements Mailer {}',
  ],
  [
    'beans of JDK types',
    'spring',
    `${BOOT} @Component class Till { Till(java.time.Clock c, @Qualifier("host") String h) {} }`,
    '@Configuration class C { @Bean java.time.Clock clock() { return java.time.Clock.systemUTC(); } @Bean String host() { return "mail"; } }',
  ],
  [
    'a bean that is named',
    'spring',
    `${BOOT} @Component @DependsOn("setup") class Till {}`,
    '@Component class Setup {}',
  ],
  [
    'a scan that another module declares',
    'spring',
    `${BOOT} @Component class Till { Till(other.Printer p) {} }`,
    '@Configuration @ComponentScan("other") class C {}',
  ],
  [
    'an annotation of another module',
    'spring',
    `${BOOT} @UseCase class Pay {} @Component class Till { Till(Pay p) {} }`,
    '@Component @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface UseCase {}',
  ],
  [
    'an inherited interface',
    'spring',
    `${BOOT} @Component class Smtp extends Base {} @Component class Till { Till(Mailer m) {} }`,
    'interface Mailer {} abstract class Base implements Mailer {}',
  ],
  [
    'a module',
    'guice',
    `class Till { @Inject Till(Mailer m, @Named("host") String h) {} }
     class Main { public static void main(String[] a) { Guice.createInjector(new Core()).getInstance(Till.class); } }`,
    'interface Mailer {} class Core extends AbstractModule { @Provides Mailer m() { return new Mailer() {}; } @Provides @Named("host") String h() { return ""; } }',
  ],
  [
    'an installed module',
    'dagger',
    '@Qualifier @interface Own {} @HiltAndroidApp class Shop extends android.app.Application { @Inject java.time.Clock c; @Inject @Named("host") String h; @Inject Mailer m; }',
    'interface Mailer {} @Module @InstallIn(SingletonComponent.class) class Core { @Provides java.time.Clock c() { return null; } @Provides Mailer m() { return new Mailer() {}; } @Provides @Named("host") String h() { return ""; } }',
  ],
];

const STARTER = 'org.springframework.boot:spring-boot-starter:3.3.0';
const BUILDS = {
  Maven: {
    'pom.xml': pom(
      'g:all:1',
      '<packaging>pom</packaging><modules><module>app</module><module>core</module></modules>',
      dependencies(dependency(STARTER)),
    ),
    'app/pom.xml': pom('g:app:1', parent('g:all:1'), dependencies(dependency('g:core:1'))),
    'core/pom.xml': pom('g:core:1', parent('g:all:1')),
  },
  Gradle: {
    'settings.gradle': "include 'app', 'core'",
    'build.gradle': `subprojects { dependencies { implementation '${STARTER}' } }`,
    'app/build.gradle': "dependencies { implementation project(':core') }",
  },
};

async function reportsOf(files: Record<string, string>, folder: string) {
  const root = mkdtempSync(path.join(tmpdir(), 'di-graph-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  const { findings, graphs } = await openFolder(path.join(root, folder)).analyze();
  expect(graphs.some(({ container }) => container.role === 'application')).toBe(true);
  return findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, message }) => `${severity}: ${message}`);
}

describe.each(Object.entries(BUILDS))('one module of a %s build', (_, build) => {
  it.each(PROGRAMS)('gets no report for %s in %s', async (_, framework, app, core) => {
    const files = {
      ...build,
      'app/src/main/java/shop/Main.java': `package shop; ${IMPORTS[framework]} ${app}`,
      'app/src/main/java/other/Printer.java':
        'package other; @org.springframework.stereotype.Component public class Printer {}',
      'core/src/main/java/shop/Core.java': `package shop; ${IMPORTS[framework]} ${core}`,
    };
    expect(await reportsOf(files, '')).toEqual([]);
    expect(await reportsOf(files, 'app')).toEqual([]);
  });
});
