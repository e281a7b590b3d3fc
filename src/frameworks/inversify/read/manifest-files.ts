import { SAME_DATA } from '../../../db/equality';
import { query } from '../../../db/query';
import type { Span } from '../../../model/span';
import { workspaceOf } from '../../../workspace/workspace';
import { THEIA_CORE } from '../libraries';

/** The parts of a `package.json` that Theia's build reads. */
export interface Manifest {
  readonly name?: string;
  /** The names of its dependencies, and then of its peer dependencies. */
  readonly dependencies: readonly string[];
  /** What an application is built for; undefined for any other package. */
  readonly target?: string;
  readonly extensions?: readonly Readonly<Record<string, unknown>>[];
}

interface PackageJson {
  readonly name?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly theia?: { readonly target?: string };
  readonly theiaExtensions?: Manifest['extensions'];
}

const SETTINGS_FIELD = '"theia"';

export const manifestAt = query(
  'Theia manifest',
  (db, file: string): Manifest => {
    const { name, dependencies, peerDependencies, theia, theiaExtensions } = parse(workspaceOf(db).text(file));
    const isApplication = theia && !theiaExtensions && dependencies?.[THEIA_CORE] !== undefined;
    return {
      name,
      dependencies: Object.keys({ ...dependencies, ...peerDependencies }),
      target: isApplication ? (theia.target ?? 'browser') : undefined,
      extensions: Array.isArray(theiaExtensions) ? theiaExtensions : undefined,
    };
  },
  SAME_DATA,
);

/** Where an application's manifest has its settings. It stands for the generated code. */
export const settingsSpan = query(
  'Theia settings',
  (db, file: string): Span => {
    const start = workspaceOf(db).text(file)?.indexOf(SETTINGS_FIELD) ?? 0;
    return { file, start, end: start + SETTINGS_FIELD.length };
  },
  SAME_DATA,
);

function parse(text = '{}'): PackageJson {
  try {
    return (JSON.parse(text) as PackageJson | null) ?? {};
  } catch {
    // The workspace reports a manifest that is no JSON.
    return {};
  }
}
