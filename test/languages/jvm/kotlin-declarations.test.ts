import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { valueLabel } from '../../../src/languages/jvm/annotations';
import { isUninferred } from '../../../src/languages/jvm/kotlin/inference';
import { typeLabel } from '../../../src/languages/jvm/types';
import { classIn, openJava } from '../../support/java';
import { FIXTURES, declaredInSources } from '../../support/kotlin-declarations';

test('declarations are read as the Kotlin compiler emits them', async () => {
  const read = (name: string) => fs.readFileSync(path.join(FIXTURES, name), 'utf8');
  const files = Object.fromEntries(fs.readdirSync(FIXTURES).map((name) => [name, read(name)]));
  expect(await declaredInSources(files)).toEqual(read('compiled.txt').trimEnd().split(/\r?\n/));
});

test('the arguments of an annotation fill its elements', async () => {
  const program = await openJava({
    'All.kt': `const val NAME = "n"
      object Names { const val OTHER = "o" }
      annotation class Own(val first: String, val type: kotlin.reflect.KClass<*> = Int::class, vararg val rest: String)
      @Own("$NAME.\${Names.OTHER}", A::class, "x", "y") @lib.Java("a", "b", inner = [lib.Inner(on = true)]) class A`,
  });
  const [own, java] = classIn(program, 'A').annotations;
  expect(own!.label).toBe('@Own(first = "n.o", type = A.class, rest = {"x", "y"})');
  expect([java!.strings(), valueLabel(java!.value('inner'))]).toEqual([['a', 'b'], '{@Inner(on = true)}']);
});

test('a qualifier without a use-site target lands on the property', async () => {
  const program = await openJava({
    'A.kt': 'import javax.inject.*\nclass A { @Inject @Named("x") lateinit var text: String }',
  });
  const [field] = classIn(program, 'A').fields;
  expect([field!.annotations, field!.propertyAnnotations].map((all) => all.map(({ name }) => name))).toEqual([
    ['Inject'],
    ['Named'],
  ]);
});

test('a type that follows from a library which is not on disk is not guessed', async () => {
  const program = await openJava({
    'A.kt':
      'import lib.Clients\nclass A { fun client() = Clients.open()\n fun loop() = loop()\n fun flow() = lib.x.Flow(1)\n fun take(flow: lib.x.Flow<Int>) = lib.x.Plain(1) }',
  });
  expect(classIn(program, 'A').methods.map(({ returnType }) => isUninferred(returnType))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test.each([
  ['(context: android.content.Context) = context.packageManager', 'PackageManager'],
  ['(app: App) = app.filesDir', 'File'],
  ['(other: lib.Other) = other.resources', 'unknown type'],
  ['(names: List<String>) = names.any { it == "" }', 'boolean'],
  ['(names: lib.Observable) = names.any { it == "" }', 'unknown type'],
  ['() = Source { "x" }', 'Source<String>'],
  ['() = Later { 1 }', 'Later<Integer>'],
  ['() = Sink { }', 'unknown type'],
])('fun f%s gives %s', async (rest, label) => {
  const program = await openJava({
    'A.kt': `class App : android.app.Application()
      fun interface Source<T> { fun get(): T }
      fun interface Later<T> { suspend fun get(): T }
      fun interface Sink<T> { fun put(item: T) }
      class A { fun f${rest} }`,
  });
  expect(typeLabel(classIn(program, 'A').methods[0]!.returnType)).toBe(label);
});

test('the index sees through aliases, and finds classes in a file of another name', async () => {
  const program = await openJava({
    'aliases.kt': 'package a\ntypealias Parent = Base\ntypealias Mark = lib.Marker\ninterface Base',
    'things.kt':
      'package a\nimport lib.Marker as M\n@Mark class One : Parent\n@M class Two : Base\nfun main() { run(One::class) { Two() } }',
    'User.java': 'package a; class User extends Object { One one; }',
  });
  const names = (found: readonly { name: string }[]) => found.map(({ name }) => name).sort();
  expect(names(program.index.subtypesOf(classIn(program, 'Base')))).toEqual(['One', 'Two']);
  expect(names(program.index.annotatedWith('lib.Marker'))).toEqual(['One', 'Two']);
  expect(names(program.index.mains())).toEqual(['main']);
  expect(program.index.codeWhere({ calls: 'run', constructs: 'Two', classLiteral: 'One' })).toEqual(
    program.index.mains(),
  );
  expect(classIn(program, 'User').fields[0]!.type).toBe(classIn(program, 'One').rawType);
});

test('an expected declaration gives way to the actual one', async () => {
  const program = await openJava({
    'common.kt': 'expect class Clock()\nclass A(clock: Clock)',
    'jvm.kt': 'actual class Clock actual constructor()',
  });
  expect(program.classesNamed('Clock').map(({ span }) => span.file)).toEqual(['jvm.kt']);
  expect(classIn(program, 'A').constructors[0]!.parameters[0]!.type).toBe(classIn(program, 'Clock').rawType);
});
