import { expect, it } from 'vitest';
import { analyzeFiles } from '../support/analyze';

const store = (
  name: string,
) => `@Configuration @ConditionalOnProperty(name = "db", havingValue = "${name}") class With_${name} {
  @Bean Retry ${name}Retry() { return new Retry(); }
  @Bean Dao dao(Retry retry) { return new Dao(); }
}`;

it('reports points that are alike apart, where different beans compete for them', async () => {
  const { findings } = await analyzeFiles({
    'src/main/java/app/App.java': `package app;
      import org.springframework.context.annotation.*;
      import org.springframework.boot.autoconfigure.condition.*;
      class Retry {}
      class Dao {}
      ${store('mysql')}
      ${store('postgres')}
      @Configuration class App {
        @Bean Retry general() { return new Retry(); }
        public static void main(String[] args) { new AnnotationConfigApplicationContext("app"); }
      }`,
  });
  expect(findings.flatMap(({ code, message }) => (code === 'ambiguous-binding' ? message : []))).toEqual([
    expect.stringContaining('mysqlRetry'),
    expect.stringContaining('postgresRetry'),
  ]);
});
