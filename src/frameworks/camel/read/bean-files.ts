import type { JavaProgram } from '../../../languages/jvm/program';
import { attributeOf, descendantsOf, parseXml } from '../../../languages/markup/xml';
import type { SourceSet } from '../../../workspace/types';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import { type Bean, moduleOfFile, namedBean } from '../model';

const BEAN_FILE = /springframework\.org\/schema\/beans|osgi\.org\/xmlns\/blueprint/;

const beanFiles = scopedSearch('bean files', ({ workspace }, isInScope) =>
  workspace.filesContaining(['.xml'], BEAN_FILE).filter(isInScope),
);

/** The named beans of the Spring and Blueprint files on a class path. */
export function beansInFiles(java: JavaProgram, { visible }: SourceSet): Bean[] {
  const { workspace } = java;
  return beanFiles(java, visible).flatMap((file) =>
    descendantsOf(parseXml(file, workspace.text(file) ?? '').root)
      .filter(({ parent }) => parent?.name === 'beans' || parent?.name === 'blueprint')
      .flatMap((element) => {
        const id = attributeOf(element, 'id') ?? attributeOf(element, 'name');
        const className = (attributeOf(element, 'class') ?? attributeOf(element, 'interface'))?.value;
        const type = className ? java.classNamed(className, workspace.sourceSetOf(file)) : undefined;
        return id ? [namedBean(id.value, id.span, type, { kind: 'class', module: moduleOfFile(file) })] : [];
      }),
  );
}
