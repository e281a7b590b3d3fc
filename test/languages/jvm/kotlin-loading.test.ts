import { afterAll, expect, it, vi } from 'vitest';
import { isUninferred } from '../../../src/languages/jvm/kotlin/inference';
import { typeLabel } from '../../../src/languages/jvm/types';
import { openFiles } from '../../support/analyze';
import { classIn, openJava } from '../../support/java';

const parser = vi.hoisted(() => {
  // Test files share their modules, and an earlier one may have loaded the parser.
  vi.resetModules();
  return { isLoaded: false };
});
vi.mock('../../../src/languages/jvm/syntax/kotlin/parse-declarations', (original) => {
  parser.isLoaded = true;
  return original();
});

afterAll(() => void vi.resetModules());

const COMPONENT = 'package a; @dagger.Component interface App { Till till(); }';

it("loads Kotlin's parser only when a Kotlin file comes, and follows an alias that comes later", async () => {
  const analyzer = openFiles({ 'a/App.java': COMPONENT, 'a/Till.java': 'package a; class Till {}' });
  const keys = async () =>
    (await analyzer.analyze()).findings.flatMap(({ code, key }) => (code === 'missing-binding' ? key : []));
  expect(await keys()).toEqual(['Till']);
  expect(parser.isLoaded).toBe(false);

  analyzer.setUnsaved('a/Till.java', 'package a; class Till { @javax.inject.Inject Till(Cart cart) {} }');
  analyzer.setUnsaved('a/Cart.kt', 'package a\nclass Cart @Built constructor()\n');
  analyzer.setUnsaved('a/Built.kt', 'package a\nannotation class Built\n');
  expect(await keys()).toEqual(['Cart']);
  expect(parser.isLoaded).toBe(true);

  analyzer.setUnsaved('a/Built.kt', 'package a\ntypealias Built = javax.inject.Inject\n');
  expect(await keys()).toEqual([]);
});

it("infers OkHttp's URL from a text, and from nothing else", async () => {
  const program = await openJava({
    'A.kt': 'class A {\n fun a(url: String) = url.toHttpUrlOrNull()\n fun b(url: lib.Link) = url.toHttpUrl()\n}\n',
  });
  const types = classIn(program, 'A').methods.map(({ returnType }) => returnType);
  expect(types.map((type) => !isUninferred(type) && typeLabel(type))).toEqual(['HttpUrl', false]);
});
