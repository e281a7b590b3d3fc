import type { JavaMember } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Fix, TextEdit } from '../../../model/finding';
import type { Dialect } from '../rules/dialect';
import type { GuicePoint } from '../rules/environment';

/** Quick fixes that change an injected class. */

export function fixOf(title: string, edits: readonly TextEdit[] | undefined): Fix[] {
  return edits ? [{ title, edits }] : [];
}

/** The annotation or interface that the file already imports, or else Guice's own. */
function preferred(
  simpleName: string,
  { owner }: Pick<JavaMember, 'owner'>,
  { standards }: Pick<Dialect, 'standards'>,
): string {
  const imported = owner.definition?.file?.imports.map(({ name }) => name) ?? [];
  return (
    standards.map((root) => `${root}.inject.${simpleName}`).find((name) => imported.includes(name)) ??
    `com.google.inject.${simpleName}`
  );
}

export function addInject({ editing }: JavaProgram, member: JavaMember, dialect: Dialect): Fix[] {
  const what =
    member.kind === 'method' && member.isConstructor ? `the constructor of ${member.owner.name}` : member.name;
  return fixOf(
    `Add @Inject to ${what}`,
    editing.withImports(member.span.file, (short) =>
      editing.addAnnotation(member.span, short(`@${preferred('Inject', member, dialect)}`)),
    ),
  );
}

/** Swaps a standard that this Guice does not know for the one that it does, in the whole file. */
export function replaceInject(
  { editing }: JavaProgram,
  { owner }: Pick<JavaMember, 'owner'>,
  { standards: [known] }: Dialect,
): Fix[] {
  const others = ['javax', 'jakarta'].filter((root) => root !== known).map((root) => `${root}.inject`);
  return fixOf(
    `Use ${known}.inject in ${owner.name}`,
    known ? editing.changePackage(owner.span.file, others, `${known}.inject`) : undefined,
  );
}

export function deferPoint({ editing }: JavaProgram, { variable, key, deferred }: GuicePoint): Fix[] {
  if (!variable || deferred) return [];
  const provider = preferred('Provider', variable, { standards: ['jakarta', 'javax'] });
  return fixOf(`Inject a Provider of ${key.label} into ${variable.owner.name}`, editing.defer(variable.span, provider));
}
