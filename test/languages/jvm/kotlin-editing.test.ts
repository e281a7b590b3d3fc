import { describe, expect, it } from 'vitest';
import { type NewExpression, type NewMethod, code } from '../../../src/languages/jvm/editing/new-code';
import { classIn, openJava } from '../../support/java';
import { type Change, editedFile, variableAt } from '../../support/jvm-edits';

const edited = (marked: string, change: Change, others?: Record<string, string>) =>
  editedFile('shop/Main.kt', marked, change, others);
const X = code.annotation('X');
const x = code.call(undefined, 'x');

describe('imports', () => {
  it.each([
    [
      '@file:JvmName("M")\npackage shop\n\nval v = «x»',
      'a.A',
      '@file:JvmName("M")\npackage shop\n\nimport a.A\n\nval v = A()',
    ],
    ['import a.*\nimport c.C\n\nval v = «x»', 'b.B', 'import a.*\nimport b.B\nimport c.C\n\nval v = B()'],
    ['import a.A as Other\nval v = «x»', 'a.A', 'import a.A as Other\nval v = Other()'],
    ['import b.B as A\nval v = «x»', 'a.A', 'import b.B as A\nval v = a.A()'],
    ['val v = «x»', 'in.shop.A', 'import `in`.shop.A\n\nval v = A()'],
    ['package shop\r\nval v = «x»', 'a.A', 'package shop\r\n\r\nimport a.A\r\nval v = A()'],
  ])('in %j', async (before, name, after) => {
    expect(await edited(before, (editing, span) => editing.replaceExpression(span, code.construct(name)))).toBe(after);
  });
});

describe('code', () => {
  it.each<[NewExpression, string]>([
    [code.named('a.Value', '${url} costs 5$'), '@Value("\\${url} costs 5$")'],
    [
      code.annotation('a.Import', { value: code.array(['a.A', 'a.B'].map(code.classLiteral)) }),
      '@Import(A::class, B::class)',
    ],
    [code.annotation('a.C', { modules: code.array([code.classLiteral('a.A')]) }), '@C(modules = [A::class])'],
    [code.call(x, 'in', code.classLiteral('java.lang.Integer')), 'x().`in`(Int::class.java)'],
    [
      code.call(undefined, 'single', { kind: 'lambda', parameters: [], body: code.construct('a.A', x) }),
      'single { A(x()) }',
    ],
    [code.call(undefined, 'singleOf', { kind: 'constructor-reference', type: 'a.A' }), 'singleOf(::A)'],
    [{ kind: 'anonymous', type: 'a.Literal', typeArguments: ['a.A'] }, 'object : Literal<A>() {}'],
  ])('%# is written as Kotlin', async (expression, written) => {
    expect((await openJava({ 'A.kt': '' })).editing.show('A.kt', expression)).toBe(written);
  });

  it('keeps the wildcards of a type, as a parameter and as a result', async () => {
    const java = {
      'shop/Types.java': `package shop; import java.util.*; interface P {}
        class Types { Set<P> exact; Map<String, ? extends P> wide; List<String> texts; int[] numbers; }`,
    };
    const text = await edited(
      'package shop\ninterface A',
      (editing, _, program) =>
        classIn(program, 'Types').fields.reduce(
          (all, { name, type }) =>
            all.addBeside(classIn(program, 'A'), {
              annotations: [],
              name,
              methods: [{ name: 'f', parameters: [{ name: 'p', type }], returns: type }],
            }),
          editing,
        ),
      java,
    );
    expect(text?.match(/fun .*/g)).toEqual([
      'fun f(p: Set<@JvmSuppressWildcards P>): Set<P>',
      'fun f(p: Map<String, P>): Map<String, @JvmWildcard P>',
      'fun f(p: List<String>): List<String>',
      'fun f(p: IntArray): IntArray',
    ]);
  });
});

