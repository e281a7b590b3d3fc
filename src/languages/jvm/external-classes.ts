import { SAME_ITEMS, SAME_VALUE } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { lazy } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { workspaceOf } from '../../workspace/workspace';
import { type Definition, JavaClass } from './java-class';
import { JavaFile } from './java-file';
import { javaProgram } from './program';
import { SOURCE_SUFFIXES, UNREAD_LANGUAGES, jvmTools } from './tools';

/** A top-level class outside the workspace. Each jar has its own, so that two versions of a library do not mix. */
interface ExternalName {
  readonly packageName: string;
  readonly simpleName: string;
  /** Absent for an outline, and for a class that is not on disk. */
  readonly jar?: string;
  /** See `ClassIdentity`. */
  readonly rivals?: readonly string[];
}

const sourceSets = query(
  'JVM source sets',
  (db): SourceSet[] => {
    const workspace = workspaceOf(db);
    const files = [...SOURCE_SUFFIXES, ...Object.keys(UNREAD_LANGUAGES)].flatMap((suffix) => workspace.files(suffix));
    return [...new Set(files.map((file) => workspace.sourceSetOf(file)))];
  },
  SAME_ITEMS,
);

/** For the classes that no jar holds. Any code may have named them, so it sees all. */
const anySourceSet = query('any source set', (db): SourceSet => {
  const visible = lazy(() => new Set(db.get(sourceSets)));
  return {
    id: 'any',
    project: { name: '', directory: '', build: 'none' },
    test: false,
    libraries: [],
    get visible() {
      return visible();
    },
  };
});

/** The source set on whose class path the names in a jar are looked up: the first that has it, whichever asks. */
const homeOfJar = query(
  'home of a jar',
  (db, jar: string): SourceSet => {
    const { libraries } = db.get(jvmTools);
    const all = db.get(sourceSets);
    const hasJar = (sourceSet: SourceSet): boolean => libraries.hasJar(sourceSet, jar);
    return all.find(hasJar) ?? all.flatMap(({ variants = [] }) => variants).find(hasJar) ?? db.get(anySourceSet);
  },
  SAME_VALUE,
);

export const externalClass = query(
  'library class',
  (db, { packageName, simpleName, jar, rivals }: ExternalName): JavaClass => {
    const id = `${rivals ? '?' : ''}${packageName ? `${packageName}.` : ''}${simpleName}`;
    const sourceSet = jar === undefined ? db.get(anySourceSet) : db.get(homeOfJar, jar);
    const declaration: JavaClass = new JavaClass(
      javaProgram(db),
      { id, packageName, simpleName, sourceSet, jar, rivals, isInWorkspace: false },
      () => outlineOf(db, declaration) ?? definitionInJar(declaration, [simpleName]),
    );
    return declaration;
  },
  { identify: ({ packageName, simpleName, jar, rivals }) => `${packageName}.${simpleName} ${jar} ${rivals?.join()}` },
);

function outlineOf(db: Db, { program, packageName, name, sourceSet }: JavaClass): Definition | undefined {
  const tools = db.get(jvmTools);
  const declaration = tools.outlines.declarationOf(packageName, name);
  if (declaration === undefined) return undefined;
  const source = tools.open('', `package ${packageName};${declaration}`);
  const [syntax] = source.syntax().classes;
  return syntax && { syntax, origin: 'outline', file: new JavaFile(program, '', sourceSet, source) };
}

/** The `names` lead to the class itself, or to one inside it. */
export function definitionInJar(
  { program, packageName, sourceSet, identity: { jar } }: JavaClass,
  names: readonly string[],
): Definition | undefined {
  const found = jar === undefined ? undefined : program.libraries.findInJar(jar, packageName, names);
  if (!found) return undefined;
  const library = found.library.name;
  if ('syntax' in found) return { syntax: found.syntax, origin: found.isSummary ? 'outline' : 'library', library };
  if (names.length > 1) return undefined;
  const source = program.db.get(jvmTools).open(found.file, found.source);
  const syntax = source.syntax().classes.find(({ name }) => name === names[0]);
  return syntax && { syntax, file: new JavaFile(program, found.file, sourceSet, source), origin: 'library', library };
}
