import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { type JavaObject, classOfValue, isJavaObject } from '../../../languages/jvm/runtime/values';

/** How far objects are followed through final fields. */
const DEPTH_LIMIT = 3;

/** Some object of a class. If its one constructor has no parameters, what that puts into final fields is known. */
export function launcherOf(declaration: JavaClass, runtime: JavaRuntime): JavaObject {
  const [constructor, other] = declaration.constructors;
  if (!constructor || other || constructor.generatedBy || constructor.parameters.length > 0)
    return runtime.someObject(declaration);
  return lastingPartOf(runtime.enter(constructor) as JavaObject, declaration, runtime, 0);
}

/** Any other field may have changed since the object was made. */
function lastingPartOf(made: JavaObject, declaration: JavaClass, runtime: JavaRuntime, depth: number): JavaObject {
  const object = runtime.someObject(declaration);
  const fields = declaration.lineage
    .filter(({ isInWorkspace }) => isInWorkspace && depth < DEPTH_LIMIT)
    .flatMap((holder) => holder.fields);
  for (const field of fields.filter(({ isFinal, isStatic, syntax }) => isFinal && !isStatic && !syntax.initializer)) {
    const value = runtime.fields.read(made, field);
    const held = classOfValue(value);
    if (!isJavaObject(value) || !held?.isInWorkspace) continue;
    runtime.fields.write(
      object,
      field,
      value.enumConstant ? value : lastingPartOf(value, held, runtime, depth + 1),
      field.span,
    );
  }
  return object;
}
