import { SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { fileFacts } from '../../../languages/ecmascript/syntax/read-file';
import { INVERSIFY } from '../libraries';
import { OLD_API } from '../read/uses';

/** The rules that changed between versions. */
export interface Dialect {
  /** 6 stands for every earlier version too. */
  readonly major: 6 | 7 | 8;
  /** Up to 6.0, every class needs `@injectable`, base classes too. */
  readonly needsInjectable: boolean;
  /** From 6.1 to 6.2, a parameter with a default value is injected like any other. */
  readonly injectsDefaults: boolean;
  /** Up to 6.0.2, a `LazyServiceIdentifier` on a property is taken for the token itself. */
  readonly keepsPropertiesLazy?: boolean;
  /** From 7.9.1, a container with `autobind` also binds the classes that its children ask for. */
  readonly autobindsForChildren?: boolean;
}

/** Where nothing is installed or locked and a range allows both 6.0 and 6.2, only what both refuse is a fault. */
export function dialectOf(program: TypeScriptProgram, file: string): Dialect {
  const { workspace } = program;
  const version = workspace.versionOf(file, INVERSIFY);
  if (version === undefined) {
    const isOld = program.index.filesWith(OLD_API).length > 0;
    return { major: isOld ? 6 : 8, needsInjectable: false, injectsDefaults: false, autobindsForChildren: !isOld };
  }
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number);
  const range = workspace.sourceSetOf(file).libraries.find(({ name }) => name === INVERSIFY)?.version ?? '';
  const declared = workspace.resolvedVersionOf(file, INVERSIFY) ?? range;
  const allowsLater = /^[\^>]/.test(declared);
  if (major > 6) {
    const autobindsForChildren =
      major > 7 || minor > 9 || allowsLater || (minor === 9 && (patch > 0 || declared.startsWith('~')));
    return { major: major === 7 ? 7 : 8, needsInjectable: false, injectsDefaults: false, autobindsForChildren };
  }
  return {
    major: 6,
    needsInjectable: major < 6 || (minor === 0 && !allowsLater),
    injectsDefaults: major === 6 && minor > 1,
    keepsPropertiesLazy: major === 6 && minor === 0 && patch <= 2 && /^\d/.test(declared),
  };
}

const PASSED_ON = /\/[\w/-]*inversify(\/index)?(\.js)?$/;

/** The paths in other packages from which a file takes InversifyJS or its types. */
const pathsPassingOn = query(
  'paths to InversifyJS',
  (db, file: string): readonly string[] => {
    const { imports, requests } = db.get(fileFacts, file);
    const specifiers = [...imports.values(), ...requests].map(({ specifier }) => specifier);
    return [...new Set(specifiers)].filter((specifier) => PASSED_ON.test(specifier));
  },
  SAME_ITEMS,
);

/** The package is InversifyJS, or passes it on under a path such as `@theia/core/shared/inversify`. */
export function isInversify(program: TypeScriptProgram, library: string, file: string): boolean {
  if (library === INVERSIFY || library === '@inversifyjs/container' || library === '@inversifyjs/core') return true;
  if (library === '') return false;
  const isOfLibrary = (specifier: string): boolean => specifier.startsWith(`${library}/`) && PASSED_ON.test(specifier);
  return program.db.get(pathsPassingOn, file).some(isOfLibrary) || program.index.specifiersOf(file).some(isOfLibrary);
}
