import { expect, test } from 'vitest';
import type { ListValue } from '../../../src/evaluator/values';
import { classOfValue } from '../../../src/languages/jvm/runtime/values';
import { typeLabel } from '../../../src/languages/jvm/types';
import { classIn, openJava, seenBy } from '../../support/java';
import { seenByKotlin } from '../../support/kotlin';

const RUNS: [about: string, body: string, seen: string[], declarations?: string][] = [
  [
    'templates',
    'see("a${1 + 1}$N.", $$"$a $$N", """x"y"""", 0x10, \'c\')',
    ['a2n. $a n x"y" 16 c'],
    'const val N = "n"',
  ],
  ['both sides of a test', 'if (a) see(1) else see(2); see(3)', ['1 if a', '2 if !(a)', '3']],
  ['an if as a value', 'val x = if (a) 1 else { see(0); 2 }; see(x)', ['0 if !(a)', '(1 if a | 2 if !(a))']],
  ['a when with a subject', 'see(when (K.B) { K.A -> 1; K.B, K.C -> 2 })', ['2'], 'enum class K { A, B, C }'],
  [
    'a when with guards and types',
    'when (val x: Any = A()) { is B -> see(1); is A if a -> see(2); else -> see(x) }',
    ['2 if is A if a', 'new A if !(is A if a)'],
    'class A; class B',
  ],
  ['a guard that returns', 'val t = text ?: return; see(1)', ['1 if !(text)']],
  ['a guard that throws', 'val t = text ?: error("none"); require(a); see(1)', ['1']],
  ['a safe call', 'null?.let { see(1) }; "x"?.let { see(it) }', ['x']],
  [
    'a return from inside a lambda',
    'see(f(1), f(2))',
    ['one other'],
    'fun f(n: Int): String { listOf(1).forEach { if (it == n) return "one" }; return "other" }',
  ],
  ['a return from a lambda alone', 'listOf(1, 2).forEach { if (it == 1) return@forEach; see(it) }; see(3)', ['2', '3']],
  [
    'loops',
    'for (i in 0 until 4) { if (i == 1) continue; if (i == 3) break; see(i) }; for ((k, v) in mapOf("k" to 1)) see(k, v)',
    ['0', '2', 'k 1'],
  ],
  [
    'named and default arguments',
    'f(1); f(c = 5, a = 2); f(1, 2) { 7 }',
    ['1 2 3 0', '2 3 5 0', '1 2 3 7'],
    'fun f(a: Int, b: Int = a + 1, c: Int = 3, d: () -> Int = { 0 }) { see(a, b, c, d()) }',
  ],
  [
    'variable arguments',
    'f(1, *arrayOf(2, 3), last = 4); f()',
    ['[1, 2, 3] 4', '[] 0'],
    'fun f(vararg all: Int, last: Int = 0) = see(all, last)',
  ],
  [
    'overloads',
    'f("x"); f(1); f(A::class)',
    ['text', 'number', 'class'],
    'class A\nfun f(a: String) = see("text")\nfun f(a: Int) = see("number")\nfun f(a: kotlin.reflect.KClass<*>) = see("class")',
  ],
  [
    'constructors and initializers in order',
    'B(); see(B(5).twice)',
    ['A 2', 'B 1 2', 'second', 'A 6', 'B 5 10', '10'],
    'open class A(n: Int) { init { see("A", n) } }\nclass B(n: Int, val k: Int = 2) : A(n = n + 1) { val twice = n * k\n init { see("B", n, twice) }\n constructor() : this(1) { see("second") } }',
  ],
  [
    'accessors',
    'val x = A(); x.n = 2; see(x.n, x.m, x.more)',
    ['3 6 7'],
    'class A { var n = 0\n set(v) { field = v + 1 }\n val m get() = n * 2 }\nval A.more get() = m + 1',
  ],
  [
    'overriding',
    'B().show()',
    ['b a'],
    'abstract class A { abstract val name: String\n open fun f() = "a"\n fun show() = see(name, f()) }\nclass B : A() { override val name = "b"\n override fun f() = super.f() }',
  ],
  [
    'objects and companions',
    'see(O.n, O.f(), A.N, A.of().n, A(), O == O)',
    ['1 2 3 3 new A true'],
    'object O { val n = 1\n fun f() = n + 1 }\nclass A private constructor(val n: Int) { companion object { const val N = 3\n fun of() = A(N)\n operator fun invoke() = of() } }',
  ],
  [
    'enums',
    'for (k in K.entries) see(k, k.n, k.f())',
    ['A 1 0', 'B 2 5'],
    'enum class K(val n: Int) { A(1), B(n = 2) { override fun f() = 5 }; open fun f() = 0 }',
  ],
  [
    'scope functions',
    'see(A().apply { n = 2 }.also { it.n += 1 }.run { n }, with(A()) { n }, 1.let { it + 1 }.takeIf { it == 2 })',
    ['3 1 2'],
    'class A { var n = 1 }',
  ],
  ['the `it` of the lambda around', 'listOf(1).forEach { A().apply { see(it) } }', ['1'], 'class A'],
  [
    'lambdas with receivers',
    'build { add(1); nested { add(2); this@build.add(3) } }',
    ['outer 1', 'inner 2', 'outer 3'],
    'class B(val name: String) { fun add(n: Int) = see(name, n) }\nfun build(block: B.() -> Unit) = B("outer").block()\nfun B.nested(block: B.() -> Unit) = block(B("inner"))',
  ],
  [
    'extensions by their receiver',
    'A().f(); B().f(); A() g 1',
    ['A', 'B', '1'],
    'class A; class B\nfun A.f() = see("A")\nfun B.f() = see("B")\ninfix fun A.g(n: Int) = see(n)',
  ],
  [
    'reified type arguments',
    'f<A>(); g(A())',
    ['A List<A>', 'A List<A>'],
    'class A\ninline fun <reified T> f() = see(T::class.java, get<List<T>>())\ninline fun <reified U> g(u: U) = f<U>()',
  ],
  [
    'the type that is expected',
    'C(get(), b = get()); val x: A = get(); see(x, f(), get()); h { get() }',
    ['A B', 'A B ?', 'A'],
    'interface A; interface B\nclass C(a: A, n: Int = 0, b: B?) { init { see(a, b) } }\nfun f(): B = get()\nfun h(make: () -> A) = see(make())',
  ],
  ['a local delegate that nothing reads', 'val y by lazy { see("made") }; see(1)', ['1']],
  ['a local delegate at its first use', 'val y by lazy { see("made"); 2 }; see(1); see(y, y)', ['1', 'made', '2 2']],
  ['a local delegate under a condition', 'val y by lazy { see("made") }; if (a) y', ['made if a']],
  ['a local delegate that hides a variable', 'val y = 1; run { val y by lazy { 2 }; see(y) }; see(y)', ['2', '1']],
  ['a local delegate that is called', 'val f by lazy { { see(1) } }; f()', ['1']],
  [
    'lazy properties',
    'see(0); see(x, x); val y by lazy { 2 }; see(y)',
    ['0', 'made', '1 1', '2'],
    'val x by lazy { see("made"); 1 }',
  ],
  [
    'references',
    'see(listOf(1).map(::twice), listOf(2).map(::A).map(A::n), A(3).let(A::f), A(4)::f.invoke())',
    ['[2] [2] 3 4'],
    'fun twice(n: Int) = n * 2\nclass A(val n: Int) { fun f() = n }',
  ],
  [
    'object expressions and local declarations',
    'val n = 1; fun g(k: Int = 2) = n + k; class L(val v: Int); see(object : A { override fun f() = g() }.f(), L(4).v)',
    ['3 4'],
    'interface A { fun f(): Int }',
  ],
  ['a lambda as an interface', 'see(A { 1 }.f())', ['1'], 'fun interface A { fun f(): Int }'],
  [
    'collections',
    'val l = mutableListOf(1); if (b) l += 2; see(l + listOf(3), buildList { add(4) }, listOfNotNull(5, null), mapOf(1 to 6)[1])',
    ['[1, 2 if b, 3] [4] [5] 6'],
  ],
  [
    'classes',
    'see(A::class, A::class.java.name, A::class.simpleName, T::class.java, T())',
    ['A A A A new A'],
    'class A\ntypealias T = A',
  ],
  [
    'a sum that leaves a read-only list as it was',
    'var l = base; l += 2; var m = mapOf(1 to 1); val n = m; m += 2 to 2; see(l, base, m.size, n.size)',
    ['[1, 2] [1] 2 1'],
    'val base = listOf(1)',
  ],
  [
    'operators of a class',
    'var x = A(1); x += 2; val y = B(); y += 5; see(x.n, y.n, (x + 1).n, x[7], 3 in x)',
    ['3 5 4 7 true'],
    'class A(val n: Int) { operator fun plus(k: Int) = A(n + k)\n operator fun get(k: Int) = k\n operator fun contains(k: Int) = k == n }\nclass B { var n = 0\n operator fun plusAssign(k: Int) { n = k } }',
  ],
  [
    'data classes',
    'val (x, y) = P(1, 2).copy(y = 3); see(x, y, P(1, 2) == P(1, 2))',
    ['1 3 unknown'],
    'data class P(val x: Int, val y: Int)',
  ],
  [
    'an interface that is handed on',
    'see(B(object : A { override fun f() = 1 }).f())',
    ['1'],
    'interface A { fun f(): Int }\nclass B(a: A) : A by a',
  ],
  [
    'an extension inside its own lambda',
    'A().within { within { see(1) } }',
    ['1'],
    'class A\nfun A.within(block: A.() -> Unit) = block()',
  ],
  [
    'a value that is named like a modifier',
    'val data = 1\nval copy = data\nval more = 2\nsee(copy, more, f(3), g())',
    ['1 2 3 4'],
    'fun f(value: Int) = value\nfun g() = 4',
  ],
  ['a line that is being typed', 'see(1)\nval x = \n) \nsee(2)', ['1', '2', 'cut short: the code has a syntax error']],
];

