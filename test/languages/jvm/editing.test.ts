import { describe, expect, it } from 'vitest';
import { camelCase, freeName, nameForKey } from '../../../src/languages/jvm/editing/names';
import { code, copyOf } from '../../../src/languages/jvm/editing/new-code';
import { classIn, openJava } from '../../support/java';
import { type Change, editedFile, variableAt } from '../../support/jvm-edits';

const edited = (marked: string, change: Change) =>
  editedFile('shop/Main.java', marked, change, { 'shop/Neighbour.java': 'package shop; class Neighbour {}' });
const X = code.annotation('X');
const x = code.call(undefined, 'x');

describe('imports', () => {
  it.each([
    [
      'go after the package',
      'package shop;\r\n\r\n«x»',
      'b.B a.A',
      'package shop;\r\n\r\nimport a.A;\r\nimport b.B;\r\n\r\n{B, A}',
    ],
    [
      'join their group',
      'import org.Z;\n\nimport com.B;\n«x»',
      'com.A org.Zz',
      'import org.Z;\nimport org.Zz;\n\nimport com.A;\nimport com.B;\n{A, Zz}',
    ],
    ['follow static ones', 'import static a.B.c;\n«x»', 'a.A', 'import static a.B.c;\n\nimport a.A;\n{A}'],
    [
      'are not repeated',
      'package shop; import a.A; import b.*; «x»',
      'a.A b.B shop.C java.lang.String',
      'package shop; import a.A; import b.*; {A, B, C, String}',
    ],
    ['name the outer class', '«x»', 'a.Outer.Inner', 'import a.Outer;\n\n{Outer.Inner}'],
    [
      'avoid taken names',
      'package shop; import b.A; class B { C c = «x»; }',
      'a.A a.B a.C a.Neighbour',
      'package shop; import b.A; class B { C c = {a.A, a.B, a.C, a.Neighbour}; }',
    ],
    ['avoid each other', '«x»', 'a.A b.A', 'import a.A;\n\n{A, b.A}'],
    [
      'settle an ambiguous star',
      'import dagger.*;\n«x»',
      'dagger.Module',
      'import dagger.*;\nimport dagger.Module;\n{Module}',
    ],
  ])('%s', async (_, before, names, after) => {
    const literals = code.array(names.split(' ').map(code.classLiteral));
    const text = await edited(before, (editing, span) => editing.replaceExpression(span, literals));
    expect(text?.replaceAll('.class', '')).toBe(after);
  });

  it('are written once for all intents of a fix', async () => {
    const mark = code.annotation('a.X');
    expect(
      await edited('class «A» {}', (editing, span) => editing.addAnnotation(span, mark).addAnnotation(span, mark)),
    ).toBe('import a.X;\n\n@X\n@X\nclass A {}');
  });

  it('let a call use a static one', async () => {
    const call = code.callStatic('a.B', 'c', code.constant('a.D'));
    expect(await edited('import static a.B.c; «x»', (editing, span) => editing.replaceExpression(span, call))).toBe(
      'import static a.B.c; c("a.D")',
    );
  });
});

