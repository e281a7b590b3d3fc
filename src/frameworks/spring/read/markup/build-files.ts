import { SAME_VALUE } from '../../../../db/equality';
import { query } from '../../../../db/query';
import { parseXml, textAt } from '../../../../languages/markup/xml';
import { workspaceOf } from '../../../../workspace/workspace';
import { BUILD_FILES } from './text-searches';

/** The Maven group of the project that a build file describes. */
export const groupOfBuild = query(
  'group of a build',
  (db, manifest: string): string | undefined => {
    const text = workspaceOf(db).text(manifest) ?? '';
    const root = manifest.endsWith('.xml') ? parseXml(manifest, text).root : undefined;
    return (
      textAt(root, 'groupId') ?? textAt(root, 'parent', 'groupId') ?? /^\s*group\s*=?\s*['"]([^'"]+)/m.exec(text)?.[1]
    );
  },
  SAME_VALUE,
);

/** The option of MapStruct's processor. */
export const defaultComponentModel = query(
  'MapStruct component model',
  (db): string | undefined => {
    const workspace = workspaceOf(db);
    return BUILD_FILES.flatMap((suffix) => workspace.files(suffix))
      .map((file) => /defaultComponentModel\W+(\w+)/.exec(workspace.text(file) ?? '')?.[1])
      .find(Boolean);
  },
  SAME_VALUE,
);
