import { type FunctionValue, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import { type DeclaredType, declaredType } from '../../../languages/ecmascript/runtime/declared-type';
import { isExport } from '../../../languages/ecmascript/runtime/library';
import type { TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import type { Span } from '../../../model/span';
import { type AngularRuntime, CORE, type InjectorRef } from '../model';
import { INJECTOR_TYPES, NAMES_INJECTOR } from './uses';

interface Parameter {
  readonly name: string;
  readonly span: Span;
  readonly isOptional: boolean;
  type(): DeclaredType;
}

/** Stands in for the injectors that an unknown caller passes, so that a `get` on one is a point. */
export class PassedInjectors {
  constructor(
    private readonly runtime: AngularRuntime,
    private readonly injector: (ref: InjectorRef) => Value,
  ) {}

  /** Undefined unless the parameter is declared as an injector. */
  for(parameter: Parameter): Value | undefined {
    const { evaluator, sources } = this.runtime;
    const { name, span, isOptional } = parameter;
    // To resolve any other type would read its file for nothing.
    if (!sources.index.has(span, NAMES_INJECTOR)) return undefined;
    const { value } = parameter.type();
    if (!INJECTOR_TYPES.some((type) => isExport(value, CORE, type))) return undefined;
    const reason = `${name} is passed at run time`;
    const injector = this.injector({ kind: 'unknown', gap: { reason, span } });
    return isOptional
      ? evaluator.branch(
          unknown(reason, span),
          span,
          () => injector,
          () => UNDEFINED,
        )
      : injector;
  }

  forFunction({ routine, frame }: FunctionValue, index: number): Value | undefined {
    const syntax = (routine as Partial<TypeScriptRoutine>).signature?.[index];
    return syntax && this.for({ ...syntax, type: () => declaredType(this.runtime, syntax.type, frame, syntax.span) });
  }
}
