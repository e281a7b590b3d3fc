import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf, typeLabel } from '../../../languages/jvm/types';
import type { Deployment } from '../model';

export interface Obstacle {
  /** A clause: "Ledger is final". */
  readonly reason: string;
  /** Some servers are set to do without a constructor. */
  readonly isCertain: boolean;
}

/** Why the container cannot make a subclass of a type, as it must for a client proxy or for interception. */
export function obstacleToProxy(type: JavaType, { platform, settings }: Deployment): Obstacle | undefined {
  const declaration = classOf(type);
  const certain = (reason: string): Obstacle => ({ reason: `${typeLabel(type)} ${reason}`, isCertain: true });
  if (type.kind === 'primitive' || type.kind === 'array')
    return certain(type.kind === 'array' ? 'is an array' : 'is primitive');
  if (!declaration || declaration.isInterface || declaration.damage) return undefined;
  if (declaration.kind === 'record') return certain('is a record');
  const isFinal = declaration.has('final') && mindsFinal(declaration);
  if (platform === 'quarkus') {
    // Quarkus rewrites the class, as far as its superclass allows.
    if (settings.value('quarkus.arc.transform-unproxyable-classes') === 'false' && isFinal) return certain('is final');
    const parent = declaration.superclass?.declaration;
    return parent && lacksConstructor(declaration, true) && lacksConstructor(parent, true)
      ? certain(`and its superclass ${parent.name} have no constructor without parameters`)
      : undefined;
  }
  if (isFinal) return certain('is final');
  const method = declaration.lineage
    .filter((one) => one.isInWorkspace && mindsFinal(one))
    .flatMap(({ methods }) => methods)
    .find((one) => one.has('final') && !one.isStatic && one.visibility !== 'private');
  if (method) return certain(`has the final method ${method.name}`);
  return platform === 'ee' && lacksConstructor(declaration, false)
    ? { reason: `${declaration.name} has no constructor without parameters that is not private`, isCertain: false }
    : undefined;
}

/** Where the build is not fully read, a compiler plugin may open a Kotlin class. */
function mindsFinal({ isKotlin, sourceSet }: JavaClass): boolean {
  return !isKotlin || sourceSet.kotlin?.isCertain === true;
}

function lacksConstructor(
  { isInWorkspace, isKotlin, constructors, sourceSet }: JavaClass,
  mayBePrivate: boolean,
): boolean {
  if (!isInWorkspace || (isKotlin && (!sourceSet.kotlin?.isCertain || sourceSet.kotlin.noArg.length > 0))) return false;
  return !constructors.some(
    ({ parameters, visibility }) => parameters.length === 0 && (mayBePrivate || visibility !== 'private'),
  );
}
