import { expect, test } from 'vitest';
import type { CodeQuestion } from '../../../src/languages/jvm/index/questions';
import { classIn, openJava } from '../../support/java';

test.each<[CodeQuestion, yes: string, no: string]>([
  [{ calls: 'get' }, 'a. /* b */ <T>get (1);', 'new A() { T get() {} }; // get()'],
  [{ calls: { name: 'get', on: '*njector' } }, 'a.getInjector().get();', 'injector.a().get();'],
  [{ calls: { name: '*', firstArgument: ['this'] } }, 'inject(this);', 'inject(this.a);'],
  [{ calls: 'run' }, 'go(A::run);', 'go("run()");'],
  [{ constructs: '*Module' }, 'go(new a.BookModule<>());', 'go(new BookModule[1]);'],
  [{ assigns: 'a' }, 'this.a = 1;', 'go(a == 1, a <= 1);'],
  [{ testsForNull: 'a' }, 'go(null != this.a);', 'go(a, b == null);'],
  [{ classLiteral: 'A' }, 'go(b.A.class);', 'go(A.b);'],
  [{ catches: 'A' }, 'try {} catch (A | B b) {}', 'try {} catch (B b) { A a; }'],
  [{ string: '*url*' }, 'go("a.url.b");', 'go(url); // "url"'],
  [{ returnsNull: true }, 'return null;', 'go(null);'],
])('the index finds the code with %j', async (question, yes, no) => {
  const { index } = await openJava({ 'Main.java': `class Main { void yes() { ${yes}\n} void no() { ${no}\n} }` });
  expect(index.codeWhere(question).map((code) => code.kind === 'method' && code.name)).toEqual(['yes']);
});

test('the index finds declarations, and none in a comment', async () => {
  const { index } = await openJava({
    'A.java': 'import javax.inject.*; class A extends BaseModule { @Inject int a; static void main (String[] b) {} }',
    'B.java': '/* import javax.inject.*; @Inject void main() */ class B { /* extends BaseModule */ }',
  });
  const found = [index.annotatedWith('javax.inject.Inject'), index.mains(), index.classesExtending('*Module')];
  expect(found.map((all) => all.map(({ name }) => name))).toEqual([['a'], ['main'], ['A']]);
  expect(index.filesUsing('javax.inject').map(({ path }) => path)).toEqual(['A.java']);
});

test.each([
  '{ if (!a && b <= -1) return Set.<List<A>>of((B) c, d[0], i++); }',
  '{ go(x -> x.y(), A::b, new C<>() {}, a ? "b  c" : d >> 2); }',
])('the text of code has one spacing: %s', async (code) => {
  const spread = code.replace(/[(),.]/g, ' /* a */ $& // b\n');
  const program = await openJava({ 'Main.java': `class Main { void go() ${spread} }` });
  const body = classIn(program, 'Main').methods[0]!.syntax.body!;
  const { start, end } = program.rangeOf(body);
  expect([program.textOf(body), program.workspace.text('Main.java')!.slice(start, end)]).toEqual([code, spread]);
});
