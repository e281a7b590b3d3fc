import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Span } from '../../model/span';
import type { Cleaner } from '../framework';
import { jvmCleaner } from '../shared/jvm/removal';
import { LIBRARIES } from './libraries';

export const cleaner: Cleaner = jvmCleaner(onlyBinds);

/** Other code in the statement, as in `toInstance(server.start())`, may be needed for what it does. */
function onlyBinds(program: JavaProgram, statement: Span): boolean {
  const { calls, classes } = LIBRARIES.bindingStatement;
  return program.index
    .usesIn(statement, [{ calls: '*' }, { constructs: '*' }, { assigns: '*' }])
    .every(({ kind, name }) => {
      if (kind === 'assignment') return false;
      if (calls.includes(name) || classes.includes(name)) return true;
      const constructed = program.classesNamed(name);
      return constructed.length > 0 && constructed.every((type) => onlyStoresValues(program, type));
    });
}

function onlyStoresValues({ index }: JavaProgram, { lineage }: JavaClass): boolean {
  return lineage.every((type) =>
    type.isInWorkspace
      ? type.code.every(
          (code) =>
            (code.kind === 'method' && !code.isConstructor) || !index.has(code, [{ calls: '*' }, { constructs: '*' }]),
        )
      : type.is('java.lang.Object', 'java.lang.Record'),
  );
}
