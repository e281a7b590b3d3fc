import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMember } from '../../../languages/jvm/members';
import { boxed, classOf, typeLabel } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import { realOnesFirst } from '../../shared/jvm/making';
import type { Bean, Point, Skip } from '../model';
import { ANY_QUALIFIER, qualifiersAmong, withImplied } from '../read/annotations';
import { closureOf } from '../read/bean-types';
import { type Catalogue, type Declaration, typeOf } from '../read/catalogue';
import { hasType } from '../rules/assignability';
import { hasQualifiers } from '../rules/choosing';

/** Something that would serve a point, but for one thing. */
export interface NearMatch {
  readonly declaration: Declaration;
  readonly cause: Skip['cause'] | 'qualifiers' | 'produces';
  /** A clause that follows its name. */
  readonly reason: string;
  readonly span?: Skip['span'];
  /** Set if it is a bean, but has other qualifiers. */
  readonly bean?: Bean;
}

/** The likeliest first. */
export function nearMatches(
  catalogue: Catalogue,
  point: Point,
  relatives: readonly JavaClass[],
  ofType: readonly Bean[],
): NearMatch[] {
  const { discovery, disabled, beans } = catalogue;
  const whyNot = (declaration: JavaClass): Skip | undefined =>
    disabled.get(declaration) ?? discovery.skipOf(declaration);
  const classes = mapDefined(realOnesFirst(relatives.filter(({ isAbstract }) => !isAbstract)), (declaration) => {
    const skip = whyNot(declaration);
    return skip && { ...skip, declaration };
  });
  const members = mapDefined(membersGiving(catalogue, point), (declaration): NearMatch | undefined => {
    const { owner } = declaration;
    if (!discovery.producersOf(owner).includes(declaration))
      return { declaration, cause: 'produces', reason: 'has no @Produces' };
    const own = disabled.get(declaration);
    const skip = own ?? whyNot(owner);
    return (
      skip &&
      (own
        ? { ...skip, declaration }
        : { ...skip, declaration: owner, reason: `declares the producer ${declaration.name}, but ${skip.reason}` })
    );
  });
  const unselected = (bean: Bean): boolean => hasQualifiers(bean, point.qualifiers);
  const otherwiseQualified = mapDefined(ofType, (bean): NearMatch | undefined => {
    const { declaration, qualifiers } = bean;
    if (!declaration) return undefined;
    if (unselected(bean))
      return { declaration, cause: 'alternative', reason: 'is an alternative that only another archive selects' };
    const labels = qualifiers.filter((one) => one !== ANY_QUALIFIER).map(({ label }) => label);
    return {
      declaration,
      bean,
      cause: 'qualifiers',
      reason: `has ${labels.length > 1 ? 'the qualifiers' : 'the qualifier'} ${labels.join(' ')}`,
    };
  });
  const wanted = classOf(point.type);
  const otherwiseTyped = mapDefined(beans, ({ declaration, role, isSession }): NearMatch | undefined => {
    if (!declaration || role !== 'bean' || ofType.some((bean) => bean.declaration === declaration)) return undefined;
    const seen = closureOf(typeOf(declaration)).find((type) => wanted?.isSame(classOf(type)));
    if (!seen) return undefined;
    const hidden = isSession
      ? 'is a session bean, which has only the types of its local interfaces'
      : `loses the type ${typeLabel(seen)} by @Typed`;
    return { declaration, cause: 'other', reason: hasType([seen], point.type) ? hidden : `is a ${typeLabel(seen)}` };
  });
  return [...members, ...classes, ...otherwiseQualified, ...otherwiseTyped];
}

/** The methods and fields of the point's type and qualifiers that are producers, or are in a class that may have been meant to have some. */
function membersGiving({ deployment: { program, sourceSet }, discovery }: Catalogue, point: Point): JavaMember[] {
  const name = classOf(boxed(point.type))?.name;
  const qualifier = point.qualifiers.find(({ annotation }) => annotation)?.annotation?.name;
  const files =
    name === undefined
      ? []
      : program.index.filesNaming(qualifier ?? name).filter((file) => sourceSet.visible.has(file.sourceSet));
  return program.classesIn(files).flatMap((owner) => {
    const mayProduce =
      !owner.isAbstract &&
      (!discovery.skipOf(owner) || program.index.fileHas(program.fileAt(owner.span.file), { names: 'Produces' }));
    const isUnused = (member: JavaMember): boolean =>
      member.kind === 'method' &&
      !member.syntax.accessorOf &&
      !member.annotation('java.lang.Override') &&
      program.index.filesWhere({ calls: member.name }).length === 0;
    return [...owner.methods, ...owner.fields].filter(
      (member) =>
        hasType(closureOf(typeOf(member)), point.type) &&
        hasQualifiers(
          { qualifiers: withImplied(qualifiersAmong(member.annotations, member.name)) },
          point.qualifiers,
        ) &&
        (discovery.producersOf(owner).includes(member) || (mayProduce && isUnused(member))),
    );
  });
}