describe('annotations', () => {
  it.each([
    ['import a.B;\n/** Doc. */\npublic class «A» {}', 'import a.B;\n/** Doc. */\n@X\npublic class A {}'],
    ['class A {\n\tvoid f() {}\n\t@Inject B «b»;\n}', 'class A {\n\tvoid f() {}\n\t@X @Inject B b;\n}'],
    ['class A {\n  @Y({1})\n  «A»() {}\n}', 'class A {\n  @X\n  @Y({1})\n  A() {}\n}'],
    ['class A { A(int i, final Map<K, V> «m») {} }', 'class A { A(int i, @X final Map<K, V> m) {} }'],
  ])('adds one to %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addAnnotation(span, X))).toBe(after);
  });

  it('replaces and removes', async () => {
    expect(await edited('«@A("x")» B b;', (editing, span) => editing.replaceAnnotation(span, X))).toBe('@X B b;');
    expect(await edited('  «@A»\n  B b;', (editing, span) => editing.removeAnnotation(span))).toBe('  B b;');
  });

  it.each([
    ['«@a.C» class D {}', 'm', '@a.C(m = X) class D {}'],
    ['«@C()»', 'value', '@C(X)'],
    ['«@C(A.class)»', 'value', '@C({A.class, X})'],
    ['«@C("a")»', 'm', '@C(value = "a", m = X)'],
    ['«@C(m = {}, n = 1)»', 'm', '@C(m = {X}, n = 1)'],
    ['«@C(m = {\n  A, // why\n})»', 'm', '@C(m = {\n  A, // why\n  X,\n})'],
  ])('adds to an attribute of %j', async (before, attribute, after) => {
    const item = code.variable('X');
    expect(await edited(before, (editing, span) => editing.addToAnnotationList(span, attribute, item))).toBe(after);
  });

  it('sets an attribute', async () => {
    expect(
      await edited('«@C(a = 1, b = 2)»', (editing, span) => editing.setAttribute(span, 'b', code.constant(3))),
    ).toBe('@C(a = 1, b = 3)');
  });

  it('copies one with values of their declared types', async () => {
    const declared = "@interface Q { long n(); char c(); float f(); } @Q(n = 1, c = 'a', f = 0.5f) class A {}";
    const text = await edited(`${declared} class «B» {}`, (editing, span, program) =>
      editing.addAnnotation(span, copyOf(classIn(program, 'A').annotations[0]!)!),
    );
    expect(text).toBe(`${declared} @Q(n = 1L, c = 'a', f = 0.5f) class B {}`);
  });

  it.each([
    ['public class A {}', 'public class A {\n  @X\n  public A() {}\n}'],
    ['record A(int i) {}', 'record A(int i) {\n  @X\n  A {}\n}'],
  ])('writes out the constructor of %j', async (before, after) => {
    expect(
      await edited(before, (editing, _, program) =>
        editing.annotateConstructor(classIn(program, 'A').constructors[0]!, X),
      ),
    ).toBe(after);
  });
});

describe('members and statements', () => {
  it.each([
    [
      '@M({1})\nclass A {\n    int i; // }\n}',
      '@M({1})\nclass A {\n    int i; // }\n\n    @X\n    void f() {\n        x();\n    }\n}',
    ],
    ['class B {\n\tclass A {}\n}', 'class B {\n\tclass A {\n\t\t@X\n\t\tvoid f() {\n\t\t\tx();\n\t\t}\n\t}\n}'],
    ['class A { @X public void f() {} }', 'class A { @X public void f() {} @X public void f2() { x(); } }'],
    [
      'class B { void f() {} } class A extends B { int i; }',
      'class B { void f() {} } class A extends B { int i; @X void f2() { x(); } }',
    ],
  ])('adds a method to %j', async (before, after) => {
    const method = { annotations: [X], name: 'f', statement: x };
    expect(await edited(before, (editing, _, program) => editing.addMethod(classIn(program, 'A'), method))).toBe(after);
  });

  it.each([
    ['class A {\n  B b;\n\n  void f() {}\n}', 'class A {\n  B b;\n\n  private B b2;\n\n  void f() {}\n}'],
    ['class A {\n  void f() {}\n}', 'class A {\n  private B b;\n\n  void f() {}\n}'],
  ])('adds a field before the methods of %j', async (before, after) => {
    expect(
      await edited(before, (editing, _, program) => editing.addField(classIn(program, 'A'), { type: 'B', name: 'b' })),
    ).toBe(after);
  });

  it.each([
    ['void «f»() {}', 'void f() {\n  x();\n}'],
    ['void «f»() { a("}"); }', 'void f() { a("}"); x(); }'],
    ['int «f»() {\n  return 1;\n}', 'int f() {\n  x();\n  return 1;\n}'],
    ['abstract void «f»();', undefined],
  ])('adds a statement to %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addStatement(span, x))).toBe(after);
  });

  it.each([
    ['{\n  a(«b()»)\n    .c(); // why\n  d();\n}', '{\n  a(b())\n    .c(); // why\n  x();\n  d();\n}'],
    ['{\n  if (a) «b()»; else c();\n}', '{\n  if (a) b(); else c();\n  x();\n}'],
    ['{\n  f(b -> «b.a()», c);\n}', '{\n  f(b -> {\n    b.a();\n    x();\n  }, c);\n}'],
  ])('adds a statement after one in %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addStatementAfter(span, x))).toBe(after);
  });

  it('adds a statement before another', async () => {
    expect(await edited('{\n  a(«b»);\n}', (editing, span) => editing.addStatementBefore(span, x))).toBe(
      '{\n  x();\n  a(b);\n}',
    );
  });

  it.each([
    ['«a(1).b()»;', 'a(1).b(x());'],
    ['«a»(1).b();', 'a(1, x()).b();'],
    ['«a(\n  1)»;', 'a(\n  1,\n  x());'],
  ])('adds an argument to %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addArgument(span, x))).toBe(after);
  });
});

