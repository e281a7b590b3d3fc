import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { filesUnder, NOT_RUN } from '../support';
import { PROBE_DECLARATIONS } from './probes';
import { sandboxWith } from './sandbox';

type Compiler = typeof ts;

/** Programs with equal options share one type checker, up to this many. */
const BATCH_SIZE = 100;

/** Parsed declaration files, by compiler version and path. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/**
 * Compiles the project in each folder as `tsc` of that version would, and writes each `.js` beside its source.
 * Gives the first error of each folder that has one.
 */
export async function compileAll(folders: string[], version: string, scratch: string): Promise<Map<string, string>> {
  const compiler: Compiler = createRequire(path.join(await sandboxWith({ typescript: version }), 'index.js'))(
    'typescript',
  );
  const probes = path.join(scratch, 'probes.d.ts');
  fs.writeFileSync(probes, PROBE_DECLARATIONS);

  const groups = new Map<string, { folder: string; project: ts.ParsedCommandLine }[]>();
  for (const folder of folders) {
    const project = readProject(compiler, folder);
    const key = JSON.stringify(project.options);
    groups.set(key, [...(groups.get(key) ?? []), { folder, project }]);
  }

  const errors = new Map<string, string>();
  for (const group of groups.values()) {
    for (let start = 0; start < group.length; start += BATCH_SIZE) {
      const batch = group.slice(start, start + BATCH_SIZE);
      const { options } = batch[0]!.project;
      const roots = [probes, ...batch.flatMap(({ project }) => project.fileNames)];
      const host = cachingHost(compiler, options);
      const program = compiler.createProgram(roots, options, host);
      for (const { folder, project } of batch) {
        for (const name of project.fileNames) {
          const file = program.getSourceFile(name)!;
          const error = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)][0];
          if (error && !errors.has(folder)) errors.set(folder, describe(compiler, error, folder));
          program.emit(file, (output, text) => {
            fs.writeFileSync(
              output,
              options.paths || options.baseUrl ? withoutAliases(compiler, text, name, options) : text,
            );
          });
        }
      }
    }
  }
  return errors;
}

/**
 * Checks the syntax of each JavaScript project. Where there is a `.babelrc`, TypeScript stands in for Babel: it compiles the
 * decorators and the imports, and records no types.
 */
export function compileJavaScript(folders: string[]): Map<string, string> {
  const errors = new Map<string, string>();
  const compilerOptions = {
    experimentalDecorators: true,
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2021,
  };
  for (const folder of folders) {
    for (const fileName of filesUnder(folder).filter((file) => file.endsWith('.js'))) {
      const text = fs.readFileSync(fileName, 'utf8');
      const { outputText, diagnostics } = ts.transpileModule(text, {
        fileName,
        compilerOptions,
        reportDiagnostics: true,
      });
      if (diagnostics?.[0]?.file) errors.set(folder, describe(ts, diagnostics[0], folder));
      if (fs.existsSync(path.join(folder, '.babelrc'))) fs.writeFileSync(fileName, outputText);
    }
  }
  return errors;
}

function readProject(compiler: Compiler, folder: string): ts.ParsedCommandLine {
  const { config } = compiler.readConfigFile(path.join(folder, 'tsconfig.json'), compiler.sys.readFile);
  const project = compiler.parseJsonConfigFileContent(config, compiler.sys, folder);
  const { outDir, rootDir, ...options } = project.options;
  // Node cannot load what is written for a bundler, so such a program runs as CommonJS.
  const bundled = options.moduleResolution === compiler.ModuleResolutionKind.Bundler;
  project.options = {
    ...options,
    ...(bundled && { module: compiler.ModuleKind.CommonJS, esModuleInterop: true }),
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [path.resolve('node_modules/@types')],
  };
  return project;
}

function cachingHost(compiler: Compiler, options: ts.CompilerOptions): ts.CompilerHost {
  const host = compiler.createCompilerHost(options);
  return {
    ...host,
    jsDocParsingMode: compiler.JSDocParsingMode?.ParseNone,
    getSourceFile(name, language) {
      if (!name.includes('/node_modules/')) return host.getSourceFile(name, language);
      const key = `${compiler.version} ${options.module} ${name}`;
      if (!libraryFiles.has(key)) libraryFiles.set(key, host.getSourceFile(name, language));
      return libraryFiles.get(key);
    },
  };
}

/** Turns imports through `paths` into relative ones, as `tsc-alias` and the Nest CLI do. */
function withoutAliases(compiler: Compiler, text: string, source: string, options: ts.CompilerOptions): string {
  return text.replace(/(require\(|from |import )["']([^."'][^"']*)["']/g, (whole, lead: string, specifier: string) => {
    const target = compiler.resolveModuleName(specifier, source, options, compiler.sys).resolvedModule;
    if (!target || target.isExternalLibraryImport) return whole;
    return (
      lead + JSON.stringify(`./${path.relative(path.dirname(source), target.resolvedFileName).replace(/\.ts$/, '.js')}`)
    );
  });
}

function describe(compiler: Compiler, { file, start, code, messageText }: ts.Diagnostic, folder: string): string {
  const place = `${path.relative(folder, file!.fileName)}:${file!.getLineAndCharacterOfPosition(start ?? 0).line + 1}`;
  return `${NOT_RUN}${place} TS${code} ${compiler.flattenDiagnosticMessageText(messageText, ' ')}`;
}
