import { gapOf, type Item, unknown } from '../../../../evaluator/values';
import type { Advice } from '../../../../graph/wiring';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../../languages/ecmascript/runtime/class-parts';
import type { ErasedType } from '../../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../../languages/ecmascript/runtime/decorators';
import type { Fix } from '../../../../model/finding';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { nameOf } from '../../../../workspace/paths';
import type { Need } from '../model';
import type { ProgramRun } from './program-run';

export type Site = Parameters<ProgramRun['needOf']>[1];

const WHY_ERASED: Readonly<Record<ErasedType['why'], string>> = {
  interface: 'is an interface, which does not exist at run time',
  alias: 'is a type alias, which does not exist at run time',
  enum: 'is an enum, which is no class',
  'type-import': 'is imported with `import type`, so the class is not there at run time',
  nullable: 'is a union, which the compiler records as Object',
  unnamed: 'is no class',
  absent: 'is not written',
};

/** The `length` of a class: its own constructor's parameters before the first that has a default. */
export function requiredCount(type: TypeScriptClass): number {
  const parameters = type.parameters() ?? [];
  const first = parameters.findIndex(({ hasDefault, isRest }) => hasDefault || isRest);
  return first < 0 ? parameters.length : first;
}

export function hasEmittedTypes({ program }: ProgramRun, type: TypeScriptClass): boolean {
  return type.emitsParameterTypes && program.emitsMetadata(type.span.file);
}

/** A decorator that is not the framework's may stand for any of the framework's. */
export function foreignGap(run: ProgramRun, decorations: readonly Decoration[]): Gap | undefined {
  const foreign = decorations.find((decoration) => !run.owns(decoration));
  return (
    foreign &&
    (foreign.gap ?? { reason: `@${foreign.name} comes from the library ${foreign.library}`, span: foreign.span })
  );
}

/** Says so if a name in a decorator or a parameter's type has no value yet when its class is defined. */
export function explainEarlyUse(run: ProgramRun, span: Span, remedy: string): Advice | undefined {
  const early = run.earlyUseAt(span);
  if (!early) return undefined;
  const cause =
    early.cycle.length === 0
      ? 'it is declared further down'
      : `${early.cycle.map(nameOf).join(' and ')} import each other`;
  return {
    message: `${early.name} is not defined yet when this class is decorated, because ${cause}.`,
    notes: [{ text: remedy }],
  };
}

/** A point with no token that can be used. */
export function invalidNeed(run: ProgramRun, site: Site, error: Advice): Need {
  return run.needOf(
    { value: unknown(error.message), span: site.type?.().text ? site.type().span : site.span },
    { ...site, error },
  );
}

export function unreadNeed(run: ProgramRun, site: Site, gap: Gap): Need {
  return run.needOf({ value: unknown(gap.reason), span: site.span }, { ...site, gap });
}

export interface TypeRules {
  /** The package whose `inject` decorator names a token. */
  readonly library: string;
  explainEarlyUse(token: Pick<Item, 'value' | 'span'>): Advice | undefined;
}

/** What a constructor parameter asks for by its type alone. */
export function needByType(
  run: ProgramRun,
  owner: TypeScriptClass,
  parameter: ClassParameter,
  site: Site,
  rules: TypeRules,
): Need {
  const type = parameter.type();
  if (type.kind === 'unknown') return run.needOf(type, { ...site, gap: gapOf(type.value, type.span) });
  if (type.kind !== 'erased') return run.needOf(type, { ...site, error: rules.explainEarlyUse(type) });
  const subject = type.text ? `its type ${type.text}` : 'its type';
  return invalidNeed(run, site, {
    message: `${owner.name} has no token for ${parameter.name}: ${subject} ${WHY_ERASED[type.why]}.`,
    notes: [{ text: 'Name the token with @inject(…).' }],
    fixes: () => injectByName(run, parameter, rules.library),
  });
}

/** Adds `@inject(X)` where the parameter's type is also a value, or the name of a token that is registered. */
export function injectByName(run: ProgramRun, parameter: ClassParameter, library: string): Fix[] {
  const { editing } = run.program;
  const { span } = parameter;
  const declared = parameter.type();
  const name = /^\w+/.exec(declared.text)?.[0] ?? '';
  const imported = declared.value && editing.importOf(span.file, name);
  const isRegistered = run.registries.some((registry) => registry.own(`'${name}'`).length > 0);
  if (!imported && !isRegistered) return [];
  const {
    names: [inject, token = editing.quote(span.file, name)],
    edits,
  } = editing.imports(span.file, [{ name: 'inject', package: library }, ...(imported ? [imported] : [])]);
  const added = editing.addDecorator(span, `@${inject}(${token})`);
  return added ? [{ title: `Add @inject(${token})`, edits: [...edits, ...added] }] : [];
}

export function addInjectable(
  { program: { editing } }: ProgramRun,
  type: TypeScriptClass,
  library: string,
  decorator = 'injectable',
): Fix[] {
  const {
    names: [name],
    edits,
  } = editing.imports(type.span.file, [{ name: decorator, package: library }]);
  const added = editing.addDecorator(type.span, `@${name}()`);
  return added ? [{ title: `Add @${decorator}() to ${type.name}`, edits: [...edits, ...added] }] : [];
}
