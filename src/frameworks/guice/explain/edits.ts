import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMember } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Fix } from '../../../model/finding';
import type { Dialect } from '../rules/dialect';
import type { GuicePoint } from '../rules/environment';

/** Quick fixes that change an injected class. */

/** The annotation or interface that the first of some files to have one imports, or else Guice's own. */
function preferred(
  simpleName: string,
  owners: readonly JavaClass[],
  { standards }: Pick<Dialect, 'standards'>,
): string {
  const names = [...standards.map((root) => `${root}.inject.${simpleName}`), `com.google.inject.${simpleName}`];
  const imported = owners.flatMap(({ definition }) => definition?.file?.imports ?? []);
  return imported.find(({ name }) => names.includes(name))?.name ?? `com.google.inject.${simpleName}`;
}

export function addInject(
  { editing }: JavaProgram,
  member: JavaMember,
  dialect: Dialect,
  consumer = member.owner,
): Fix[] {
  const inject = code.annotation(preferred('Inject', [member.owner, consumer], dialect));
  const { name } = member.owner;
  if (member.kind !== 'method' || !member.isConstructor)
    return editing.addAnnotation(member.nameSpan, inject).fix(`Add @Inject to ${member.name}`);
  return editing
    .annotateConstructor(member, inject)
    .fix(member.generatedBy ? `Give ${name} an @Inject constructor` : `Add @Inject to the constructor of ${name}`);
}

/** Swaps a standard that this Guice does not know for the one that it does, in the whole file. */
export function replaceInject(
  { editing }: JavaProgram,
  { owner }: Pick<JavaMember, 'owner'>,
  { standards: [known] }: Dialect,
): Fix[] {
  const others = ['javax', 'jakarta'].filter((root) => root !== known).map((root) => `${root}.inject`);
  return known
    ? editing.changePackage(owner.span.file, others, `${known}.inject`).fix(`Use ${known}.inject in ${owner.name}`)
    : [];
}

export function deferPoint({ editing }: JavaProgram, { variable, key, deferred }: GuicePoint): Fix[] {
  if (!variable || deferred) return [];
  const provider = preferred('Provider', [variable.owner], { standards: ['jakarta', 'javax'] });
  return editing.defer(variable, provider).fix(`Inject a Provider of ${key.label} into ${variable.owner.name}`);
}
