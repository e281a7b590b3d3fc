import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { type JavaObject, classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';

/** An instance to run a class's methods on. If the only constructor has no parameters, the final fields that it sets are known. */
export function launcherOf(declaration: JavaClass, runtime: JavaRuntime): JavaObject {
  const [constructor, other] = declaration.constructors;
  if (!constructor || other || constructor.generatedBy || constructor.parameters.length > 0)
    return runtime.someObject(declaration);
  return lastingPartOf(runtime.enter(constructor) as JavaObject, declaration, runtime, new Map());
}

/** Any other field may have changed since the object was made. */
function lastingPartOf(
  made: JavaObject,
  declaration: JavaClass,
  runtime: JavaRuntime,
  copies: Map<JavaObject, JavaObject>,
): JavaObject {
  const known = copies.get(made);
  if (known) return known;
  const object = runtime.someObject(declaration);
  copies.set(made, object);
  const fields = declaration.lineage.filter(({ isInWorkspace }) => isInWorkspace).flatMap((holder) => holder.fields);
  for (const field of fields.filter(({ isFinal, isStatic, syntax }) => isFinal && !isStatic && !syntax.initializer)) {
    const value = runtime.fields.read(made, field);
    const held = classOfValue(value);
    if (!isJavaObject(value) || !held?.isInWorkspace) continue;
    runtime.fields.write(
      object,
      field,
      value.enumConstant ? value : lastingPartOf(value, held, runtime, copies),
      field.span,
    );
  }
  return object;
}
