import type { JavaProgram } from '../../../../languages/jvm/program';
import { nameOf } from '../../../../workspace/paths';
import { findResources } from '../../../shared/jvm/resources';
import { type Launch, newLaunch } from './launch';

const BEANS_FILE = /<(\w+:)?beans[\s>]/;
const IMPORTED = /<(?:\w+:)?import\s[^>]*resource\s*=\s*["']([^"']+)/g;

/** The bean files that no context loads and that no other such file imports. Each is shown by itself, and its open ends are no faults. */
export function looseBeanFiles(program: JavaProgram, loaded: ReadonlySet<string>): string[] {
  const { workspace } = program;
  const textOf = (file: string): string => workspace.text(file) ?? '';
  const files = workspace
    .files('.xml')
    .filter(
      (file) =>
        !loaded.has(file) &&
        /springframework\.org\/(schema\/beans|dtd)/.test(textOf(file)) &&
        BEANS_FILE.test(textOf(file)),
    );
  const imported = new Set(
    files.flatMap((file) =>
      [...textOf(file).matchAll(IMPORTED)].flatMap(([, location = '']) =>
        findResources(program, location, workspace.sourceSetOf(file), file),
      ),
    ),
  );
  return files.filter((file) => !imported.has(file));
}

export function launchOfBeanFile({ workspace }: JavaProgram, file: string): Launch {
  const span = { file, start: 0, end: 0 };
  const isEntryPoint = workspace.configuration.entryPoints.some(({ name }) => name === file);
  return newLaunch({
    id: `spring:${file}`,
    name: nameOf(file),
    span,
    sourceSet: workspace.sourceSetOf(file),
    role: isEntryPoint ? 'application' : 'library',
    readsAnnotations: false,
    sources: [{ kind: 'xml', location: `file:${file}`, span, when: [] }],
  });
}
