import type { JavaMethod } from '../../../languages/java/members';
import type { ClassType } from '../../../languages/java/types';
import type { Span } from '../../../model/span';
import { type Bean, type Point, keyOf } from '../bean';
import { argumentPoints, injectionMark } from './points';
import type { Version } from './version';

export interface ConstructorRules {
  readonly version: Version;
  /** False in plain XML. */
  readonly readsAnnotations: boolean;
  canServe(point: Point): boolean;
}

/** The points of the constructor that Spring chooses, or one point that says why it can choose none. */
export function constructorPoints(type: ClassType, { autowire, origin }: Bean, rules: ConstructorRules): readonly Point[] {
  const { version, readsAnnotations } = rules;
  const { constructors, name, nameSpan, isInWorkspace, damage, isInner } = type.declaration;
  if (!isInWorkspace || damage || isInner || constructors.length === 0) return [];
  const fault = (sentence: string, span: Span): Point[] => [{ key: keyOf(type), span, via: 'link', phase: 'construction', fault: sentence }];
  const plain = constructors.filter(({ parameters }) => parameters.length === 0);
  const greediest = (candidates: readonly JavaMethod[]): readonly Point[] => {
    const options = [...new Set(candidates)].sort((a, b) => b.parameters.length - a.parameters.length)
      .map((candidate, _, all) => argumentPoints(candidate, type, version, all.length === 1));
    return options.find((points, index) => index === options.length - 1 || points.every((point) => rules.canServe(point))) ?? [];
  };

  const marked = readsAnnotations ? constructors.filter((constructor) => injectionMark(constructor, version)) : [];
  const required = marked.find((constructor) => injectionMark(constructor, version)?.boolean('required') !== false);
  if (required && marked.length > 1) {
    return fault(`${name} has ${marked.length} constructors that are marked for injection, but a required one must be the only one.`, required.nameSpan);
  }
  if (marked.length > 0) return greediest(required ? marked : [...marked, ...plain]);
  if (autowire === 'constructor' || (constructors.length === 1 && readsAnnotations && version.isAtLeast(4, 3))) return greediest(constructors);
  if (plain.length > 0) return [];
  const remedy = origin === 'xml' ? 'its definition gives no arguments' : 'none is marked @Autowired';
  return fault(`${name} has no constructor without parameters, and ${remedy}.`, nameSpan);
}
