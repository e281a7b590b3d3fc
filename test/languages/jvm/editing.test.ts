import { describe, expect, it } from 'vitest';
import type { Edits } from '../../../src/languages/jvm/editing';
import { JavaEditing } from '../../../src/languages/jvm/syntax/java/editing/java-editing';
import type { Span } from '../../../src/model/span';
import { applyEdits } from '../../support/apply-edits';

const FILE = 'shop/Main.java';

/** The text after a change at the span between « and ». */
function edited(marked: string, change: (editing: JavaEditing, span: Span) => Edits) {
  const files: Record<string, string> = { [FILE]: marked.replace(/[«»]/g, ''), 'shop/Neighbour.java': '' };
  const edits = change(new JavaEditing((file) => files[file]), {
    file: FILE,
    start: marked.indexOf('«'),
    end: marked.indexOf('»') - 1,
    inText: true,
  });
  return edits && applyEdits(files, edits)[FILE];
}

describe('imports', () => {
  it.each([
    [
      'go after the package',
      'package shop;\r\n\r\n«»',
      'b.B<a.A>',
      'package shop;\r\n\r\nimport a.A;\r\nimport b.B;\r\n\r\nB<A>',
    ],
    [
      'join their group',
      'import org.Z;\n\nimport com.B;\n«»',
      'com.A org.Zz',
      'import org.Z;\nimport org.Zz;\n\nimport com.A;\nimport com.B;\nA Zz',
    ],
    ['follow static ones', 'import static a.B.c;\n«»', 'a.A', 'import static a.B.c;\n\nimport a.A;\nA'],
    [
      'are not repeated',
      'package shop; import a.A; import b.*; «»',
      'a.A b.B shop.C java.lang.String',
      'package shop; import a.A; import b.*; A B C String',
    ],
    ['name the outer class', '«»', 'a.Outer.Inner.class', 'import a.Outer;\n\nOuter.Inner.class'],
    ['leave strings alone', '«»', 'f("a.B")', 'f("a.B")'],
    [
      'avoid taken names',
      'import b.A; class B { C c; } «»',
      'a.A a.B a.C a.Neighbour',
      'import b.A; class B { C c; } a.A a.B a.C a.Neighbour',
    ],
    ['avoid each other', '«»', 'a.A b.A', 'import a.A;\n\nA b.A'],
    [
      'settle an ambiguous star',
      'import dagger.*;\n«»',
      'dagger.Module',
      'import dagger.*;\nimport dagger.Module;\nModule',
    ],
  ])('%s', (_, before, code, after) => {
    expect(
      edited(before, (editing, span) =>
        editing.withImports(FILE, (short) => [{ span: { ...span, inText: true }, text: short(code) }]),
      ),
    ).toBe(after);
  });
});

describe('annotations', () => {
  it.each([
    ['import a.B;\n/** Doc. */\npublic class «A» {}', 'import a.B;\n/** Doc. */\n@X\npublic class A {}'],
    ['class A {\n\tvoid f() {}\n\t@Inject B «b»;\n}', 'class A {\n\tvoid f() {}\n\t@X @Inject B b;\n}'],
    ['class A {\n  @Y({1})\n  «A»() {}\n}', 'class A {\n  @X\n  @Y({1})\n  A() {}\n}'],
    ['class A { A(int i, final Map<K, V> «m») {} }', 'class A { A(int i, @X final Map<K, V> m) {} }'],
  ])('adds one to %j', (before, after) => {
    expect(edited(before, (editing, span) => editing.addAnnotation(span, '@X'))).toBe(after);
  });

  it('replaces and removes', () => {
    expect(edited('«@A("x")» B b;', (editing, span) => editing.replaceAnnotation(span, '@C'))).toBe('@C B b;');
    expect(edited('  «@A»\n  B b;', (editing, span) => editing.removeAnnotation(span))).toBe('  B b;');
  });

  it.each([
    ['«@a.C» class D {}', 'm', '@a.C(m = X) class D {}'],
    ['«@C()»', 'value', '@C(X)'],
    ['«@C(A.class)»', 'value', '@C({A.class, X})'],
    ['«@C("a")»', 'm', '@C(value = "a", m = X)'],
    ['«@C(m = {}, n = 1)»', 'm', '@C(m = {X}, n = 1)'],
    ['«@C(m = {\n  A, // why\n})»', 'm', '@C(m = {\n  A, // why\n  X,\n})'],
  ])('adds to an attribute of %j', (before, attribute, after) => {
    expect(edited(before, (editing, span) => editing.addToAttribute(span, attribute, 'X'))).toBe(after);
  });

  it('sets an attribute', () => {
    expect(edited('«@C(a = 1, b = 2)»', (editing, span) => editing.setAttribute(span, 'b', '3'))).toBe(
      '@C(a = 1, b = 3)',
    );
  });
});

