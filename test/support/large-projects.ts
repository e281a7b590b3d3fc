/** Generated projects of any size, for the limits and for the benchmark of growth. */

type Files = Record<string, string>;

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

const pom = (
  group: string,
  artifact: string,
  version: string,
) => `<project><groupId>sample</groupId><artifactId>sample</artifactId><version>1</version>
  <dependencies><dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency></dependencies></project>`;

const FILES_A_MODULE = 100;

/** Class `S{n}` needs the classes that `needs(n)` numbers. Each hundred share a package and a module. */
export function guiceProject(count: number, needs: (index: number) => number[]): Files {
  const packageOf = (index: number) => `p${Math.floor(index / FILES_A_MODULE)}`;
  const modules = range(Math.ceil(count / FILES_A_MODULE));
  return Object.fromEntries([
    ['pom.xml', pom('com.google.inject', 'guice', '7.0.0')],
    ...range(count).map((index) => [
      `src/main/java/${packageOf(index)}/S${index}.java`,
      `package ${packageOf(index)};
public class S${index} {
  @com.google.inject.Inject public S${index}(${needs(index)
    .map((other) => `${packageOf(other)}.S${other} s${other}`)
    .join(', ')}) {}
}\n`,
    ]),
    ...modules.map((module) => [
      `src/main/java/p${module}/M${module}.java`,
      `package p${module};
public class M${module} extends com.google.inject.AbstractModule {
  protected void configure() { ${range(FILES_A_MODULE)
    .map((at) => module * FILES_A_MODULE + at)
    .filter((index) => index < count)
    .map((index) => `bind(S${index}.class);`)
    .join(' ')} }
}\n`,
    ]),
    [
      'src/main/java/Main.java',
      `import com.google.inject.Guice;
class Main {
  public static void main(String[] args) { Guice.createInjector(${modules.map((module) => `new p${module}.M${module}()`).join(', ')}).getInstance(p0.S0.class); }
}\n`,
    ],
  ]);
}

/** As `guiceProject`, with every module global. A class is loaded after those that it needs, so `needs` must have no cycle. */
export function nestProject(count: number, needs: (index: number) => number[]): Files {
  const modules = range(Math.ceil(count / FILES_A_MODULE));
  const imports = (indexes: number[]) => indexes.map((index) => `import { S${index} } from './s${index}';\n`).join('');
  return Object.fromEntries([
    ['package.json', '{ "dependencies": { "@nestjs/common": "11.1.0", "@nestjs/core": "11.1.0" } }'],
    [
      'tsconfig.json',
      '{ "compilerOptions": { "module": "commonjs", "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    ],
    ...range(count).map((index) => [
      `src/s${index}.ts`,
      `import { Injectable } from '@nestjs/common';\n${imports(needs(index))}
@Injectable()
export class S${index} {
  constructor(${needs(index)
    .map((other) => `s${other}: S${other}`)
    .join(', ')}) {}
}\n`,
    ]),
    ...modules.map((module) => {
      const own = range(FILES_A_MODULE)
        .map((at) => module * FILES_A_MODULE + at)
        .filter((index) => index < count);
      return [
        `src/m${module}.ts`,
        `import { Global, Module } from '@nestjs/common';\n${imports(own)}
const SERVICES = [${own.map((index) => `S${index}`).join(', ')}];
@Global()
@Module({ providers: SERVICES, exports: SERVICES })
export class M${module} {}\n`,
      ];
    }),
    [
      'src/main.ts',
      `import { Module } from '@nestjs/common';\nimport { NestFactory } from '@nestjs/core';
${modules.map((module) => `import { M${module} } from './m${module}';`).join('\n')}
@Module({ imports: [${modules.map((module) => `M${module}`).join(', ')}] })
class AppModule {}
NestFactory.create(AppModule);\n`,
    ],
  ]);
}

/** Each class needs up to three later ones. */
export const branching = (count: number) => (index: number) =>
  [1, 2, 3].map((step) => index * 3 + step).filter((other) => other < count);
