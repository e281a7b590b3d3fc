import { SAME_DATA } from '../../../db/equality';
import { query } from '../../../db/query';
import { javaProgram } from '../../../languages/jvm/program';
import type { SourceSet } from '../../../workspace/types';
import type { About } from './version';

/** A library module that leads to more classes than this may name any. */
const REFERENCE_LIMIT = 400;

/** The classes that a library's class names, and those that the modules and helpers among them name. Undefined if some are not on disk. */
export const referencesFrom = query(
  'Guice library references',
  (db, { subject: sourceSet, detail: className }: About<SourceSet, string>): ReadonlySet<string> | undefined => {
    const program = javaProgram(db);
    const entry = program.classNamed(className, sourceSet);
    const named = new Set<string>();
    const followed = new Set([entry]);
    for (const declaration of followed) {
      const { packageName, qualifiedName } = declaration;
      const found = program.libraries.referencesOf(
        sourceSet,
        packageName,
        qualifiedName.slice(packageName.length + 1).split('.'),
      );
      if (!found && declaration !== entry && !/Module/.test(qualifiedName)) continue;
      if (!found || followed.size > REFERENCE_LIMIT || found.includes('java.util.ServiceLoader')) return undefined;
      if (
        declaration !== entry &&
        !found.some((name) => /^com\.google\.inject\.(\w*Module|\w*Binder|TypeLiteral|Key)$/.test(name)) &&
        !/Module/.test(qualifiedName)
      )
        continue;
      for (const name of found) {
        named.add(name.replaceAll('$', '.'));
        if (!/^(javax?|jakarta|com\.google\.(inject|common))\./.test(name))
          followed.add(program.classNamed(name, sourceSet));
      }
    }
    return named;
  },
  SAME_DATA,
);