describe('members and statements', () => {
  it.each([
    [
      '@M({1})\nclass «A» {\n    int i; // }\n}',
      '@M({1})\nclass A {\n    int i; // }\n\n    void f() {\n        g();\n    }\n}',
    ],
    ['class B {\n\t«class A {}»\n}', 'class B {\n\tclass A {\n\t\tvoid f() {\n\t\t\tg();\n\t\t}\n\t}\n}'],
  ])('adds a member to %j', (before, after) => {
    expect(edited(before, (editing, span) => editing.addMember(span, 'void f() {\n\tg();\n}'))).toBe(after);
  });

  it.each([
    ['void «f»() {}', 'void f() {\n  x();\n}'],
    ['void «f»() { a("}"); }', 'void f() { a("}"); x(); }'],
    ['int «f»() {\n  return 1;\n}', 'int f() {\n  x();\n  return 1;\n}'],
    ['abstract void «f»();', undefined],
  ])('adds a statement to %j', (before, after) => {
    expect(edited(before, (editing, span) => editing.addStatement(span, 'x();'))).toBe(after);
  });

  it.each([
    ['{\n  a(«b()»)\n    .c(); // why\n  d();\n}', '{\n  a(b())\n    .c(); // why\n  x();\n  d();\n}'],
    ['{\n  if (a) «b()»; else c();\n}', '{\n  if (a) b(); else c();\n  x();\n}'],
    ['{\n  f(b -> «b.a()», c);\n}', '{\n  f(b -> {\n    b.a();\n    x();\n  }, c);\n}'],
  ])('adds a statement after one in %j', (before, after) => {
    expect(edited(before, (editing, span) => editing.addStatementAfter(span, 'x();'))).toBe(after);
  });

  it('adds a statement before another', () => {
    expect(edited('{\n  a(«b»);\n}', (editing, span) => editing.addStatementBefore(span, 'x();'))).toBe(
      '{\n  x();\n  a(b);\n}',
    );
  });

  it.each([
    ['«a(1).b()»;', 'a(1).b(x);'],
    ['«a»(1).b();', 'a(1, x).b();'],
    ['«a(\n  1)»;', 'a(\n  1,\n  x);'],
  ])('adds an argument to %j', (before, after) => {
    expect(edited(before, (editing, span) => editing.addArgument(span, 'x'))).toBe(after);
  });
});

describe('defer', () => {
  const deferred = (members: string) =>
    edited(`import p.P; class A { ${members} }`, (editing, span) => editing.defer(span, 'p.P'))?.slice(
      'import p.P; class A { '.length,
      -2,
    );

  it.each([
    ['A(«@N("x") final int i») {}', 'A(@N("x") final P<Integer> i) {}'],
    ['@Inject B<C, D> «b»; B b() { return b; }', '@Inject P<B<C, D>> b; B b() { return b.get(); }'],
    [
      'final B b; A(B «b») { this.b = checkNotNull(b); } void f(B b) { b.g(this.b); } void h() { b.g(o.b); }',
      'final P<B> b; A(P<B> b) { this.b = checkNotNull(b); } void f(B b) { b.g(this.b.get()); } void h() { b.get().g(o.b); }',
    ],
  ])('changes %j', (before, after) => expect(deferred(before)).toBe(after));

  it.each([
    'A(B «b») { b.start(); }',
    'C c(B «b») { return new C(b); }',
    'B kept; A(B «b») { kept = b; kept.start(); }',
    'B b; A(B «b») { this.b = b; } void reset() { b = null; }',
    'abstract C c(B «b»);',
  ])('declines %j', (before) => expect(deferred(before)).toBeUndefined());
});
