import type { Editing } from '../../../languages/jvm/editing';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { type Span, spanId } from '../../../model/span';
import type { Cleaner } from '../../framework';

/** Removes provider methods, and the statements that the framework says do nothing but bind. */
export function jvmCleaner(onlyBinds?: (program: JavaProgram, statement: Span) => boolean): Cleaner {
  return {
    remove(db, entries) {
      const program = javaProgram(db);
      const removalAt = (span: Span): Editing | undefined => {
        if (!program.isSource(span.file)) return undefined;
        const method = program
          .classesIn([program.fileAt(span.file)])
          .flatMap(({ methods }) => methods)
          .find(({ nameSpan }) => spanId(nameSpan) === spanId(span));
        // Such is a method of a component's dependency, which a lambda may implement.
        if (method?.isAbstract && method.owner.annotations.length === 0) return undefined;
        if (method) return program.editing.removeMethod(method);
        return onlyBinds?.(program, span) ? program.editing.removeStatement(span) : undefined;
      };
      return entries.reduce((all, span) => all.and(removalAt(span)), program.editing).fix('')[0]?.edits;
    },
  };
}
