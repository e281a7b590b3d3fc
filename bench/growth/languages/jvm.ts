import type { Service } from '../plan';
import { type Files, type Language, type Part, type Source, lines, list, variableOf } from '../recipe';

/** Java and Kotlin, built by Maven. A dependency is `group:artifact:version`, and maybe `:scope` or `:plugin`. */
function jvmLanguage(folder: string, suffix: string, end: string): Omit<Language, 'contract' | 'declared'> {
  return {
    write(source, imports) {
      const home = packageOf(source);
      const header = imports
        .map(({ name, from }) => [typeof from === 'string' ? from : packageOf(from), name])
        .filter(([from]) => from !== home)
        .map(([from, name]) => `import ${from}.${name}${end}\n`);
      const root = `${source.part.folder}src/${source.isTest ? 'test' : 'main'}/${folder}`;
      return [
        `${root}/${home.replaceAll('.', '/')}/${source.name}.${suffix}`,
        `package ${home}${end}\n\n${header.join('')}\n${source.text}\n`,
      ];
    },
    buildFiles: (parts, _, dependencies) => poms(parts, dependencies),
  };
}

export const JAVA: Language = {
  ...jvmLanguage('java', 'java', ';'),
  contract: (key) => `public interface ${key} {\n  String run(String input);\n}`,
  declared: ({ name }) => [name],
};

export const KOTLIN: Language = {
  ...jvmLanguage('kotlin', 'kt', ''),
  contract: (key) => `interface ${key} {\n  fun run(input: String): String\n}`,
  declared: ({ text }) => [...text.matchAll(/^(?:class|interface|val) (\w+)/gm)].map(([, name]) => name!),
};

/** Scans of an application's package find its own features, and the library's if it holds them. */
const packageOf = ({ part, group }: Source) => ['shop', part.name, group].filter(Boolean).join('.');

function poms(parts: readonly Part[], dependencies: readonly string[]): Files {
  const coordinates = (written: string) => {
    const [group, artifact, version] = written.split(':');
    return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
  };
  const dependency = (written: string) =>
    `<dependency>${coordinates(written)}<scope>${written.split(':')[3] ?? 'compile'}</scope></dependency>`;
  const isPlugin = (written: string) => written.endsWith(':plugin');
  const pom = (name: string, content: string) =>
    `<project>\n  <modelVersion>4.0.0</modelVersion>${coordinates(`shop:${name}:1`)}\n  ${content}\n</project>\n`;
  const pomOf = ({ name, isLibrary }: Part) => {
    const own = parts.length > 1 && !isLibrary ? ['shop:core:1'] : [];
    const plugins = isLibrary ? [] : dependencies.filter(isPlugin);
    return pom(
      name,
      `<dependencies>${lines([...own, ...dependencies.filter((one) => !isPlugin(one))], dependency)}</dependencies>
  <build><plugins>${lines(plugins, (one) => `<plugin>${coordinates(one)}</plugin>`)}</plugins></build>`,
    );
  };
  const modules = lines(parts, ({ folder }) => `<module>${folder.slice(0, -1)}</module>`);
  return {
    'pom.xml': pom('shop', `<packaging>pom</packaging><modules>${modules}</modules>`),
    ...Object.fromEntries(parts.map((part) => [`${part.folder}pom.xml`, pomOf(part)])),
  };
}

const parametersOf = ({ needs }: Service) => list(needs, (key) => `${key} ${variableOf(key)}`);

/** A class that a function makes gets no annotations. */
export function javaClass(service: Service, onClass: string, onConstructor: string): string {
  const { name, key, kind, needs } = service;
  const mark = (annotation: string) => (kind === 'factory' || !annotation ? '' : `${annotation} `);
  return `${mark(onClass)}public class ${name}${kind === 'interface' ? ` implements ${key}` : ''} {
  ${lines(needs, (need) => `private final ${need} ${variableOf(need)};`)}

  ${mark(onConstructor)}public ${name}(${parametersOf(service)}) {
  ${lines(needs.map(variableOf), (field) => `  this.${field} = ${field};`)}
  }

  public String run(String input) {
    return input.isEmpty() ? input : input.trim()${needs.map((need) => ` + ${variableOf(need)}.run(input)`).join('')};
  }
}`;
}

/** A method that makes the service from its parameters. */
export const producer = (annotations: string) => (service: Service) =>
  `${annotations} ${service.key} ${variableOf(service.key)}(${parametersOf(service)}) { return new ${service.name}(${list(service.needs, variableOf)}); }`;

export const mainClass = (name: string, body: string, annotations = '') =>
  `${annotations}public class ${name} {\n  public static void main(String[] args) throws Exception {\n  ${body}\n  }\n}`;
