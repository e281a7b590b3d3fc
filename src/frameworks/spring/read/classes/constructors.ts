import { isAssignable } from '../../../../languages/jvm/hierarchy';
import { hidingParameterOf } from '../../../../languages/jvm/kotlin/value-classes';
import type { JavaMethod, JavaParameter } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type ClassType, erasure, typeLabel } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import { type Bean, type GivenArgument, type Point, faultPoint, keyOf } from '../../model';
import { type PointRules, argumentPoints, injectionMark } from './points';

export interface ConstructorRules extends PointRules {
  readonly program: JavaProgram;
  /** False in plain XML. */
  readonly readsAnnotations: boolean;
  canServe(point: Point): boolean;
}

/** The points of the constructor that Spring chooses, or one point that says why it can choose none. */
export function constructorPoints(
  type: ClassType,
  { autowire, origin, givenArguments = [], span: defined, prefersPrimary }: Bean,
  rules: ConstructorRules,
): readonly Point[] {
  const { version, readsAnnotations } = rules;
  const { constructors, name, nameSpan, isInWorkspace, damage, isInner } = type.declaration;
  if (!isInWorkspace || damage || isInner || constructors.length === 0) return [];
  const fault = (sentence: string, span: Span): Point[] => [faultPoint(keyOf(type), span, sentence)];
  const plain = constructors.filter(({ parameters }) => parameters.length === 0);
  const greediest = (candidates: readonly JavaMethod[]): readonly Point[] => {
    const options = [...new Set(candidates)]
      .sort((a, b) => b.parameters.length - a.parameters.length)
      .map((candidate, _, all) => argumentPoints(candidate, type, rules, all.length === 1));
    return (
      options.find((points, index) => index === options.length - 1 || points.every((point) => rules.canServe(point))) ??
      []
    );
  };

  const marked = readsAnnotations ? constructors.filter((constructor) => injectionMark(constructor, version)) : [];
  const required = marked.find((constructor) => injectionMark(constructor, version)?.boolean('required') !== false);
  if (required && marked.length > 1) {
    return fault(
      `${name} has ${marked.length} constructors that are marked for injection, but a required one must be the only one.`,
      required.nameSpan,
    );
  }
  const fillsSole = constructors.length === 1 && readsAnnotations && version.isAtLeast(4, 3);
  if (givenArguments.length > 0) {
    const { length } = givenArguments;
    if (!required && constructors.some(({ parameters }) => parameters.length === length)) return [];
    const longer = (required ? marked : constructors).filter(({ parameters }) => parameters.length >= length);
    if (longer.length === 0 || !(marked.length > 0 || fillsSole || autowire === 'constructor')) {
      return fault(
        `The definition gives ${name} ${length} argument${length === 1 ? '' : 's'}, but no constructor takes that many.`,
        defined ?? nameSpan,
      );
    }
    const [only, other] = longer;
    const open = only && !other ? openParameters(only, givenArguments) : [];
    return only
      ? argumentPoints(only, type, rules).filter(({ variable }) => open.includes(variable as JavaParameter))
      : [];
  }
  const [sole] = fillsSole ? constructors : [];
  const hiding = sole?.parameters.every(({ syntax }) => !syntax.defaultValue) && hidingParameterOf(sole);
  if (hiding) {
    return fault(
      `${typeLabel(hiding.type)} is a value class, so Kotlin gives the constructor of ${name} a parameter that Spring cannot fill. Build ${name} in a bean method.`,
      hiding.span,
    );
  }
  if (marked.length > 0) return greediest(required ? marked : [...marked, ...plain]);
  if (autowire === 'constructor' || fillsSole) return greediest(constructors);
  const primary = constructors.find((one) => one.has('primary') && !one.syntax.overloadOf);
  if (primary && readsAnnotations && constructors.length === 2 && plain.length > 0) return greediest(constructors);
  if (primary && prefersPrimary) return greediest([primary]);
  if (plain.length > 0) return [];
  const remedy = origin === 'xml' ? 'its definition gives no arguments' : 'none is marked @Autowired';
  return fault(`${name} has no constructor without parameters, and ${remedy}.`, nameSpan);
}

/** The parameters that are left for autowiring; none where it is not certain which they are. */
function openParameters({ parameters }: JavaMethod, given: readonly GivenArgument[]): JavaParameter[] {
  const open = [...parameters];
  for (const { index, name, type } of given) {
    const at = open.findIndex((one) =>
      index === undefined && name === undefined
        ? type && isAssignable(type, erasure(one.type))
        : one.index === index || one.name === name,
    );
    if (at < 0) return [];
    open.splice(at, 1);
  }
  return open;
}