test.each(RUNS)('runs %s', async (_, body, seen, declarations = undefined) => {
  expect(await seenByKotlin(body, declarations)).toEqual(seen);
});

test('Kotlin finds the functions and classes of other files, by import and alias', async () => {
  const seen = await seenByKotlin(
    'see(one(), second, Tool.three(), Renamed().n, x.y.one(), J().name)',
    'import x.y.one\nimport x.y.two as second\nimport x.y.*\nimport x.y.Hidden as Renamed',
    {
      'other/Any name.kt':
        'package x.y\nfun one() = 1\nval two = 2\nobject Tool { fun three() = 3 }\nclass Hidden(val n: Int = 4)',
      'J.java': 'class J { String getName() { return "j"; } }',
    },
  );
  expect(seen).toEqual(['1 2 3 4 1 j']);
});

test('an object expression in an inline function has the type arguments of each call', async () => {
  const program = await openJava({
    'A.kt': `open class Literal<T>
      inline fun <reified T> literal() = object : Literal<T>() {}
      inline fun <reified U> setOfThem() = literal<Set<U>>()
      fun all() = listOf(literal<String>(), setOfThem<Number>())`,
  });
  const { value } = program.createRuntime().explore(classIn(program, 'AKt').methods.at(-1)!);
  expect((value as ListValue).items.map((item) => typeLabel(classOfValue(item.value)!.superclass!))).toEqual([
    'Literal<String>',
    'Literal<Set<? extends Number>>',
  ]);
});

test('Java calls what the compiler makes of Kotlin', async () => {
  const seen = await seenBy(
    'see(ToolsKt.f(), ToolsKt.getP(), O.INSTANCE.g(), O.h(), A.Companion.i(), A.j(), new A().getN(), A.K);',
    '',
    {
      'tools.kt': `@JvmOverloads fun f(n: Int = 1) = n
      val p = 2
      object O { fun g() = 3; @JvmStatic fun h() = 4 }
      class A(val n: Int = 7) { companion object { fun i() = 5; @JvmStatic fun j() = 6; const val K = 8 } }`,
    },
  );
  expect(seen).toEqual(['1 2 3 4 5 6 7 8']);
});