describe('annotations', () => {
  it.each([
    ['val v = 1\n/** Doc. */\ninternal class «A»', 'val v = 1\n/** Doc. */\n@X\ninternal class A'],
    [
      'class A {\n  val a = b\n    .c()\n  @Y(1)\n  fun «f»() = 1\n}',
      'class A {\n  val a = b\n    .c()\n  @X\n  @Y(1)\n  fun f() = 1\n}',
    ],
    [
      'class A(\n  val m: Map<K, V>,\n  private val «b»: B,\n)',
      'class A(\n  val m: Map<K, V>,\n  @X private val b: B,\n)',
    ],
    [
      'class A {\n  val l: List<B>?\n    get() = null\n  fun «f»() {}\n}',
      'class A {\n  val l: List<B>?\n    get() = null\n  @X\n  fun f() {}\n}',
    ],
  ])('adds one to %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addAnnotation(span, X))).toBe(after);
  });

  it.each([
    ['class A : B', 'class A @X constructor() : B'],
    ['class A<T : List<T>>(val t: T)', 'class A<T : List<T>> @X constructor(val t: T)'],
    ['class A internal constructor(b: B)', 'class A @X internal constructor(b: B)'],
    ['class A {\n  constructor(b: B)\n}', 'class A {\n  @X\n  constructor(b: B)\n}'],
  ])('adds one to the constructor of %j', async (before, after) => {
    expect(
      await edited(before, (editing, _, program) =>
        editing.annotateConstructor(classIn(program, 'A').constructors[0]!, X),
      ),
    ).toBe(after);
  });

  it('puts a qualifier where reflection finds it, and keeps a target that is written', async () => {
    const qualify: Change = (editing, span, program) => editing.setQualifier(variableAt(program, span), undefined, X);
    expect(await edited('class A { lateinit var «b»: B }', qualify)).toBe('class A { @field:X lateinit var b: B }');
    expect(await edited('annotation class X\nclass A { @X lateinit var «b»: B }', qualify)).toBe(
      'annotation class X\nclass A { @field:X lateinit var b: B }',
    );
    expect(await edited('class A(val «b»: B)', qualify)).toBe('class A(@X val b: B)');
    expect(await edited('«@get:Y(1)» val b: B', (editing, span) => editing.replaceAnnotation(span, X))).toBe(
      '@get:X val b: B',
    );
  });

  it.each([
    ['«@C» class D', 'm', '@C(m = [A::class]) class D'],
    ['«@C(m = [B::class])» class D', 'm', '@C(m = [B::class, A::class]) class D'],
    ['«@C(m = arrayOf(B::class))» class D', 'm', '@C(m = arrayOf(B::class, A::class)) class D'],
    ['«@C(B::class)» class D', 'value', '@C(B::class, A::class) class D'],
    ['«@C(B::class, n = 1)» class D', 'value', '@C(B::class, A::class, n = 1) class D'],
    ['«@C(n = 1)» class D', 'value', '@C(n = 1, value = [A::class]) class D'],
  ])('adds to a list of %j', async (before, attribute, after) => {
    expect(
      await edited(before, (editing, span) => editing.addToAnnotationList(span, attribute, code.classLiteral('A'))),
    ).toBe(after);
  });
});

