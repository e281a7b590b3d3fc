import { expect, test } from 'vitest';
import { syntaxErrorOf } from '../../../src/languages/jvm/syntax/forms';
import { KotlinSource } from '../../../src/languages/jvm/syntax/kotlin/kotlin-source';

/** The members of the file's classes, and whether anything in it is taken for a syntax error. */
function read(text: string) {
  const source = new KotlinSource('A.kt', text);
  const { classes, error } = source.syntax();
  const members = classes.flatMap(({ name, fields, methods }) => [
    name,
    ...[...fields, ...methods].map((one) => one.name),
  ]);
  const bodies = classes.flatMap(({ fields, methods }) => [
    ...fields.map((one) => (one.isEnumConstant ? undefined : one.initializer)),
    ...methods.map((one) => one.body),
  ]);
  const isBroken = bodies.some((span) => span && syntaxErrorOf(source.lowered(span, { kind: 'block' })!));
  return { members, isValid: !error && !source.survey().fault && !isBroken };
}

test.each([
  '$$"$a $$b $${c}"',
  '"""a"""" + """${"}"}$""" + "\\${a}" + \'"\'',
  'when (a) { is B if a.c -> 1\n in 1..<2, !is C, -> 2\n else -> if (b) 1 else 2 }',
  'when { a < b -> c\n d > (e) -> if (f) g\n else -> h }',
  'suspend { a<b, c>(d) }',
  'run { first<() -> Unit>().invoke() }',
  'a\n  ?.b\n  ?: c\n  && d',
  'a as? List<B>? ?: b!!!!',
  'a as B<C> >= d',
  'List<A>::size to A?::b to ::c',
  'run outer@{ loop@ for ((a, _) in b) { continue@loop }; return@outer }',
  'a { (b, c): D, e: (F) -> G -> b }',
  'fun A.(b: B): C = b',
  'object : A(), B by c { override fun d() {} }',
  '@Suppress("a") try { a } catch (_: B,) { c } finally { d }',
  'run { (val a, val b = c) = d\n val [e, f] = g\n do a while (b) }',
  'run { @A fun <T> T.local() {}\n class B\n val c: @D (E.() -> Unit)? = null }',
  '`in`.`a b`(1_0L, 0xFFu, 1e-3f, .5, 1.a)',
  'value',
  'a /* b /* c */ d */ + e',
])('%j is valid, and ends before the next declaration', (code) => {
  expect(read(`fun one() = ${code}\n@Marked\ninterface Next\nfun two() = ${code}\nfun three() {}`)).toEqual({
    members: ['Next', 'AKt', 'one', 'two', 'three'],
    isValid: true,
  });
});

test.each<[string, string[]]>([
  [
    '#!/usr/bin/env kotlin\n@file:[JvmName("B") Suppress("c")]\npackage a.`in`\nimport b.*;import c.D as E\nfun f() {}',
    ['B', 'f'],
  ],
  ['@A(b = [C::class], d = []) @E\nprivate interface F', ['F']],
  [
    'class A { var b = 1 private set\n var c = 1; get() = field\n val d: Int get() = 1 }',
    ['A', 'b', 'c', 'getB', 'getC', 'setC', 'getD'],
  ],
  ['class A { val b: List<C>\n field = mutableListOf() }', ['A', 'b', 'getB']],
  ['class A<T>(b: B) : C by b, D by e(f) where T : G { fun h() {} }', ['A', '$$delegate_0', '$$delegate_1', 'h']],
  [
    'fun <T> (suspend T.() -> Unit)?.a() {}\nval <T> Map<T, *>.b get() = 1\nfun <T> (T & Any).c() {}',
    ['AKt', 'a', 'getB', 'c'],
  ],
  ['enum class A { @B value, data(1) { }, ; fun c() {} }', ['A', 'value', 'data', 'c']],
  ['class A(val data: B = value, vararg value: C) class D', ['A', 'data', 'getData', 'D']],
  ['\uFEFFclass A {\r\n  val b = """\r\n"""\r\n}\r\n', ['A', 'b', 'getB']],
])('%j declares %j', (text, members) => {
  expect(read(text)).toEqual({ members, isValid: true });
});
