import { expect, test } from 'vitest';
import { seenBy } from '../../support/java';

const RUNS: [about: string, body: string, seen: string[], members?: string][] = [
  [
    'constants and arithmetic',
    'see("a" + 1 + N, 7 / 7, 0x10, \'c\', Main.class.getName());',
    ['a1n2 1 16 c Main'],
    'static final String N = "n" + 2;',
  ],
  ['both sides of a test', 'if (a) see(1); else see(2); see(3);', ['1 if a', '2 if !(a)', '3']],
  ['one test met twice', 'if (a) { if (!a) see(1); see(2); }', ['2 if a']],
  ['an early return', 'if (a) return; see(1);', ['1 if !(a)']],
  ['a guard that throws', 'if (text == null) throw new Error(); see(1);', ['1']],
  [
    'a variable set in one branch',
    'Class<?> c = String.class; if (a) c = Main.class; see(c); if (a) see(c);',
    ['(Main if a | String if !(a))', 'Main if a'],
  ],
  ['a counted loop', 'for (int i = 0; i < 4; i++) { if (i == 1) continue; if (i == 3) break; see(i); }', ['0', '2']],
  [
    'a labelled continue',
    'rows: for (int i = 0; i < 2; i++) { for (int j = 0; j < 3; j++) { if (j == 1) continue rows; see(i, j); } see(9); }',
    ['0 0', '1 0'],
  ],
  [
    'a labelled break',
    'rows: for (int i = 0; i < 2; i++) { switch (i) { case 0: break rows; } see(i); } see(2);',
    ['2'],
  ],
  ['a labelled block', 'done: { if (a) break done; see(1); } see(2);', ['1 if !(a)', '2']],
  [
    'a continue inside a switch',
    'for (int i = 0; i < 1; i++) { switch (i) { case 0: if (a) continue; } see(1); } see(2);',
    ['1 if !(a)', '2'],
  ],
  [
    'a turn that goes on or returns',
    'for (int i = 0; i < 2; i++) { see(i); if (a) continue; return; } see(2);',
    ['0', '1 if a', '2 if a'],
  ],
  [
    'two sides that leave differently',
    'for (int i = 0; i < 2; i++) { see(i); if (a) continue; else break; } see(2);',
    ['0', '1 if a', '2'],
  ],
  ['a side that returns or throws', 'if (a) { if (b) return; throw new Error(); } see(1);', ['1 if !(a)']],
  ['a loop over an unknown list', 'for (String n : names) see(1); see(2);', ['1 if names is not empty', '2']],
  [
    'a list filled under a condition',
    'List<Object> l = new ArrayList<>(List.of(1)); if (b) l.add(2); see(l);',
    ['[1, 2 if b]'],
  ],
  [
    'streams',
    'see(Stream.of(1, 2, 3).filter(n -> n != 2).map(Main::twice).collect(Collectors.toList()));',
    ['[2, 6]'],
    'static int twice(int n) { return n * 2; }',
  ],
  ['builders', 'see(ImmutableList.builder().add(1).addAll(Arrays.asList(2, 3)).build());', ['[1, 2, 3]']],
  [
    'maps',
    'Map<String, Object> m = new HashMap<>(Map.of("k", 1)); m.put("j", 2); m.forEach((k, v) -> see(k, v)); see(m.get("j"));',
    ['k 1', 'j 2', '2'],
  ],
  ['optionals', 'see(Optional.of(1).map(n -> n + 1).orElse(0), Optional.empty().orElseGet(() -> 5));', ['2 5']],
  [
    'switches',
    'switch (Kind.B) { case A: see(1); case B: see(2); case C: see(3); break; default: see(4); } see(switch (2) { case 1, 2 -> "x"; default -> "y"; });',
    ['2', '3', 'x'],
    'enum Kind { A, B, C }',
  ],
  [
    'enum constants with bodies',
    'for (Kind k : Kind.values()) see(k, k.size());',
    ['A 1', 'B 9'],
    'enum Kind { A(1), B(2) { int size() { return 9; } }; final int n; Kind(int n) { this.n = n; } int size() { return n; } }',
  ],
  [
    'constructors, inheritance and super',
    'see(new B(3).get(), new B().get());',
    ['14 18'],
    'static class A { final int n; A(int n) { this.n = n; } int get() { return n; } } static class B extends A { int m = 10; B() { this(7); } B(int n) { super(n + 1); } int get() { return super.get() + m; } }',
  ],
  [
    'anonymous and inner classes',
    'int n = 5; Runnable r = new Runnable() { public void run() { see(n); } }; r.run(); new Outer().go();',
    ['5', '8'],
    'static class Outer { int m = 8; class Inner { void go() { see(Outer.this.m); } } void go() { new Inner().go(); } }',
  ],
  [
    'overloads and variable arguments',
    'f("s"); f(Main.class); f(1, 2); f(List.of(3));',
    ['string', 'class', '[1, 2]', 'list'],
    'static void f(String s) { see("string"); } static void f(Class<?> c) { see("class"); } static void f(int... n) { see(n); } static void f(List<?> l) { see("list"); }',
  ],
  [
    'records and Lombok',
    'see(new P(1, 2).y(), new L(4).getSize());',
    ['2 4'],
    'record P(int x, int y) {} @lombok.Value static class L { int size; }',
  ],
  ['static blocks', 'see(ALL);', ['[1]'], 'static final List<Integer> ALL = new ArrayList<>(); static { ALL.add(1); }'],
  ['a constant of an absent library', 'see(com.acme.Mode.FAST);', ['com.acme.Mode.FAST']],
  ['a callback handed to a library', 'new Thread(() -> see(1)).start();', ['1 if the callback is called']],
  ['endless recursion', 'f(); see(1);', ['1'], 'static void f() { f(); f(); }'],
  ['an endless loop', 'while (true) { text.length(); } see(1);', ['1']],
  [
    'a loop whose test is on the path',
    'if (text.isEmpty()) { while (text.isEmpty()) { text.length(); } } see(1);',
    ['1'],
  ],
  [
    'a value whose type is a type variable',
    'new Own().start();',
    ['own'],
    `static class Config {}
     static class Base<T> extends lib.Parent { T config = lib.Files.load(); void take(Config one) { see("own"); } }
     static class Own extends Base<Config> { void start() { take(config); } }`,
  ],
  [
    'overloads that hand on in a chain',
    'f(Library.next());',
    ['1'],
    `static void f(java.io.File file) { f(Library.next()); }
    static void f(java.nio.file.Path path) { f(Library.next()); } static void f(java.io.InputStream stream) { see(1); }`,
  ],
  [
    'an overload that hands on to another',
    'f(() -> {});',
    ['1'],
    'static void f(Runnable r) { f(() -> 1); } static void f(Supplier<Object> s) { see(1); }',
  ],
  ['a syntax error', 'see(1); int x = ;', ['1', 'cut short: the code has a syntax error']],
];

test.each(RUNS)('runs %s', async (_, body, seen, members = undefined) => {
  expect(await seenBy(body, members)).toEqual(seen);
});

test('an object whose making was not seen may have more in its mutable collections', async () => {
  const seen = await seenBy(
    '((Holder) lib.Any.get()).show(Function.identity());',
    `static class Holder {
    final List<Integer> open = new ArrayList<>(), closed = List.of(1); void show(Object handle) { see(open, closed); } }`,
  );
  expect(seen).toEqual(['[...unknown] [1]']);
});

test('ServiceLoader gives the listed providers, and maybe more', async () => {
  const seen = await seenBy('see(ServiceLoader.load(Plugin.class));', '', {
    'Plugin.java': 'interface Plugin {} class First implements Plugin {}',
    'res/META-INF/services/Plugin': '# one\nFirst\n',
  });
  expect(seen).toEqual(['[new First, ...unknown]']);
});
