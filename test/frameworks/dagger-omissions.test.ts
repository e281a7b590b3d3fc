import { describe, expect, it } from 'vitest';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const java = (source: string) =>
  `package app; import dagger.*; import dagger.Module; import javax.inject.*;\n${source}\n`;

describe('Dagger', () => {
  it('doubts only the keys that a file with a broken member names', async () => {
    const { graphs } = await analyzeFiles({
      'Root.java': java('@Component(modules = M.class) interface Root { Mail mail(); Disk disk(); }'),
      'Types.java': java('interface Mail {} interface Disk {}'),
      'M.java': java('@Module class M {\n@Provides static Mail mail( { return null; }\n}'),
    });
    const answers = graphs.flatMap((graph) => [...injectionsOf(graph)]);
    expect(answers.map(({ point, answer }) => `${point.key.label} ${answer.status}`)).toEqual([
      'Mail unknown',
      'Disk missing',
    ]);
  });

  it('says that a component has too many keys, and checks the next', async () => {
    const wrappers = ['A', 'B', 'C', 'D'];
    const { findings } = await analyzeFiles({
      'All.java': java(`${wrappers.map((name) => `class ${name}<T> {}`).join(' ')}
        class Tree<T> { @Inject Tree(${wrappers.map((name) => `Tree<${name}<T>> in${name}`).join()}) {} }
        @Component interface Endless { Tree<String> tree(); }
        interface Mail {} @Component interface Small { Mail mail(); }`),
    });
    expect(findings.map(({ code, omission }) => omission ?? code).sort()).toEqual(['budget', 'missing-binding']);
  }, 60_000);

  it('puts no provided value into a name, a label or a message', async () => {
    const { graphs, findings } = await analyzeFiles({
      'All.java': java(`@Module class M {
          @Provides @Named("key") static String one() { return "CANARY"; }
          @Provides @Named("key") static String two() { return "CANARY"; } }
        @Component(modules = M.class) interface Root { @Named("key") String key(); }`),
    });
    const bindings = graphs.flatMap(({ nodes }) => [...nodes.keys()].map(({ name, key }) => [name, key.label]));
    const shown = JSON.stringify([bindings, findings]);
    expect(shown).toContain('bound more than once');
    expect(shown).not.toContain('CANARY');
  });
});
