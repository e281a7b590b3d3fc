import { literally } from '../../../model/patterns';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { cached } from '../../../model/collections';
import { INVERSIFY } from '../libraries';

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

const OLD_API = /\binterfaces\.[A-Z]|\.whenTarget|\.createChild\(|ContainerModule\(\(?bind\b/;

/** Where a range allows both 6.0 and 6.2, only what both refuse is a fault. */
export function dialectOf(program: TypeScriptProgram, file: string): Dialect {
  const { workspace } = program;
  const version = workspace.versionOf(file, INVERSIFY);
  if (version === undefined) {
    const isOld = program.filesMentioning(OLD_API).length > 0;
    return { major: isOld ? 6 : 8, needsInjectable: false, injectsDefaults: false, autobindsForChildren: !isOld };
  }
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number);
  const declared = workspace.sourceSetOf(file).libraries.find(({ name }) => name === INVERSIFY)?.version ?? '';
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

const passedOnBy = new Map<string, RegExp>();

/** The package is InversifyJS, or passes it on under a path such as `@theia/core/shared/inversify`. */
export function isInversify(program: TypeScriptProgram, library: string, file: string): boolean {
  if (library === INVERSIFY || library === '@inversifyjs/container' || library === '@inversifyjs/core') return true;
  if (library === '') return false;
  return program.mentions(
    file,
    cached(passedOnBy, library, () => new RegExp(`['"]${literally(library)}/[\\w/-]*inversify(/index)?(\\.js)?['"]`)),
  );
}
