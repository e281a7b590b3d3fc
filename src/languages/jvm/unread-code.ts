import { SAME_DATA } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { wholeWord } from '../../model/patterns';
import type { Gap } from '../../model/wiring';
import type { Search, SourceSet } from '../../workspace/types';
import { workspaceOf } from '../../workspace/workspace';
import type { JavaProgram } from './program';
import { declarationError, sourceFile, strays } from './sources';
import { SOURCE_SUFFIXES, UNREAD_LANGUAGES } from './tools';

interface Question {
  readonly name: string;
  readonly declares?: RegExp;
}

/** The files that cannot be read in full and may supply a class of the name, the likeliest first. */
const suspectedFiles = query(
  'unread code',
  (db, { name, declares }: Question): string[] => {
    const word = wholeWord(name);
    const searches = [...(declares ? [declares] : []), name, word];
    const naming = (suffixes: readonly string[], isUnread: (path: string) => boolean): string[] =>
      workspaceOf(db)
        .filesContaining(suffixes, ...searches)
        .filter((path) => isUnread(path) && mentions(db, path, word) && (!declares || mentions(db, path, declares)));
    const broken = db.get(strays).map((path) => db.get(sourceFile, path));
    return [
      ...naming(Object.keys(UNREAD_LANGUAGES), () => true),
      ...[
        ...broken.filter((source) => source.survey().isCutOff && declares && source.mentions(declares)),
        ...broken.filter((source) => source.survey().fault && source.mentions(word)),
      ].map(({ path }) => path),
      ...naming(SOURCE_SUFFIXES, (path) => db.get(declarationError, path) !== undefined),
    ];
  },
  { ...SAME_DATA, identify: ({ name, declares }) => `${name} ${String(declares)}` },
);

/** The JVM's languages write comments alike. */
function mentions(db: Db, path: string, search: Search): boolean {
  return db.get(sourceFile, path).mentions(search);
}

export function straysSeenFrom({ db, workspace }: JavaProgram, { visible }: SourceSet): string[] {
  return db.get(strays).filter((path) => visible.has(workspace.sourceSetOf(path)));
}

/** See `JvmIndex.unreadCodeNaming`. */
export function unreadCodeNaming(
  program: JavaProgram,
  name: string,
  from: SourceSet,
  declares?: RegExp,
): Gap | undefined {
  const file = program.db
    .get(suspectedFiles, { name, declares })
    .find((path) => from.visible.has(program.workspace.sourceSetOf(path)));
  if (file === undefined) return undefined;
  const language = UNREAD_LANGUAGES[file.slice(file.lastIndexOf('.'))];
  return language
    ? { reason: `${name} is named in ${language} code, which is not read`, span: { file, start: 0, end: 0 } }
    : program.fileAt(file).damage;
}
