import { expect, test } from 'vitest';
import { withoutValues } from '../../src/evaluator/redaction';
import { diGraph, folderOf } from '../cli/di-graph';

const MAIN = `import com.google.inject.*; import com.google.inject.multibindings.*; import com.google.inject.name.*;
import com.google.inject.util.*; import java.util.*;
class Main {
  @Inject Main(@Named("a") String a, @Named("b") String b, @Named("c") int c, @Named("d") String d, @Named("e") String e,
    @Named("f") String f, @Named("g") String g, @Named("h") String h, @Named("b") int wrong, Set<String> all) {}
  public static void main(String[] args) {
    Guice.createInjector(binder -> {
      binder.bindConstant().annotatedWith(Names.named("a")).to("canary-a");
      binder.bind(String.class).annotatedWith(Names.named("b")).toInstance("canary-b");
      binder.bindConstant().annotatedWith(Names.named("c")).to(7654321);
      binder.bind(String.class).annotatedWith(Names.named("d")).toProvider(Providers.of("canary-d"));
      Names.bindProperties(binder, Map.of("e", "canary-e"));
      if (System.getProperty("mode", "canary-f").isEmpty() && Integer.getInteger("pin", 7654321) > 0)
        binder.bindConstant().annotatedWith(Names.named("f")).to("canary-f");
      String secret = Map.of("one", "canary-g", "two", "canary-g2").get(args[0]);
      binder.bind(String.class).annotatedWith(Names.named("g")).toInstance(secret);
      binder.bind(String.class).annotatedWith(Names.named("h")).toInstance(List.of("canary-h", "canary-h2").get(args.length));
      Multibinder.newSetBinder(binder, String.class).addBinding().toInstance("canary-i");
      Multibinder.newSetBinder(binder, String.class).addBinding().toProvider(Providers.of("canary-i"));
    }).getInstance(Main.class);
  }
}\n`;

test.each([
  ['graph', 'json'],
  ['graph', 'dot'],
  ['graph', 'mermaid'],
  ['check', 'json'],
  ['check', 'sarif'],
])('%s --format %s tells no value that a Guice module binds', async (command, format) => {
  const { stdout } = await diGraph([command, folderOf({ 'src/main/java/Main.java': MAIN }), '--format', format]);
  expect(stdout).toContain('Named');
  expect(stdout).not.toMatch(/canary|7654321/);
});

test.each([
  ['"sql".equals(System.getProperty("store", "secret"))', '"sql".equals(System.getProperty("store", …))'],
  ["(process.env['MODE'] ?? 'secret') === 'test'", "(process.env['MODE'] ?? …) === 'test'"],
  ['token.orElse("secret").length() > 3', 'token.orElse(…).length() > 3'],
  ["connect({ password: 'secret', pin: 1234 })", 'connect({ password: …, pin: … })'],
  ['url.equals("jdbc:db://me:secret@host")', 'url.equals(…)'],
  ['["secret", "other"].includes(v2)', '[…, …].includes(v2)'],
])('a condition keeps names and comparisons, and no other literal: %s', (code, text) => {
  expect(withoutValues(code)).toBe(text);
});
