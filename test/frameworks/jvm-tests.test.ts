import { describe, expect, it } from 'vitest';
import { analyzeFiles } from '../support/analyze';

/** For each container: its imports, and a statement that fails because nothing provides a `Store`. */
const CONTAINERS: Record<string, [string, string]> = {
  Guice: ['import com.google.inject.Guice;', 'Guice.createInjector().getInstance(Needy.class)'],
  Spring: [
    'import org.springframework.context.annotation.AnnotationConfigApplicationContext;',
    'new AnnotationConfigApplicationContext(Needy.class)',
  ],
  e4: [
    'import org.eclipse.e4.core.contexts.ContextInjectionFactory; import org.eclipse.e4.core.contexts.EclipseContextFactory;',
    'ContextInjectionFactory.make(Needy.class, EclipseContextFactory.create())',
  ],
};

const JUNIT4 = 'import org.junit.Test; import org.junit.Ignore; import org.junit.rules.ExpectedException;';
const JUNIT5 = `import org.junit.jupiter.api.Test; import org.junit.jupiter.api.Disabled;
  import static org.junit.jupiter.api.Assertions.assertThrows; import static org.assertj.core.api.Assertions.assertThatCode;`;
const TESTNG = 'import org.testng.annotations.Test;';
const RULE = '@org.junit.Rule public ExpectedException thrown = ExpectedException.none();';

describe.each(Object.entries(CONTAINERS))('a test whose %s container fails', (_name, [imports, failing]) => {
  async function codesOf(library: string, code: string) {
    const { findings } = await analyzeFiles({
      'src/test/java/app/AppTest.java': `package app; ${imports} ${library}
        interface Store {}
        class Needy { @jakarta.inject.Inject Needy(Store store) {} }
        ${code.replace('FAIL', failing)}`,
    });
    return findings.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
  }

  it.each([
    ['is plain', JUNIT4, 'class AppTest { @Test public void a() { FAIL; } }'],
    ['is enabled', TESTNG, 'class AppTest { @Test(enabled = true) public void a() { FAIL; } }'],
    ['has a rule that it does not use', JUNIT4, `class AppTest { ${RULE} @Test public void a() { FAIL; } }`],
    [
      'expects something else to throw',
      JUNIT5,
      'class AppTest { @Test void a() { assertThrows(Exception.class, () -> Integer.parseInt("")); FAIL; } }',
    ],
    [
      'asserts that nothing is thrown',
      JUNIT5,
      'class AppTest { @Test void a() { assertThatCode(() -> FAIL).as("start").doesNotThrowAnyException(); } }',
    ],
    [
      'is inherited from a class that is switched off',
      JUNIT4,
      '@Ignore class Base { @Test public void a() { FAIL; } } class AppTest extends Base {}',
    ],
  ])('is reported if it %s', async (_, library, code) => {
    expect(await codesOf(library, code)).toContain('missing-binding');
  });

  it.each([
    ['@Ignore', JUNIT4, 'class AppTest { @Ignore @Test public void a() { FAIL; } }'],
    ['@Disabled on its class', JUNIT5, '@Disabled class AppTest { @Test void a() { FAIL; } }'],
    ['a composed @Disabled', JUNIT5, '@Disabled @interface Later {} class AppTest { @Later @Test void a() { FAIL; } }'],
    ['enabled = false', TESTNG, 'class AppTest { @Test(enabled = false) public void a() { FAIL; } }'],
    ['expected =', JUNIT4, 'class AppTest { @Test(expected = Exception.class) public void a() { FAIL; } }'],
    [
      'expectedExceptions =',
      TESTNG,
      'class AppTest { @Test(expectedExceptions = Exception.class) public void a() { FAIL; } }',
    ],
    ['a rule', JUNIT4, `class AppTest { ${RULE} @Test public void a() { thrown.expect(Exception.class); FAIL; } }`],
    ['assertThrows', JUNIT5, 'class AppTest { @Test void a() { assertThrows(Exception.class, () -> FAIL); } }'],
    [
      'assertThatCode',
      JUNIT5,
      'class AppTest { @Test void a() { assertThatCode(() -> FAIL).isInstanceOf(Exception.class); } }',
    ],
    ['try and catch', JUNIT5, 'class AppTest { @Test void a() { try { FAIL; fail(); } catch (Exception e) {} } }'],
  ])('is not reported with %s', async (_, library, code) => {
    expect(await codesOf(library, code)).toEqual([]);
  });
});
