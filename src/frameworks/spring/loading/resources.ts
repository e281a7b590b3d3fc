import { nameOf, parentOf, resolvePath } from '../../../workspace/paths';
import type { SourceSet, Workspace } from '../../../workspace/types';

const RESOURCE_ROOT = /(^|\/)(resources|java|src|webapp|WebContent|web|classes|config|conf)$/;

/** The pattern for a path in which `*` stands for part of a name and `**` for any number of names. */
export function antPattern(pattern: string, separator: '/' | '.'): string {
  const mark = `\\${separator}`;
  const parts = pattern.split(separator).filter(Boolean).map((part) => (part === '**'
    ? `(?:[^${mark}]+${mark})*`
    : `${part.replace(/[.+^${}()|[\]\\]/g, '\\$&').replace(/\*+/g, `[^${mark}]*`).replaceAll('?', `[^${mark}]`)}${mark}`));
  return parts.join('');
}

/** The workspace's files at a resource location, nearest on the class path first. A plain location is tried beside `near` first. */
export function findResources(workspace: Workspace, location: string, from: SourceSet, near?: string): string[] {
  const [, prefix, written = ''] = /^(?:optional:)?(?:([\w*]+):)?(.*)$/s.exec(location.trim()) ?? [];
  const path = written.replace(/^(\.?\/)+/, '');
  if (prefix === 'file' && workspace.files(path).includes(path)) return [path];
  const beside = near !== undefined && !prefix ? resolvePath(parentOf(near), path) : undefined;
  if (beside !== undefined && workspace.isFile(beside)) return [beside];

  const wanted = new RegExp(`^(?:(.*?)/)??${antPattern(near !== undefined && !prefix ? path.replace(/^(\.\.\/)+/, '') : path, '/')}$`);
  const order = [...from.visible];
  const isAtRoot = (file: string): boolean => {
    const found = wanted.exec(`${file}/`);
    const root = found?.[1] ?? '';
    const isRoot = RESOURCE_ROOT.test(root) || root === workspace.sourceSetOf(file).project.directory || (near !== undefined && root === parentOf(near));
    return found !== null && (isRoot || path.startsWith('*'));
  };
  const files = workspace.files(/[^*?]*$/.exec(nameOf(path))?.[0] ?? '')
    .filter((file) => from.visible.has(workspace.sourceSetOf(file)) && isAtRoot(file))
    .sort((a, b) => order.indexOf(workspace.sourceSetOf(a)) - order.indexOf(workspace.sourceSetOf(b)));
  return prefix === 'classpath*' || /[*?]/.test(path) ? files : files.slice(0, 1);
}
