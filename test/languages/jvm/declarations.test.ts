import { expect, test } from 'vitest';
import { asSupertype, isAssignable, methodsOf } from '../../../src/languages/jvm/hierarchy';
import { sourceFile } from '../../../src/languages/jvm/sources';
import { isPlainHeader } from '../../../src/languages/jvm/syntax/java/header';
import { skeletonOf } from '../../../src/languages/jvm/syntax/java/skeleton';
import { qualifiedLabel, typeLabel } from '../../../src/languages/jvm/types';
import { classIn, openJava } from '../../support/java';

test('names follow imports, packages and nesting', async () => {
  const program = await openJava({
    'a/Config.java': 'package a; public class Config { public static class Part {} }',
    'b/Config.java': 'package b; public class Config {} class Hidden {}',
    'b/User.java': `package b; import a.Config.*; import java.util.*; import lib.Thing;
      // Ends with a stop.
@Tag(1) class User<T> { Config own; a.Config other; Part part; Hidden hidden; Map.@Tag Entry<T, int[]> entry; List<? super Thing> things; void f(String @Tag ... all) {} }`,
  });
  const user = classIn(program, 'User');
  expect(user.damage).toBeUndefined();
  expect(user.fields.map(({ type }) => qualifiedLabel(type))).toEqual([
    'b.Config',
    'a.Config',
    'a.Config.Part',
    'b.Hidden',
    'java.util.Map.Entry<T, int[]>',
    'java.util.List<? super lib.Thing>',
  ]);
  expect(user.methods[0]!.parameters.map(({ name, type }) => `${typeLabel(type)} ${name}`)).toEqual(['String[] all']);
});

test('generics are followed through inheritance, and are invariant', async () => {
  const program = await openJava({
    'All.java': `interface Store<T> { void put(T t); } abstract class Base<X> implements Store<java.util.List<X>> {}
      class Names extends Base<String> { public void put(java.util.List<String> t) {} Store<java.util.List<String>> same; Store<Object> wider; Store<? extends Iterable<String>> bounded; }
      class Loop extends Loop {} class Foreign extends lib.Base { lib.Other other; }`,
  });
  const names = classIn(program, 'Names');
  expect(typeLabel(asSupertype(names.type, 'Store')!)).toBe('Store<List<String>>');
  expect(names.fields.map(({ type }) => isAssignable(names.type, type))).toEqual([true, false, true]);
  expect(methodsOf(names).map(({ owner }) => owner.name)).toEqual(['Names']);
  expect(program.subclassesOf(classIn(program, 'Store')).map(({ name }) => name)).toEqual(['Base', 'Names']);
  expect(classIn(program, 'Loop').ancestors).toEqual([]);
  const foreign = classIn(program, 'Foreign');
  expect(isAssignable(foreign.type, foreign.fields[0]!.type)).toBeUndefined();
});

test('annotations with equal values are equal, with constants and defaults filled in', async () => {
  const program = await openJava({
    'All.java': `@interface Tag { String value() default "x"; Kind kind() default Kind.A; Class<?>[] types() default {}; } enum Kind { A, B }
      class User { static final String X = "x"; @Tag int a; @Tag(value = X, kind = Kind.A) int b; @Tag(kind = Kind.B, types = {User.class}) int c; }`,
  });
  const [a, b, c] = classIn(program, 'User')
    .fields.slice(1)
    .map(({ annotations }) => annotations[0]!);
  expect([a!.id === b!.id, a!.id === c!.id]).toEqual([true, false]);
  expect([b!.label, c!.label]).toEqual(['@Tag(value = "x", kind = A)', '@Tag(kind = B, types = {User.class})']);
});

