import { SAME_DATA } from '../../../db/equality';
import { query } from '../../../db/query';
import { asObject, asStrings, type JsonObject } from '../../../languages/ecmascript/resolution/json-files';
import { foldersAround } from '../../../languages/ecmascript/resolution/tsconfig';
import { parseLeniently } from '../../../workspace/json';
import { childOf, parentOf, resolvePath } from '../../../workspace/paths';
import { workspaceOf } from '../../../workspace/workspace';

/** The files that a builder's options name, for the tests below `root`. */
export interface BuilderFiles {
  readonly root: string;
  readonly setUpFiles: readonly string[];
  readonly providersFiles: readonly string[];
}

/** Of the `test` targets in an `angular.json`, or in a `project.json` of Nx. */
export const builderFiles = query(
  'set-up files of Angular tests',
  (db, file: string): readonly BuilderFiles[] => {
    const workspace = workspaceOf(db);
    const folder = parentOf(file);
    const json = asObject(parseLeniently(workspace.text(file) ?? ''));
    const listed = asObject(json?.projects);
    const projects: (JsonObject | undefined)[] = listed ? Object.values(listed).map(asObject) : [json];
    // Nx writes paths from the root of its workspace.
    const base = listed
      ? folder
      : (foldersAround(folder).find((one) => workspace.isFile(childOf(one, 'nx.json'))) ?? folder);
    return projects.map((project) => {
      const options = asObject(asObject(asObject(project?.architect ?? project?.targets)?.test)?.options);
      const paths = (...names: string[]): string[] =>
        names.flatMap((name) => asStrings(options?.[name])).map((path) => resolvePath(base, path));
      return {
        root: resolvePath(folder, asStrings(project?.root)[0] ?? ''),
        setUpFiles: paths('main', 'setupFile', 'setupFiles'),
        providersFiles: paths('providersFile'),
      };
    });
  },
  SAME_DATA,
);
