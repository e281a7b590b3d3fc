import { overrides } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMember, JavaMethod } from '../../../languages/jvm/members';
import { type JavaType, isClass } from '../../../languages/jvm/types';

/** A class of the Java standards under both of its names. */
export function standard(name: string): string[] {
  return [`javax.${name}`, `jakarta.${name}`];
}

export const INJECT = standard('inject.Inject');
export const NAMED = standard('inject.Named');
export const PROVIDER = standard('inject.Provider');
export const QUALIFIER = standard('inject.Qualifier');
export const SCOPE = standard('inject.Scope');
export const SINGLETON = standard('inject.Singleton');
export const POST_CONSTRUCT = standard('annotation.PostConstruct');

/** Where a container departs from JSR-330 in choosing the members to inject. */
export interface MemberRules {
  /** By default, the member has the standard `@Inject`. */
  readonly isMarked?: (member: JavaMember) => unknown;
  /** The types whose members count, in the order of injection. By default the workspace's superclasses, topmost first. */
  readonly owners?: readonly JavaClass[];
  /** The method is injected even if an override lacks the mark. */
  readonly survivesOverride?: (method: JavaMethod) => unknown;
}

/**
 * The marked fields and methods of a class, static ones included, in the order of injection: from the topmost class down, fields
 * before methods. An overridden method counts only through its override, and so only if that is marked too.
 */
export function injectedMembers(declaration: JavaClass, rules: MemberRules = {}): JavaMember[] {
  const { isMarked = hasInject, owners = ownLineage(declaration).reverse(), survivesOverride } = rules;
  const isReplaced = (method: JavaMethod, depth: number): boolean =>
    owners.some(
      (owner, index) =>
        (owner.isInterface ? owner.isSubclassOf(method.owner) : index > depth) &&
        owner.methods.some(
          (other) => overrides(other, method, declaration) && (!survivesOverride?.(method) || isMarked(other)),
        ),
    );
  return owners.flatMap((owner, depth) =>
    markedMembersOf(owner, isMarked).filter(
      (member) => member.kind === 'field' || member.isStatic || !isReplaced(member, depth),
    ),
  );
}

/** Only those that the class itself declares. */
export function markedMembersOf(
  { fields, methods }: JavaClass,
  isMarked: (member: JavaMember) => unknown = hasInject,
): JavaMember[] {
  return [...fields, ...methods].filter((member) => member.annotations.length > 0 && isMarked(member));
}

/** The class and its superclasses in the workspace, nearest first. */
export function ownLineage({ lineage }: JavaClass): JavaClass[] {
  return lineage.filter(({ isInWorkspace }) => isInWorkspace);
}

/** The `T` of `Provider<T>`. */
export function providedBy(type: JavaType, providers: readonly string[] = PROVIDER): JavaType | undefined {
  return type.kind === 'class' && isClass(type, ...providers) ? type.args[0] : undefined;
}

/** The default name of a bean, by the JavaBeans rule: `FooBar` is `fooBar`, but `SMSChannel` keeps its capital. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

function hasInject(member: JavaMember): boolean {
  return member.annotation(...INJECT) !== undefined;
}
