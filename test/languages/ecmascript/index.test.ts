import { expect, it } from 'vitest';
import type { Use } from '../../../src/languages/ecmascript/index/code-index';
import { open } from './support';

it.each<[Use, string, string]>([
  [{ name: 'inject', role: 'call' }, 'inject /* a */ <A<B>>\n(C)', '// inject(C)\nf("inject(C)", inject)'],
  [{ name: 'Container', role: 'new' }, 'new di.Container()', 'new Container.Child()'],
  [{ part: 'Module', role: 'new' }, 'new ContainerModule(f)', 'ContainerModule(f)'],
  [{ name: 'get', receiver: /ontainer$/ }, 'this.getContainer()!.get(A)', 'container.map.get(A)'],
  [{ name: 'to', receiver: 'bind' }, 'bind<A>(B).to(C)', 'bind(B); a.to(C)'],
  [{ name: 'a', receiver: null }, 'f(...a)', 'b?.a'],
  [{ name: 'mock', argument: /^@nestjs/ }, "jest.mock('@nestjs/core')", "jest.mock('fs')"],
  [{ name: 'container', argumentOf: /./ }, 'setUp(a, this.container, b)', 'x = [a, container, b]'],
  [{ name: 'module', role: 'property' }, 'x = { a, module, b }', 'f(a, module, b)'],
  [{ name: 'all', role: 'element assignment' }, 'all[key(a)] = 1', 'all[key(a)] === 1'],
  [{ name: 'B', role: 'implements' }, 'class C implements A<D>, B {}', 'class C implements A<D, B> {}'],
])('%j is found in %j and not in %j', (use, found, other) => {
  const { program } = open({ 'found.ts': found, 'other.ts': other });
  expect(program.index.filesWith(use)).toEqual(['found.ts']);
});

it('tells which functions have a use, and what they call', () => {
  const { program, runtime } = open({
    'a.ts': 'class A { b() { /* get(B) */ } c() { log(c.get(C)); } }\nconst d = () => get(D);',
  });
  const routines = runtime.functionsWith('a.ts', { name: 'get' }).map(({ value }) => value.routine);
  expect(routines.map(({ name }) => name)).toEqual(['c', 'd']);
  const { span } = routines[0]!;
  expect(program.index.referencesIn(span, { part: '', role: 'call' }).map(({ name }) => name)).toEqual([
    'c',
    'log',
    'get',
  ]);
  expect(['get', 'log'].map((name) => program.index.hasOutsideFunctions('a.ts', { name }))).toEqual([true, false]);
});

it('finds the files that import a library or one of its names', () => {
  const { index } = open({
    'renamed.ts': "import { Container as Box } from '@theia/core/shared/inversify';",
    'other.ts': "import { inject } from 'inversify'; class Container {}",
    'types.ts': "import type { Container } from 'inversify'; // import 'inversify';",
  }).program;
  expect(index.filesImporting('inversify')).toEqual(['other.ts', 'renamed.ts']);
  expect(index.filesImporting('inversify', 'Container')).toEqual(['renamed.ts']);
});

it('finds classes by their decorators and supertypes', () => {
  const { index } = open({
    'a.ts':
      '@nest.Module({}) class A extends Base {}\nclass B implements Base { @Module() c; }\nclass C<T extends Base> {}',
  }).program;
  expect(index.classesDecoratedWith('Module').map(({ name }) => name)).toEqual(['A']);
  expect(index.subtypesOf('Base').map(({ name }) => name)).toEqual(['A', 'B']);
});

it('gives namesakes the same ids in whatever order they are evaluated', () => {
  const make = "(() => { class Local {} return [Local, Symbol('a')]; })()";
  const { program } = open({ 'a.ts': `const first = ${make}; const second = ${make};` });
  const idsOf = (names: string[]) => {
    const runtime = program.createRuntime();
    return names.flatMap((name) =>
      (runtime.valueOf('a.ts', name) as unknown as { items: { value: { id: string } }[] }).items.map(
        ({ value }) => value.id,
      ),
    );
  };
  const ids = idsOf(['first', 'second']);
  expect(new Set(ids).size).toBe(4);
  expect(idsOf(['second'])).toEqual(ids.slice(2));
});
