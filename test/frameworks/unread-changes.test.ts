// Code that changes a container where the judges cannot run it: compiler plugins, bundlers, test extensions and absent files.

import { describe, expect, test } from 'vitest';
import { faultsIn } from '../support/outcome';

describe('Anvil', () => {
  const withDagger = (code: string): Promise<string[]> =>
    faultsIn({
      'build.gradle': "dependencies { implementation 'com.google.dagger:dagger:2.51' }",
      'src/main/kotlin/shop/Shop.kt': `package shop
        import com.squareup.anvil.annotations.MergeSubcomponent
        import com.squareup.anvil.annotations.compat.MergeModules
        import dagger.*
        interface Ledger
        ${code}`,
    });

  test.each([
    ['@MergeModules(Unit::class)', []],
    ['@Module', ['error missing-binding']],
  ])('a module with %s', async (mark, faults) => {
    const component = '@Component(modules = [All::class]) interface Shop { fun ledger(): Ledger }';
    expect(await withDagger(`${mark} class All\n${component}`)).toEqual(faults);
  });

  test.each([
    ['@MergeSubcomponent(Unit::class)', []],
    ['', ['error missing-binding']],
  ])('a child with "%s"', async (mark, faults) => {
    expect(await withDagger(`${mark} interface Visit\n@Component interface Shop { fun visit(): Visit }`)).toEqual(
      faults,
    );
  });
});

test.each([
  ['public Set<Class<?>> getEnabledAlternatives() { return Set.of(FakeLedger.class); }', []],
  [
    'public Map<String, String> getConfigOverrides() { return Map.of("quarkus.arc.exclude-types", "shop.FileLedger"); }',
    [],
  ],
  [
    'public Map<String, String> getConfigOverrides() { return Map.of("ledger", "shop.FileLedger"); }',
    ['warning ambiguous-binding'],
  ],
])("a Quarkus test's profile with %s", async (method, faults) => {
  const header = `package shop; import io.quarkus.test.junit.*; import jakarta.enterprise.inject.*; import jakarta.inject.*; import java.util.*;`;
  const files = {
    'build.gradle': "plugins { id 'io.quarkus' }\ndependencies { implementation 'io.quarkus:quarkus-arc:3.33.1' }",
    'src/main/java/shop/Ledger.java': `${header} interface Ledger {} @Singleton class SqlLedger implements Ledger {}
      @Singleton class FileLedger implements Ledger {} @Singleton @Alternative class FakeLedger implements Ledger {}`,
    'src/test/java/shop/ShopTest.java': `${header} class Fakes implements QuarkusTestProfile { ${method} }
      @QuarkusTest @TestProfile(Fakes.class) class ShopTest { @Inject Ledger ledger; }`,
  };
  expect(await faultsIn(files)).toEqual(faults);
});

describe.each([
  [
    'tsyringe',
    "import { container } from 'tsyringe';",
    "container.register('ledger', { useValue: 1 });",
    "container.resolve('ledger');",
  ],
  ['typedi', "import { Container } from 'typedi';", "Container.set('ledger', 1);", "Container.get('ledger');"],
])('the global container of %s', (library, header, registers, asks) => {
  const packages = {
    'node_modules/ledgers': { version: '1.0.0', dependencies: { [library]: '*' } },
    'node_modules/dotenv': { version: '1.0.0' },
  };

  test.each([
    ['node -r ./dist/services/ledger.js dist/main.js', []],
    ['tsx --import=./src/services/ledger.ts src/main.ts', []],
    ['node -r ./dist/services/ledger.js dist/tool.js && node dist/main.js', ['error missing-binding']],
  ])('started by %s', async (start, faults) => {
    const files = {
      'package.json': JSON.stringify({ scripts: { start }, dependencies: { [library]: '*' } }),
      'src/main.ts': `${header}\n${asks}`,
      'src/services/ledger.ts': `${header}\n${registers}`,
    };
    expect(await faultsIn(files)).toEqual(faults);
  });

  test.each([
    ["import.meta.glob('./services/*.ts', { eager: true });", []],
    ["require.context('./services');", []],
    ["import './generated/services';", []],
    ["import 'ledgers';", []],
    ["import 'dotenv/config'; import './shop.css';", ['error missing-binding']],
  ])('after %s', async (loads, faults) => {
    const files = {
      'package.json': JSON.stringify({ dependencies: { [library]: '*', ledgers: '1.0.0', dotenv: '1.0.0' } }),
      'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages }),
      'src/main.ts': `${header}\n${loads}\n${asks}`,
      'src/services/ledger.ts': `${header}\n${registers}`,
    };
    expect(await faultsIn(files)).toEqual(faults);
  });
});
