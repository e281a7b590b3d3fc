import path from 'node:path';
import { groupBy } from '../../../src/model/collections';
import type { Service } from '../plan';
import { type Language, type Source, list, variableOf } from '../recipe';

const LIBRARY = '@shop/core';

const COMPILER_OPTIONS = { module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true };

function pathOf({ part, group, name, isTest }: Source): string {
  return path.posix.join(part.folder, 'src', group, group ? `${name}${isTest ? '.spec' : ''}` : 'main');
}

const relative = (folder: string, to: Source) => `./${path.posix.relative(folder, pathOf(to))}`.replace('./../', '../');

/** An npm workspace, whose library exports all from its index. A dependency is `name@version`. */
export const TYPESCRIPT: Language = {
  contract: (key) =>
    `export const ${key}Token = Symbol('${key}');\n\nexport interface ${key} {\n  run(input: string): string;\n}`,
  declared: ({ text }) =>
    [...text.matchAll(/export (?:abstract )?(?:class|const|function|interface) (\w+)/g)].map(([, name]) => name!),
  write(source, imports) {
    const folder = path.posix.dirname(pathOf(source));
    const header = [
      ...groupBy(imports, ({ from }) =>
        typeof from === 'string' ? from : from.part === source.part ? relative(folder, from) : LIBRARY,
      ),
    ].map(([from, names]) => `import { ${list(names, ({ name }) => name)} } from '${from}';\n`);
    return [`${pathOf(source)}.ts`, `${header.join('')}\n${source.text}\n`];
  },
  buildFiles(parts, sources, dependencies) {
    const versions = Object.fromEntries(dependencies.map((one) => one.split(/(?!^)@/)));
    const files: Record<string, string> = {
      'package.json': JSON.stringify({ private: true, workspaces: ['apps/*', 'libs/*'] }),
      'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    };
    for (const { name, folder, isLibrary } of parts) {
      const own = isLibrary || parts.length === 1 ? {} : { [LIBRARY]: '*' };
      files[`${folder}package.json`] = JSON.stringify({
        name: `@shop/${name}`,
        main: isLibrary ? 'src/index.ts' : undefined,
        dependencies: { ...versions, ...own },
      });
      if (isLibrary)
        files[`${folder}src/index.ts`] = sources
          .filter(({ part }) => part.isLibrary)
          .map((source) => `export * from '${relative(`${folder}src`, source)}';\n`)
          .join('');
    }
    return files;
  },
};

const isInterface = (key: string) => !key.includes('Service');

/** What a container knows the key by. */
export const tokenOf = (key: string) => (isInterface(key) ? `${key}Token` : key);

/** `header` holds the fields and the constructor. */
export function typeScriptClass({ name, key, kind, needs }: Service, decorator: string, header: string): string {
  return `${decorator}export class ${name}${kind === 'interface' ? ` implements ${key}` : ''} {
  ${header}

  run(input: string): string {
    return input === '' ? input : input.trim()${needs.map((need) => ` + this.${variableOf(need)}.run(input)`).join('')};
  }
}`;
}

/** A class whose constructor asks for classes by their types, and for interfaces with a decorator. */
export function decoratedClass(service: Service, onClass: string, onParameter: string): string {
  const isPlain = service.kind === 'factory';
  const parameter = (key: string) =>
    `${isInterface(key) && !isPlain ? `@${onParameter}(${tokenOf(key)}) ` : ''}private readonly ${variableOf(key)}: ${key}`;
  return typeScriptClass(service, isPlain ? '' : `${onClass}\n`, `constructor(${list(service.needs, parameter)}) {}`);
}

/** `new Service(…)`, with a lookup for each argument. */
export const construction = ({ name, needs }: Service, lookup: string) =>
  `new ${name}(${list(needs, (key) => `${lookup}(${tokenOf(key)})`)})`;

export const MOCK = '{ run: jest.fn() }';

export const suite = (name: string, body: string) =>
  `describe('${name}', () => {\n  it('runs', async () => {\n  ${body}\n  });\n});`;
