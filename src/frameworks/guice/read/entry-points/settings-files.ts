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
const QUALIFIED_NAME = /(?<![\w.])(?:[a-z]\w*\.)+[A-Z][\w$]*/g;
const COMMENT = /<!--[^]*?-->|(?<=^|\s)(?:#|\/\/).*/g;

/** Simple class names, each with a place. */
export type Mentions = ReadonlyMap<string, Span>;

/** For each production settings file, what may be names of classes. */
export function classesInSettings(db: Db): Mentions[] {
  return settingsFiles(db).map((file) => db.get(classesInFile, file));
}

/** What may be binary names of classes in production settings files, outside comments. */
export function qualifiedNamesInSettings(db: Db): { name: string; file: string }[] {
  return settingsFiles(db).flatMap((file) => db.get(qualifiedNamesInFile, file).map((name) => ({ name, file })));
}

function settingsFiles(db: Db): string[] {
  const workspace = workspaceOf(db);
  return SETTINGS.flatMap((suffix) => workspace.files(suffix)).filter(
    (file) => !LIBRARIES.toolSettings.test(nameOf(file)) && !workspace.sourceSetOf(file).test,
  );
}

const qualifiedNamesInFile = query(
  'qualified names in settings',
  (db, file: string) => {
    const text = workspaceOf(db).text(file) ?? '';
    return SPRING_XML.test(text) ? [] : [...new Set(text.replace(COMMENT, '').match(QUALIFIED_NAME))];
  },
  SAME_DATA,
);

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