describe('members and statements', () => {
  const provides: NewMethod = { annotations: [X], name: 'f', returns: 'B', result: x };

  it.each<[string, Partial<NewMethod>, string | undefined]>([
    ['class A : B()\n\nfun main() {}', {}, 'class A : B() {\n    @X\n    fun f(): B = x()\n}\n\nfun main() {}'],
    ['open class A {\n  fun f() {}\n}', {}, 'open class A {\n  fun f() {}\n\n  @X\n  open fun f2(): B = x()\n}'],
    ['object A {}', { isStatic: true }, 'object A {\n    @X\n    fun f(): B = x()\n}'],
    [
      'interface A',
      { isStatic: true },
      'interface A {\n    companion object {\n        @X\n        fun f(): B = x()\n    }\n}',
    ],
    [
      'abstract class A {\n  val v = 1\n\n  companion object\n}',
      { isStatic: true },
      'abstract class A {\n  val v = 1\n\n  companion object {\n    @X\n    fun f(): B = x()\n  }\n}',
    ],
    [
      'abstract class A {\n  val v = 1\n\n  companion object\n}',
      { result: undefined },
      'abstract class A {\n  val v = 1\n\n  @X\n  abstract fun f(): B\n\n  companion object\n}',
    ],
    [
      'class A\n@Inject\nconstructor(b: B) : C() {\n  val v = 1\n}',
      {},
      'class A\n@Inject\nconstructor(b: B) : C() {\n  val v = 1\n\n  @X\n  fun f(): B = x()\n}',
    ],
  ])('adds a function to %j', async (before, more, after) => {
    expect(
      await edited(before, (editing, _, program) => editing.addMethod(classIn(program, 'A'), { ...provides, ...more })),
    ).toBe(after);
  });

  it('adds a property for a framework to set', async () => {
    const field = { annotations: [X], type: 'B', name: 'b' };
    expect(
      await edited('class A {\n  fun f() {}\n}', (editing, _, program) =>
        editing.addField(classIn(program, 'A'), field),
      ),
    ).toBe('class A {\n  @X\n  private lateinit var b: B\n\n  fun f() {}\n}');
  });

  it.each([
    ['fun «f»() {\n  if (a)\n    b()\n  else c()\n}', 'fun f() {\n  if (a)\n    b()\n  else c()\n  x()\n}'],
    ['fun «f»() { a("}") }', 'fun f() {\n    a("}")\n    x()\n}'],
    ['val m = «module» {}', 'val m = module {\n    x()\n}'],
    ['fun «f»() = run { a() }', undefined],
  ])('adds a statement to %j', async (before, after) => {
    expect(await edited(before, (editing, span) => editing.addStatement(span, x))).toBe(after);
  });

  it.each([
    ['val m = M «{ b ->\n  b.a()\n    .c()\n}»', 'val m = M { b ->\n  b.a()\n    .c()\n  b.x()\n}'],
    ['val m = M «{ it.a() }»', 'val m = M {\n    it.a()\n    it.x()\n}'],
  ])('adds a statement to the lambda of %j', async (before, after) => {
    const start = before.indexOf('.a(');
    const text = await edited(before, (editing, span) =>
      editing.addToLambda(span, { ...span, start, end: start + 1 }, (parameter) => code.call(parameter, 'x')),
    );
    expect(text).toBe(after);
  });

  it('makes a class and a function independent of their object', async () => {
    const text = 'class A {\n  inner class B\n\n  @Bean\n  open fun f(): B {\n    return g()\n  }\n}';
    expect(
      await edited(text, (editing, _, program) =>
        editing.makeStatic(classIn(program, 'B')).makeStatic(classIn(program, 'A').methods[0]!),
      ),
    ).toBe(
      'class A {\n  class B\n\n  companion object {\n    @JvmStatic\n    @Bean\n    fun f(): B {\n      return g()\n    }\n  }\n}',
    );
  });
});

describe('variables', () => {
  const deferred = (text: string) =>
    edited(text, (editing, span, program) => editing.defer(variableAt(program, span), 'P'));

  it.each([
    [
      'class A(private val «b»: B) { fun f() = "$b ${b.c} ${o.b}" + g(b = this.b) }',
      'class A(private val b: P<B>) { fun f() = "${b.get()} ${b.get().c} ${o.b}" + g(b = this.b.get()) }',
    ],
    [
      'class A {\n  @Inject lateinit var «b»: B\n  val c by lazy { b.c }\n}',
      'class A {\n  @Inject lateinit var b: P<B>\n  val c by lazy { b.get().c }\n}',
    ],
  ])('defers %j', async (before, after) => expect(await deferred(before)).toBe(after));

  it.each([
    'class A(private val «b»: B) { init { b.start() } }',
    'class A(«b»: B) { val c = b.c }',
    'class A(«b»: B) : Base(b)',
    'class A(override val «b»: B) : Base',
    'class A(private val «b»: B) { fun f(b: B) = b }',
    'class A(val «b»: B)\nfun f(a: A) = a.b.c',
  ])('does not defer %j', async (before) => expect(await deferred(before)).toBeUndefined());

  it.each([
    ['class A(val «b»: B)', 'class A(val b: B?)'],
    ['class A { @Y lateinit var «b»: B }', 'class A { @Y var b: B? = null }'],
    ['class A(val «b»: B) { fun f() = b.c }', undefined],
  ])('makes %j nullable', async (before, after) => {
    expect(await edited(before, (editing, span, program) => editing.makeNullable(variableAt(program, span)))).toBe(
      after,
    );
  });
});
