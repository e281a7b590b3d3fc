import { describe, expect, test } from 'vitest';
import { faultsIn } from '../support/outcome';

const SPRING = 'org.springframework:spring-context:6.2.12';
const IMPORTS = 'import org.springframework.context.annotation.*; import org.springframework.stereotype.*;';

const ledger = (name: string): string =>
  `package shop.${name}; ${IMPORTS} @Component public class ${name === 'sql' ? 'Sql' : 'File'}Ledger implements shop.Ledger {}`;
const SOURCES = {
  'api/src/main/java/shop/Ledger.java': 'package shop; public interface Ledger {}',
  'sql/src/main/java/shop/sql/SqlLedger.java': ledger('sql'),
  'file/src/main/java/shop/file/FileLedger.java': ledger('file'),
  'app/src/main/java/shop/Main.java': `package shop; ${IMPORTS} @ComponentScan public class Main {
    Main(Ledger ledger) {}
    public static void main(String[] args) { new AnnotationConfigApplicationContext(Main.class); } }`,
};

const faultsWith = (build: Record<string, string>): Promise<string[]> => faultsIn({ ...SOURCES, ...build });

describe("Maven's profiles", () => {
  const dependencies = (...names: string[]): string =>
    `<dependencies>${names
      .map((name) => (name.includes(':') ? name : `shop:${name}:1`).split(':'))
      .map(
        ([group, artifact, version]) =>
          `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`,
      )
      .join('')}</dependencies>`;
  const pom = (name: string, body: string): string =>
    `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
  const build = (always: string[], profiles: string[][]): Record<string, string> => ({
    'api/pom.xml': pom('api', dependencies(SPRING)),
    'sql/pom.xml': pom('sql', dependencies('api')),
    'file/pom.xml': pom('file', dependencies('api')),
    'app/pom.xml': pom(
      'app',
      `${dependencies('api', ...always)}<profiles>${profiles
        .map((names) => `<profile><id>${names.join('-')}</id>${dependencies(...names)}</profile>`)
        .join('')}</profiles>`,
    ),
  });

  test.each([
    ['two profiles', [], [['sql'], ['file']], []],
    ['one profile', [], [['sql', 'file']], ['warning ambiguous-binding']],
    ['the project and a profile', ['sql'], [['file']], ['warning ambiguous-binding']],
    ['no profile', ['sql', 'file'], [], ['error ambiguous-binding']],
  ])('rivals from %s', async (_, always, profiles, faults) => {
    expect(await faultsWith(build(always, profiles))).toEqual(faults);
  });

  test('classes of one name from two profiles are no duplicate', async () => {
    const namesake = {
      'file/src/main/java/shop/file/SqlLedger.java': `package shop.file; ${IMPORTS} @Component class SqlLedger {}`,
    };
    expect(await faultsWith({ ...build([], [['sql'], ['file']]), ...namesake })).toEqual([]);
    expect(await faultsWith({ ...build(['sql', 'file'], []), ...namesake })).toContain('error duplicate-binding');
  });
});

describe("Gradle's branches", () => {
  const [sql, file] = ['sql', 'file'].map((name) => `runtimeOnly project(':${name}')`);

  test.each([
    [`if (onDisk) { ${file} } else { ${sql} }`, []],
    [`if (onDisk) {\n${file}\n}\nelse ${sql}`, []],
    [`${sql}\nif (onDisk) { ${file} }`, ['warning ambiguous-binding']],
    [`switch (store) {\ncase 'disk':\ncase 'tape':\n${file}\nbreak\ndefault: ${sql}\n}`, []],
    ['when (store) {\n"disk" -> runtimeOnly(project(":file"))\nelse -> { runtimeOnly(project(":sql")) }\n}', []],
    ["runtimeOnly(onDisk ? project(':file') : project(':sql'))", []],
    ['runtimeOnly(project(if (onDisk) ":file" else ":sql"))', []],
    [`switch (store) {\ncase 'both':\n${file}\n${sql}\n}`, ['warning ambiguous-binding']],
    ['runtimeOnly project(chosenByName())', ['warning ambiguous-binding']],
    [`${sql}\n${file}`, ['error ambiguous-binding']],
  ])('%s', async (declared, faults) => {
    const part = "dependencies { implementation project(':api') }";
    const files = {
      'settings.gradle': "include 'api', 'sql', 'file', 'app'",
      'api/build.gradle': `dependencies { api '${SPRING}' }`,
      'sql/build.gradle': part,
      'file/build.gradle': part,
      'app/build.gradle': `dependencies {\nimplementation project(':api')\n${declared}\n}`,
    };
    expect(await faultsWith(files)).toEqual(faults);
  });
});