describe('defer', () => {
  const deferred = async (members: string, rest = '') => {
    const text = await edited(`import p.P; class A { ${members} }${rest}`, (editing, span, program) =>
      editing.defer(variableAt(program, span), 'p.P'),
    );
    return text?.slice('import p.P; class A { '.length, -2);
  };

  it.each([
    ['A(@N("x") final int «i») {}', 'A(@N("x") final P<Integer> i) {}'],
    ['@Inject B<C, D> «b»; B b() { return b; }', '@Inject P<B<C, D>> b; B b() { return b.get(); }'],
    [
      'final B b; A(B «b») { this.b = checkNotNull(b); } void f(B b) { b.g(this.b); } void h() { b.g(o.b); }',
      'final P<B> b; A(P<B> b) { this.b = checkNotNull(b); } void f(B b) { b.g(this.b.get()); } void h() { b.get().g(o.b); }',
    ],
  ])('changes %j', async (before, after) => expect(await deferred(before)).toBe(after));

  it.each([
    'A(B «b») { b.start(); }',
    'C c(B «b») { return new C(b); }',
    'B kept; A(B «b») { kept = b; kept.start(); }',
    'B b; A(B «b») { this.b = b; } void reset() { b = null; }',
    'abstract C c(B «b»);',
  ])('declines %j', async (before) => expect(await deferred(before)).toBeUndefined());

  it('declines a field that another class reads', async () => {
    expect(await deferred('@Inject B «b»;', ' class C { void f(A a) { a.b.g(); } }')).toBeUndefined();
  });
});

describe('names', () => {
  it('are made of any text', () => {
    expect(['db.url', 'API_KEY', 'HTTPClient', 'oauth2-id', '8080'].map((text) => camelCase(text))).toEqual([
      'dbUrl',
      'apiKey',
      'httpClient',
      'oauth2Id',
      'value8080',
    ]);
  });

  it('avoid keywords and taken names', () => {
    expect([freeName('default', []), freeName('clock', ['clock', 'clock2'])]).toEqual(['defaultValue', 'clock3']);
  });

  it('tell what a key is for', async () => {
    const program = await openJava({ 'A.java': 'class A { String s; int i; A a; java.util.Set<A> all; }' });
    const [text, number, own, set] = classIn(program, 'A').fields.map(({ type }) => type);
    expect([
      nameForKey(text!, code.named('Named', 'db.url')),
      nameForKey(number!, code.annotation('shop.Port')),
      nameForKey(own!, code.named('Named', 'backup')),
      nameForKey(set!),
    ]).toEqual(['dbUrl', 'port', 'backupA', 'aSet']);
  });
});
