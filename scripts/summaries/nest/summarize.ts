import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LibraryValue, Value } from '../../../src/evaluator/values';
import { InstalledPackage, staticMethodsOf } from '../../../src/frameworks/nest/read/libraries/installed-package';
import { isLibraryClass } from '../../../src/frameworks/nest/read/libraries/package';
import {
  type CallTemplate,
  ELEMENT,
  type Path,
  type Summary,
  type Template,
} from '../../../src/frameworks/nest/read/libraries/template';
import { importedExport } from '../../../src/frameworks/nest/tokens';
import { typeScriptProgram } from '../../../src/languages/ecmascript/front-end';
import type { TypeScriptProgram } from '../../../src/languages/ecmascript/program';
import { memberOf } from '../../../src/languages/ecmascript/runtime/library';
import { createNodeFileSystem } from '../../../src/node/file-system';
import { openDatabase } from '../../../src/workspace/inputs';
import { Exploration } from './exploration';
import { PROBE_FILE, PROBE_SOURCE, PROBE_SPAN, Probes, type Shape } from './probes';
import { TemplateWriter } from './templates';

/** Entry points beside a package's main one. */
const SUBPATHS: Readonly<Record<string, readonly string[] | undefined>> = { '@sentry/nestjs': ['setup'] };

/** The functions that are worth probing: token helpers, makers of providers, decorators for injection and makers of enhancers. */
const WIRING_FUNCTION = /Token|Provider|^Inject|^[A-Z]\w*(Guard|Interceptor|Filter|Pipe)$/;
/** The other static methods of modules are their helpers. */
const REGISTERING_METHOD = /^(for|register)/;
const MOST_PARAMETERS = 2;

export function openGeneration(folder: string): TypeScriptProgram {
  writeFileSync(join(folder, PROBE_FILE), PROBE_SOURCE);
  writeFileSync(join(folder, 'package.json'), '{}');
  return typeScriptProgram(openDatabase(createNodeFileSystem(folder)).database.root);
}

export function summarize(program: TypeScriptProgram, library: string, version: string): Summary {
  const exports: Record<string, Template> = {};
  const calls: Record<string, CallTemplate> = {};
  const classes: Record<string, Template> = {};
  const open = (): Reader => {
    const probes = new Probes(program);
    const source = new InstalledPackage(probes.sources.libraries, library, PROBE_FILE);
    const writer = new TemplateWriter(probes, classes);
    return { probes, source, write: (value) => (value ? writer.of(value) : null) };
  };

  function probe(callee: LibraryValue, code: Value | undefined, isDecorator: boolean): void {
    const { probes, source, write } = open();
    const attempt = (shape: Shape): Template => {
      const call = probes.call(callee, shape);
      return write(isDecorator ? source.injectionOf(call, PROBE_SPAN) : source.valueOf(call, PROBE_SPAN));
    };
    const template = new Exploration(attempt, probes.fieldsRead).template(positionsOf(code));
    if (template) calls[`${isDecorator ? '@' : ''}${callee.name}()`] = template;
    else console.log(`  not summarized: ${callee.name}`);
  }

  const { probes, source, write } = open();
  const { runtime } = probes.sources;
  for (const specifier of [library, ...(SUBPATHS[library] ?? []).map((path) => `${library}/${path}`)]) {
    const entry = runtime.linker.installed(PROBE_FILE, specifier)?.code;
    for (const name of entry === undefined ? [] : runtime.linker.exportedNames(entry).names) {
      const exported = { ...importedExport(library, name, PROBE_FILE), specifier };
      const code = runtime.installed.valueOf(exported);
      const isFunction = code?.kind === 'function' || (code?.kind === 'library' && /^(get|Inject)/.test(name));
      if (isFunction && WIRING_FUNCTION.test(name)) probe(exported, code, name.startsWith('Inject'));
      const value = isFunction ? undefined : source.valueOf(exported, PROBE_SPAN);
      if (value) exports[name] = write(value);
      if (!isLibraryClass(value) || !name.endsWith('Module')) continue;
      for (const method of staticMethodsOf(code).filter((one) => REGISTERING_METHOD.test(one))) {
        const member = memberOf(exported, method);
        probe(member, runtime.installed.valueOf(member), false);
      }
    }
  }
  const dependencies = program.workspace.dependenciesOfLibrary(PROBE_FILE, library) ?? [];
  return { version, dependencies, exports, calls, classes };
}

interface Reader {
  readonly probes: Probes;
  readonly source: InstalledPackage;
  readonly write: (value: Value | undefined) => Template;
}

/** A function that is made elsewhere is taken to have one parameter. */
function positionsOf(code: Value | undefined): Path[] {
  if (code?.kind !== 'function') return ['0'];
  const { parameters } = code.routine;
  return parameters[0]?.rest ? [ELEMENT] : parameters.slice(0, MOST_PARAMETERS).map((_, index) => String(index));
}
