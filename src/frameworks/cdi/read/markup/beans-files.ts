import { query } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type XmlDocument, attributeOf, childrenAt, parseXml } from '../../../../languages/markup/xml';
import type { SourceSet } from '../../../../workspace/types';
import { workspaceOf } from '../../../../workspace/workspace';
import type { Archive, Deployment } from '../../model';

const beansDocument = query('beans.xml', (db, file: string): XmlDocument => {
  const text = workspaceOf(db).text(file) ?? '';
  return text.trim() === '' ? {} : parseXml(file, text);
});

/** Spring's bean files often have the same name. */
export function beansFiles({ workspace, db }: JavaProgram): string[] {
  return workspace
    .files('/beans.xml')
    .filter((file) => /(^|\/)(META|WEB)-INF\/beans\.xml$/.test(file) && !/(^|\/)(target|build)\/(?!.*src\/)/.test(file))
    .filter((file) => !db.get(beansDocument, file).root?.namespace.includes('springframework'));
}

export function beansFileOf(program: JavaProgram, sourceSet: SourceSet): string | undefined {
  return beansFiles(program).find((file) => program.workspace.sourceSetOf(file) === sourceSet);
}

export function readBeansFile(program: JavaProgram, file: string, version: Deployment['version']): Archive {
  const { root, problem } = program.db.get(beansDocument, file);
  const span = root?.tagSpan ?? { file, start: 0, end: 0 };
  const written = root && attributeOf(root, 'bean-discovery-mode')?.value;
  const isTrimmed = childrenAt(root, 'trim').length > 0;
  const implied = version === 4 ? 'annotated' : 'all';
  const mode = written === 'none' || written === 'annotated' || written === 'all' ? written : implied;
  const listed = [
    ...['alternatives', 'interceptors', 'decorators'].flatMap((list) => childrenAt(root, list, 'class')),
    ...childrenAt(root, 'alternatives', 'stereotype'),
  ];
  const unsure = problem
    ? 'beans.xml is malformed'
    : isTrimmed
      ? 'beans.xml trims the archive'
      : !written && !version && 'what a beans.xml without a discovery mode means depends on the version of CDI';
  return {
    sourceSet: program.workspace.sourceSetOf(file),
    mode: problem ? 'all' : mode,
    reason: written ? `the discovery mode is "${mode}"` : `a beans.xml without a discovery mode means "${mode}"`,
    span,
    enabled: new Set(listed.map(({ text }) => text.value)),
    exclusions: childrenAt(root, 'scan', 'exclude').map((exclusion) => ({
      pattern: attributeOf(exclusion, 'name')?.value ?? '',
      isConditional: exclusion.children.length > 0,
    })),
    doubt: unsure ? { reason: unsure, span } : undefined,
  };
}

export function problemInBeansFile({ db }: JavaProgram, file: string): XmlDocument['problem'] {
  return db.get(beansDocument, file).problem;
}
