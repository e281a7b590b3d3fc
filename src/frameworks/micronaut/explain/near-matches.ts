import { canNameIn } from '../../../languages/jvm/editing/names';
import { code, copyOf } from '../../../languages/jvm/editing/new-code';
import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf, typeLabel } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import type { Span } from '../../../model/span';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { consumes, realOnesFirst } from '../../shared/jvm/making';
import { type Candidate, type Point, isRuledOut } from '../model';
import { BEAN, EACH_BEAN, FACTORY } from '../names';
import { builtClassOf, definitionsIn, producersIn } from '../read/definitions';
import { find, stereotype } from '../read/stereotypes';
import { relativesOf } from '../rules/absence';
import type { Context } from '../rules/context';
import { fits } from '../rules/matching';
import { SINGLETON_ANNOTATION, markRepository, qualifiersToWrite } from './fixes';
import { askByName, nameOfCandidate } from './names';

/** Something that nearly serves a point. */
export interface NearMatch {
  /** Why it does not, as a clause. */
  readonly cause: string;
  readonly span: Span;
  readonly fixes?: () => Fix[];
}

/** The likeliest cause first. */
export function nearMatchesOf(context: Context, point: Point, type: JavaType): NearMatch[] {
  const wanted = classOf(type);
  if (!wanted) return [];
  const others = otherQualifiers(context, point, context.candidatesOf(type));
  return [
    ...others.filter(({ isMisspelt }) => isMisspelt),
    ...disabled(context, type),
    ...unmarkedProducers(context, type, wanted),
    ...otherTypes(context, point, type, wanted),
    ...unmarkedClasses(context, point, type, wanted),
    ...others.filter(({ isMisspelt }) => !isMisspelt),
    ...otherArguments(context, type, wanted),
    ...offClassPath(context, type, wanted),
  ];
}

function otherQualifiers(
  { program }: Context,
  point: Point,
  candidates: readonly Candidate[],
): (NearMatch & { isMisspelt: boolean })[] {
  const {
    variable,
    qualifiers: [asked],
  } = point;
  return candidates.flatMap((candidate) => {
    if (!asked || candidate.isWildcard) return [];
    const { name, span } = candidate.definition;
    const own = candidate.qualifiers.find(({ kind }) => kind === 'annotation')?.annotation;
    const given = nameOfCandidate(candidate);
    const copy = own && copyOf(own);
    return {
      cause: own ? `${name} has ${own.label}` : `${name} is named "${given}"`,
      span,
      isMisspelt: asked.kind === 'named' && nearNames(asked.id, [given]).length > 0,
      fixes: () =>
        variable && own && copy
          ? program.editing.setQualifier(variable, asked.annotation, copy).fix(`Ask for ${own.label}`)
          : askByName(program, point, given),
    };
  });
}

function disabled(context: Context, type: JavaType): NearMatch[] {
  return context.definitionsOf(type).flatMap((definition): NearMatch[] => {
    const { name, span, stereotypes } = definition;
    const instances = context.instancesOf(definition);
    const each = find(stereotypes, EACH_BEAN)?.classes()[0];
    if (each && instances.length === 0)
      return [{ cause: `${name} is made for each ${each.name}, and there is none`, span }];
    const verdict =
      instances.every(isRuledOut) && instances[0]?.verdicts.find(({ holds, isFixed }) => isFixed && !holds);
    return verdict ? [{ cause: `${name} is a bean only if ${verdict.text}`, span: verdict.span ?? span }] : [];
  });
}

function unmarkedProducers({ program, launch }: Context, type: JavaType, wanted: JavaClass): NearMatch[] {
  const owners = program.classesIn(
    visibleFilesWhere(program, launch.sourceSet, {
      names: wanted.name,
      annotation: ['Factory', 'Singleton', 'Bean', 'Prototype'],
    }),
  );
  return owners.flatMap((owner) => {
    const [producers, isFactory] = [producersIn(owner), stereotype(owner, FACTORY) !== undefined];
    return owner.methods
      .filter((method) => producers.includes(method) !== isFactory && method.visibility !== 'private')
      .filter(({ returnType }) => classOf(returnType)?.isSubclassOf(wanted) && fits(returnType, type))
      .map(({ name, nameSpan }) => ({
        cause: isFactory
          ? `${owner.name}.${name} has neither @Bean nor a scope`
          : `${owner.name}, which has ${name}, is not a @Factory`,
        span: isFactory ? nameSpan : owner.nameSpan,
        fixes: () =>
          isFactory
            ? program.editing.addAnnotation(nameSpan, SINGLETON_ANNOTATION).fix(`Annotate ${name} with @Singleton`)
            : program.editing
                .addAnnotation(owner.nameSpan, code.annotation(FACTORY))
                .fix(`Annotate ${owner.name} with @Factory`),
      }));
  });
}

