import { SAME_DATA, SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import type { JavaProgram } from '../../../languages/jvm/program';
import { nameOf, parentOf, resolvePath } from '../../../workspace/paths';
import type { SourceSet } from '../../../workspace/types';
import { workspaceOf } from '../../../workspace/workspace';
import { classPathQuery } from './class-path-queries';

const RESOURCE_ROOT = /(^|\/)(resources|java|src|webapp|WebContent|web|classes|config|conf)$/;

/** The pattern for a path in which `*` stands for part of a name and `**` for any number of names. */
export function antPattern(pattern: string, separator: '/' | '.'): string {
  const mark = `\\${separator}`;
  const parts = pattern
    .split(separator)
    .filter(Boolean)
    .map((part) =>
      part === '**'
        ? `(?:[^${mark}]+${mark})*`
        : `${part
            .replace(/[.+^${}()|[\]\\]/g, '\\$&')
            .replace(/\*+/g, `[^${mark}]*`)
            .replaceAll('?', `[^${mark}]`)}${mark}`,
    );
  return parts.join('');
}

/** Where Maven and Gradle look for a source set's resources unless told otherwise. */
export function resourceFolderOf({ project, test }: SourceSet): string {
  return resolvePath(project.directory, `src/${test ? 'test' : 'main'}/resources`);
}

/** The workspace's files at a resource location, nearest on the class path first. A plain location is tried beside `near` first. */
export function findResources(
  program: JavaProgram,
  location: string,
  from: SourceSet,
  near?: string,
): readonly string[] {
  return resources(program, from, { location, near });
}

const resources = classPathQuery('resources', search, SAME_ITEMS);

function search(
  { db, workspace }: JavaProgram,
  from: SourceSet,
  { location, near }: { location: string; near?: string },
): string[] {
  const [, prefix, written = ''] = /^(?:optional:)?(?:([\w*]+):)?(.*)$/s.exec(location.trim()) ?? [];
  const path = written.replace(/^(\.?\/)+/, '');
  if (prefix === 'file' && workspace.files(path).includes(path)) return [path];
  const beside = near !== undefined && !prefix ? resolvePath(parentOf(near), path) : undefined;
  if (beside !== undefined && workspace.isFile(beside)) return [beside];

  const order = [...from.visible];
  const isAtRoot = ({ file, root }: Match): boolean =>
    path.startsWith('*') ||
    RESOURCE_ROOT.test(root) ||
    root === workspace.sourceSetOf(file).project.directory ||
    (near !== undefined && root === parentOf(near));
  const isPattern = /[*?]/.test(path);
  // Probed, because the listing lacks the files that Git ignores.
  const usual = (isPattern || prefix === 'file' ? [] : order)
    .map((sourceSet) => resolvePath(resourceFolderOf(sourceSet), path))
    .filter((file) => workspace.isFile(file) && from.visible.has(workspace.sourceSetOf(file)));
  const listed = db
    .get(endingIn, near !== undefined && !prefix ? path.replace(/^(\.\.\/)+/, '') : path)
    .filter((match) => from.visible.has(workspace.sourceSetOf(match.file)) && isAtRoot(match))
    .map(({ file }) => file);
  const files = [...new Set([...usual, ...listed])].sort(
    (a, b) => order.indexOf(workspace.sourceSetOf(a)) - order.indexOf(workspace.sourceSetOf(b)),
  );
  return prefix === 'classpath*' || isPattern ? files : files.slice(0, 1);
}

interface Match {
  readonly file: string;
  /** The folder below which the pattern fits. */
  readonly root: string;
}

const endingIn = query(
  'files at a location',
  (db, pattern: string): readonly Match[] => {
    const wanted = new RegExp(`^(?:(.*?)/)??${antPattern(pattern, '/')}$`);
    const longestText = pattern.split(/[*?/]/).reduce((a, b) => (b.length > a.length ? b : a));
    return workspaceOf(db)
      .files(/[^*?]*$/.exec(nameOf(pattern))?.[0] ?? '')
      .filter((file) => file.includes(longestText))
      .flatMap((file) => {
        const found = wanted.exec(`${file}/`);
        return found ? [{ file, root: found[1] ?? '' }] : [];
      });
  },
  SAME_DATA,
);
