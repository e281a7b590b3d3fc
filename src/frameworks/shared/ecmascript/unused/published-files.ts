import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import type { Gap } from '../../../../model/wiring';
import { objectOf, parseLeniently } from '../../../../workspace/json';

export const PUBLISHED: Gap = {
  reason: 'its package is not marked "private", so code outside the workspace may use it',
};

/** Whether others may import the file: its package is not private, and has an API or starts no application of its own. */
export function isPublished({ workspace }: TypeScriptProgram, file: string, starts: readonly string[]): boolean {
  const { project } = workspace.sourceSetOf(file);
  if (project.manifest === undefined) return false;
  const manifest = objectOf(parseLeniently(workspace.text(project.manifest) ?? ''));
  const hasApi = ['exports', 'types', 'typings', 'module'].some((field) => field in manifest);
  return !manifest.private && (hasApi || !starts.some((start) => workspace.sourceSetOf(start).project === project));
}
