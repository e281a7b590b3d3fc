import { SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { childOf } from '../../../workspace/paths';
import { workspaceOf } from '../../../workspace/workspace';

const versionInProject = query(
  'library version',
  (db, { manifest, library }: { manifest: string; library: string }) => workspaceOf(db).versionOf(manifest, library),
  { ...SAME_VALUE, identify: ({ manifest, library }) => `${library} ${manifest}` },
);

/** `Workspace.versionOf`, asked once for a project and not for each of its containers, since it may parse part of a lock file. */
export function versionAt(db: Db, file: string, library: string): string | undefined {
  const { directory } = workspaceOf(db).sourceSetOf(file).project;
  return db.get(versionInProject, { manifest: childOf(directory, 'package.json'), library });
}