/** Beans that may be objects of the wanted class, but are known by another type. */
function otherTypes(context: Context, { variable }: Point, type: JavaType, wanted: JavaClass): NearMatch[] {
  const { program, classPath } = context;
  const ancestors = wanted.ancestors.map(({ declaration }) => declaration).filter(({ isInWorkspace }) => isInWorkspace);
  const related = uniqueBy(
    ancestors.flatMap((one) => classPath.definitionsOf(one)),
    (one) => one,
  );
  return related.flatMap((definition): NearMatch[] => {
    const { name, span, element, factory } = definition;
    const [exposed] = find(definition.stereotypes, BEAN)?.classes('typed') ?? [];
    const isHidden = exposed !== undefined && builtClassOf(definition)?.isSubclassOf(wanted) === true;
    const mayBeIt =
      factory &&
      isAssignable(type, definition.type) &&
      program.index.fileHas(program.fileAt(span.file), { constructs: wanted.name });
    if (!element || !(isHidden || mayBeIt)) return [];
    const known = exposed?.rawType ?? definition.type;
    const cause = `${name} is a bean only as ${typeLabel(known)}, ${isHidden ? 'which its @Bean(typed) names' : 'its declared type'}`;
    const isUsed = variable && program.index.callsOf({ name: '*', on: variable.name }, [variable.owner]).length > 0;
    const canChange = variable?.kind === 'field' && !isUsed;
    return [
      {
        cause,
        span,
        fixes: () => (canChange ? program.editing.changeType(variable, known).fix(`Ask for ${typeLabel(known)}`) : []),
      },
    ];
  });
}

function unmarkedClasses(context: Context, point: Point, type: JavaType, wanted: JavaClass): NearMatch[] {
  const { editing } = context.program;
  const plain = relativesOf(context, wanted).filter((one) => definitionsIn(one).length === 0 && fits(one.type, type));
  return realOnesFirst(plain).flatMap((one): NearMatch[] => {
    const { name, nameSpan: span } = one;
    if (one.ancestors.some(({ declaration }) => declaration.packageName.startsWith('io.micronaut.data.repository')))
      return [
        { cause: `${name} lacks the annotation of a repository`, span, fixes: () => markRepository(context, one) },
      ];
    if (one.isAbstract || one.kind === 'enum') return [];
    if (one.isInner) return [{ cause: `${name} is an inner class, which cannot be a bean`, span }];
    const parent = one.lineage.slice(1).find((other) => other.annotation('jakarta.inject.Singleton'));
    const marks = [SINGLETON_ANNOTATION, ...qualifiersToWrite(point)];
    const isUsable = !consumes(one, wanted) && (!point.variable || canNameIn(one, wanted));
    return [
      {
        cause: `${name} is not a bean: ${parent ? `it does not inherit the @Singleton of ${parent.name}` : 'it has no scope, such as @Singleton'}`,
        span,
        fixes: () =>
          isUsable
            ? marks
                .reduce((edits, mark) => edits.addAnnotation(span, mark), editing)
                .fix(`Annotate ${name} with @Singleton`)
            : [],
      },
    ];
  });
}

function otherArguments({ classPath }: Context, type: JavaType, wanted: JavaClass): NearMatch[] {
  return classPath
    .definitionsOf(wanted)
    .filter((one) => !fits(one.type, type))
    .map(({ name, span }) => ({ cause: `${name} has other type arguments`, span }));
}

function offClassPath({ program, launch }: Context, type: JavaType, wanted: JavaClass): NearMatch[] {
  if (!wanted.isInWorkspace) return [];
  const factories = program.classesIn(program.index.productionFilesWhere({ annotation: 'Factory' }, wanted.name));
  return [...new Set([...program.subclassesOf(wanted), ...factories])]
    .filter(({ sourceSet }) => !launch.sourceSet.visible.has(sourceSet))
    .flatMap((owner) =>
      definitionsIn(owner)
        .filter((one) => classOf(one.type)?.isSubclassOf(wanted) && fits(one.type, type))
        .map(({ name, span }) => ({
          cause: `${name} is in ${owner.sourceSet.test ? 'the tests of ' : ''}${owner.sourceSet.project.name}, off this class path`,
          span,
        })),
    );
}
