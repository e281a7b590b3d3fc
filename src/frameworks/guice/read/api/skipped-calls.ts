import { optionsOf } from '../../../../evaluator/choices';
import { type Call, type Value, gapOf, unknown } from '../../../../evaluator/values';
import { typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaField, JavaMethod } from '../../../../languages/jvm/members';
import { classOfValue, fieldHolding, typeOf } from '../../../../languages/jvm/runtime/values';
import { typeId } from '../../../../languages/jvm/types';
import { cached } from '../../../../model/collections';
import type { Gap } from '../../../../model/wiring';
import { hasRuntimeRetention } from '../../../shared/jvm/annotations';
import { LIBRARIES } from '../../libraries';
import type { GuiceApi } from './guice-api';

export const CONDITION_LIMIT = 8;
/** A call that takes this many steps is worth memoizing. */
const COSTLY_STEPS = 1000;

/** Skips the calls that have no bearing on the wiring, and would spend the budget. */
export class SkippedCalls {
  /** Why a method's result was unknown, by its arguments. */
  private readonly unknownResults = new Map<JavaMethod, Map<string, Gap>>();
  private readonly watched = new Set<JavaMethod>();

  constructor(private readonly api: GuiceApi) {}

  /** Undefined if the method is to be run as usual. */
  resultOf(method: JavaMethod, self: Value | undefined, call: Call): Value | undefined {
    const flag = self && call.args.length === 0 ? flagHolding(self) : undefined;
    if (flag?.type.kind === 'class')
      return unknown(
        `${flag.name} is set at run time`,
        call.span,
        typeAsMemberOf(method.returnType, method, flag.type),
      );
    if (this.isDeepInBranches(method, call)) {
      return this.api.evaluator.unreadable(
        call,
        `${method.name} is called under too many run-time conditions`,
        method.returnType,
      );
    }
    const options = method.isStatic ? call.args.flatMap(optionsOf) : [];
    const isVague =
      options.some(({ value }) => value.kind === 'unknown') &&
      options.every(({ value }) => value.kind === 'unknown' || value.kind === 'constant');
    return isVague ? this.ofUnknowns(method, call) : undefined;
  }

  /** Under many conditions the paths multiply, so only code that uses Guice is followed. */
  private isDeepInBranches({ owner, isConstructor }: JavaMethod, { args }: Call): boolean {
    if (
      this.api.evaluator.path.length <= CONDITION_LIMIT ||
      isConstructor ||
      args.some(({ kind }) => kind === 'handle')
    )
      return false;
    const file = owner.definition?.file;
    return !(file && this.api.program.index.fileUses(file, 'com.google.inject'));
  }

  /** Memoizes expensive calls that have no effect and an unknown result, such as a parser's. */
  private ofUnknowns(method: JavaMethod, call: Call): Value | undefined {
    const { evaluator, runtime, unrelatedCalls } = this.api;
    const known = cached(this.unknownResults, method, () => new Map<string, Gap>());
    const given = call.args
      .map((argument) => [...new Set(optionsOf(argument).map(({ value }) => idOf(value)))].join('|'))
      .join();
    const gap = known.get(given);
    if (gap) return unknown(gap.reason, gap.span, method.returnType);
    // A call within itself may be cut short, and so does not show all that the method does.
    if (this.watched.has(method)) return undefined;

    const effects = (): number =>
      this.api.guiceCallCount + runtime.fields.variableUseCount + (unrelatedCalls?.skipCount ?? 0);
    const [stepsBefore, effectsBefore] = [evaluator.allSteps, effects()];
    const result = this.watching(method, () => runtime.calls.runMethod(method, undefined, call));
    const isIdle =
      evaluator.allSteps - stepsBefore >= COSTLY_STEPS &&
      effects() === effectsBefore &&
      !evaluator.cutShort &&
      isData(result);
    const vague = isIdle && optionsOf(result).find(({ value }) => value.kind === 'unknown');
    if (vague) known.set(given, gapOf(vague.value, call.span));
    return result;
  }

  private watching(method: JavaMethod, run: () => Value): Value {
    this.watched.add(method);
    try {
      return run();
    } finally {
      this.watched.delete(method);
    }
  }
}

/** The annotated constant that holds a changeable object, which a command-line parser may then fill by reflection. */
function flagHolding(object: Value): JavaField | undefined {
  const field = fieldHolding(object);
  if (field?.kind !== 'field' || field.syntax.isEnumConstant || field.owner.sourceSet.test) return undefined;
  const isMarked = field.annotations.some(
    ({ name, type }) => !LIBRARIES.nonQualifiers.test(name) && hasRuntimeRetention(type),
  );
  const declaration = isMarked ? classOfValue(object) : undefined;
  const isChangeable = declaration?.fields.some(({ isFinal, isStatic }) => !isFinal && !isStatic);
  return isChangeable && !declaration?.isSubclassOf('com.google.inject.Module') ? field : undefined;
}

function idOf(value: Value): string {
  const type = typeOf(value);
  return value.kind === 'constant' ? JSON.stringify(value.value) : type ? typeId(type) : '?';
}

/** It holds no class, object or function that could be a key or a module. */
function isData(value: Value, depth = 0): boolean {
  return optionsOf(value).every(
    ({ value: option }) =>
      option.kind === 'constant' ||
      option.kind === 'unknown' ||
      (option.kind === 'list' && depth < 2 && option.items.every((item) => isData(item.value, depth + 1))),
  );
}
