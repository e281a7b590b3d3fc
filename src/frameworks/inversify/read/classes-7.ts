import { booleanOf } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { uniqueBy } from '../../../model/collections';
import type { ClassMetadata, DefinitionError, Need } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { hasEmittedTypes, requiredCount } from '../../shared/registry/read/points';
import { explainNoTypes, uninheritedPoints } from '../explain/messages';
import { decoratorsOn, ownProperties } from './points';
import type { InversifyRun } from './program-run';

/** What the decorators record of a class. A parameter that nothing is recorded for leaves a hole. */
interface Metadata {
  readonly parameters: readonly (Need | 'unmanaged' | undefined)[];
  readonly properties: readonly Need[];
}

/** From version 7, a class has only its own points, unless it asks for its base's. */
export function classMetadataFrom7(run: InversifyRun, type: TypeScriptClass): ClassMetadata {
  const { parameters, properties } = metadataOf(run, type, type.lineage());
  const count = Math.max(requiredCount(type), parameters.findLastIndex(Boolean) + 1);
  const own = Array.from({ length: count }, (_, index): Need[] => {
    const [recorded, parameter] = [parameters[index], type.parameters()?.[index]];
    if (recorded || !parameter) return typeof recorded === 'object' ? [recorded] : [];
    const marks = decoratorsOn(run, parameter);
    return [
      parameter.type().kind === 'erased'
        ? marks.needByType(type, parameter)
        : marks.needWithoutToken(parameter, explainNoTypes(run, type, parameter)),
    ];
  }).flat();
  return { needs: [...own, ...properties], errors: forgottenBase(run, type, properties, count) };
}

function metadataOf(run: InversifyRun, type: TypeScriptClass, lineage: readonly TypeScriptClass[]): Metadata {
  const readsTypes = run.isInjectable(type) && hasEmittedTypes(run, type);
  let parameters = (type.parameters() ?? []).map((parameter): Metadata['parameters'][number] => {
    const marks = decoratorsOn(run, parameter);
    if (marks.isUnmanaged) return 'unmanaged';
    if (marks.source) return marks.need(parameter);
    if (!marks.isEmpty) return marks.needWithoutInject(type, parameter);
    return readsTypes && !parameter.isRest && parameter.type().kind !== 'erased'
      ? marks.needByType(type, parameter)
      : undefined;
  });
  let properties = ownProperties(run, type);
  const inherits = type
    .decorations()
    .find((decoration) => /^injectFrom(Base|Hierarchy)$/.test(decoration.name) && run.owns(decoration));
  const bases = lineage.slice(lineage.indexOf(type) + 1);
  const extend = (part: string): boolean => booleanOf(field(inherits?.args[0], part)) !== false;
  for (const base of inherits ? bases.slice(0, inherits.name === 'injectFromBase' ? 1 : undefined) : []) {
    const [inherited, own] = [metadataOf(run, base, lineage), parameters];
    if (extend('extendConstructorArguments')) {
      parameters = Array.from(
        { length: Math.max(own.length, inherited.parameters.length) },
        (_, index) => own[index] ?? inherited.parameters[index],
      );
    }
    if (extend('extendProperties')) properties = uniqueBy([...properties, ...inherited.properties], ({ name }) => name);
  }
  return { parameters, properties };
}

function forgottenBase(
  run: InversifyRun,
  type: TypeScriptClass,
  properties: readonly Need[],
  count: number,
): DefinitionError[] {
  const bases = type.lineage().slice(1);
  const inheritedConstructor = count === 0 && !type.parameters() ? bases.find((base) => base.parameters()) : undefined;
  const lost = [
    ...(inheritedConstructor?.parameters()?.slice(0, requiredCount(inheritedConstructor)) ?? []),
    ...bases
      .flatMap((base) => ownProperties(run, base))
      .filter(({ name, optional }) => !optional && !properties.some((other) => other.name === name)),
  ];
  if (
    lost.length === 0 ||
    run.hasForeignDecorator(type) ||
    type.decorations().some(({ name }) => name.startsWith('injectFrom'))
  )
    return [];
  return [uninheritedPoints(run, type, bases, lost)];
}