test('Lombok writes the constructor, and copies the qualifiers that its configuration lists', async () => {
  const program = await openJava({
    'lombok.config': 'lombok.copyableAnnotations += lib.Pick',
    'src/User.java': `import lombok.*; import lib.Pick; import lib.Other;
      @RequiredArgsConstructor(onConstructor_ = @javax.inject.Inject) class User { @Pick @Other final String a; final int b = 1; int c; static String d; }`,
  });
  const [constructor, ...more] = classIn(program, 'User').constructors;
  expect(more).toEqual([]);
  expect(constructor!.annotation('javax.inject.Inject')).toBeDefined();
  expect(
    constructor!.parameters.map(({ name, annotations }) => [name, ...annotations.map(({ label }) => label)]),
  ).toEqual([['a', '@Pick']]);
});

test('classes are found by their simple name, without parsing the files that only use it', async () => {
  const program = await openJava({
    'a/Pen.java': 'package a; class /* one */ Pen {}',
    'b/Desk.java': 'package b; class Desk { record Pen() {} class Pencil {} }',
    'b/Till.java': 'package b; class Till { Pen pen; }',
  });
  expect(program.classesNamed('Pen').map(({ qualifiedName }) => qualifiedName)).toEqual(['a.Pen', 'b.Desk.Pen']);
  expect(program.db.get(sourceFile, 'b/Till.java')).not.toHaveProperty('madeSyntax.classes');
});

test('a file that is not read casts doubt only on what it names', async () => {
  const program = await openJava({
    'A.java': 'class A {\n}',
    'Impl.scala': 'class Impl extends Ledger',
    'Cut.java': 'class Cut implements Cart { void f() {',
  });
  const doubt = (name: string) => program.index.unreadCodeNaming(name, classIn(program, 'A').sourceSet)?.reason;
  expect(['Ledger', 'Cart', 'Clock'].map(doubt)).toEqual([
    'Ledger is named in Scala code, which is not read',
    'Cut.java has a syntax error',
    undefined,
  ]);
});

test.each([
  ['package /* ours */ shop /* and */ . parts;', 'class Pen {}'],
  ['package shop.parts;', 'class /* the only */ Pen {}'],
  ['package shop.parts;', 'class // the only\n  Pen {}'],
  ['package shop.parts;', '// A writing class\nclass Pen {}'],
])('a class is found whatever comments stand around its name: %s %s', async (header, declaration) => {
  const program = await openJava({
    'Parts.java': `${header}\n${declaration}\n`,
    'Till.java': 'import shop.parts.Pen;\nclass Till { Pen pen; }',
  });
  expect(classIn(program, 'Till').resolveClass('Pen').id).toBe('Parts.java#Pen');
});

test('a file without a package takes none from a string in its code', async () => {
  const program = await openJava({ 'Till.java': 'class Till { String header = "package shop;"; }' });
  expect(classIn(program, 'Till').qualifiedName).toBe('Till');
});

test.each([
  [
    '/* note */ package a.b;\nimport static c.D.*;\n@E(f = @G("(")) public final class H<I extends J<I>> extends K /* base */ implements L<M<N[]>>, O {',
    true,
  ],
  ['record Point(int x) {', true],
  ['package a\nclass B {', false],
  ['import a.\nclass B {', false],
  ['class B implements {', false],
  [`class B implements ${'C<D<E>>, '.repeat(100)}F;`, false],
])('whether %j is a plain header', (text, isPlain) => {
  expect(skeletonOf(text).headers.every(isPlainHeader)).toBe(isPlain);
});

test('annotations inside a type belong to the field or parameter only if they are on the whole type', async () => {
  const program = await openJava({
    'Till.java': `class Till {
      Mail.@A Sender nested; a.b.@A @B(1) Box<String> generic; String @A [] @B [] array; List<@A String> argument; Mail.@A Box.Lid outer;
      Till(Mail.@A Sender sender) {}
    }`,
  });
  const { fields, constructors } = classIn(program, 'Till');
  expect(
    [...fields, ...constructors[0]!.parameters].map(({ type, typeAnnotations }) =>
      [typeLabel(type), ...typeAnnotations.map(({ label }) => label)].join(' '),
    ),
  ).toEqual(['Sender @A', 'Box<String> @A @B(1)', 'String[][] @A', 'List<String>', 'Lid', 'Sender @A']);
});
