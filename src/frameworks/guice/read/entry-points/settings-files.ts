import { SAME_DATA } from '../../../../db/equality';
import { type Db, query } from '../../../../db/query';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import { workspaceOf } from '../../../../workspace/workspace';
import { LIBRARIES } from '../../libraries';

const SETTINGS = ['.xml', '.properties', '.yaml', '.yml', '.conf'];
const SPRING_XML = /<beans\b/;
const CLASS_IN_SETTINGS = /(?<=[a-z]\.|=")[A-Z][a-z]\w*/g;

/** Simple class names, each with a place. */
export type Mentions = ReadonlyMap<string, Span>;

/** For each production settings file, what may be names of classes. */
export function classesInSettings(db: Db): Mentions[] {
  const workspace = workspaceOf(db);
  return SETTINGS.flatMap((suffix) => workspace.files(suffix))
    .filter((file) => !LIBRARIES.toolSettings.test(nameOf(file)) && !workspace.sourceSetOf(file).test)
    .map((file) => db.get(classesInFile, file));
}

const classesInFile = query(
  'classes in settings',
  (db, file: string): Mentions => {
    const text = workspaceOf(db).text(file) ?? '';
    const mentions = new Map<string, Span>();
    for (const { 0: name, index } of SPRING_XML.test(text) ? [] : text.matchAll(CLASS_IN_SETTINGS))
      cached(mentions, name, () => ({ file, start: index, end: index + name.length }));
    return mentions;
  },
  SAME_DATA,
);
