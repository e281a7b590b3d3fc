const FILES_A_PACKAGE = 100;

const POM = `<project>
  <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>3.5.7</version></parent>
  <groupId>sample</groupId><artifactId>sample</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-web</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-test</artifactId><scope>test</scope></dependency>
  </dependencies>
</project>`;

const packageOf = (index: number) => `app.p${Math.floor(index / FILES_A_PACKAGE)}`;
const typeOf = (index: number) => `${packageOf(index)}.S${index}`;

/** Each test mocks a bean, adds one, puts its own before one, or adds a bean of a library's type. */
const VARIATIONS = [
  (type: string) => `@MockitoBean ${type} mock;`,
  (type: string) => `record Probe(Object of) {}
  @TestConfiguration static class Beans { @Bean Probe probe(${type} of) { return new Probe(of); } }`,
  (type: string) =>
    `@TestConfiguration static class Beans { @Bean @Primary ${type} fake() { return Mockito.mock(${type}.class); } }`,
  () =>
    `@TestConfiguration static class Beans { @Bean java.time.Clock clock() { return java.time.Clock.systemUTC(); } }`,
];

/** A Boot application, and a fifth as many tests with a context of their own. Each test's bean leads to all the others. */
export function springTestsProject(beans: number): Record<string, string> {
  const files: Record<string, string> = {
    'pom.xml': POM,
    'src/main/java/app/App.java': `package app;
@org.springframework.boot.autoconfigure.SpringBootApplication
public class App {
  public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); }
}\n`,
  };
  for (let index = 0; index < beans; index++) {
    const needs = [1, 2, 3].map((step) => index * 3 + step).filter((other) => other < beans);
    files[`src/main/java/${typeOf(index).replaceAll('.', '/')}.java`] = `package ${packageOf(index)};
import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.stereotype.Service;
@Service
public class S${index} {
  public S${index}(${['ObjectMapper mapper', ...needs.map((other) => `${typeOf(other)} s${other}`)].join(', ')}) {}
}\n`;
  }
  for (let index = 0; index < beans / 5; index++) {
    files[`src/test/java/app/S${index}Test.java`] = `package app;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.*;
import org.springframework.context.annotation.*;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
@SpringBootTest
class S${index}Test {
  @Autowired ${typeOf(0)} root;
  ${VARIATIONS[index % VARIATIONS.length]!(typeOf(index * 5 + 1))}
  @Test void starts() {}
}\n`;
  }
  return files;
}
