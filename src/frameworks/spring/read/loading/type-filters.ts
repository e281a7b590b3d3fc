import { query } from '../../../../db/query';
import { type Handle, NULL, booleanOf, callWith, constant, stringOf, unknown } from '../../../../evaluator/values';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import { cached } from '../../../../model/collections';
import { allMerged } from '../classes/merged';

type Verdicts = (candidate: JavaClass) => boolean | undefined;

const filters = query('Spring type filter', (db, filter: JavaClass) => verdictsOf(javaProgram(db), filter));

/** Runs a `TypeFilter` of the workspace on a class. Undefined where the class's name, kind and annotations do not settle it. */
export function runTypeFilter({ db }: JavaProgram, filter: JavaClass, candidate: JavaClass): boolean | undefined {
  return db.get(filters, filter)(candidate);
}

function verdictsOf(program: JavaProgram, filter: JavaClass): Verdicts {
  const method = filter.isInWorkspace
    ? methodsOf(filter, true).find(({ name, parameters }) => name === 'match' && parameters.length === 2)
    : undefined;
  // What a constructor loads into the filter is not seen.
  if (!method || filter.constructors.some(({ generatedBy }) => !generatedBy)) return () => undefined;
  const runtime = program.createRuntime();
  const known = new WeakMap<JavaClass, boolean | undefined>();
  return (candidate) =>
    cached(known, candidate, () =>
      runtime.evaluator.run(() => {
        const args = [metadataOf(candidate), unknown('it reads other classes', method.nameSpan)];
        return booleanOf(runtime.calls.callMethod(method, runtime.someObject(filter), callWith(args, method.nameSpan)));
      }),
    );
}

/** Stands for a `MetadataReader` and for the metadata that it gives. */
function metadataOf(candidate: JavaClass): Handle {
  const handle: Handle = {
    kind: 'handle',
    invoke(name, { args: [first], span }) {
      const wanted = stringOf(first);
      const found = allMerged(candidate).filter(({ annotation }) => annotation.type.binaryName === wanted);
      if (/^get(Class|Annotation)Metadata$/.test(name)) return handle;
      if (name === 'getClassName') return constant(candidate.binaryName);
      if (name === 'isInterface') return constant(candidate.isInterface);
      if (name === 'isAbstract' || name === 'isConcrete')
        return constant(candidate.isAbstract === (name === 'isAbstract'));
      if (wanted !== undefined && name === 'isAnnotated') return constant(found.length > 0);
      if (wanted !== undefined && name === 'hasAnnotation') return constant(found.some(({ via }) => !via));
      return wanted !== undefined && name === 'getAnnotationAttributes' && found.length === 0
        ? NULL
        : unknown(`${name} is answered at run time`, span);
    },
  };
  return handle;
}
