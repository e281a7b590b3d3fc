import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import type { Candidate, Definition } from '../model';
import { DEFAULT_IMPLEMENTATION, MOCK_BEAN, ORDER, REPLACES, SCOPED_PROXY, SECONDARY } from '../names';
import { named } from '../read/qualifiers';
import { constantOf, find, stereotype, textOf } from '../read/stereotypes';
import { qualifies } from './matching';

/** Those that none of the others replaces. As in Micronaut, only a candidate of the same lookup can replace one. */
export function withoutReplaced(candidates: readonly Candidate[], replacers = candidates): readonly Candidate[] {
  const replacing = replacers.filter(({ definition }) => replacementOf(definition));
  if (replacing.length === 0) return candidates;
  return candidates.filter((one) => !replacing.some(({ definition }) => replaces(definition, one)));
}

export function replacementOf({ stereotypes, factory }: Definition): Annotation | undefined {
  const mock = find(stereotypes, MOCK_BEAN);
  return (
    find(stereotypes, REPLACES) ??
    (mock?.syntax.elements.size ? mock : undefined) ??
    (factory && find(factory.stereotypes, REPLACES))
  );
}

function replaces(replacer: Definition, candidate: Candidate): boolean {
  const { definition } = candidate;
  const mark = replacementOf(replacer);
  const written = (name: string): JavaClass | undefined => (mark?.isWritten(name) ? mark.classes(name)[0] : undefined);
  const [type, own] = [written('value') ?? written('bean') ?? classOf(replacer.type), classOf(definition.type)];
  if (!mark || !type || !own || replacer === definition || !own.isSubclassOf(type)) return false;

  const [name, qualifier, factory] = [textOf(mark, 'named'), written('qualifier'), written('factory')];
  if (name !== '') return name === undefined || qualifies(candidate, [named(name)], type) === true;
  if (qualifier) return definition.stereotypes.some((one) => one.type.isSame(qualifier));
  if (factory && !factory.isSame(classOf(definition.factory?.type ?? definition.type))) return false;
  // Beside a default implementation, another is replaced only if it is named itself.
  return defaultImplementationOf(own) === undefined || isDefaultImplementation(own) || own.isSame(type);
}

/** Narrows several candidates in Micronaut's order. More than one are left if it cannot choose, and none if an order was not read. */
export function choose(candidates: readonly Candidate[], wanted: JavaClass | undefined): readonly Candidate[] {
  const primary = candidates.filter(({ qualifiers }) => qualifiers.some(({ kind }) => kind === 'primary'));
  const preferred = primary.length > 0 ? primary : candidates;
  const rest = preferred.filter(({ definition }) => !find(definition.stereotypes, SECONDARY));
  if (rest.length <= 1) return rest.length === 1 ? rest : preferred;

  const orders = rest.map(({ definition }) => orderOf(definition));
  if (orders.some(Number.isNaN)) return [];
  const among = (test: (type: JavaClass, index: number) => boolean): Candidate[] =>
    rest.filter(({ definition }, index) => {
      const type = classOf(definition.type);
      return type !== undefined && test(type, index);
    });
  const tieBreaks = [
    among((_, index) => orders[index] === Math.min(...orders)),
    among(isDefaultImplementation),
    // A proxy is of a subclass.
    among((type) => type.isSame(wanted)).filter(({ definition }) => !find(definition.stereotypes, SCOPED_PROXY)),
  ];
  return tieBreaks.find(({ length }) => length === 1) ?? rest;
}

function orderOf({ stereotypes, factory, type }: Definition): number {
  const produced = classOf(type);
  const marks = [ORDER, 'jakarta.annotation.Priority'];
  const mark =
    find([...stereotypes, ...(factory?.stereotypes ?? [])], ...marks) ?? (produced && stereotype(produced, ...marks));
  return mark?.isWritten('value') ? Number(constantOf(mark.value())) : 0;
}

function defaultImplementationOf(type: JavaClass): Annotation | undefined {
  return [type, ...type.ancestors.map(({ declaration }) => declaration)]
    .map((one) => one.annotation(DEFAULT_IMPLEMENTATION))
    .find(Boolean);
}

function isDefaultImplementation(type: JavaClass): boolean {
  const mark = defaultImplementationOf(type);
  return mark !== undefined && (mark.classes().includes(type) || mark.string('name') === type.binaryName);
}
